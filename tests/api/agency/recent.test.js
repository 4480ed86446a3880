// The files that have the latest years: provisional counts, months, pooled years and the survey's tool.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, needsShared, sharedFile } from '../../support/index.js';
import { assertRefused, csv, sourcesText } from '../imports/checks.js';
import { workbook } from '../regions/files.js';
import { ALL_DRUGS, KENT, OPIOIDS, countyDeaths, range, stateDeaths, wonder } from './files.js';
import { assertWarning, countyColumn, inBothOrders, seriesColumn, sharedDaemon } from './region.js';

const ANY_OPIOID = '"Opioids (T40.0-T40.4,T40.6)"';
const ANY_DRUG = 'Number of Drug Overdose Deaths';

/** Rows are [state, year, indicator, count, prediction]. */
const provisional = (...rows) =>
  csv(
    'state,year,month,period,indicator,data_value,predicted_value',
    rows.flatMap(([state, year, ...rest]) =>
      ['November', 'December'].map((month) =>
        [state, year, month, '12 month-ending', ...rest].join(),
      ),
    ),
  );

test('recent deaths', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const deaths = (region = 'DE') => seriesColumn(haven, region, 'deaths');
  const column = (field) => countyColumn(haven, 'DE', field);

  await check('are of opioids where a state has them, and else of all drugs', async () => {
    const report = await haven.upload(
      provisional(
        ['DE', 2024, 'Number of Deaths', 11_000],
        ['DE', 2024, ANY_DRUG, 350],
        ['DE', 2024, ANY_OPIOID, 290, 320],
        ['DE', 2024, 'Heroin (T40.1)', 30],
        ['LA', 2024, ANY_DRUG, 1500],
        ['LA', 2024, ANY_OPIOID, ''],
        ['LA', 2024, 'Cocaine (T40.5)', 400],
        ['US', 2024, ANY_DRUG, 80_000],
      ),
    );
    assert.deepEqual(
      [report.regions, await deaths(), await deaths('LA')],
      [['DE', 'LA'], { 2024: 290 }, { 2024: 1500 }],
    );
    assertWarning(report, 'not_all_opioids', /^For LA, the count of 2024 is of all drugs/);
    assertWarning(report, 'provisional_shortfall', /DE in 2024 \(320, against 290\)/);
  });

  await check('of New York need both the city and the rest', async () => {
    const rows = [
      ['NY', 2023, ANY_OPIOID, 30],
      ['YC', 2023, ANY_OPIOID, 20],
      ['NY', 2024, ANY_OPIOID, 25],
    ];
    assertWarning(await haven.upload(provisional(...rows)), 'new_york_incomplete', /2024/);
    assert.deepEqual(await deaths('NY'), { 2023: 50 });
  });

  await check('are final before provisional, and provisional before SUDORS', async () => {
    const sudors = csv(
      'Jurisdiction,year,alldrug_deaths,opioids_deaths',
      range(2020, 2022).map((year) => `Delaware,${year},99,10`),
      'Delaware*,2023,99,10',
      'Delaware,2024,9999,9999',
    );
    const files = [
      sudors,
      provisional(['DE', 2020, ANY_OPIOID, 20], ['DE', 2021, ANY_OPIOID, 20]),
      stateDeaths({ 2020: 30 }),
    ];
    await inBothOrders(haven, files, async () =>
      assert.deepEqual(await deaths(), { 2020: 30, 2021: 20, 2022: 10 }),
    );
  });

  await check('by county are bounded only where they are withheld for being few', async () => {
    const headings = 'year,month,st_abbrev,countyname,fips,provisional_drug_overdose,footnote';
    const rows = [
      '2024,12,DE,Kent,10001,,Counts between 1-9 have been suppressed',
      '2024,12,DE,New Castle,10003,200,',
      '2024,12,DE,Sussex,10005,,Not shown due to low data quality',
      '2025,12,DE,New Castle,10003,,Not shown due to low data quality',
      '2026,3,DE,New Castle,10003,150,',
    ];
    await haven.upload(csv(headings, rows));
    assert.deepEqual(await column('overdose_deaths'), { 10001: null, 10003: 200, 10005: null });
    assert.deepEqual(await column('overdose_deaths_at_most'), {
      10001: 9,
      10003: null,
      10005: null,
    });
    await assertRefused(haven, csv(headings, rows.at(-1)), { code: 'not_by_year' });
  });

  await check('by month make a year only where all twelve are there', async () => {
    const months = (year, counts) =>
      counts.map((count, i) => [
        'Delaware',
        '10',
        `Month, ${year}`,
        `${year}/${`${i + 1}`.padStart(2, '0')}`,
        count,
        'Not Applicable',
      ]);
    const rows = [
      ...months(2021, range(11, 22)),
      ...months(2022, ['Suppressed', ...range(11, 21)]),
      ...months(2023, range(11, 15)),
    ];
    const report = await haven.upload(
      wonder(['State', 'State Code', 'Month', 'Month Code'], rows, OPIOIDS),
    );
    assert.deepEqual(await deaths(), { 2021: 198 });
    assertWarning(report, 'months_missing', /DE in 2022/);
    assertWarning(report, 'partial_year', /2023/);
  });

  await check(
    'pooled over years are a yearly mean, which is kept over one of those years',
    async () => {
      const rows = [
        ['Kent County, DE', '10001', 90, 540_000],
        ['Sussex County, DE', '10005', 'Suppressed', 700_000],
      ];
      const pooled = wonder(['County', 'County Code'], rows, [
        ...ALL_DRUGS,
        'Year/Month: 2021; 2022; 2023',
      ]);
      await inBothOrders(haven, [pooled, countyDeaths([[KENT, 2023, 44]])], async () => {
        assert.deepEqual(await column('overdose_deaths'), { 10001: 30, 10005: null });
        assert.deepEqual(await column('overdose_deaths_at_most'), { 10001: null, 10005: 3 });
        assert.deepEqual(await column('population'), { 10001: null, 10005: null });
      });
    },
  );

  await check('of County Health Rankings take their years from its other tab', async () => {
    const Data = [
      [null, 'Some college', 'Drug overdose deaths', null, 'Demographics'],
      [
        'FIPS',
        'Population',
        '# Drug Overdose Deaths',
        'Drug Overdose Mortality Rate',
        'Population',
      ],
      ['10000', 1, 900, 30, 990_000],
      ['10001', 1, 120, 22, 180_000],
    ];
    await assertRefused(haven, workbook({ Data }), { code: 'year_needed' });
    await haven.upload(
      workbook({
        Data,
        Years: [
          ['Measure', 'Year(s)'],
          ['Drug overdose deaths*', '2019-2022'],
        ],
      }),
    );
    assert.deepEqual(
      [await column('overdose_deaths'), await column('population')],
      [{ 10001: 30 }, { 10001: 180_000 }],
    );
  });

  await check("the ACS and the survey's tool give people", async () => {
    await haven.upload(
      [
        ['NAME', 'B01003_001E', 'state'],
        ['Delaware', '1000000', '10'],
      ],
      { year: 2023 },
    );
    await haven.upload(
      csv(
        'outcome,age_group,year_pair,state,estimate',
        'Opioid Use Disorder in Past Year,12 or Older,2022-23,Delaware,0.02',
        'Opioid Use Disorder in Past Year,18 to 25,2022-23,Delaware,0.01',
        'Alcohol Use Disorder in Past Year,12 or Older,2022-23,Delaware,0.1',
      ),
    );
    assert.deepEqual(await seriesColumn(haven, 'DE', 'oud'), { 2023: 16_800 });
    await assertRefused(
      haven,
      csv('GEO_ID,NAME,B01003_001E', '1600000US1021200,"Dover city, Delaware",39000'),
      { code: 'not_by_county' },
    );
  });
});

test('the real files of recent years', needsShared, async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const upload = (name, region) => haven.upload(sharedFile(`agency/${name}`), { region });

  for (const [name, region, expected] of [
    ['VSRR_state_2015_2018.csv', 'OH', { 2017: 5138 }],
    ['VSRR_state_2015_2018.csv', 'ME', { 2017: 348 }],
    ['VSRR_state_api_synthetic_2015_2026.csv', 'OH', { 2024: 2084, 2026: undefined }],
    ['VSRR_state_api_synthetic_2015_2026.csv', 'NY', { 2024: 1555 + 1619 }],
    [
      'wonder_provisional_state_month.txt',
      'OH',
      { 2018: 3980, 2020: 5204, 2023: 4745, 2024: undefined },
    ],
    ['SUDORS-Fatal-Overdose-Data.xlsx', 'OH', { 2020: 4535, 2023: 3879 }],
  ]) {
    await check(`${name} gives the deaths of ${region}`, async () => {
      await upload(name, region);
      const deaths = await seriesColumn(haven, region, 'deaths');
      assert.deepEqual(
        Object.keys(expected).map((year) => deaths[year]),
        Object.values(expected),
      );
      assert.match(await sourcesText(haven, region), /Provisional|SUDORS/);
    });
  }

  for (const [name, region, fips, expected] of [
    [
      '2020_County_Health_Rankings_Minnesota.xlsx',
      'MN',
      27053,
      { population: 1_259_428, overdose_deaths: 598 / 3 },
    ],
    ['virginia_overdose_deaths_2018_2022.csv', 'VA', 51760, { overdose_deaths: 217 }],
    ['virginia_overdose_deaths_2018_2022.csv', 'VA', 51999, { overdose_deaths: undefined }],
    ['acs_api_B01003_2023.csv', 'ME', 23001, { population: 112_323 }],
    ['acs_api_B01003_2023.csv', 'OH', 39175, { population: 21_699 }],
    ['SVI_2022_US_county.csv', 'AL', '01001', { svi: 0.2663 }],
    ['co-est2024-alldata.csv', 'OH', 39049, { population: 1_356_303 }],
  ]) {
    await check(`${name} gives county ${fips}`, async () => {
      await upload(name, region);
      for (const [field, value] of Object.entries(expected)) {
        assert.equal((await countyColumn(haven, region, field))[fips], value);
      }
    });
  }

  await check("the survey's tool gives Ohio's share of those aged 12 or older", async () => {
    await upload('nsduh_data_tool_oud_2022_23.csv', 'OH');
    await haven.upload('state,year,population\nOH,2023,10000000\n');
    assertNear((await seriesColumn(haven, 'OH', 'oud'))[2023] / 8_400_000, 0.0216, 0.00005);
  });
});
