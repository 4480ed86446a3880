import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem } from '../../support/index.js';
import { CAPITOL, DELAWARE, FAIRFIELD, KENT, NEW_CASTLE, SUSSEX } from './files.js';
import { dispensing, populationDataset, svi } from './files.js';
import { assertNoWarning, assertWarning, countyColumn, inBothOrders } from './region.js';
import { seriesColumn, sharedDaemon } from './region.js';

test('the Social Vulnerability Index', async (t) => {
  const { haven, check } = await sharedDaemon(t);

  await check('gives ranks and populations, and -999 is missing', async () => {
    const report = await haven.upload(
      svi([
        [KENT, 0.61, 180_000],
        [SUSSEX, -999, 230_000],
        [FAIRFIELD, 0, 900_000],
      ]),
    );
    assert.equal(report.kind, 'svi');
    assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: 0.61, 10005: null });
    assert.deepEqual(await countyColumn(haven, 'CT', 'svi'), { '09001': 0 });
    assert.equal((await countyColumn(haven, 'DE', 'population'))[10005], 230_000);
  });

  await check('keeps the newest edition, which no cell names', async () => {
    const of2018 = svi([[KENT, 0.18, 1800]], 'E_POV');
    const of2020 = svi([
      [KENT, 0.2, 2000],
      [FAIRFIELD, 0.5, 1],
    ]);
    const of2022 = svi([
      [KENT, 0.22, 2200],
      [CAPITOL, 0.5, 1],
    ]);
    await inBothOrders(haven, [of2018, of2020], async () => {
      assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: 0.2 });
    });
    await inBothOrders(haven, [of2020, of2022], async (report) => {
      assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: 0.22 });
      assertNoWarning(report, 'year_assumed');
    });
  });

  await check('says when it assumes a year, and takes the one given', async () => {
    await haven.upload(svi([[KENT, 0.24, 1]]), { year: 2024 });
    assertWarning(await haven.upload(svi([[KENT, 0.2, 1]])), 'year_assumed', /2020/);
    assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: 0.24 });
  });

  await check('reads a column that the analyst typed into it', async () => {
    const [headings, row] = svi([[KENT, 0.61, 180_000]]).split('\n');
    await haven.upload(`${headings},Facilities\n${row},4\n`);
    assert.deepEqual(await countyColumn(haven, 'DE', 'facilities'), { 10001: 4 });
  });

  await check('is refused by tract, or with a rank above 1', async () => {
    const tracts = svi([[{ ...KENT, fips: '10001040100' }, 0.5, 4000]]);
    assertProblem(await haven.post('/v1/imports', tracts), 422, { code: 'not_by_county' });
    assertProblem(await haven.post('/v1/imports', svi([[KENT, 54, 4000]])), 422, {
      row: 2,
      column: 'RPL_THEMES',
    });
  });
});

test('dispensing rates', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const rates = dispensing([
    [KENT, 2021, 40],
    [KENT, 2020, 50],
    [NEW_CASTLE, 2020, 30],
    [NEW_CASTLE, 2021, 'Data unavailable'],
    [SUSSEX, 2020, 60],
    [SUSSEX, 2021, 55.5],
  ]);
  const people = [200_000, 500_000, 300_000];
  const populations = populationDataset(
    [2020, 2021],
    DELAWARE.map((county, i) => [county, people[i], people[i]]),
  );
  const countyRates = async () =>
    Object.values(await countyColumn(haven, 'DE', 'prescribing_rate'));

  await check('give each county its latest rate', async () => {
    assert.equal((await haven.upload(rates)).kind, 'dispensing_rates');
    assert.deepEqual(await countyRates(), [40, 30, 55.5]);
  });

  await check('give the year asked for, if the file has it', async () => {
    await haven.upload(rates, { year: 2021 });
    assert.deepEqual(await countyRates(), [40, null, 55.5]);
    assertProblem(await haven.post('/v1/imports', rates, { query: { year: 2017 } }), 422, {
      code: 'year_not_in_file',
      detail: /2020 to 2021/,
    });
  });

  await check('give `prescribed` in the years when most people have a rate', async () => {
    await inBothOrders(haven, [rates, populations], async (report) => {
      // The mean rate is 0.2 × 50 + 0.5 × 30 + 0.3 × 60 = 43.
      assert.deepEqual(await seriesColumn(haven, 'DE', 'prescribed'), { 2020: 47_730 });
      assertWarning(report, 'prescribed_derived');
    });
  });

  await check("give way to the state's own rate, and to a typed count", async () => {
    const ofState =
      'YEAR,STATE_NAME,STATE_ABBREV,STATE_FIPS,opioid_dispensing_rate\n' +
      '2020,Delaware,DE,10,50\n2021,Delaware,DE,10,40\n2021,United States,US,0,43\n';
    const typed = 'state,year,prescribed\nDE,2021,12345\n';
    await inBothOrders(haven, [typed, ofState, rates, populations], async () => {
      assert.deepEqual(await seriesColumn(haven, 'DE', 'prescribed'), {
        2020: 55_500,
        2021: 12_345,
      });
    });
  });

  await check('do not refill a series that was replaced', async () => {
    await haven.upload(rates);
    await haven.put('/v1/regions/DE/series', { series: [{ year: 2020, population: 1e6 }] });
    await haven.upload(populations);
    assert.deepEqual(await seriesColumn(haven, 'DE', 'prescribed'), {});
  });

  await check('are read from a table of one year', async () => {
    const table =
      'County,State,County FIPS Code,Opioid Dispensing Rate per 100\n' +
      '"Kent, DE",DE,10001,71.5\n"Sussex, DE",DE,10005,–\n';
    assertWarning(await haven.upload(table), 'year_unknown');
    assert.deepEqual(await countyRates(), [71.5, null]);
  });

  await check('are refused for another drug', async () => {
    const other = rates.replace(/opioid/gi, 'naloxone');
    assertProblem(await haven.post('/v1/imports', other), 422, { code: 'not_opioid_rates' });
  });
});
