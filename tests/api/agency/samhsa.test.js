import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem } from '../../support/index.js';
import { IN_PERCENT, IN_THOUSANDS, KENT, NEW_CASTLE, SUSSEX } from './files.js';
import { facilityList, nsduh, populationDataset } from './files.js';
import { assertWarning, countyColumn, inBothOrders, seriesColumn } from './region.js';
import { sharedDaemon } from './region.js';

const POPULATIONS = populationDataset(
  [2019],
  [
    [KENT, 200_000],
    [NEW_CASTLE, 560_000],
    [SUSSEX, 240_000],
  ],
);

test('NSDUH state tables', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const oud = () => seriesColumn(haven, 'DE', 'oud');
  const disorder = (unit, year, estimate) =>
    nsduh('Opioid Use Disorder', unit, year, { Delaware: estimate });
  const painRelievers = nsduh('Pain Reliever Use Disorder', IN_THOUSANDS, 2019, { Delaware: 6 });

  await check('only the title tells heroin from the disorder', async () => {
    const heroin = nsduh('Heroin Use', IN_THOUSANDS, 2019, { Delaware: 0, Ohio: '1,034' });
    assert.equal((await haven.upload(heroin)).kind, 'nsduh');
    assertWarning(await haven.upload(painRelievers), 'narrower_measure', /leaves out heroin/);
    assert.deepEqual(await oud(), { 2019: 6000 });
    assert.deepEqual(await seriesColumn(haven, 'DE', 'illicit'), { 2019: 250 });
    assert.deepEqual(await seriesColumn(haven, 'OH', 'illicit'), { 2019: 1_034_000 });
    assert.deepEqual(await seriesColumn(haven, 'OH', 'oud'), {});
  });

  await check('the full measure is kept over the narrower', async () => {
    await inBothOrders(haven, [disorder(IN_THOUSANDS, 2019, 11), painRelievers], async () => {
      assert.deepEqual(await oud(), { 2019: 11_000 });
    });
  });

  await check('a percentage becomes people only with a population', async () => {
    assertWarning(await haven.upload(disorder(IN_PERCENT, 2019, '0.75%')), 'percentages_converted');
    assert.deepEqual(await oud(), {});
    for (const cell of ['0.75%', '0.75', '0.0075']) {
      await inBothOrders(haven, [disorder(IN_PERCENT, 2019, cell), POPULATIONS], async () => {
        assert.deepEqual(await oud(), { 2019: 6300 }, cell);
      });
    }
  });

  await check('a count is kept over a percentage', async () => {
    const files = [disorder(IN_THOUSANDS, 2019, 7), disorder(IN_PERCENT, 2019, '1%'), POPULATIONS];
    await inBothOrders(haven, files, async () => assert.deepEqual(await oud(), { 2019: 7000 }));
  });

  await check('adults stand in where a table has no minors', async () => {
    await haven.upload(nsduh('Heroin Use', IN_THOUSANDS, 2022, { Delaware: 4 }, '18+'));
    assert.deepEqual(await seriesColumn(haven, 'DE', 'illicit'), { 2022: 4000 });
  });

  await check('a series across the redesign of 2021 gets a warning', async () => {
    await inBothOrders(haven, [painRelievers, disorder(IN_THOUSANDS, 2022, 19)], (report) => {
      assertWarning(report, 'survey_break', /2021/);
    });
  });

  await check('another measure, no title or a wrong unit is refused', async () => {
    const refuse = async (file, expected) =>
      assertProblem(await haven.post('/v1/imports', file), 422, expected);
    await refuse(nsduh('Marijuana Use', IN_THOUSANDS, 2019, { Delaware: 150 }), {
      code: 'measure_not_used',
    });
    await refuse(painRelievers.slice(painRelievers.indexOf('"NOTE')), { code: 'title_needed' });
    await refuse(disorder(IN_THOUSANDS, 2019, '0.75%'), { row: 6 });
  });
});

test('lists of facilities', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const counts = (region = 'DE') => countyColumn(haven, region, 'facilities');
  const inNewCastle = facilityList([['DE', 'New Castle', 'SU', true]]);
  const inKent = facilityList([['DE', 'Kent', 'SU', true]]);

  await check('count substance use facilities with medication, once each', async () => {
    const report = await haven.upload(
      facilityList([
        ['DE', 'Kent', 'SU', true, 'Harbour Clinic'],
        ['DE', 'Kent', 'SU', true, 'Harbour Clinic'],
        ['DE', 'Kent', 'SU', true],
        ['DE', 'Kent', 'SU', false],
        ['DE', 'Kent', 'BUPREN', true],
        ['DE', '', 'OTP', true],
        ['DE', 'Sussex', 'MH', true],
        ['DE', '', 'SU', true],
      ]),
    );
    assert.equal(report.kind, 'facility_list');
    assert.deepEqual(await counts(), { 10001: 2, 10005: 0 });
    assertWarning(report, 'facilities_without_county', /1, the first in row 9/);
  });

  await check('give 0 to the other counties if they cover most of the people', async () => {
    await inBothOrders(haven, [inNewCastle, POPULATIONS], async (report) => {
      assert.deepEqual(await counts(), { 10001: 0, 10003: 1, 10005: 0 });
      assertWarning(report, 'facilities_assumed_zero', /2 of its counties/);
    });
    await haven.upload('fips,facilities\n10005,3\n');
    await haven.upload(POPULATIONS);
    assert.equal((await counts())[10005], 3);
  });

  await check('leave the other counties alone if they do not', async () => {
    await inBothOrders(haven, [inKent, POPULATIONS], async (report) => {
      assert.deepEqual(await counts(), { 10001: 1, 10003: null, 10005: null });
      assertWarning(report, 'facility_list_partial');
    });
  });

  await check('close a facility that a newer list lacks', async () => {
    const files = [[inKent, { year: 2020 }], [inNewCastle, { year: 2023 }], POPULATIONS];
    await inBothOrders(haven, files, async () => {
      assert.deepEqual(await counts(), { 10001: 0, 10003: 1, 10005: 0 });
    });
  });

  await check('join two lists of one year, and say so', async () => {
    await inBothOrders(haven, [POPULATIONS, inKent, inNewCastle], async (report) => {
      assert.deepEqual(await counts(), { 10001: 1, 10003: 1, 10005: 0 });
      assertWarning(report, 'facilities_of_earlier_list');
    });
  });

  await check('tell a county from a city only where the list itself does', async () => {
    const county = ['MD', 'Baltimore', 'SU', true];
    const problem = assertProblem(await haven.post('/v1/imports', facilityList([county])), 422);
    assert.match(problem.errors[0].message, /24005.*24510/);
    await haven.upload(facilityList([county, county, ['MD', 'Baltimore City', 'SU', true]]));
    assert.deepEqual(await counts('MD'), { 24005: 2, 24510: 1 });
  });

  await check('need the services offered, and give counts where they name counties', async () => {
    const headings = 'Program Name,DBA,Street,City,State,Zipcode,Certification';
    const row = 'Harbour Clinic,,1 Main Street,Dover,DE,19901,Certified';
    assertProblem(await haven.post('/v1/imports', inKent.replace('omb', 'op')), 422, {
      code: 'services_needed',
    });
    await haven.upload(`${headings},County\n${row},Kent\n`);
    assert.deepEqual(await counts(), { 10001: 1 });
  });
});
