import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem } from '../../support/index.js';
import { ADJACENCY_2010, ADJACENCY_2023, CAPITOL, FAIRFIELD, KENT } from './files.js';
import { NEW_CASTLE, SUSSEX, dispensing, populationDataset } from './files.js';
import { populationTable, stateDeaths, svi } from './files.js';
import { assertWarning, borders, countyColumn, inBothOrders } from './region.js';
import { readTable, seriesColumn, sharedDaemon } from './region.js';

const YEARS = [2020, 2021];
const PEOPLE = [
  [KENT, 180_000, 181_000],
  [NEW_CASTLE, 570_000, 572_000],
  [SUSSEX, 240_000, 247_000],
];

test('population estimates', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const counties = async () => Object.values(await countyColumn(haven, 'DE', 'population'));
  const series = () => seriesColumn(haven, 'DE', 'population');

  for (const layout of [populationDataset, populationTable]) {
    await check(`${layout.name} gives counties its last year, and the series all`, async () => {
      assert.equal((await haven.upload(layout(YEARS, PEOPLE))).kind, 'population_estimates');
      assert.deepEqual(await counties(), [181_000, 572_000, 247_000]);
      assert.deepEqual(await series(), { 2020: 990_000, 2021: 1_000_000 });
    });

    await check(`${layout.name} gives counties the year asked for`, async () => {
      await haven.upload(layout(YEARS, PEOPLE), { year: 2020 });
      assert.deepEqual(await counties(), [180_000, 570_000, 240_000]);
    });
  }

  await check('some of the counties are not added up to a state', async () => {
    await haven.upload(populationTable(YEARS, PEOPLE.slice(1)));
    assert.deepEqual(await series(), {});
  });

  await check('the base of a census is not taken for the year before', async () => {
    const tidied =
      'Geographic Area,2019,2020,2021\nDelaware,7,8,9\n".Kent County, Delaware",1,2,3\n';
    assertWarning(await haven.upload(tidied), 'column_skipped', /2019/);
    assert.deepEqual(await series(), { 2020: 8, 2021: 9 });
  });

  await check('a later release is kept over an earlier one, and over other agencies', async () => {
    const files = [
      [populationDataset([2019, 2020], [[KENT, 1_000_019, 1_000_020]]), { confirm: true }],
      [populationDataset(YEARS, PEOPLE), { confirm: true }],
      stateDeaths({ 2018: 300, 2019: 310, 2020: 320 }),
      [svi([[KENT, 0.5, 170_000]]), { year: 2021 }],
    ];
    await inBothOrders(haven, files, async () => {
      assert.deepEqual(await series(), {
        2018: 950_000,
        2019: 1_000_019,
        2020: 990_000,
        2021: 1e6,
      });
      assert.equal((await counties())[0], 181_000);
    });
  });

  await check('a name with two meanings is refused with both', async () => {
    const richmond = populationTable(YEARS, [[{ name: 'Richmond', state: 'Virginia' }, 1, 2]]);
    const problem = assertProblem(await haven.post('/v1/imports', richmond), 422, { row: 6 });
    assert.match(problem.errors[0].message, /51159.*51760/);
  });
});

test('lists, centres and borders', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const codes = async (region) => Object.keys(await countyColumn(haven, region, 'county'));
  const centres = Buffer.from(
    'STATEFP,COUNTYFP,COUNAME,STNAME,POPULATION,LATITUDE,LONGITUDE\n' +
      '10,001,Kent,Delaware,160000,+39.125000,-075.550000\n' +
      '35,013,Doña Ana,New Mexico,200000,+32.250000,-106.750000\n',
    'latin1',
  );
  const gazetteer =
    'USPS\tGEOID\tANSICODE\tNAME\tALAND\tINTPTLAT\tINTPTLONG    \n' +
    'DE\t10001\t00217271\tKent County\t1500\t39.1\t-75.5    \n' +
    'DE\t10005\t00217269\tSussex County\t2400\t38.7\t-75.3    \n';

  await check('the list of 2010 starts regions, under the codes of today', async () => {
    const report = await haven.upload(
      'SD,46,113,Shannon County,H1\r\nVA,51,019,Bedford County,H1\r\n' +
        'VA,51,515,Bedford city,C7\r\nUM,74,300,Midway Islands,H4\r\n',
    );
    assert.equal(report.kind, 'county_list');
    assert.deepEqual(await codes('SD'), ['46102']);
    assert.deepEqual(await codes('VA'), ['51019']);
    assertWarning(report, 'retired_county', /Shannon.*46102/);
    assertWarning(report, 'retired_county', /Bedford city.*left out/);
  });

  await check('a region that has an old code keeps it', async () => {
    await haven.put('/v1/regions/VA/counties', 'fips,facilities\n51515,2\n');
    const city = { fips: '51515', name: 'Bedford city', state: 'Virginia', postal: 'VA' };
    await haven.upload(svi([[city, 0.7, 6000]]));
    assert.deepEqual(await countyColumn(haven, 'VA', 'svi'), { 51515: 0.7 });
  });

  await check('the list of 2020 has headings', async () => {
    await haven.upload(
      'STATE|STATEFP|COUNTYFP|COUNTYNS|COUNTYNAME|CLASSFP|FUNCSTAT\n' +
        'DE|10|001|00217271|Kent County|H1|A\nDE|10|005|00217269|Sussex County|H1|A\n',
    );
    assert.deepEqual(await codes('DE'), ['10001', '10005']);
  });

  await check('centres of population beat the Gazetteer, and keep a newer population', async () => {
    await inBothOrders(haven, [centres, gazetteer, svi([[KENT, 0.5, 180_000]])], async () => {
      const [kent, sussex] = await readTable(haven, 'DE', 'counties');
      assert.deepEqual([kent.latitude, kent.longitude, kent.population], [39.125, -75.55, 180_000]);
      assert.deepEqual([sussex.latitude, sussex.longitude], [38.7, -75.3]);
      assert.match((await countyColumn(haven, 'NM', 'county'))[35013], /^Doña Ana/);
    });
  });

  await check('centres of block groups are refused', async () => {
    const tracts =
      'STATEFP,COUNTYFP,TRACTCE,BLKGRPCE,POPULATION,LATITUDE,LONGITUDE\n10,001,040100,1,5,39,-75\n';
    assertProblem(await haven.post('/v1/imports', tracts), 422, { code: 'not_by_county' });
  });

  await check('either adjacency file gives the borders within a state', async () => {
    for (const file of [ADJACENCY_2010, ADJACENCY_2023]) {
      await inBothOrders(haven, [file, populationDataset(YEARS, PEOPLE)], async () => {
        const expected = ['10001-10003', '10001-10005', '10003-10001', '10005-10001'];
        assert.deepEqual(await borders(haven, 'DE'), expected);
      });
    }
  });

  await check('a neighbour without a code is refused by its row', async () => {
    const broken = ADJACENCY_2023.replace('DE|10003', 'DE|1000x');
    assertProblem(await haven.post('/v1/imports', broken), 422, { row: 2 });
  });
});

test('Connecticut has one geography at a time', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const ofCounties = dispensing([
    [FAIRFIELD, 2022, 30],
    [KENT, 2022, 40],
  ]);
  const ofRegions = svi([
    [CAPITOL, 0.5, 970_000],
    [KENT, 0.6, 180_000],
  ]);

  for (const [first, second, kept] of [
    [ofCounties, ofRegions, '09001'],
    [ofRegions, ofCounties, '09110'],
  ]) {
    await check(`the first file, with ${kept}, settles it`, async () => {
      await haven.upload(first);
      assertWarning(await haven.upload(second), 'other_geography', /To switch/);
      assert.deepEqual(Object.keys(await countyColumn(haven, 'CT', 'svi')), [kept]);
      const [kent] = await readTable(haven, 'DE', 'counties');
      assert.deepEqual([kent.svi, kent.prescribing_rate], [0.6, 40]);
    });
  }

  await check("the state's population holds for both", async () => {
    await haven.upload(ofCounties);
    await haven.upload(populationDataset([2023], [[CAPITOL, 975_000]]));
    assert.deepEqual(await seriesColumn(haven, 'CT', 'population'), { 2023: 975_000 });
  });

  await check('borders of the other are dropped', async () => {
    const counties = 'County GEOID|Neighbor GEOID\n09001|09005\n';
    await inBothOrders(haven, [counties, ofRegions], async (report) => {
      assert.deepEqual(await borders(haven, 'CT'), []);
      assertWarning(report, 'other_geography');
    });
  });
});
