import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  loadStudy,
  needsShared,
  sharedRows,
  startDaemon,
} from '../../support/index.js';
import { assertSound } from './model.js';
import { countyOf, warningsOf } from './valley.js';

const GAP = 1e-6;
const PRINTED_ROUNDING = 1e-5;
const VARIANTS = {
  nominal: {},
  spatial: { spatial: true },
  robust: { robust: true },
  'spatial+robust': { spatial: true, robust: true },
  practical: { preset: 'practical' },
};
const PLAIN_BUILD_ONLY = { skip: Boolean(process.env.HAVEN_SANITIZER) && 'run in the plain build' };

function paperRequest(state) {
  const row = sharedRows('paper/parameters.csv').find((rates) => rates.state === state);
  const rates = Object.entries(row).filter(([name]) => name !== 'state');
  const parameters = Object.fromEntries(rates.map(([name, text]) => [name, Number(text)]));
  return { region: state, parameters, start_year: 2017 };
}

function assertAgrees({ result }, expected) {
  const slack = GAP * expected.objective + PRINTED_ROUNDING;
  const seen = `${expected.state}: ${result.lower_bound} to ${result.objective}`;
  assert.equal(result.termination, 'optimal', seen);
  assert.ok(result.objective >= Number(expected.lower_bound) - slack, seen);
  assert.ok(result.objective <= Number(expected.objective) + slack, seen);
  assert.ok(result.lower_bound <= Number(expected.objective) + slack, seen);
  assertNear(result.baseline_objective, Number(expected.baseline_objective), slack, seen);
}

test('the states of the study', needsShared, async (t) => {
  const haven = await startDaemon(t);
  await loadStudy(haven);
  const optima = sharedRows('expected/optima.csv');
  assert.deepEqual(new Set(optima.map((row) => row.variant)), new Set(Object.keys(VARIANTS)));

  for (const [variant, fields] of Object.entries(VARIANTS)) {
    await t.test(`agree with independent optima: ${variant}`, PLAIN_BUILD_ONLY, async () => {
      const rows = optima.filter((row) => row.variant === variant);
      assert.equal(rows.length, 42);
      const check = async (expected) => {
        const job = await haven.run('solves', { ...paperRequest(expected.state), ...fields });
        assertAgrees(job, expected);
        assertSound(job);
      };
      await Promise.all(rows.map(check));
    });
  }

  await t.test('searches that are prone to stall are proven', PLAIN_BUILD_ONLY, async () => {
    const practical = (region, fields, rules) => ({
      region,
      preset: 'practical',
      ...fields,
      rules,
    });
    const top = (share) => [{ svi_top_share: 0.1, min_budget_share: share }];
    const twoGroups = [
      { counties: ['44007', '44003'], min_budget_share: 0.4 },
      { counties: ['44009', '44001'], min_budget_share: 0.25 },
    ];
    const requests = [
      practical(
        'RI',
        { periods: 40, quarterly_budget: 2e6 },
        { patients_per_existing_facility: 0, group_floors: twoGroups },
      ),
      { region: 'IN', quarterly_budget: 5463000, rules: { patients_per_facility: 20 } },
      practical(
        'NC',
        { annual_budget: [28832000, 60586000] },
        { patients_per_existing_facility: 5, group_floors: top(0.25) },
      ),
      practical(
        'DE',
        { periods: 40, new_facilities: 8 },
        { county_patient_share: 1, group_floors: top(0.1) },
      ),
    ];
    const jobs = await Promise.all(requests.map((request) => haven.run('solves', request)));
    for (const { result } of jobs) {
      assert.equal(result.termination, 'optimal');
    }
    const byHighs = 20213.242;
    assertNear(jobs[0].result.objective, byHighs, GAP * byHighs);
  });

  await t.test('Ohio under practical opens the most in its three cities', async () => {
    const { result } = await haven.run('solves', { ...paperRequest('OH'), preset: 'practical' });
    const byOpenings = [...result.counties].sort((a, b) => b.new_facilities - a.new_facilities);
    const first = byOpenings.slice(0, 3).map(({ county }) => county);
    assert.deepEqual(first.sort(), ['Cuyahoga', 'Franklin', 'Hamilton']);
    assert.equal(result.outcomes.new_facilities, 74);
    assert.equal(result.outcomes.facilities_allowed, 94);
    assertNear(result.outcomes.unspent, 0, 1);
    assertNear(result.access.overall.in_county.before, 1 - 0.065, 0.0005);
    assert.ok(result.access.overall.in_county.after > 0.99);
  });

  await t.test("Ohio's paper plan is flagged for its deaths and its cities", async () => {
    const { result } = await haven.run('solves', paperRequest('OH'));
    assert.match(warningsOf(result, 'baseline_far_from_observed')[0].message, /3,192 observed/);
    const flagged = warningsOf(result, 'large_county_without_patients').map(({ fips }) => fips);
    assert.ok(flagged.includes(countyOf(result, 'Cuyahoga').fips));
  });

  await t.test('Texas is told what its facilities over the allowance cost', async () => {
    const { result } = await haven.run('solves', paperRequest('TX'));
    assert.match(warningsOf(result, 'over_allowance')[0].message, /130 more.*\$130,000,000/);
  });

  await t.test('Arizona is warned of the cliff in the weights, and Ohio is not', async () => {
    const cliffs = async (state) =>
      warningsOf((await haven.run('solves', paperRequest(state))).result, 'health_scale_cliff');
    assert.equal((await cliffs('AZ')).length, 1);
    assert.equal((await cliffs('OH')).length, 0);
  });

  await t.test('Nebraska at half its budget is told the sum of its floors', async () => {
    const { quarterly_budget } = await haven.read('/v1/regions/NE/budget');
    const { counties } = await haven.read('/v1/regions/NE/counties');
    const floors = 5000 * counties.reduce((all, row) => all + Math.max(row.facilities, 1), 0);
    const request = { ...paperRequest('NE'), quarterly_budget: quarterly_budget / 2 };
    assertProblem(await haven.post('/v1/solves', request), 422, {
      code: 'infeasible',
      detail: new RegExp(floors.toLocaleString('en-US')),
    });
  });
});
