// Every number of a request, pushed to its limits, gives a sound plan or a clear refusal.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus } from '../../support/index.js';
import { assertSound as assertSoundLives } from '../lives/hills.js';
import { assertSound } from './model.js';
import { BUDGET, CAPPED, COUNTIES, FIPS, RATES, putValley, startValley } from './valley.js';

const VALUES = [0, 1e-300, 1, 1e6, 1e12, 1e308, -1];
const COMBINATIONS = Number(process.env.HAVEN_EXTREME_COMBINATIONS ?? 60);
const SECONDS = 2;

const under = (object, names) => names.split(' ').map((name) => `${object}.${name}`);
const PATHS = [
  ...'quarterly_budget annual_budget new_facilities periods d_max d_min max_decrease'.split(' '),
  ...'treatment_cost facility_cost gap time_limit access_miles start_year'.split(' '),
  ...under('parameters', 'phi epsilon beta zeta mu alpha gamma delta sigma'),
  ...under('initial_state', 'susceptible prescribed oud in_treatment cumulative_deaths'),
  ...under('weights', 'deaths oud prescribing svi population over_allowance health_scale'),
  ...under('rules.counties.0', 'min_facilities max_facilities min_budget max_budget'),
  ...under('robust', 'rho psi'),
  ...under('what_if', 'death_rate_cut prescribing_cut'),
  'spatial.radius_miles',
];

const LIVES_PATHS = [
  ...'quarterly_budget annual_budget new_facilities periods gap parameters.mu'.split(' '),
  ...under('initial_state', 'oud in_treatment'),
  ...under('rules', 'evenness svi_priority'),
  ...under('programmes.0', 'cost_per_patient rate_ratio reach paid_by_others capacity'),
  ...under('programmes.0', 'setup_cost running_cost lead room'),
  ...under('limits.0', 'min_budget max_budget min_share max_share min_sites max_sites'),
];

// For the settings that no extreme value suits.
const WORKABLE = { start_year: 2017, 'initial_state.oud': 6000 };

function requestWith(preset, changes) {
  const request = { preset, time_limit: SECONDS, parameters: { ...RATES }, rules: {} };
  for (const [path, value] of changes) {
    if (path.includes('.counties.')) {
      request.rules.counties ??= [{ fips: FIPS.Gum }];
    } else if (path.startsWith('programmes.')) {
      request.programmes ??= [{ id: 'office' }, { id: 'remote' }];
    } else if (path.startsWith('limits.')) {
      request.limits ??= [{ svi_top_share: 0.25 }];
    }
    const keys = path.split('.');
    const holder = keys.slice(0, -1).reduce((object, key) => (object[key] ??= {}), request);
    holder[keys.at(-1)] = value;
  }
  return request;
}

function seededPicker(seed) {
  return (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
}

function assertClear(problem) {
  assert.equal(problem.status, 422, problem.detail);
  assert.doesNotMatch(problem.detail, /\b(nan|inf)\b|\(null\)/i);
}

test('extreme numbers', async (t) => {
  const { haven, post } = await startValley(t);

  /** Returns whether there was a plan. */
  async function attempt(fields) {
    const response = await post(fields);
    try {
      if (response.status === 422) {
        assertClear(response.body);
        return false;
      }
      const job = await haven.wait(assertStatus(response, 202).id);
      if (job.status === 'failed') {
        assertClear(job.error);
        return false;
      }
      (fields.preset === 'lives' ? assertSoundLives : assertSound)(job);
      assert.doesNotMatch(JSON.stringify(job.result), /\b(nan|inf)\b|\(null\)/i);
      return true;
    } catch (error) {
      throw new Error(`${JSON.stringify(fields)}: ${error.message}`, { cause: error });
    }
  }

  for (const preset of ['paper', 'lives']) {
    await t.test(`one at a time, under ${preset}`, async () => {
      for (const path of preset === 'lives' ? LIVES_PATHS : PATHS) {
        const values = [...VALUES, WORKABLE[path] ?? 0.5];
        const requests = values.map((value) => requestWith(preset, [[path, value]]));
        const planned = await Promise.all(requests.map(attempt));
        assert.ok(planned.includes(true), `no value of ${path} had a plan`);
      }
    });
  }

  await t.test('three at a time', async () => {
    const pick = seededPicker(7);
    let plans = 0;
    for (let round = 0; round < COMBINATIONS; round++) {
      const changes = [1, 2, 3].map(() => [pick(PATHS), pick([0, 1e-300, 1e-3, 1, 1e6])]);
      const request = requestWith('paper', changes);
      Object.assign(request.rules, pick([{}, CAPPED.rules]));
      plans += await attempt(request);
    }
    assert.ok(plans > COMBINATIONS / 5, `only ${plans} requests had a plan`);
  });

  await t.test('are refused at their field when out of range', async () => {
    for (const path of PATHS) {
      const pointer = `/${path.replaceAll('.', '/')}`;
      assertProblem(await post(requestWith('paper', [[path, 1e308]])), 422, { pointer });
    }
  });

  await t.test('no money gives the baseline', async () => {
    const request = { region: 'valley', ...CAPPED, d_min: 0, quarterly_budget: 0 };
    const { result } = await haven.run('solves', request);
    assert.deepEqual(result.trajectory, result.baseline);
    assert.equal(result.outcomes.dollars_per_death_averted, null);
    assert.equal(result.benefit_gap, null);
  });

  await t.test('a region of one county has a plan', async () => {
    for (const county of [COUNTIES[0], COUNTIES.at(-1)]) {
      const region = county.county;
      await putValley(haven, region, { counties: [county], adjacency: null, budget: BUDGET });
      assert.ok(await attempt({ region }));
      assert.ok(await attempt({ region, preset: 'lives' }));
    }
  });
});
