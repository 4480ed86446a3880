import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertProblem,
  assertStatus,
  needsShared,
  sharedFile,
  sharedRows,
  startDaemon,
} from '../../support/index.js';
import { assertWarning, countyColumn, readTable, sharedDaemon } from '../agency/region.js';

const DE = '/v1/regions/DE';
const COUNTIES = 'fips,population\n10001,180000\n10003,570000\n10005,240000\n';
const TRACTS =
  'tract,population,latitude,longitude\n10001040100,4000,39.1,-75.6\n10005050100,0,38.7,-75.4\n';
const sites = (...rows) => ['kind,name,fips,latitude,longitude', ...rows, ''].join('\n');
const DOVER = 'otp,Dover Clinic,10001,39.16,-75.52';
const NEWARK = 'office,Newark Practice,10003,39.68,-75.75';
const LIBRARY = 'candidate,Library,10005,38.69,-75.39';

test('tracts and sites', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const counts = async (field) => Object.values(await countyColumn(haven, 'DE', field));
  const places = async () =>
    (await readTable(haven, 'DE', 'sites')).map(({ name, latitude }) => `${name} ${latitude}`);

  await check(
    'methadone programmes are the facilities of a county with no other count',
    async () => {
      await haven.upload('fips,otps\n10001,1\n10003,2\n');
      await haven.upload('fips,facilities\n10003,7\n');
      await haven.upload('fips,otps\n10001,3\n10003,4\n');
      assert.deepEqual(
        [await counts('otps'), await counts('facilities')],
        [
          [3, 4],
          [3, 7],
        ],
      );
    },
  );

  await check('missing counts follow the sites, in either order, and given ones stay', async () => {
    await haven.upload(sites(DOVER, NEWARK, LIBRARY));
    await haven.upload(COUNTIES);
    assert.deepEqual(
      [await counts('otps'), await counts('facilities')],
      [
        [1, 0, 0],
        [1, 1, 0],
      ],
    );
    await haven.upload('fips,facilities\n10003,7\n');
    const [, , dover] = await readTable(haven, 'DE', 'sites');
    assertStatus(await haven.patch(`${DE}/sites`, { remove: [dover] }), 200);
    assert.deepEqual(await counts('facilities'), [0, 7, 0]);
  });

  await check('a site is not added twice, nor lost to a list that lacks it', async () => {
    await haven.upload(sites(DOVER, NEWARK));
    assert.equal((await haven.upload(sites(NEWARK, DOVER))).changes[0].version, null);
    await haven.upload(sites(DOVER.replace('39.16', '39.161')));
    const report = await haven.upload(sites(DOVER.replace('39.16', '39.25')));
    assertWarning(report, 'sites_kept', /Dover Clinic\./);
    assert.deepEqual(await places(), [
      'Newark Practice 39.68',
      'Dover Clinic 39.161',
      'Dover Clinic 39.25',
    ]);
  });

  await check('a typed site or tract is checked and placed as one in a file is', async () => {
    await haven.upload(COUNTIES);
    await haven.upload(TRACTS);
    const site = { kind: 'Methadone', name: 'Dover', latitude: 39.16, longitude: -75.52 };
    for (const [table, row, detail] of [
      ['sites', { ...site, latitude: -75.52, longitude: 39.16 }, /swapped/],
      ['sites', { ...site, longitude: 75.52 }, /wrong sign/],
      ['sites', { ...site, latitude: 44.1 }, /over 60 miles from Delaware/],
      ['sites', { ...site, state: 'Ohio' }, /over 25 miles from Ohio/],
      ['sites', { ...site, fips: '10009' }, /no county/],
      ['sites', { ...site, kind: 'a clinic' }, /kind of site/],
      ['tracts', { tract: '10001040100', longitude: 75.6 }, /wrong sign/],
    ]) {
      assertProblem(await haven.patch(`${DE}/${table}`, { set: [row] }), 422, { detail });
    }
    assertStatus(await haven.patch(`${DE}/sites`, { set: [site] }), 200);
    const stored = await readTable(haven, 'DE', 'sites');
    assert.deepEqual(stored, [{ ...site, kind: 'otp', state: 'DE', fips: '10001' }]);
    assert.deepEqual(await counts('otps'), [1, 0, 0]);
  });

  await check("a list that is split by state is not said to lack a neighbour's site", async () => {
    const list = sites(DOVER, 'otp,Elkton Clinic,24015,39.61,-75.83');
    await haven.upload(list, { region: 'DE' });
    assert.deepEqual((await haven.upload(list)).warnings, []);
  });

  await check('they come back as they went in, and have sources and history', async () => {
    await haven.upload(COUNTIES);
    await haven.upload(TRACTS);
    await haven.upload(sites(DOVER, NEWARK, LIBRARY));
    for (const table of ['tracts', 'sites']) {
      for (const path of [table, `${table}.csv`]) {
        const answer = await haven.put(`${DE}/${table}`, await haven.read(`${DE}/${path}`));
        assert.equal(assertStatus(answer, 200).changes[0].version, null, path);
      }
    }
    await haven.patch(`${DE}/tracts`, { set: [{ tract: '10005050100', population: 10 }] });
    const { sources } = await haven.read(`${DE}/sources`);
    assert.deepEqual(
      sources
        .filter(({ table, field }) => table === 'tracts' && field === 'population')
        .map(({ kind, rows }) => [kind, rows]),
      [
        ['tracts', ['10001040100']],
        ['typed', ['10005050100']],
      ],
    );
    await haven.patch(`${DE}/counties`, { remove: [{ fips: '10005' }] });
    assert.equal((await readTable(haven, 'DE', 'tracts')).length, 1);
  });
});

test("the nation's sites give each county its published programmes", needsShared, async (t) => {
  const haven = await startDaemon(t);
  const counties = sharedRows('nation/counties.csv');
  await haven.upload(['fips', ...counties.map(({ fips }) => fips), ''].join('\n'));
  const { regions } = await haven.upload(sharedFile('nation/sites.csv'));
  const counted = (await Promise.all(regions.map((id) => readTable(haven, id, 'counties')))).flat();
  const withSome = (rows) =>
    rows
      .filter(({ otps }) => otps > 0)
      .map(({ fips, otps }) => `${fips} ${otps}`)
      .sort();
  assert.deepEqual(withSome(counted), withSome(counties));
});
