import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem } from '../../support/index.js';
import { ALL_DRUGS, BY_STATE, KENT, NEW_CASTLE, OPIOIDS, SUSSEX, SYNTHETIC } from './files.js';
import { countyDeaths, stateDeaths, wonder } from './files.js';
import { assertNoWarning, assertWarning, countyColumn, inBothOrders } from './region.js';
import { seriesColumn, sharedDaemon } from './region.js';

const LATER_DATASET = 'Multiple Cause of Death, 2018-2023, Single Race';

test('WONDER by state', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const cumulative = () => seriesColumn(haven, 'DE', 'cumulative_deaths');
  const opioids = stateDeaths({ 2018: 100, 2019: 200 });

  await check('adds up the years, and passes over totals', async () => {
    const total = Object.assign(['Delaware', '10', '', '', 57, 1_900_000], { note: '"Total"' });
    const rows = [
      ['Delaware', '10', 1999, 1999, 26, 940_000],
      ['Delaware', '10', 2000, 2000, 31, 960_000],
    ];
    const report = await haven.upload(wonder(BY_STATE, [...rows, total], OPIOIDS));
    assert.deepEqual([report.kind, report.rows, report.warnings], ['wonder', 2, []]);
    assert.deepEqual(await cumulative(), { 1999: 26, 2000: 57 });
    assert.deepEqual(await seriesColumn(haven, 'DE', 'population'), { 1999: 94e4, 2000: 96e4 });
  });

  await check('takes a suppressed year as 5, and a zero as 0', async () => {
    const report = await haven.upload(stateDeaths({ 1999: 0, 2000: 'Suppressed', 2001: 12 }));
    assert.deepEqual(await cumulative(), { 1999: 0, 2000: 5, 2001: 17 });
    assertWarning(report, 'suppressed_deaths', /of 2000 are/);
  });

  for (const [hidden, expected] of [
    ['Show Suppressed: False', 15],
    ['Show Zero Values: False', 10],
  ]) {
    await check(`fills a year that "${hidden}" hid`, async () => {
      await haven.upload(stateDeaths({ 1999: 10, 2001: 12 }, [...OPIOIDS, hidden]));
      assert.deepEqual(await cumulative(), { 1999: 10, 2000: expected, 2001: expected + 12 });
    });
  }

  await check('invents no year that was cut from a large state, or never asked for', async () => {
    const hiding = [...OPIOIDS, 'Show Suppressed: False'];
    const cut = stateDeaths({ 1999: 400, 2001: 420 }, hiding);
    const unasked = stateDeaths({ 1999: 10, 2001: 12 }, [...hiding, 'Year/Month: 1999; 2001']);
    for (const file of [cut, unasked]) {
      assertNoWarning(await haven.upload(file, { confirm: true }), 'suppressed_deaths');
      assert.equal((await cumulative())[2000], undefined);
    }
  });

  await check('joins two datasets of the same causes, and the later revises', async () => {
    const later = stateDeaths({ 2019: 201, 2020: 300 }, OPIOIDS, LATER_DATASET);
    await inBothOrders(haven, [opioids, later], async (report) => {
      assert.deepEqual(await cumulative(), { 2018: 100, 2019: 301, 2020: 601 });
      assertNoWarning(report, 'causes_differ');
    });
  });

  await check('lets narrower causes add only the years that are missing', async () => {
    const synthetic = stateDeaths({ 2019: 180, 2020: 300, 2021: 10 }, SYNTHETIC, LATER_DATASET);
    await inBothOrders(haven, [opioids, synthetic], async (report) => {
      assert.deepEqual(await cumulative(), { 2018: 100, 2019: 300, 2020: 600, 2021: 610 });
      assertWarning(report, 'not_all_opioids', /T40\.4.*understates/);
      assertWarning(report, 'causes_differ', /2019 they give 200 and 180/);
    });
  });

  await check('does not join counts that are far apart', async () => {
    const allDrugs = stateDeaths({ 2019: 260, 2020: 400 }, ALL_DRUGS, LATER_DATASET);
    await inBothOrders(haven, [opioids, allDrugs], async (report) => {
      assert.deepEqual(await cumulative(), { 2018: 100, 2019: 300 });
      assertWarning(report, 'causes_differ', /too much/);
    });
  });

  await check('leaves out a partial year, and prefers final counts to provisional', async () => {
    const provisional = stateDeaths(
      { '2019 (provisional)': 190, '2020 (provisional)': 50, '2021 (provisional and partial)': 7 },
      OPIOIDS,
      'Provisional Mortality Statistics, 2018 through Last Week',
    ).replace('"State"\t"State Code"', '"Residence State"\t"Residence State Code"');
    await inBothOrders(haven, [opioids, provisional], async (report) => {
      assert.deepEqual(await cumulative(), { 2018: 100, 2019: 300, 2020: 350 });
      assertWarning(report, 'partial_year', /2021/);
    });
  });

  await check('takes a lone state or year from the footer', async () => {
    const ofOneState = [...OPIOIDS, 'States: Delaware (10)'];
    await haven.upload(wonder(['Year', 'Year Code'], [[2018, 2018, 40, 9e5]], ofOneState));
    const ofOneYear = [...OPIOIDS, 'Year/Month: 2019'];
    await haven.upload(wonder(['State', 'State Code'], [['Delaware', 10, 50, 9e5]], ofOneYear));
    assert.deepEqual(await cumulative(), { 2018: 40, 2019: 90 });
  });

  await check('warns where the footer is gone', async () => {
    assertWarning(await haven.upload(opioids.split('"---"')[0]), 'causes_unknown');
    assert.deepEqual(await cumulative(), { 2018: 100, 2019: 300 });
  });
});

test('WONDER by county', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const deaths = async () => Object.values(await countyColumn(haven, 'DE', 'overdose_deaths'));
  const recent = countyDeaths([
    [KENT, 2018, 20],
    [KENT, 2019, 'Suppressed'],
    [NEW_CASTLE, 2018, 200],
    [NEW_CASTLE, 2019, 210],
    [SUSSEX, 2018, 30],
  ]);

  await check('gives every county the last year, and the state nothing', async () => {
    const old = countyDeaths([[KENT, 2006, 11]], OPIOIDS);
    await inBothOrders(haven, [old, recent], async (report) => {
      assert.deepEqual(await deaths(), [null, 210, null]);
      assert.deepEqual(await seriesColumn(haven, 'DE', 'cumulative_deaths'), {});
      assertWarning(report, 'suppressed_county_deaths', /2019 for 2 of its 3/);
    });
  });

  await check('gives the year asked for', async () => {
    await haven.upload(recent, { year: 2018 });
    assert.deepEqual(await deaths(), [20, 200, 30]);
  });

  await check('does not mix causes within a year', async () => {
    await inBothOrders(haven, [recent, countyDeaths([[KENT, 2019, 12]], OPIOIDS)], async () => {
      assert.deepEqual(await deaths(), [12, null, null]);
    });
  });

  await check('keeps a count typed after it', async () => {
    await haven.upload(recent);
    await haven.upload('fips,overdose_deaths\n10001,7\n10003,215\n');
    await haven.upload('fips,facilities\n10001,1\n');
    assert.deepEqual(await deaths(), [7, 215, null]);
  });
});

test('a WONDER export of other deaths is refused, and says how to query', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const row = ['Delaware', '10', 2019, 2019, 50, 9e5];
  const narrowed = (parameter) => wonder(BY_STATE, [row], [...OPIOIDS, parameter]);
  const cases = {
    'pooled years': [
      wonder(['State', 'State Code'], [['Delaware', 10, 50, 9e5]], OPIOIDS),
      'not_by_year',
      /group by year/,
    ],
    'one age group': [narrowed('Ten-Year Age Groups: 25-34 years'), 'not_all_people', /25-34/],
    'some months': [narrowed('Year/Month: Jan., 2019'), 'not_all_people', /Jan/],
    'one county': [narrowed('States: Kent County, DE (10001)'), 'not_all_people', /counties/],
    'split by sex': [
      wonder(['Sex', 'Sex Code', ...BY_STATE], [['Female', 'F', ...row]], OPIOIDS),
      'not_all_people',
      /Sex/,
    ],
    'the nation': [
      wonder(['Year', 'Year Code'], [row.slice(2)], OPIOIDS),
      'not_by_state',
      /group by state/,
    ],
    'all causes': [wonder(BY_STATE, [row], []), 'not_overdose_deaths', /X40/],
    cocaine: [
      wonder(BY_STATE, [row], ['MCD - ICD-10 Codes: T40.5 (Cocaine)', ...ALL_DRUGS]),
      'not_overdose_deaths',
      /T40\.0/,
    ],
  };
  for (const [name, [file, code, detail]] of Object.entries(cases)) {
    await check(name, async () => {
      assertProblem(await haven.post('/v1/imports', file), 422, { code, detail });
      assert.deepEqual((await haven.read('/v1/regions')).regions, []);
    });
  }

  await check('a year twice', async () => {
    assertProblem(await haven.post('/v1/imports', wonder(BY_STATE, [row, row], OPIOIDS)), 422, {
      row: 3,
    });
  });
});
