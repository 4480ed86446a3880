import assert from 'node:assert/strict';
import { test } from 'node:test';

import { needsShared, startDaemon } from '../../support/index.js';
import { csv, regionIds } from '../imports/checks.js';
import {
  CAPITOL,
  DELAWARE,
  FAIRFIELD,
  IN_PERCENT,
  nationalDirectory,
  nsduh,
  populationDataset,
  range,
  svi,
} from './files.js';
import { realFiles, startMirror } from './mirror.js';
import { countyColumn, deleteRegions, seriesColumn } from './region.js';

const YEARS = range(2020, 2024);
const BUDGET = { preset: 'lives', annual_budget: 8_000_000 };

const madeUpFiles = () => ({
  'co-est2024': populationDataset(
    YEARS,
    DELAWARE.map((county) => [county, ...YEARS.map(() => 330_000)]),
  ),
  SVI_2022: svi(DELAWARE.map((county) => [county, 0.5, 300_000])),
  'xkb8-kh2a': csv(
    'state,year,month,period,indicator,data_value',
    YEARS.map(
      (year) => `DE,${year},December,12 month-ending,"Opioids (T40.0-T40.4,T40.6)",${year - 1700}`,
    ),
  ),
  'gb4e-yj24': csv(
    'year,month,fips,provisional_drug_overdose',
    DELAWARE.map(({ fips }) => `2024,12,${fips},100`),
  ),
  nsduh: nsduh('Opioid Use Disorder', IN_PERCENT, 2022, { Delaware: '2%' }),
  Mean_TR: csv(
    'STATEFP,COUNTYFP,TRACTCE,POPULATION,LATITUDE,LONGITUDE',
    '10,001,040100,900,39.15,-75.52',
  ),
  'program-directory': csv(
    'Program Name,City,State,Zip Code,Certification',
    'Harbour,Dover,DE,19901,Certified',
  ),
  SU_Facilities: nationalDirectory([['Mill', 'Lewes', 'DE', '19958', 'SA * OMB * BU']]),
});

test('load-public', async (t) => {
  const haven = await startDaemon(t);
  const mirror = await startMirror(t, madeUpFiles());
  const ALL_DEATHS = { 2020: 320, 2021: 321, 2022: 322, 2023: 323, 2024: 324 };

  await t.test(
    'names a source that fails, loads the others, and says what is lacking',
    async () => {
      mirror.mishaps = {
        'xkb8-kh2a': [503, 503, 503, 503],
        Mean_TR: ['<html>Down for repairs</html>'],
      };
      const { status, output } = await mirror.load(haven, 'de', 'VT');
      assert.equal(status, 1);
      assert.match(
        output,
        /by state \(CDC\) was not loaded: .*503\n.*data\.cdc\.gov\/d\/xkb8-kh2a/,
      );
      assert.match(output, /Tract centres .* was not loaded: Haven refused it/);
      assert.match(
        output,
        /given a budget: none\n[^]*DE, for a plan: .*deaths[^]*VT: nothing was loaded/,
      );
      assert.deepEqual(await countyColumn(haven, 'DE', 'overdose_deaths'), {
        10001: 100,
        10003: 100,
        10005: 100,
      });
    },
  );

  await t.test('then fetches only those, through a stall, a cut and every page', async () => {
    mirror.requests = [];
    mirror.mishaps = { 'xkb8-kh2a': [undefined, 429, 'cut'], Mean_TR: ['stall'] };
    const { status, output } = await mirror.load(haven, 'DE');
    assert.equal(status, 0, output);
    assert.match(output, /budget: DE\nCan be sited: DE[^]*curl: \(18\)[^]*curl: \(28\)/);
    assert.ok(mirror.requests.every((address) => /xkb8|Mean_TR/.test(address)));
    assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), ALL_DEATHS);
    await haven.run('solves', { region: 'DE', ...BUDGET });
  });

  await t.test('says when a state can be sited but has no sites', async (t) => {
    const [empty, lacking] = [await startDaemon(t), await startMirror(t, madeUpFiles())];
    lacking.mishaps = { 'program-directory': [404], SU_Facilities: [404] };
    assert.match((await lacking.load(empty, 'DE')).output, /Can be sited: DE\nDE has no sites/);
    assert.doesNotMatch((await lacking.load(empty, 'DE')).output, /has no sites/);
  });

  await t.test('falls back on its copies, and with no state loads them all', async () => {
    await deleteRegions(haven);
    const firstPage = mirror.files['xkb8-kh2a'].split('\n').slice(0, 3).join('\n');
    mirror.mishaps = { 'xkb8-kh2a': [firstPage, firstPage], SVI_2022: ['<html>Moved</html>'] };
    const { output } = await mirror.load(haven, '--refresh');
    assert.match(output, /Index \(CDC\) is an older copy[^]*older copy: its pages do not follow/);
    assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), ALL_DEATHS);
    assert.equal((await countyColumn(haven, 'DE', 'svi'))[10001], 0.5);
  });

  await t.test('downloads nothing for a slip, or without a daemon', async () => {
    mirror.requests = [];
    const slip = await mirror.load(haven, '--refresh', 'MEE');
    assert.deepEqual([slip.status, /"MEE" is not/.test(slip.output)], [2, true]);
    await haven.stop();
    assert.match((await mirror.load(haven, '--refresh')).output, /No daemon answers/);
    assert.deepEqual(mirror.requests, []);
  });
});

test('load-public gives Connecticut the counties that its tracts have', async (t) => {
  const haven = await startDaemon(t);
  const mirror = await startMirror(t, {
    Mean_CO: csv(
      'STATEFP,COUNTYFP,COUNAME,POPULATION,LATITUDE,LONGITUDE',
      '09,001,Fairfield,950000,41.2,-73.3',
    ),
    SVI_2020: svi([[FAIRFIELD, 0.6, 940_000]]),
    SVI_2022: svi([[CAPITOL, 0.7, 970_000]]),
    'co-est2025': populationDataset([2025], [[CAPITOL, 3_600_000]]),
    'xkb8-kh2a': csv(
      'state,year,month,period,indicator,data_value',
      'CT,2025,December,,Number of Drug Overdose Deaths,900',
    ),
    Mean_TR: csv(
      'STATEFP,COUNTYFP,TRACTCE,POPULATION,LATITUDE,LONGITUDE',
      '09,001,010101,4000,41.1,-73.6',
    ),
  });
  assert.match((await mirror.load(haven, 'CT')).output, /budget: CT\nCan be sited: CT/);
  assert.deepEqual(await countyColumn(haven, 'CT', 'svi'), { '09001': 0.6 });
});

test('load-public and a budget give Ohio and Maine a plan', needsShared, async (t) => {
  const haven = await startDaemon(t);
  const mirror = await startMirror(t, realFiles(), 1000);
  const { status, output } = await mirror.load(haven, 'OH', 'ME');
  assert.equal(status, 0, output);
  assert.match(output, /given a budget: OH ME\n/);
  assert.deepEqual(await regionIds(haven), ['ME', 'OH']);
  for (const [region, counties] of [
    ['OH', 88],
    ['ME', 16],
  ]) {
    const { result } = await haven.run('solves', { region, ...BUDGET });
    assert.equal(result.counties.length, counties);
    assert.ok(result.outcomes.deaths_averted > 0);
  }
});
