import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';

import { ROOT, needsShared, sharedPath, sharedRows } from '../../support/index.js';
import { startDaemon, temporaryDirectory } from '../../support/index.js';
import { readTable } from './region.js';

/** The authors' layout, with made-up figures. Idaho has a series but no counties. */
const CLONE = {
  'county_pops.csv':
    'CTYNAME,STNAME,POPESTIMATE2017,fips\nDelaware,DE,900,\nKent County,DE,400,10001\n' +
    'Sussex County,DE,500,\nAutauga County,AL,700,1001\n',
  'pops.csv': 'US,AL,DE,ID\n9000,700,900,100\n9100,710,910,110\n',
  'state_samhsa_grant.csv':
    '\uFEFFState,Quarterly_Budget,Total_Budget,add\nAL,2500.5,9,3\nDE,1000,9,2\nID,5,9,1\n',
  'opt_model_data/pr_svi_AL_allnorm.csv':
    ',FIPS,COUNTY,RPL_THEMES,pres_r,n\r\n0,1001,Autauga,0.4,90.5,0.0\r\n',
  'opt_model_data/pr_svi_DE_allnorm.csv':
    ',FIPS,COUNTY,RPL_THEMES,pres_r,n\r\n0,10001,Kent,0.6,50,2.0\r\n1,10005,Sussex,0.3,60,1.0\r\n',
  'tuples/yearly_tuples_AL.csv': '0,1,1,1,1,1\n',
  'tuples/yearly_tuples_DE.csv': '0.0e+00,5.0e+01,4.0e+00,9.0e+00,2.0e+00,1.0e+00\n0,0,0,0,3,2\n',
  'tuples/yearly_tuples_ID.csv': '0,1,1,1,1,1\n',
};

function writeClone(t) {
  const clone = join(temporaryDirectory(t), 'a clone');
  for (const [name, text] of Object.entries(CLONE)) {
    const path = join(clone, 'data', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return clone;
}

function loadStudy(url, clone, token = '') {
  const env = { ...process.env, HAVEN_TOKEN: token };
  return spawnSync(join(ROOT, 'scripts/load-study'), ['--url', url, clone], {
    env,
    encoding: 'utf8',
  });
}

const COLUMNS = {
  counties: ['fips', 'county', 'population', 'svi', 'prescribing_rate', 'facilities'],
  series: [
    'year',
    'population',
    'prescribed',
    'illicit',
    'oud',
    'in_treatment',
    'cumulative_deaths',
  ],
  budget: ['quarterly_budget', 'new_facilities', 'd_max'],
};

async function storedCells(haven, region, table) {
  const rows =
    table === 'budget'
      ? [await haven.read(`/v1/regions/${region}/budget`)]
      : await readTable(haven, region, table);
  return rows.map((row) => COLUMNS[table].map((column) => row[column]));
}

test('load-study loads the states that have a county table', async (t) => {
  const haven = await startDaemon(t);
  const { status, stdout, stderr } = loadStudy(haven.url, writeClone(t));
  assert.equal(status, 0, stderr);
  assert.match(stdout, /2 states and 3 counties/);
  assert.deepEqual(await storedCells(haven, 'DE', 'counties'), [
    ['10001', 'Kent', 400, 0.6, 50, 2],
    ['10005', 'Sussex', 500, 0.3, 60, 1],
  ]);
  assert.deepEqual(await storedCells(haven, 'DE', 'series'), [
    [1999, 900, 50, 4, 9, 2, 1],
    [2000, 910, null, null, null, 3, 2],
  ]);
  assert.deepEqual(await storedCells(haven, 'DE', 'budget'), [[1000, 2, 14_000]]);
  assert.deepEqual(await storedCells(haven, 'AL', 'budget'), [[2500.5, 3, 10_000]]);
  assert.equal((await haven.get('/v1/regions/ID')).status, 404);
});

test('load-study names what stops it, and stores nothing', async (t) => {
  const token = 'a-token-for-this-test-alone';
  const tokenFile = join(temporaryDirectory(t), 'tokens');
  writeFileSync(tokenFile, `${token}\n`, { mode: 0o600 });
  const haven = await startDaemon(t, { token, args: ['--token-file', tokenFile] });
  const clone = writeClone(t);
  const broken = writeClone(t);
  rmSync(join(broken, 'data/tuples/yearly_tuples_DE.csv'));

  for (const [run, message] of [
    [loadStudy(haven.url, clone), /status 401/],
    [loadStudy(haven.url, dirname(clone), token), /Is it a clone/],
    [loadStudy(haven.url, broken, token), /yearly_tuples_DE.csv cannot be read/],
  ]) {
    assert.equal(run.status, 1);
    assert.match(run.stderr, message);
  }
  assert.deepEqual((await haven.read('/v1/regions')).regions, []);
  assert.equal(loadStudy(haven.url, clone, token).status, 0);
});

test("load-study gives the study's tables from the authors' files", needsShared, async (t) => {
  const haven = await startDaemon(t);
  assert.equal(loadStudy(haven.url, sharedPath('authors')).status, 0);
  const { regions } = await haven.read('/v1/regions');
  assert.equal(regions.length, 42);

  const isText = (column) => column === 'fips' || column === 'county';
  const typed = (column, text) => (isText(column) ? text : text === '' ? null : Number(text));
  for (const table of Object.keys(COLUMNS)) {
    const rows = sharedRows(`study/${table === 'budget' ? 'budgets' : table}.csv`);
    for (const { id } of regions) {
      const expected = rows
        .filter(({ state }) => state === id)
        .map((row) => COLUMNS[table].map((column) => typed(column, row[column])));
      assert.deepEqual(await storedCells(haven, id, table), expected.sort(), `${id} ${table}`);
    }
  }
});
