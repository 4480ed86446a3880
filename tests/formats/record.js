// Usage: node tests/formats/record.js
// Records this build's database format as N.sql, and what the daemon answers about it as N.json.
// Run it once, when a format is released. It will not replace a recording.
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';

import { sqlite, startRigged, whenRunning } from '../support/rigged.js';

const UPLOADS = [
  `fips,population,svi,prescribing_rate,facilities,overdose_deaths
10001,180000,0.7,60,0,70
10003,570000,0.35,52,4,260
10005,240000,0.5,71,1,110`,
  `state,year,population,prescribed,illicit,oud,in_treatment,deaths
DE,2015,940000,60000,4000,9000,2500,130
DE,2016,950000,58000,4200,9400,2700,150
DE,2017,960000,,4300,9700,2800,210
DE,2018,970000,53000,4300,9900,3000,260`,
  'state,quarterly_budget,new_facilities\nDE,400000,3',
  'fips,neighbour_fips\n10001,10003\n10001,10005',
  `tract,population,latitude,longitude
10001040100,180000,39.1,-75.6
10003000200,570000,39.7,-75.6
10005050100,240000,38.7,-75.4`,
  'kind,name,fips,latitude,longitude\notp,Wilmington Clinic,10003,39.74,-75.55',
];
const REGION_PATHS = [
  '',
  '/counties',
  '/series',
  '/budget',
  '/adjacency',
  '/sources',
  '/tracts',
  '/sites',
  '/versions',
  '/adoptions',
];

function requestsOfEveryKind(fit, solve) {
  const plan = { region: 'DE', periods: 2 };
  return Object.entries({
    fits: { region: 'DE', bootstrap: false },
    solves: { ...plan, fit: fit.id, spatial: true },
    evaluations: { ...plan, counties: [{ fips: '10001', total_facilities: 1, budget: 9000 }] },
    benchmarks: { based_on: solve.id },
    sensitivities: { solve: solve.id, rates: ['mu'], changes_pct: [20] },
    frontiers: { ...plan, vary: { field: 'new_facilities', values: [1] } },
    sitings: { region: 'DE', sites: 1 },
    studies: { regions: ['DE'], periods: 2 },
  });
}

async function readAll(haven, paths) {
  const answers = await Promise.all(paths.map((path) => haven.read(path)));
  return Object.fromEntries(paths.map((path, index) => [path, answers[index]]));
}

function dump(file) {
  const mark = (name) => `PRAGMA ${name} = ${sqlite(file, `PRAGMA ${name}`)};`;
  return [mark('application_id'), mark('user_version'), sqlite(file, '.dump'), ''].join('\n');
}

test('record a database', async (t) => {
  const haven = await startRigged(t, { workers: 1 });
  for (const file of UPLOADS) {
    await haven.upload(file);
  }
  await haven.patch('/v1/regions/DE/counties', { set: [{ fips: '10001', svi: 0.72 }] });
  const fit = await haven.run('fits', { region: 'DE', bootstrap: false });
  const named = { region: 'DE', preset: 'practical', periods: 2, name: 'Kept' };
  const solve = await haven.run('solves', named);
  await haven.put('/v1/regions/DE/adopted', { job: solve.id });
  const paths = [
    ...REGION_PATHS.map((path) => `/v1/regions/DE${path}`),
    ...['', '/bounds', '/sources'].map((path) => `/v1/jobs/${solve.id}${path}`),
    `/v1/jobs/${fit.id}`,
  ];
  const answers = await readAll(haven, paths);

  // This holds the one worker, so that the jobs after it stay queued.
  await whenRunning(haven, (await haven.submit('trials', { until: 'never' })).id);
  for (const [collection, fields] of requestsOfEveryKind(fit, solve)) {
    await haven.submit(collection, fields);
  }
  await haven.submit('solves', { region: 'DE', preset: 'lives', periods: 4 });
  await haven.kill();
  sqlite(haven.db, "PRAGMA foreign_keys = ON; DELETE FROM jobs WHERE kind = 'trial';");

  const format = sqlite(haven.db, 'PRAGMA user_version');
  const save = (name, text) => writeFileSync(new URL(name, import.meta.url), text, { flag: 'wx' });
  save(`${format}.sql`, dump(haven.db));
  save(`${format}.json`, `${JSON.stringify(answers)}\n`);
});
