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
  'state,year,annual_budget\nDE,2030,2000000',
  'fips,neighbour_fips\n10001,10003\n10001,10005',
  `tract,population,latitude,longitude
10001040100,180000,39.1,-75.6
10003000200,570000,39.7,-75.6
10005050100,240000,38.7,-75.4`,
  'kind,name,fips,latitude,longitude\notp,Wilmington Clinic,10003,39.74,-75.55',
];
const ROUND = {
  region: 'DE',
  annual_budget: 300000,
  applications: [
    { id: 'A', counties: ['10003'], programme: 'office', annual_budget: 200000, score: 80 },
    { id: 'B', counties: ['10001'], programme: 'housing', annual_budget: 90000, score: 70 },
    { id: 'C', counties: ['10005'], programme: 'remote', annual_budget: 90000, score: 60 },
  ],
};
const REGION_PATHS = [
  '',
  '/counties',
  '/series',
  '/budget',
  '/schedule',
  '/adjacency',
  '/sources',
  '/tracts',
  '/sites',
  '/versions',
  '/adoptions',
];

function requestsOfEveryKind(fit, solve) {
  const plan = { region: 'DE', preset: 'paper', periods: 2 };
  return Object.entries({
    fits: { region: 'DE', bootstrap: false },
    solves: { ...plan, fit: fit.id, spatial: true },
    evaluations: { ...plan, counties: [{ fips: '10001', total_facilities: 1, budget: 9000 }] },
    benchmarks: { based_on: solve.id },
    sensitivities: { solve: solve.id, rates: ['mu'], changes_pct: [20] },
    frontiers: { ...plan, vary: { field: 'new_facilities', values: [1] } },
    sitings: { region: 'DE', sites: 1 },
    selections: ROUND,
    studies: { regions: ['DE'], preset: 'paper', periods: 2 },
  });
}

async function readAll(haven, paths) {
  const answers = await Promise.all(paths.map((path) => haven.read(path)));
  return Object.fromEntries(paths.map((path, index) => [path, answers[index]]));
}

/** A plan on a siting and a round, which join `others`, and its adopted amendment by a report. */
async function secondFund(haven, others) {
  const round = await haven.run('selections', ROUND);
  const siting = await haven.run('sitings', { region: 'DE', sites: 1 });
  others.push(round, siting);
  const plan = await haven.run('solves', {
    ...{ region: 'DE', fund: 'Grant', annual_budget: 4000000, start_date: '2027-01' },
    ...{ siting: siting.id, selection: round.id },
    measures: [{ id: 'naloxone', today: 20000, annual_budget: 200000 }],
  });
  const actuals = [{ fips: '10003', programme: 'office', spent: 20000, patients: 5 }];
  const amendment = await haven.run('solves', { amends: plan.id, from_period: 2, actuals });
  await haven.put('/v1/regions/DE/adopted', { job: amendment.id });
  return [plan, amendment];
}

/** Leaves an adopted amendment last, and returns the paths that show each job. */
async function finishedPlans(haven, fit) {
  const lives = { region: 'DE', preset: 'lives', annual_budget: 9000000, start_date: '2027-01' };
  const limits = [{ name: 'Kent floor', counties: ['10001'], min_share: 0.2 }];
  const plan = await haven.run('solves', { ...lives, fit: fit.id, limits, name: 'First' });
  await haven.put('/v1/regions/DE/adopted', { job: plan.id });
  const change = { amends: plan.id, from_period: 2, annual_budget: [9000000, 7000000] };
  const amendment = await haven.run('solves', { ...change, spent: 4000000, name: 'Cut' });
  await haven.put('/v1/regions/DE/adopted', { job: amendment.id });
  const counties = [{ fips: '10001', total_budget: 3000000 }];
  const evaluation = await haven.run('evaluations', { based_on: plan.id, counties });
  const paper = await haven.run('solves', { region: 'DE', preset: 'paper', periods: 2 });
  const others = [
    await haven.run('sensitivities', { solve: plan.id, changes_pct: [20] }),
    await haven.run('sensitivities', { solve: paper.id, rates: ['mu'], changes_pct: [20] }),
    await haven.run('benchmarks', { based_on: plan.id }),
    await haven.run('frontiers', { ...lives, vary: { field: 'rules.evenness', values: [0, 4] } }),
    await haven.run('studies', { ...lives, region: null, regions: ['DE'] }),
  ];
  const plans = [plan, amendment, evaluation, paper, ...(await secondFund(haven, others))];
  await haven.put('/v1/regions/DE/adopted', { job: amendment.id });
  return [
    ...[...plans, ...others].map(({ id }) => `/v1/jobs/${id}`),
    ...plans.map(({ id }) => `/v1/jobs/${id}/plan.csv`),
    `/v1/jobs/${amendment.id}/awards.csv`,
    '/v1/regions/DE/adopted',
    '/v1/regions/DE/adopted/awards.csv',
    '/v1/regions/DE/adoptions',
  ];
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
  const named = { region: 'DE', periods: 4, name: 'Kept' };
  const solve = await haven.run('solves', named);
  await haven.put('/v1/regions/DE/adopted', { job: solve.id });
  await haven.delete('/v1/regions/DE/adopted');
  const paths = [
    ...REGION_PATHS.map((path) => `/v1/regions/DE${path}`),
    ...['', '/bounds', '/sources'].map((path) => `/v1/jobs/${solve.id}${path}`),
    `/v1/jobs/${fit.id}`,
  ];
  const answers = await readAll(haven, [...paths, ...(await finishedPlans(haven, fit))]);

  // This holds the one worker, so that the jobs after it stay queued.
  await whenRunning(haven, (await haven.submit('trials', { until: 'never' })).id);
  for (const [collection, fields] of requestsOfEveryKind(fit, solve)) {
    await haven.submit(collection, fields);
  }
  await haven.submit('solves', { region: 'DE', preset: 'lives', periods: 4 });
  const adopted = answers['/v1/regions/DE/adopted'].id;
  await haven.submit('solves', { amends: adopted, from_period: 5 });
  await haven.kill();
  sqlite(haven.db, "PRAGMA foreign_keys = ON; DELETE FROM jobs WHERE kind = 'trial';");

  const format = sqlite(haven.db, 'PRAGMA user_version');
  const save = (name, text) => writeFileSync(new URL(name, import.meta.url), text, { flag: 'wx' });
  save(`${format}.sql`, dump(haven.db));
  save(`${format}.json`, `${JSON.stringify(answers)}\n`);
});
