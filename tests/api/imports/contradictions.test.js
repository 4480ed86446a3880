import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus } from '../../support/index.js';
import { BY_COUNTY, KENT, OPIOIDS, SYNTHETIC, stateDeaths, wonder } from '../agency/files.js';
import {
  assertWarning,
  countyColumn,
  readTable,
  seriesColumn,
  sharedDaemon,
} from '../agency/region.js';
import { assertRefused, csv, regionIds } from './checks.js';

const COUNTIES = csv(
  'fips,population,overdose_deaths,prescribing_rate,facilities,otps',
  '10001,180000,60,50,4,3',
  '10003,570000,300,40,12,5',
  '10005,240000,90,60,6,2',
);
const column = (field, ...values) =>
  csv(
    `fips,${field}`,
    values.map((value, i) => `1000${2 * i + 1},${value}`),
  );

test('what contradicts the region is stopped', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const stopped = (file, detail, query) =>
    assertRefused(haven, file, { code: 'contradiction', detail }, query);
  const counties = (field) => countyColumn(haven, 'DE', field).then(Object.values);
  const patch = (table, cells, query) =>
    haven.patch(`/v1/regions/DE/${table}`, { set: [cells] }, { query });

  for (const [field, values, evidence] of [
    ['prescribing_rate', [5, 4, 6], /Kent \(5, against 50\).*percentage of claims/],
    ['overdose_deaths', [300, 1500, 100], /New Castle \(1,500, against 300\).*several years/],
    ['population', [181000, 571, 241000], /New Castle \(571, against 570,000\).*thousands/],
    ['facilities', [90, 300, 120], /patients/],
  ]) {
    await check(`a column of ${field}, until it is confirmed`, async () => {
      await haven.upload(COUNTIES);
      const [before, file] = [await counties(field), column(field, ...values)];
      await stopped(file, evidence);
      await stopped(file, evidence, { dry_run: true });
      assertProblem(await haven.put('/v1/regions/DE/counties', file), 422, { detail: evidence });
      assert.deepEqual(await counties(field), before);
      assertWarning(await haven.upload(file, { confirm: true }), 'contradiction', evidence);
      assert.deepEqual(await counties(field), values);
      assert.equal((await haven.upload(file)).changes[0].version, null);
    });
  }

  await check('but not a real fall, one county that jumps, or an old year', async () => {
    await haven.upload(COUNTIES);
    await haven.upload(column('overdose_deaths', 36, 170, 400));
    await haven.upload(csv('state,year,deaths', 'DE,2023,500'));
    await haven.upload(csv('state,year,deaths', 'DE,2024,290', 'DE,2003,40'));
    assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), { 2003: 40, 2023: 500, 2024: 290 });
  });

  await check('nor all opioids in the place of some', async () => {
    await haven.upload(stateDeaths({ 2013: 12 }, SYNTHETIC));
    await haven.upload(stateDeaths({ 2013: 140 }, OPIOIDS));
    assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), { 2013: 140 });
  });

  await check('a typed cell', async () => {
    await haven.upload(COUNTIES);
    await haven.upload(csv('state,year,cumulative_deaths', 'DE,2022,900', 'DE,2023,1400'));
    for (const [table, cells, detail] of [
      ['series', { year: 2023, deaths: 5000 }, /2023 \(5,000, against 500\)/],
      ['series', { year: 2024, deaths: 45 }, /2024 \(45, against 500 in 2023\)/],
      ['counties', { fips: '10001', facilities: 0 }, /fewer facilities.*Kent \(0, against 3\)/],
    ]) {
      assertProblem(await patch(table, cells), 422, { code: 'contradiction', detail });
    }
    assertStatus(await patch('counties', { fips: '10001', facilities: 0, otps: 0 }), 200);
    assertStatus(await patch('series', { year: 2023, deaths: 5000 }, { confirm: true }), 200);
    assert.equal((await seriesColumn(haven, 'DE', 'deaths'))[2023], 5000);
  });

  await check(
    'an export that pools years, by the populations that it would not store',
    async () => {
      await haven.upload(COUNTIES);
      const file = csv(
        'County,County Code,Deaths,Population,Crude Rate',
        '"Kent County, DE",10001,150,880000,17',
      );
      await stopped(file, /Kent \(880,000, against 180,000\)/, { year: 2018 });
      await haven.upload(file, { year: 2018, years_pooled: 5 });
      assert.deepEqual(
        [(await counties('overdose_deaths'))[0], (await counties('population'))[0]],
        [30, 180000],
      );
    },
  );

  await check('deaths by the county where they occurred', async () => {
    const groups = BY_COUNTY.map((heading) => heading.replace('County', 'Occurrence County'));
    await stopped(
      wonder(groups, [[KENT.name, KENT.fips, 2023, 2023, 70, 180000]], OPIOIDS),
      /Residence County/,
    );
  });

  await check("codes of which many are no county's, but not one slip", async () => {
    await stopped(
      csv('GEOID,svi', '10001,0.1', '10002,0.2', '10003,0.3', '10004,0.4'),
      /10002, 10004. Are these ZIP/,
    );
    assert.deepEqual(await regionIds(haven), []);
    assertWarning(await haven.upload(csv('fips,svi', '10001,0.1', '10002,0.2')), 'unknown_county');
  });

  await check('a ZIP code far from its town, but not one whose area is a wilderness', async () => {
    await stopped(csv('kind,city,zip', 'otp,Portland,04736'), /04736 is 2\d\d miles from Portland/);
    await haven.upload(csv('kind,city,state,zip', 'otp,Anchorage,AK,99503'));
    assert.equal((await readTable(haven, 'AK', 'sites'))[0].fips, '02020');
  });
});
