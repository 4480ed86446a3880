import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { geoContains } from 'd3-geo';

import { ROOT, assertStatus, startDaemon, temporaryDirectory } from '../../support/index.js';
import { sqlite } from '../../support/rigged.js';

const TABLES = ['counties', 'series', 'budget', 'adjacency', 'shapes'];

const total = (rows, field) => rows.reduce((sum, row) => sum + row[field], 0);
const ringOf = (feature) => feature.geometry.coordinates[0];
const edgesOf = (ring) => ring.slice(1).map((point, i) => [ring[i], point]);

// d3-geo takes rings clockwise, against RFC 7946.
function holds(feature, { longitude, latitude }) {
  const polygon = { type: 'Polygon', coordinates: [[...ringOf(feature)].reverse()] };
  return geoContains(polygon, [longitude, latitude]);
}

function side([a, b], point) {
  return Math.sign((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]));
}

function cross(one, other) {
  const splits = (edge, [from, to]) => side(edge, from) * side(edge, to) < 0;
  return splits(one, other) && splits(other, one);
}

test('the demo region', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const table = (name) => haven.read(`/v1/regions/demo/${name}`);
  const [{ counties }, { series }, budget, { adjacency }, { features }] = await Promise.all(
    TABLES.map(table),
  );

  await t.test('its counties add up to its series, which has gaps', () => {
    const [before, last] = series.slice(-2);
    assert.equal(counties.length, 42);
    assert.equal(total(counties, 'population'), last.population);
    assert.equal(
      total(counties, 'overdose_deaths'),
      last.cumulative_deaths - before.cumulative_deaths,
    );
    assert.ok(series.some((row) => row.oud === null));
  });

  await t.test('each centre lies in its own shape alone', () => {
    for (const county of counties) {
      assert.deepEqual(
        features.filter((shape) => holds(shape, county)).map(({ properties }) => properties.fips),
        [county.fips],
      );
    }
  });

  await t.test('its tracts and sites lie in their counties, and add up to them', async () => {
    const [{ tracts }, { sites }] = await Promise.all([table('tracts'), table('sites')]);
    for (const { fips, population, facilities, otps } of counties) {
      const own = tracts.filter(({ tract }) => tract.startsWith(fips));
      const clinics = sites.filter((site) => site.fips === fips);
      assert.equal(total(own, 'population'), population);
      assert.equal(clinics.length, facilities);
      assert.equal(clinics.filter(({ kind }) => kind === 'otp').length, otps);
      const shape = features.find(({ properties }) => properties.fips === fips);
      assert.ok([...own, ...clinics].every((place) => holds(shape, place)));
    }
    assert.equal(new Set(counties.map(({ group }) => group)).size, 5);
    assert.ok(total(counties, 'rural') > 0 && total(counties, 'otps') > 0);
  });

  await t.test('neighbours are the counties that share a border, and none crosses another', () => {
    const owners = new Map(
      features.flatMap((feature) =>
        edgesOf(ringOf(feature)).map((edge) => [String(edge), feature.properties.fips]),
      ),
    );
    const edges = features.flatMap((feature) => edgesOf(ringOf(feature)));
    const touching = edges
      .map(([from, to]) => [owners.get(String([from, to])), owners.get(String([to, from]))])
      .filter(([, other]) => other !== undefined);
    assert.deepEqual(
      new Set(touching.map(String)),
      new Set(adjacency.map((pair) => `${pair.fips},${pair.neighbour_fips}`)),
    );
    assert.ok(!edges.some((one, i) => edges.some((other, j) => j > i && cross(one, other))));
  });

  await t.test('`paper` spreads the allowance over many counties', async () => {
    const { result } = await haven.run('solves', { region: 'demo', preset: 'paper' });
    const opened = result.counties.map((county) => county.new_facilities).filter(Boolean);
    assert.equal(result.termination, 'optimal');
    assert.equal(total(result.counties, 'new_facilities'), budget.new_facilities);
    assert.ok(opened.length >= 10 && Math.max(...opened) > 1);
  });

  await t.test(
    'its own budget opens sites and buys every kind of care, and two sites lie over the border',
    async () => {
      const { result } = await haven.run('solves', { region: 'demo', start_date: '2030-01' });
      assert.ok(result.outcomes.new_facilities >= 5);
      assert.ok(result.programmes.every(({ patients }) => patients > 0));
      assertStatus(await haven.put('/v1/regions/demo/sites', await table('sites')), 200);
      const { existing } = (await haven.run('sitings', { region: 'demo', sites: 0 })).result;
      assert.equal(existing.filter(({ outside }) => outside).length, 2);
    },
  );

  await t.test("a user's changes outlast a restart, and deleting brings it back", async () => {
    const changed = { ...budget, new_facilities: 3 };
    assertStatus(await haven.put('/v1/regions/demo/budget', changed), 200);
    await haven.restart();
    assert.equal((await table('budget')).new_facilities, 3);
    await haven.delete('/v1/regions/demo');
    await haven.restart();
    assert.deepEqual(await table('budget'), budget);
  });
});

/** SQL that stores the demo of version 0.1, whose counties lacked three columns, and budget was less. */
function firstDemo(change = (text) => text) {
  const rows = TABLES.map((name) => {
    const file = readFileSync(join(ROOT, `server/demo/tables/${name}.json`), 'utf8');
    const text = change(
      file
        .replace(/\n|,"group":"[^"]*"|,"(otps|rural)":\d+/g, '')
        .replace(/(?<="quarterly_budget":)\d+/, 3_600_000),
    );
    const digest = createHash('sha256').update(text).digest('hex');
    return `INSERT OR IGNORE INTO documents (digest, body) VALUES ('${digest}', '${text}');
      INSERT INTO region_tables (region, name, digest) VALUES ('demo', '${name}', '${digest}');`;
  });
  const day = "'2025-01-01T00:00:00.000Z'";
  return `INSERT INTO regions VALUES ('demo', ${day}, ${day}); ${rows.join('')}`;
}

test('the demo of version 0.1 is replaced only if the user has not changed it', async (t) => {
  const format = readFileSync(join(ROOT, 'tests/formats/1.sql'), 'utf8');
  for (const allowance of [24, 3]) {
    const db = join(temporaryDirectory(t), 'haven.db');
    const change = (text) => text.replace('"new_facilities":24', `"new_facilities":${allowance}`);
    sqlite(db, format + firstDemo(change));
    const haven = await startDaemon(t, { db, demo: true });
    const { counties } = await haven.read('/v1/regions/demo/counties');
    assert.equal((await haven.read('/v1/regions/demo/budget')).new_facilities, allowance);
    assert.equal(counties[0].group !== undefined, allowance === 24);
  }
});
