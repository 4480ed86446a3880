// A comparison trusts each setting's `changes_score`. This scores one plan under two values of each.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { startDaemon } from '../../support/index.js';
import { COUNTIES, addRegion, sum } from './region.js';

const [ALDER, , CEDAR] = COUNTIES.map((county) => county.fips);

const LISTS = {
  'rules.counties': [{ fips: ALDER }],
  programmes: [{ id: 'office' }, { id: 'otp' }],
  limits: [{ min_share: 0.1 }],
  measures: [{ id: 'naloxone', today: 5000, annual_budget: 6000 }],
  commitments: [{ programme: 'office', annual_budget: 12_000, counties: [ALDER, CEDAR] }],
};

const KITS = { programme: 'naloxone', annual_budget: 12_000 };
const MIX = { methadone: 0.5, buprenorphine: 0.25, naltrexone: 0.25 };
const mixed = { treatment_cost: null, medication_mix: MIX };

/** The other value, where a change of a third will not do, and what both requests need. */
const OTHER = {
  start_year: [2016],
  start_date: ['2031-04-01'],
  quarterly_budget: [150_000],
  annual_budget: [600_000, { quarterly_budget: null }],
  new_facilities: [1],
  periods: [4],
  spatial: [true],
  robust: [true],
  interval: [{ draws: 40 }],
  'interval.draws': [41, { interval: { draws: 40 } }],
  'interval.level': [0.8, { interval: { draws: 40 } }],
  'interval.seed': [2, { interval: { draws: 40 } }],
  'robust.rho': [0.2, { robust: true }],
  'robust.psi': [1, { robust: true }],
  'spatial.radius_miles': [500, { spatial: true }],
  'initial_state.susceptible': [800_000],
  'rules.counties.*.fips': [CEDAR],
  'rules.counties.*.min_budget': [150_000],
  'medication_mix.methadone': [0.51, mixed],
  'medication_mix.buprenorphine': [0.26, mixed],
  'medication_mix.naltrexone': [0.26, mixed],
  'medication_costs.methadone': [9000, mixed],
  'medication_costs.buprenorphine': [9000, mixed],
  'medication_costs.naltrexone': [9000, mixed],
  'weights.over_allowance': [50, { new_facilities: 0 }],
  'programmes.*.id': ['remote'],
  'programmes.*.lead': [3],
  'programmes.*.setup_cost': [
    60_000,
    { programmes: [{ id: 'office', room: 0, running_cost: 0, least_caseload: 1 }] },
  ],
  'programmes.*.capacity': [5],
  'programmes.*.reach': [0.001],
  'limits.*.counties': [[ALDER]],
  'limits.*.group': ['North'],
  'limits.*.programmes': [['otp']],
  'limits.*.years': [[2]],
  'measures.*.id': ['jail'],
  'commitments.*.programme': ['otp'],
  'commitments.*.counties': [[CEDAR]],
  'commitments.*.group': [
    'North',
    { commitments: [{ programme: 'office', annual_budget: 12_000 }] },
  ],
  'commitments.*.shares': [[0.1, 0.9]],
  'commitments.*.years': [[2]],
  'commitments.*.units': [100, { measures: LISTS.measures, commitments: [KITS] }],
  carry_forward: [true, { quarterly_budget: null, annual_budget: [1e6, 3e5] }],
};

/** These choose the data or the earlier plan that is scored, and are no values of one problem. */
const UNTRIED =
  /^(region|preset|amends|from_period|spent|max_cut|actuals|cancel_sites|alongside|siting|site|selection|commitments\.\*\.place)(\.|$)/;

const stepsOf = (path) => path.replace('*', '0').split('.');

function withValue(request, path, value) {
  const changed = structuredClone(request);
  const steps = stepsOf(path);
  const last = steps.pop();
  const enter = (parent, step) =>
    (parent[step] = typeof parent[step] === 'object' ? parent[step] : {});
  steps.reduce(enter, changed)[last] = value;
  return changed;
}

function otherValue(row, used) {
  if (row.type === 'boolean') {
    return !used;
  }
  if (row.type === 'choice') {
    return row.choices.findLast((choice) => choice.value !== used).value;
  }
  if (row.type === 'text') {
    return 'Another';
  }
  if (row.type === 'integer') {
    return (used ?? 1) + 1;
  }
  return used ? (used * 2) / 3 : Math.min(row.maximum / 3, row.unit === 'a year' ? 0.01 : 3000);
}

test("each setting's changes_score is true to its word", async (t) => {
  const haven = await startDaemon(t);
  const counties = COUNTIES.map((county, i) => ({
    ...county,
    ...{ group: i < 3 ? 'North' : 'South', rural: i > 1, latitude: 40 + i, longitude: -80 },
    ...(i === 1 && { svi: null }),
  }));
  await addRegion(haven, 'r', { counties });
  const fit = await haven.run('fits', { region: 'r', fixed: { zeta: 0.3 } });
  const others = { ...OTHER, fit: [fit.id] };

  const scores = new Map();
  async function score(request, plan) {
    const key = JSON.stringify(request);
    const budgetOf = ({ budget }) => budget.slice(0, budget.length - 8 + (request.periods ?? 8));
    const own = plan.map((county) => ({ ...county, budget: budgetOf(county) }));
    if (!scores.has(key)) {
      scores.set(key, await haven.run('evaluations', { ...request, counties: own, draft: true }));
    }
    return scores.get(key);
  }

  async function changesScore(row, { request, plan }) {
    const [given, needs] = others[row.path] ?? [];
    const list = Object.keys(LISTS).find((path) => row.path.startsWith(`${path}.*`));
    const before = { ...(list ? withValue(request, list, LISTS[list]) : request), ...needs };
    const first = await score(before, plan);
    const { parameters, start } = first.result;
    const people = Object.entries(start.compartments).map(([name, own]) => [name, own.people]);
    const used = { ...first.request, parameters, initial_state: Object.fromEntries(people) };
    const value = stepsOf(row.path).reduce((parent, step) => parent?.[step], used);
    const after = withValue(before, row.path, given ?? otherValue(row, value));
    const second = await score(after, plan);
    const differ = (figure) => Math.abs(figure(second.result) / figure(first.result) - 1) > 1e-12;
    // Measures are outside the objective, and count beside it.
    const ofMeasures = ({ measures = [] }) => sum(measures.map((own) => own.deaths_averted));
    const isOfMeasures = /^measures|units$/.test(row.path);
    return differ(({ objective }) => objective) || (isOfMeasures && differ(ofMeasures));
  }

  const bases = {};
  for (const preset of ['paper', 'lives']) {
    const own = preset === 'lives' ? { quarterly_budget: 200_000 } : { impute: 'median' };
    const request = { region: 'r', preset, ...own };
    const { result } = await haven.run('solves', request);
    const plan = result.counties.map(({ fips, total_facilities, budget }) =>
      preset === 'lives' ? { fips, budget } : { fips, total_facilities, budget },
    );
    bases[preset] = { request, plan };
  }

  const { settings } = await haven.read('/v1/settings');
  const isValue = (row) => row.type !== 'object' && row.item_type !== 'object';
  const untrue = [];
  for (const row of settings.filter((row) => isValue(row) && !UNTRIED.test(row.path))) {
    let changes = false;
    for (const preset of row.presets) {
      changes ||= await changesScore(row, bases[preset]);
    }
    if (changes !== row.changes_score) {
      untrue.push(`${row.path} ${changes ? 'changes' : 'keeps'} the score`);
    }
  }
  assert.deepEqual(untrue, []);
});
