import assert from 'node:assert/strict';
import { test } from 'node:test';

import { needsShared, sharedFile } from '../../support/index.js';
import { IN_THOUSANDS, nationalDirectory, nsduh } from '../agency/files.js';
import { assertNoWarning, assertWarning, countyColumn, inBothOrders } from '../agency/region.js';
import { readTable, seriesColumn, sharedDaemon } from '../agency/region.js';
import { workbook } from '../regions/files.js';
import { assertRefused, csv, sourcesText } from './checks.js';

const UNCLEAR = { code: 'column_unclear' };
const STOPPED = { code: 'contradiction' };

test('a column that changes what its rows mean', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const deaths = () => countyColumn(haven, 'DE', 'overdose_deaths');
  const siteNames = async () => (await readTable(haven, 'DE', 'sites')).map(({ name }) => name);
  const BY_CAUSE = csv(
    'Area code,Cause,Time period,N',
    '10001,Drug overdose,2023,70',
    '10001,Drug overdose,Q1 2024,15',
    '10001,Firearm,2024,22',
    '10003,Drug overdose,2023,300',
  );
  const columns = 'fips:Area code,overdose_deaths:N';

  await check('a cause and a period are read, though `columns` leaves them out', async () => {
    assertWarning(await haven.upload(BY_CAUSE, { columns }), 'rows_skipped', /Firearm/);
    assert.deepEqual(await deaths(), { 10001: 70, 10003: 300 });
    assert.match(await sourcesText(haven, 'DE'), /"year":2023/);
  });

  await check('`where` picks rows in any case, and keeps their numbers', async () => {
    await haven.upload(BY_CAUSE, { columns, where: 'cause:FIREARM' });
    assert.deepEqual(await deaths(), { 10001: 22 });
    await assertRefused(
      haven,
      BY_CAUSE,
      { pointer: '/where', detail: /No row has "Falls"/ },
      { columns, where: '@2:Falls' },
    );
    await haven.upload(csv('fips,Tag,deaths', '10001,"é, <5",21', '10001,è 5,9'), {
      where: 'Tag:É <5',
    });
    assert.deepEqual(await deaths(), { 10001: 21 });
    const file = csv('fips,Sex,deaths', '10001,M,3', '10001,F,many');
    await assertRefused(haven, file, { row: 3 }, { where: 'Sex:F' });
  });

  await check('years that are pooled are asked for, and divided', async () => {
    const file = csv('fips,Years,Overdose deaths', '10001,2020-2023,200');
    await assertRefused(haven, file, UNCLEAR);
    await haven.upload(file, { years_pooled: 4, year: 2023 });
    assert.deepEqual(await deaths(), { 10001: 50 });
    await assertRefused(
      haven,
      csv('state,year,deaths', 'DE,2023,900'),
      { pointer: '/years_pooled' },
      { years_pooled: 3 },
    );
  });

  await check('a status is read, or asked about', async () => {
    const sites = (...statuses) =>
      csv(
        'name,kind,zip,Status',
        statuses.map((status, i) => `${'ABC'[i]},otp,19901,${status}`),
      );
    await haven.upload(sites('Active', 'CLOSED', 'planned'));
    assert.deepEqual(await siteNames(), ['A']);
    await assertRefused(haven, sites('Open', 'Paused'), { ...UNCLEAR, row: 3, column: 'Status' });
    await haven.upload(sites('Open', 'Paused', 'Gone'), { where: 'Status:Open,Status:Paused' });
    assert.deepEqual(await siteNames(), ['A', 'B']);
  });

  await check('such a column is known by its cells, whatever its heading', async () => {
    for (const [heading, cell] of [
      ['Category', 'Suicide'],
      ['Outcome', 'Non-fatal'],
      ['Cause of Death (ICD-10)', 'Falls'],
      ['Stratum', 'Female'],
      ['Class', 'Heroin'],
      ['When', 'Q1'],
    ]) {
      const file = csv(`fips,${heading},deaths`, `10001,${cell},20`);
      await assertRefused(haven, file, { ...UNCLEAR, row: 2, column: heading });
    }
    await haven.upload(csv('fips,Type,deaths', '10001,Suicide,20', '10001,Drug overdose,70'));
    await haven.upload(csv('fips,group,Notes,deaths', '10003,Planned,Leaves out suicides,300'));
    assert.deepEqual(await deaths(), { 10001: 70, 10003: 300 });
    await haven.upload(
      csv('name,kind,zip,Licence', 'A,otp,19901,Certified', 'B,otp,19901,Revoked'),
    );
    assert.deepEqual(await siteNames(), ['A']);
  });

  for (const heading of ['Payment year', 'SFY', 'Date']) {
    await check(`a budget is kept by the year under "${heading}"`, async () => {
      await haven.upload(csv(`state,${heading},annual budget`, 'DE,2027,900000'));
      assert.deepEqual(await readTable(haven, 'DE', 'schedule'), [
        { year: 2027, annual_budget: 900000 },
      ]);
    });
  }

  await check('a candidate may be proposed', async () => {
    await haven.upload(
      csv('name,kind,zip,Status', 'A,candidate,19901,Proposed', 'B,otp,19901,Proposed'),
    );
    assert.deepEqual(await siteNames(), ['A']);
  });

  await check('a budget by the month is asked about', async () => {
    await assertRefused(haven, csv('state,Period,annual budget', 'DE,Monthly,90000'), UNCLEAR);
  });
});

test('names that vary', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const sudors = (year, deaths = 'opioids_deaths') =>
    csv(`Jurisdiction,${year},alldrug_deaths,${deaths}`, 'Delaware,2023,500,440');

  for (const [file, query] of [
    [sudors('data_year')],
    [sudors('Cohort'), { columns: 'year:cohort' }],
    [sudors('year', 'opioid_n'), { kind: 'sudors', columns: 'opioids_deaths:opioid_n' }],
    [sudors('year', 'opioid_n'), { kind: 'sudors', columns: 'deaths:opioid_n' }],
  ]) {
    await check(`a known layout is read as ${file.split('\n')[0]}`, async () => {
      assert.equal((await haven.upload(file, query)).kind, 'sudors');
      assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), { 2023: 440 });
    });
  }

  await check('a lost column of years is asked for', async () => {
    await assertRefused(haven, sudors('Cohort'), { ...UNCLEAR, detail: /columns=year:/ });
  });

  await check("a programme's id is one whatever its case", async () => {
    await haven.upload(csv('name,kind,zip', 'A,mobile_van,19901'));
    await haven.upload(csv('name,kind,zip', 'A,MobileVan,19901', 'B,MOBILE_VAN,19958'));
    const kinds = (await readTable(haven, 'DE', 'sites')).map(({ kind }) => kind);
    assert.deepEqual(kinds, ['mobile_van', 'mobile_van']);
  });

  await check('a site is not doubled by the case or spacing of its name', async () => {
    await haven.upload(csv('name,kind,zip', 'Mill Health,otp,19901', 'Mill health,otp,19958'));
    await haven.upload(
      csv('name,kind,zip', 'MILL\u00A0 HEALTH,otp,19901', 'Mill health,otp,19958'),
    );
    const names = (await readTable(haven, 'DE', 'sites')).map(({ name }) => name);
    assert.deepEqual(names, ['Mill Health', 'Mill health']);
  });

  await check('a group is one whatever its case and spacing', async () => {
    await haven.upload(csv('fips,group', '10003,Up State', '10005,up\u00A0 state'));
    await haven.patch('/v1/regions/DE/counties', { set: [{ fips: '10005', group: 'UPSTATE' }] });
    await haven.upload(csv('fips,group', '10001,UP  STATE'));
    assert.deepEqual(
      Object.values(await countyColumn(haven, 'DE', 'group')),
      Array(3).fill('Up State'),
    );
  });

  await check(
    "Connecticut's tracts are matched across its two maps, where that is sure",
    async () => {
      await haven.upload(
        csv('tract,population', '09003400100,10', '09001990000,0', '09009990000,0'),
      );
      await haven.upload(csv('tract,svi', '09110400100,0.2', '09120990000,0.9'));
      const tracts = await readTable(haven, 'CT', 'tracts');
      assert.deepEqual(
        tracts.map(({ svi }) => svi),
        [null, 0.2, null],
      );
    },
  );
});

test("what load-public's files need", async (t) => {
  const { haven, check } = await sharedDaemon(t);

  await check('the National Directory gives clinics, and doubles no programme', async () => {
    const clinics = nationalDirectory([
      ['Harbour Inc', 'Dover', 'DE', '19901', 'SA * OP OMB * OTP MU'],
      ['Mill', 'Lewes', 'DE', '19958', 'SA*OMB*BU'],
      ['Talk', 'Lewes', 'DE', '19958', 'SA * OP * NOMB BUM'],
    ]);
    const programmes = csv(
      'Program Name,DBA,City,State,Zip Code',
      'Harbour Health,,Dover,DE,19901',
    );
    await inBothOrders(haven, [clinics, programmes], async () => {
      const sites = await readTable(haven, 'DE', 'sites');
      assert.deepEqual(
        sites.map(({ kind, fips }) => `${kind} ${fips}`),
        ['office 10005', 'otp 10001'],
      );
      assert.match(await sourcesText(haven, 'DE'), /"publisher":"SAMHSA/);
    });
  });

  await check('a workbook with both disorders does not warn of the narrower', async () => {
    const sheet = (measure, people) => [
      [nsduh(measure, IN_THOUSANDS, 2024, {}).split('"')[1]],
      ['State', '12+ Estimate'],
      ['Delaware', people],
    ];
    const narrow = sheet('Prescription Opioid Use Disorder', 15);
    const both = workbook({ 'Table 28': narrow, 'Table 29': sheet('Opioid Use Disorder', 19) });
    assertWarning(
      await haven.upload(workbook({ 'Table 28': narrow }), { dry_run: true }),
      'narrower_measure',
    );
    assertNoWarning(await haven.upload(both), 'narrower_measure');
    assert.deepEqual(await seriesColumn(haven, 'DE', 'oud'), { 2024: 19_000 });
  });

  await check('a year with many causes pending gives way to the one before', async () => {
    const file = (kent, castle) =>
      csv(
        'Year,Month,FIPS,Provisional Drug Overdose Deaths,Percentage Of Records Pending Investigation',
        [
          '2024,12,10001,60,0',
          '2024,12,10003,280,0.1',
          `2025,12,10001,40,${kent}`,
          `2025,12,10003,250,${castle}`,
        ],
      );
    assertWarning(await haven.upload(file(0, 2.5)), 'pending_investigation', /DE in 2025/);
    assert.deepEqual(await countyColumn(haven, 'DE', 'overdose_deaths'), { 10001: 60, 10003: 280 });
    assertWarning(await haven.upload(file(3, 0)), 'pending_investigation', /10001 \(3%\)/);
    assert.match(await sourcesText(haven, 'DE'), /county of residence/);
  });

  await check("the Census's tracts, and typed counties, are named in the sources", async () => {
    await haven.upload(csv('STATEFP,COUNTYFP,TRACTCE,POPULATION', '10,001,040100,900'));
    await haven.upload(csv('fips,svi', '10001,0.5'));
    await haven.patch('/v1/regions/DE/counties', { set: [{ fips: '10001', svi: 0.4 }] });
    const { sources } = await haven.read('/v1/regions/DE/sources');
    assert.deepEqual(
      sources.map(({ publisher, typed_in }) => [publisher, typed_in]),
      [
        [null, ['Kent']],
        ['Census Bureau tract centres', []],
      ],
    );
  });
});

test('the files that were misread', needsShared, async (t) => {
  const { haven } = await sharedDaemon(t);
  const upload = (name, query) => haven.upload(sharedFile(`misreads/${name}`), query);
  const stopped = (name, query) =>
    assertRefused(haven, sharedFile(`misreads/${name}`), STOPPED, query);
  const cell = async (region, fips, field = 'overdose_deaths') =>
    (await countyColumn(haven, region, field))[fips];

  const florida = await upload('vsrr_state_florida.csv');
  assertNoWarning(florida, 'not_all_opioids');
  assertWarning(florida, 'year_left_out', /no count of deaths from opioids for 2024/);

  await haven.upload(sharedFile('nation/counties.csv'));
  await haven.upload(sharedFile('nation/series.csv'), { region: 'OH' });
  await haven.upload(sharedFile('nation/tracts.csv'), { region: 'CT' });
  await stopped('medicare_part_d_prescribing.xlsx');
  await stopped('svi_by_zip_area.csv');
  await stopped('zip_town_disagree.csv');
  await stopped('wonder_pooled_2009-2018_no_footer.csv', { year: 2018 });
  await upload('wonder_pooled_2009-2018_no_footer.csv', { year: 2018, years_pooled: 10 });
  assert.equal(await cell('OH', '39049'), 152);

  await upload('settlement_schedule.csv', { region: 'OH' });
  assert.deepEqual(
    (await readTable(haven, 'OH', 'schedule')).map((row) => row.annual_budget),
    [18e6, 15e6, 9e6],
  );
  assert.equal((await upload('sites_with_status.csv')).rows, 1);
  await upload('group_spaces.csv');
  const groups = Object.values(await countyColumn(haven, 'ME', 'group')).filter(Boolean);
  assert.deepEqual(groups, Array(5).fill('North district'));
  await upload('cdc_injury_by_county.csv');
  assert.deepEqual(
    [
      await cell('ME', '23005'),
      await cell('ME', '23021'),
      await cell('ME', '23021', 'overdose_deaths_at_most'),
    ],
    [80, null, 9],
  );
  await upload('nchs_drug_poisoning_by_state.csv');
  assert.equal((await seriesColumn(haven, 'OH', 'deaths'))[2016], 4329);
  await upload('ny_opioid_deaths_by_county.csv', { region: 'NY' });
  assert.equal(await cell('NY', '36005'), 342);
  await upload('samhsa_list_without_services.csv', { kind: 'sites', site_kind: 'candidate' });
  assert.deepEqual(
    (await readTable(haven, 'OH', 'sites')).map(({ kind }) => kind),
    Array(3).fill('candidate'),
  );
  await upload('SVI_2022_tract_ct.csv', { kind: 'tracts' });
  const ranked = (await readTable(haven, 'CT', 'tracts')).filter(({ svi }) => svi !== null);
  assert.deepEqual(
    ranked.map(({ tract, svi }) => [tract, svi]),
    [
      ['09001010101', 0.1],
      ['09003400101', 0.2],
    ],
  );
});
