// Tracts and sites.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  assertStatus,
  needsShared,
  sharedFile,
  sharedRows,
} from '../../support/index.js';
import { facilityList } from '../agency/files.js';
import { assertWarning, readTable, sharedDaemon } from '../agency/region.js';
import { workbook } from '../regions/files.js';
import { assertRefused, csv, regionIds } from './checks.js';

const DOVER = '39.158,-75.524';
const tracts = (...rows) => csv('tract,population,latitude,longitude', rows);
const sites = (...rows) => csv('kind,name,state,latitude,longitude', rows);
const DIRECTORY = ['Program Name', 'DBA', 'Street', 'City', 'State', 'Zipcode', 'Certification'];

test('tracts', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const codes = async (region) =>
    (await readTable(haven, region, 'tracts')).map((row) => row.tract);

  await check('are split by state, get back a lost zero, and may lie between islands', async () => {
    const report = await haven.upload(
      tracts(`10001040100,900,${DOVER}`, '9003500100,0,41.76,-72.68', '2016000100,900,54.5,-175.5'),
    );
    assert.deepEqual([report.kind, report.regions], ['tracts', ['AK', 'CT', 'DE']]);
    assert.deepEqual(await codes('CT'), ['09003500100']);
  });

  await check("are read from the Census Bureau's file, and added to by an SVI file", async () => {
    await haven.upload(
      '\uFEFFSTATEFP,COUNTYFP,TRACTCE,POPULATION,LATITUDE,LONGITUDE\n10,001,040100,5,+39.15,-075.52\n',
    );
    await haven.upload(csv('ST_ABBR,FIPS,RPL_THEMES,EP_NOVEH', 'DE,10001040100,0.25,7.5'), {
      kind: 'tracts',
    });
    const [tract] = await readTable(haven, 'DE', 'tracts');
    assert.deepEqual(
      [tract.tract, tract.longitude, tract.svi, tract.no_vehicle_percent],
      ['10001040100', -75.52, 0.25, 7.5],
    );
  });

  await check('are refused with the likely slip', async () => {
    for (const [row, detail] of [
      ['10001040100,9,-75.524,39.158', /swapped\.$/],
      ['10001040100,9,39.158,75.524', /longitude has the wrong sign/],
      ['10001040100,0,39.158,75.524', /longitude has the wrong sign/],
      ['10001040100,9,44.8,-68.8', /50 miles from Delaware/],
      [`10077040100,9,${DOVER}`, /10077 is no known county/],
      [`99001040100,9,${DOVER}`, /99001 is no known county/],
      [`1.0001E+10,9,${DOVER}`, /11 digits/],
      [`401,9,${DOVER}`, /11 digits/],
    ]) {
      await assertRefused(haven, tracts(row), { row: 2, detail });
    }
    assert.deepEqual(await regionIds(haven), []);
  });

  await check('of two censuses are refused, in one file or in two', async () => {
    const of = (...pairs) => tracts(...pairs.map((pair) => `10001${pair},${DOVER}`));
    await assertRefused(haven, of('040100,900', '040100,950'), { row: 3, detail: /two censuses/ });
    await assertRefused(haven, of('040200,900', '040201,500'), { code: 'two_censuses' });
    await haven.upload(of('040100,900', '040500,800'));
    const later = of('040100,950', '043000,850');
    await assertRefused(haven, later, { code: 'two_censuses', detail: /county 10001/ });
    await haven.upload(of('040100,905'));
    assertStatus(await haven.put('/v1/regions/DE/tracts', later), 200);
    assert.deepEqual(await codes('DE'), ['10001040100', '10001043000']);
  });

  await check(
    'and sites may come in one workbook with their counties, but not under a slip',
    async () => {
      const place = ['own', 10, 20];
      const keys = ['state', 'latitude', 'longitude'];
      await haven.upload(
        workbook({
          Sites: [
            [...keys, 'kind'],
            [...place, 'otp'],
          ],
          Tracts: [
            [...keys, 'tract'],
            [...place, '99001000100'],
          ],
          Counties: [
            [...keys, 'fips'],
            [...place, '99001'],
          ],
        }),
      );
      assert.deepEqual(await codes('own'), ['99001000100']);
      assert.equal((await readTable(haven, 'own', 'sites')).length, 1);
      const slip = csv('state,tract,population', 'Delware,10001040100,5');
      await assertRefused(haven, slip, { row: 2, column: 'state' });
    },
  );

  await check('and sites may belong to a region of your own', async () => {
    await haven.upload(csv('fips,latitude,longitude', '99001,10,20'), { region: 'own' });
    await haven.upload(
      csv('state,tract,population,latitude,longitude', 'own,99001000100,5,10.1,20'),
    );
    await haven.upload(csv('state,kind,fips,latitude,longitude', 'own,van,99001,10,20.1'));
    assert.deepEqual(await codes('own'), ['99001000100']);
    assert.equal((await readTable(haven, 'own', 'sites'))[0].fips, '99001');
    await assertRefused(
      haven,
      tracts('99001000200,5,20,10'),
      { detail: /swapped/ },
      { region: 'own' },
    );
  });
});

test('sites', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const listed = async (region, ...fields) =>
    (await readTable(haven, region, 'sites'))
      .map((site) => fields.map((field) => site[field]).join(' '))
      .sort();
  const NEAR_AND_FAR = [
    `OTP,Dover,DE,${DOVER}`,
    'otp,Elkton,MD,39.607,-75.833',
    'otp,Bangor,ME,44.80,-68.77',
  ];

  await check('get their county, and go to their own state', async () => {
    assert.deepEqual(
      (await haven.upload(sites(',,,-,-', ...NEAR_AND_FAR, 'Total,,,123,-220'))).regions,
      ['DE', 'MD', 'ME'],
    );
    assert.deepEqual(await listed('DE', 'kind', 'fips'), ['otp 10001']);
  });

  await check('near the border stay when one state is asked for', async () => {
    await haven.upload(sites(...NEAR_AND_FAR, 'otp,Faulty,TX,30,97'), { region: 'DE' });
    assert.deepEqual(await regionIds(haven), ['DE']);
    assert.deepEqual(await listed('DE', 'state', 'fips'), ['DE 10001', 'MD 24015']);
    const { text } = await haven.get('/v1/regions/DE/sites.csv');
    assert.deepEqual((await haven.upload(text, { region: 'DE' })).changes[0]?.tables ?? {}, {});
  });

  await check('are placed by ZIP code, or else by town, and marked', async () => {
    const file = csv(
      'kind,city,state,zip',
      'otp,,,4401',
      'otp,,ME,04769-1234',
      'otp,Portland,ME,04104',
    );
    assertWarning(await haven.upload(file), 'sites_approximate');
    assert.deepEqual(await listed('ME', 'zip', 'fips', 'approximate'), [
      '04104 23005 1',
      '04401 23019 1',
      '04769 23003 1',
    ]);
  });

  await check('are refused with the likely slip', async () => {
    for (const [file, detail, query] of [
      [sites('otp,A,DE,-75.524,39.158'), /swapped/],
      [sites('otp,A,,39.158,75.524'), /wrong sign/],
      [sites('otp,A,DE,44.80,-68.77'), /25 miles from Delaware/],
      [sites('otp,A,,44.80,-68.77', `otp,B,,${DOVER}`), /60 miles from DE/, { region: 'DE' }],
      [sites('otp,A,DE,0,0'), /no position/],
      [sites(`otp,A,Delware,${DOVER}`), /neither a state/],
      [sites(`a clinic,A,DE,${DOVER}`), /no kind of site/],
      [csv('kind,state,zip', 'otp,DE,04401'), /far from the site's state/],
      [csv('kind,zip', 'otp,00000'), /no area/],
    ]) {
      await assertRefused(haven, file, { row: 2, detail }, query);
    }
    assert.deepEqual(await regionIds(haven), []);
  });

  await check('come from any list of clinics, which is never taken for counties', async () => {
    const clinics = csv(
      'Clinic,Address,County,State,Lat,Lng',
      `Harbour,1 Main St,Kent,DE,${DOVER}`,
    );
    await assertRefused(haven, clinics, { code: 'unknown_layout', detail: /kind=sites/ });
    assertWarning(await haven.upload(clinics, { kind: 'sites' }), 'site_kind_assumed');
    await haven.upload(clinics, { kind: 'sites', site_kind: 'office' });
    assert.deepEqual(await listed('DE', 'kind', 'name'), ['candidate Harbour', 'office Harbour']);
  });

  await check("come from SAMHSA's directory as a web page, without its jails", async () => {
    const rows = [
      DIRECTORY,
      [
        'Pe&ntilde;a &amp; Sons Café',
        '&nbsp;',
        '1 Main St<br>Unit 2',
        'Dover',
        'DE',
        '19901',
        'Certified',
      ],
      ['Sussex Correctional Institution', '', '', 'Georgetown', 'DE', '19947', 'Certified'],
      ['Nowhere', '', '', 'Atlantis', 'DE', '00000', 'Provisional'],
    ];
    const page = rows.map((cells) => `<tr>${cells.map((cell) => `<td><font>${cell}`).join('')}`);
    const report = await haven.upload(
      `<style>td{}</style><div><table border=1>${page.join('\r\n')}</table></div>`,
    );
    assert.deepEqual(await listed('DE', 'kind', 'name', 'fips'), ['otp Peña & Sons Café 10001']);
    assertWarning(report, 'sites_in_custody', /Sussex Correctional/);
    assertWarning(report, 'sites_unplaced', /Nowhere/);
  });

  await check("come from FindTreatment's download when asked for", async () => {
    await haven.upload(
      facilityList([
        ['DE', 'Kent', 'SU', true],
        ['DE', 'Kent', 'MH', true],
      ]),
      { kind: 'sites' },
    );
    assert.deepEqual(await listed('DE', 'kind', 'latitude'), ['office 39.1']);
  });
});

test('the real tracts and sites', needsShared, async (t) => {
  const { haven, check } = await sharedDaemon(t);

  await check("give Ohio all its own from the nation's, and its neighbours' nearest", async () => {
    await haven.upload(sharedFile('nation/tracts.csv'), { region: 'OH' });
    await haven.upload(sharedFile('nation/sites.csv'), { region: 'OH' });
    const people = (await readTable(haven, 'OH', 'tracts')).reduce(
      (sum, row) => sum + row.population,
      0,
    );
    assert.equal(people, 11_799_448);
    const kept = await readTable(haven, 'OH', 'sites');
    const isOhio = ({ state }) => state === 'OH';
    assert.equal(kept.filter(isOhio).length, sharedRows('nation/sites.csv').filter(isOhio).length);
    const cities = kept.map(({ city }) => city);
    assert.ok(cities.includes('Pittsburgh') && !cities.includes('Philadelphia'));
  });

  await check("give Maine's programmes a county each, and its tracts their centres", async () => {
    await haven.upload(sharedFile('agency/otp_directory_2026.csv'));
    const maine = await readTable(haven, 'ME', 'sites');
    assert.equal(maine.length, 15);
    assert.ok(maine.every(({ fips, approximate }) => fips.startsWith('23') && approximate === 1));
    const calais = maine.find(({ city }) => city === 'Calais');
    assert.equal(calais.fips, '23029');
    assertNear(calais.latitude, 45.17, 0.06);
    await haven.upload(sharedFile('agency/CenPop2010_Mean_TR23.txt'));
    const [{ tract, population, latitude, longitude }] = await readTable(haven, 'ME', 'tracts');
    assert.deepEqual(
      [tract, population, latitude, longitude],
      ['23001010100', 1714, 44.095075, -70.227226],
    );
    await assertRefused(
      haven,
      sharedFile('nation/tracts.csv'),
      { code: 'two_censuses' },
      { region: 'ME' },
    );
  });
});
