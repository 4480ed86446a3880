// Seeded sequences of imports, edits and restores, held against a simple model of docs/data.md.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertStatus, startDaemon } from '../../support/index.js';
import { DELAWARE, range, stateDeaths, svi } from '../agency/files.js';

const SEQUENCES = 12;
const STEPS = 25;
const REGION = '/v1/regions/DE';
const SVI = { table: 'counties', key: 'fips', field: 'svi', keys: DELAWARE.map((c) => c.fips) };
const DEATHS = { table: 'series', key: 'year', field: 'deaths', keys: range(2015, 2019) };

function randomOf(seed) {
  let state = seed;
  const below = (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor(state / 7) % count;
  };
  const pick = (items) => items[below(items.length)];
  const some = (items) => [...new Set([pick(items), pick(items), pick(items)])].sort();
  return { below, pick, some };
}

/** Whether a file's cell takes the place of the one held. A cell is {value, from, year}. */
function wins(offered, held) {
  if (!held) {
    return true;
  }
  if (offered.year && offered.year < held.replaced) {
    return false;
  }
  const isTyped = held.from === 'typed';
  const addsNoYear = !offered.year || offered.year === held.year || isTyped;
  if (offered.from === 'own' && offered.value === held.value && addsNoYear) {
    return false;
  }
  if (isTyped || (offered.year && offered.year === held.year)) {
    return offered.from === 'own' || held.from === 'agency';
  }
  return !offered.year || !held.year || offered.year > held.year;
}

/** A cell with no year remembers that of the one before it. */
const inPlaceOf = (held, cell) => ({
  ...cell,
  replaced: cell.year ? 0 : held?.year || held?.replaced,
});

/** `region` is {counties: {fips: cell or null}, series: {year: cell or null}}, or null. */
class Sequence {
  region = null;
  saved = new Map();
  tags = {};

  constructor(haven, seed) {
    this.haven = haven;
    this.random = randomOf(seed);
  }

  valueFor(column) {
    return column === SVI ? (1 + this.random.below(4)) / 8 : 100 + 10 * this.random.below(4);
  }

  cellsFor(column, from, year) {
    return this.random.some(column.keys).map((key) => {
      return { key, from, value: this.valueFor(column), year: column === SVI ? year : key };
    });
  }

  offer({ table }, cells) {
    this.region ??= { counties: {}, series: {} };
    for (const cell of cells.filter((one) => wins(one, this.region[table][one.key]))) {
      this.region[table][cell.key] = inPlaceOf(this.region[table][cell.key], cell);
    }
  }

  heldKey({ table, keys }) {
    const held = keys.filter((key) => this.region && key in this.region[table]);
    return held.length > 0 ? this.random.pick(held) : undefined;
  }

  async agencyFile(column) {
    const year = this.random.pick([2020, 2022]);
    const cells = this.cellsFor(column, 'agency', year);
    const county = (key) => DELAWARE.find(({ fips }) => fips === key);
    await (column === SVI
      ? this.haven.upload(svi(cells.map(({ key, value }) => [county(key), value, 9000])), { year })
      : this.haven.upload(stateDeaths(Object.fromEntries(cells.map((c) => [c.key, c.value])))));
    this.offer(column, cells);
  }

  async ownFile(column) {
    const year = column === SVI ? this.random.pick([0, 2020, 2022]) : 0;
    const cells = this.cellsFor(column, 'own', year);
    const rows = cells.map(({ key, value }) => `DE,${key},${value}\n`).join('');
    await this.haven.upload(`state,${column.key},${column.field}\n${rows}`, year ? { year } : {});
    this.offer(column, cells);
  }

  /** Types a cell, empties it or removes its row, from a client whose copy may be stale. */
  async edit(column) {
    const { table, field } = column;
    const key = this.heldKey(column);
    if (key === undefined) {
      return;
    }
    const value = this.random.pick([this.valueFor(column), this.valueFor(column), null, 'remove']);
    const row = { [column.key]: key };
    const body = value === 'remove' ? { remove: [row] } : { set: [{ ...row, [field]: value }] };
    const present = await this.haven.get(`${REGION}/${table}`);
    const copy = (this.random.below(3) === 0 && this.tags[table]) || present;
    this.tags[table] = present;
    const headers = { 'if-match': copy.headers.etag };
    const answer = await this.haven.patch(`${REGION}/${table}`, body, { headers });
    assertStatus(answer, copy.text === present.text ? 200 : 412);
    if (answer.status === 200 && value === 'remove') {
      delete this.region[table][key];
    } else if (answer.status === 200 && value !== this.region[table][key]?.value) {
      this.region[table][key] =
        value && inPlaceOf(this.region[table][key], { value, from: 'typed', year: 0 });
    }
  }

  /** Reads a table, changes one cell, and puts the whole of it back. */
  async putBack(column) {
    const { table, field } = column;
    const key = this.heldKey(column);
    if (key === undefined) {
      return;
    }
    const value = this.valueFor(column);
    const rows = (await this.haven.read(`${REGION}/${table}`))[table];
    const { sources } = await this.haven.read(`${REGION}/sources`);
    const wasRead = sources.some((s) => s.table === table && ['svi', 'wonder'].includes(s.kind));
    rows.find((row) => row[column.key] === key)[field] = value;
    assertStatus(await this.haven.put(`${REGION}/${table}`, { [table]: rows }), 200);
    const held = this.region[table][key];
    if (value !== held?.value) {
      const isTyped = held ? held.from !== 'own' : wasRead;
      const from = isTyped ? 'typed' : 'own';
      this.region[table][key] = inPlaceOf(held, { value, from, year: column === SVI ? 0 : key });
    }
  }

  async restore() {
    if (this.saved.size > 0) {
      const version = this.random.pick([...this.saved.keys()]);
      assertStatus(await this.haven.post(`${REGION}/versions/${version}/restore`), 200);
      this.region = structuredClone(this.saved.get(version));
    }
  }

  async remove() {
    assertStatus(await this.haven.delete(REGION), this.region ? 204 : 404);
    this.region = null;
  }

  async verify() {
    const answer = await this.haven.get(`${REGION}/sources`);
    const { sources } = assertStatus(answer, this.region ? 200 : 404);
    if (!this.region) {
      return;
    }
    this.saved.set(JSON.parse(answer.headers.etag), structuredClone(this.region));
    for (const { table, key, field } of [SVI, DEATHS]) {
      const rows = (await this.haven.read(`${REGION}/${table}`))[table];
      const from = (row) => {
        const { kind } = sources.find((s) => s.field === field && s.rows.includes(row[key]));
        return { typed: 'typed', [table]: 'own' }[kind] ?? 'agency';
      };
      assert.deepEqual(
        rows.map((row) => [String(row[key]), row[field] ? [row[field], from(row)] : null]),
        Object.entries(this.region[table]).map(([at, cell]) => [
          at,
          cell && [cell.value, cell.from],
        ]),
      );
      rows.forEach((row, i) => assertSumRises(rows[i - 1], row));
    }
  }
}

function assertSumRises(last, row) {
  if (last?.deaths && row.deaths && last.year + 1 === row.year && last.cumulative_deaths) {
    assert.equal(row.cumulative_deaths - last.cumulative_deaths, row.deaths);
  }
  assert.ok(row.deaths || !row.cumulative_deaths, 'a year with no deaths has a sum');
}

const USUAL = ['agencyFile', 'agencyFile', 'ownFile', 'edit', 'edit', 'putBack'];
const ACTIONS = [...USUAL, ...USUAL, ...USUAL, 'restore', 'restore', 'remove'];

test('any sequence of changes leaves what the rules of merging say', async (t) => {
  const haven = await startDaemon(t);
  for (const seed of range(1, SEQUENCES)) {
    const sequence = new Sequence(haven, seed * 7919);
    const taken = [];
    for (let step = 0; step < STEPS; step++) {
      const [action, column] = [sequence.random.pick(ACTIONS), sequence.random.pick([SVI, DEATHS])];
      taken.push(`${action} ${column.field}`);
      try {
        await sequence[action](column);
        await sequence.verify();
      } catch (error) {
        throw new Error(`seed ${seed}, after ${taken.join(', ')}: ${error.message}`, {
          cause: error,
        });
      }
    }
    await haven.delete(REGION, { query: { history: true } });
  }
});
