import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertProblem,
  assertStatus,
  needsShared,
  sharedFile,
  startDaemon,
} from '../../support/index.js';
import {
  countyDeaths,
  dispensing,
  DELAWARE,
  KENT,
  NEW_CASTLE,
  populationDataset,
  stateDeaths,
  svi,
} from '../agency/files.js';
import {
  assertWarning,
  borders,
  countyColumn,
  readTable,
  seriesColumn,
  sharedDaemon,
} from '../agency/region.js';
import { lines, ROWS } from './files.js';

const DE = '/v1/regions/DE';
const series = (heading, counts) =>
  lines([`state,year,${heading}`, ...Object.entries(counts).map((pair) => ['DE', ...pair].join())]);

test('edits', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const edit = async (table, body) => assertStatus(await haven.patch(`${DE}/${table}`, body), 200);
  const set = (table, ...rows) => edit(table, { set: rows });
  const deaths = () => seriesColumn(haven, 'DE', 'deaths');
  const sums = () => seriesColumn(haven, 'DE', 'cumulative_deaths');
  const typed = async () =>
    (await haven.read(`${DE}/sources`)).sources
      .filter(({ kind }) => kind === 'typed')
      .map(({ field, rows }) => `${field} ${rows}`);
  const putBack = async (table, change) => {
    const document = await haven.read(`${DE}/${table}`);
    change(document[table]);
    assertStatus(await haven.put(`${DE}/${table}`, document), 200);
  };

  await check('a cell that is filled in a table read from Haven is typed', async () => {
    await haven.upload(countyDeaths([[KENT, 2020, 70]]));
    await putBack('counties', ([kent]) => (kent.svi = 0.12));
    await haven.upload(svi([[KENT, 0.5, 90_000]]), { year: 2018 });
    assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: 0.12 });
    assert.deepEqual(await typed(), ['svi 10001']);
  });

  await check('emptying a cell of a removed year does not bring the year back', async () => {
    await haven.upload(stateDeaths({ 2017: 100, 2018: 200 }));
    await edit('series', { remove: [{ year: 2018 }] });
    assert.equal((await set('series', { year: 2018, deaths: null })).changes[0].version, null);
  });

  await check('deaths of a year that has not ended are flagged', async () => {
    const year = new Date().getUTCFullYear();
    assert.deepEqual((await haven.upload(series('deaths', { [year - 1]: 100 }))).warnings, []);
    const report = await set('series', { year: year + 1, deaths: 100 });
    assertWarning(report, 'implausible_year', new RegExp(`${year + 1}`));
  });

  await check("an import can depend on its region's version", async () => {
    const send = (count, tag, query = { region: 'DE' }) =>
      haven.post('/v1/imports', series('deaths', { 2018: count }), {
        query,
        headers: { 'if-match': tag },
      });
    await haven.upload(series('deaths', { 2018: 100 }));
    const { etag } = (await haven.get(DE)).headers;
    assertStatus(await send(200, etag), 200);
    assertProblem(await send(300, etag), 412);
    assertProblem(await send(300, etag, {}), 422);
    assert.deepEqual(await deaths(), { 2018: 200 });
  });

  await check(
    "after a save, an older year's county deaths do not take the newer's place",
    async () => {
      await haven.upload(
        countyDeaths([
          [KENT, 2020, 70],
          [NEW_CASTLE, 2020, 200],
        ]),
      );
      await set('counties', { fips: KENT.fips, facilities: 2 });
      await putBack('counties', (rows) => (rows[0].svi = 0.5));
      const older = await haven.upload(
        countyDeaths([
          [KENT, 2012, 20],
          [NEW_CASTLE, 2012, 'Suppressed'],
        ]),
      );
      assertWarning(older, 'values_kept', /deaths of 2020/);
      assert.deepEqual(await countyColumn(haven, 'DE', 'overdose_deaths'), {
        10001: 70,
        10003: 200,
      });
    },
  );

  await check("a typed value stays against an agency's file, which says so", async () => {
    await haven.upload(svi([[KENT, 0.7, 9000]]), { year: 2020 });
    await set('counties', { fips: KENT.fips, svi: 0.25 });
    const report = await haven.upload(svi([[KENT, 0.6, 9000]]), { year: 2022 });
    assertWarning(report, 'values_kept', /typed/);
    assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: 0.25 });
    assert.deepEqual(await typed(), ['svi 10001']);
  });

  await check('one year is typed, and a revision applies to the others', async () => {
    await haven.upload(stateDeaths({ 2017: 100, 2018: 200, 2019: 300 }));
    await set('series', { year: 2018, deaths: 210 });
    assert.deepEqual(await typed(), ['deaths 2018']);
    await haven.upload(stateDeaths({ 2018: 205, 2019: 330 }));
    assert.deepEqual(await deaths(), { 2017: 100, 2018: 210, 2019: 330 });
    assert.deepEqual(await sums(), { 2017: 100, 2018: 310, 2019: 640 });
    const sum = await haven.patch(`${DE}/series`, { set: [{ year: 2018, cumulative_deaths: 1 }] });
    assertProblem(sum, 422, { pointer: '/set/0', detail: /Change "deaths"/ });
  });

  await check("a year's deaths can be corrected where only running totals were given", async () => {
    await haven.upload(
      series('cumulative_deaths', { 2016: 1000, 2017: 1100, 2018: 1300, 2019: 1600 }),
    );
    await set('series', { year: 2018, deaths: 250 });
    assert.deepEqual(await sums(), { 2016: 1000, 2017: 1100, 2018: 1350, 2019: 1650 });
    await set('series', { year: 2019, deaths: null });
    assert.deepEqual(await sums(), { 2016: 1000, 2017: 1100, 2018: 1350 });
  });

  await check('emptied values stay empty when other files come', async () => {
    await haven.upload(
      populationDataset(
        [2020],
        DELAWARE.map((county) => [county, 300_000]),
      ),
    );
    await haven.upload(dispensing(DELAWARE.map((county) => [county, 2020, 50])));
    await haven.upload(stateDeaths({ 2018: 100, 2019: 200, 2020: 300 }));
    assert.deepEqual(await seriesColumn(haven, 'DE', 'prescribed'), { 2020: 49_950 });
    await set('series', { year: 2020, deaths: null, prescribed: null });
    await putBack('series', (rows) => (rows[1].deaths = null));
    await haven.upload(stateDeaths({ 2017: 90 }));
    assert.deepEqual(await deaths(), { 2017: 90, 2018: 100 });
    assert.deepEqual(await sums(), { 2017: 90, 2018: 190 });
    assert.deepEqual(await seriesColumn(haven, 'DE', 'prescribed'), {});
  });

  await check('a table that is downloaded and dropped again changes nothing', async () => {
    await haven.upload(stateDeaths({ 2018: 100, 2019: 200 }));
    await haven.upload(svi([[KENT, 0.7, 9000]]), { year: 2020 });
    await set('series', { year: 2018, oud: 5000 });
    for (const table of ['series', 'counties']) {
      const report = await haven.upload(await haven.read(`${DE}/${table}.csv`), { region: 'DE' });
      assert.deepEqual([report.warnings, report.changes[0].version], [[], null]);
    }
  });

  await check('a row can be removed, and a county takes its borders with it', async () => {
    await haven.upload(lines(ROWS));
    await haven.upload('fips,neighbour_fips\n10001,10003\n10001,10005\n');
    await set('series', { year: 2042, deaths: 1 }, { year: 2024, deaths: 2 });
    await edit('series', { remove: [{ year: 2042 }] });
    await edit('counties', {
      remove: [{ fips: '10005' }],
      set: [{ fips: '10003', group: 'North' }],
    });
    assert.deepEqual(await deaths(), { 2024: 2 });
    assert.deepEqual(await countyColumn(haven, 'DE', 'group'), { 10001: null, 10003: 'North' });
    assert.deepEqual(await borders(haven, 'DE'), ['10001-10003', '10003-10001']);
  });

  await check('a bad edit is named, and stores none of the others', async () => {
    await haven.upload(lines(ROWS));
    const good = { fips: '10001', svi: 0.1 };
    for (const [bad, pointer] of [
      [{ fips: '10003', svi: 54 }, '/set/1/svi'],
      [{ fips: '10003', svi: '0.5' }, '/set/1/svi'],
      [{ fips: '10003', facilities: 1.5 }, '/set/1/facilities'],
      [{ fips: '10003', colour: 1 }, '/set/1/colour'],
      [{ fips: 10_003, svi: 0.5 }, '/set/1/fips'],
      [{ svi: 0.5 }, '/set/1/fips'],
      [{ fips: '10099', svi: 0.5 }, '/set/1'],
      [null, '/set/1'],
    ]) {
      assertProblem(await haven.patch(`${DE}/counties`, { set: [good, bad] }), 422, { pointer });
    }
    assertProblem(await haven.patch(`${DE}/counties`, { counties: [] }), 422);
    assertProblem(await haven.patch(`${DE}/series`, { remove: [{ year: 1999 }] }), 422);
    assert.equal((await countyColumn(haven, 'DE', 'svi'))[10001], 0.71);
  });

  await check('an unlikely edit is stored with a warning', async () => {
    await haven.upload(lines(ROWS));
    assertWarning(await set('budget', { quarterly_budget: 4.5 }), 'implausible_budget');
  });

  await check('a count above a suppressed bound does not stand beside it', async () => {
    const kent = async () => {
      const [row] = await readTable(haven, 'DE', 'counties');
      return [row.overdose_deaths, row.overdose_deaths_at_most];
    };
    await haven.upload('fips,overdose_deaths\n10001,15\n', { year: 2018 });
    await haven.upload('fips,overdose_deaths_at_most\n10001,9\n', { year: 2022 });
    await haven.upload('fips,overdose_deaths\n10001,16\n', { year: 2019 });
    assert.deepEqual(await kent(), [undefined, 9]);
    await haven.upload('fips,overdose_deaths\n10001,12\n', { year: 2023 });
    assert.deepEqual(await kent(), [12, undefined]);
  });

  await check('sums go on past a suppressed year or a short gap, but not a long one', async () => {
    const small = { 2000: '', 2001: 14, 2002: '', 2003: 20 };
    assertWarning(await haven.upload(series('deaths', small)), 'deaths_gap_bridged', /for 2002\./);
    assert.deepEqual(await sums(), { 2001: 14, 2003: 14 + 5 + 20 });
    const report = await haven.upload(series('deaths', { 2005: 100, 2010: 300 }));
    assertWarning(report, 'deaths_gap', /2010/);
    assert.deepEqual(await sums(), { 2001: 14, 2003: 39, 2005: 39 + 60 + 100 });
  });
});

test(
  "the nation's tables import whole, and every year of deaths has a sum",
  needsShared,
  async (t) => {
    const haven = await startDaemon(t);
    for (const table of ['counties', 'series']) {
      const report = await haven.upload(sharedFile(`nation/${table}.csv`));
      assert.equal(report.regions.length, 51);
      assert.ok(
        report.warnings.every(({ code }) => !['columns_ignored', 'deaths_gap'].includes(code)),
      );
    }
    for (const state of ['AK', 'ND', 'SD', 'WY']) {
      const years = async (field) => Object.keys(await seriesColumn(haven, state, field));
      assert.deepEqual(await years('cumulative_deaths'), await years('deaths'));
    }
  },
);
