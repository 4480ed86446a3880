// The agencies' real files. The expected values were read from the files themselves.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, needsShared, sharedFile } from '../../support/index.js';
import { assertWarning, borders, countyColumn, inBothOrders } from './region.js';
import { readTable, seriesColumn, sharedDaemon } from './region.js';

const file = (name) => sharedFile(`agency/${name}`);

const OPIOID_DEATHS = 'wonder_opioid_state_year_1999_2020_resaved.csv';
const SYNTHETIC_DEATHS = 'wonder_synthetic_state_year_2018_2024.txt';
const COUNTY_DEATHS = 'wonder_overdose_county_year_2018_2023.csv';
const OLD_COUNTY_DEATHS = 'wonder_opioid_county_year_2006_2012.txt';
const RATES = 'cdc_dispensing_county_2019_2023.csv';
const PROVISIONAL = 'vsrr_county_real_rows.csv';
const FACILITIES = 'FindTreament_Facility_listing_2023.xlsx';

/** A file, its query, a field, and that field's value for some counties. */
const COUNTY_VALUES = [
  ['svi_2018_county.csv', { region: 'LA' }, 'population', { 22015: 126_131 }],
  ['svi_2018_county.csv', { region: 'NM' }, 'svi', { 35039: null }],
  ['svi_2020_county.csv', { region: 'CT' }, 'population', { '09001': 944_306 }],
  ['svi_2022_county.csv', { region: 'CT' }, 'population', { '09110': 977_165 }],
  [RATES, { region: 'VA', year: 2020 }, 'prescribing_rate', { 51049: null, 51019: 17.2 }],
  [RATES, { region: 'ME' }, 'prescribing_rate', { 23011: 52 }],
  ['co-est2019-alldata.csv', { region: 'LA' }, 'population', { 22001: 62_045 }],
  ['co-est2019-annres_resaved.csv', { region: 'ME' }, 'population', { 23001: 108_277 }],
  ['co-est2023-alldata.csv', { region: 'CT' }, 'population', { '09110': 975_328 }],
  ['co-est2023-pop.xlsx', { region: 'CT' }, 'population', { '09110': 975_328 }],
  [COUNTY_DEATHS, { region: 'CT', year: 2018 }, 'overdose_deaths', { '09001': 185 }],
  [COUNTY_DEATHS, { region: 'CT', year: 2019 }, 'overdose_deaths', { '09001': 193 }],
  [COUNTY_DEATHS, { region: 'ME' }, 'overdose_deaths', { 23001: 63, 23007: null }],
  [
    OLD_COUNTY_DEATHS,
    { region: 'CT', year: 2006 },
    'overdose_deaths',
    { '09001': 48, '09007': null },
  ],
  [PROVISIONAL, { region: 'CT' }, 'overdose_deaths', { '09001': 140 }],
  [PROVISIONAL, { region: 'VA' }, 'overdose_deaths', { 51041: 50, 51037: null }],
  [PROVISIONAL, { region: 'VA' }, 'overdose_deaths_at_most', { 51037: 9 }],
  [FACILITIES, { region: 'TX' }, 'facilities', { 48303: 4, 48375: 3, 48479: 2 }],
  ['CenPop2010_Mean_CO.txt', { region: 'OH' }, 'latitude', { 39049: 39.999581 }],
  ['CenPop2010_Mean_CO.txt', { region: 'OH' }, 'longitude', { 39049: -82.993223 }],
  ['national_county_2010.txt', { region: 'VA' }, 'svi', { 51159: null, 51515: undefined }],
];

/** A file, a state, a field, and that field's value in some years. */
const SERIES_VALUES = [
  [OPIOID_DEATHS, 'AL', 'cumulative_deaths', { 1999: 26, 2000: 57 }],
  [SYNTHETIC_DEATHS, 'ND', 'cumulative_deaths', { 2018: 5, 2019: 15 }],
  ['VSRR_state_december_2015_2024.csv', 'OH', 'deaths', { 2024: 2276 }],
  [OLD_COUNTY_DEATHS, 'CT', 'cumulative_deaths', { 2006: undefined }],
  ['NSDUHsaeTotalsTab21-2019.csv', 'AL', 'oud', { 2019: 31_000 }],
  ['NSDUHsaeExcelTab21-2019.csv', 'AL', 'oud', { 2019: undefined }],
  ['NSDUHsaeTotalsTab09-2019.csv', 'OH', 'illicit', { 2019: 34_000 }],
  ['NSDUHsaeTotalsTab09-2019.csv', 'WV', 'oud', { 2019: undefined }],
  ['co-est2019-alldata.csv', 'LA', 'population', { 2019: 4_648_794 }],
  ['co-est2019-annres_resaved.csv', 'ME', 'population', { 2019: 1_344_212 }],
  ['co-est2023-pop.xlsx', 'CT', 'population', { 2019: undefined, 2023: 3_617_176 }],
];

function assertHolds(column, expected) {
  for (const [key, value] of Object.entries(expected)) {
    assert.equal(column[key], value, key);
  }
}

test('files as the agencies publish them', needsShared, async (t) => {
  const { haven, check } = await sharedDaemon(t);

  for (const [name, query, field, expected] of COUNTY_VALUES) {
    await check(`${name} gives ${field} in ${query.region}`, async () => {
      await haven.upload(file(name), query);
      assertHolds(await countyColumn(haven, query.region, field), expected);
    });
  }

  for (const [name, region, field, expected] of SERIES_VALUES) {
    await check(`${name} gives ${field} of ${region}`, async () => {
      await haven.upload(file(name), { region });
      assertHolds(await seriesColumn(haven, region, field), expected);
    });
  }

  await check('every name of the table of 2019 gets a code', async () => {
    assert.equal((await haven.upload(file('co-est2019-annres_resaved.csv'))).rows, 182);
    assert.ok((await countyColumn(haven, 'NM', 'population'))[35013] > 200_000);
    assert.equal((await readTable(haven, 'VA', 'counties')).length, 133);
  });

  await check('the adjacency files give borders within a state', async () => {
    await haven.upload(file('county_adjacency_2010.txt'));
    const maine = await borders(haven, 'ME');
    assert.ok(maine.includes('23001-23005') && !maine.includes('23001-23001'));
    await haven.upload(file('county_adjacency2023.txt'));
    const fairfield = (await borders(haven, 'CT')).filter((pair) => pair.startsWith('09001'));
    assert.deepEqual(fairfield, ['09001-09005', '09001-09009']);
    assert.deepEqual(await borders(haven, 'ME'), maine);
  });

  await check('one age group over pooled years is refused', async () => {
    const pooled = file('wonder_drug_county_age25_34_2006_2014.txt');
    assertProblem(await haven.post('/v1/imports', pooled), 422, { detail: /group by year/ });
  });

  await check("percentages come within SAMHSA's rounding of its own count", async () => {
    await haven.upload(file('NSDUHsaeExcelTab21-2019.csv'), { region: 'AL' });
    await haven.upload(file(OPIOID_DEATHS), { region: 'AL' });
    assertNear((await seriesColumn(haven, 'AL', 'oud'))[2019], 31_000, 500);
  });

  await check('synthetic opioids add their later years, with a warning', async () => {
    const files = [OPIOID_DEATHS, SYNTHETIC_DEATHS].map((name) => [file(name), { region: 'OH' }]);
    await inBothOrders(haven, files, async (report) => {
      const total = await seriesColumn(haven, 'OH', 'cumulative_deaths');
      assert.deepEqual([total[2018] - total[2017], total[2024] - total[2023]], [3150, 2094]);
      assertWarning(report, 'causes_differ', /3,150 and 2,783/);
    });
  });

  await check('the directory of programmes is read as the web page that it is', async () => {
    const report = await haven.upload(file('TreatmentProgram_20200704.xls'));
    assert.equal(report.rows, 1748);
    assertWarning(report, 'sites_in_custody', /and 11 more/);
  });

  await check('real files do not contradict each other', async () => {
    const names = [
      ...['nation/counties.csv', 'nation/series.csv', 'study/counties.csv', 'study/series.csv'],
      ...[OPIOID_DEATHS, SYNTHETIC_DEATHS, COUNTY_DEATHS, OLD_COUNTY_DEATHS, RATES].map(
        (name) => `agency/${name}`,
      ),
      'agency/VSRR_state_december_2015_2024.csv',
    ];
    await inBothOrders(haven, names.map(sharedFile), async ({ warnings }) => {
      assert.ok(warnings.every(({ code }) => code !== 'contradiction'));
    });
  });

  await check('a list of three cities leaves the rest of Texas as it was', async () => {
    await haven.upload(file('co-est2023-pop.xlsx'), { region: 'TX' });
    assertWarning(await haven.upload(file(FACILITIES)), 'facility_list_partial');
    assertHolds(await countyColumn(haven, 'TX', 'facilities'), { 48303: 4, 48201: null });
  });
});
