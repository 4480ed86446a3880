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
};
const PLAIN_BUILD_ONLY = { skip: Boolean(process.env.HAVEN_SANITIZER) && 'run in the plain build' };

function paperRequest(state) {
  const row = sharedRows('paper/parameters.csv').find((rates) => rates.state === state);
  const rates = Object.entries(row).filter(([name]) => name !== 'state');
  const parameters = Object.fromEntries(rates.map(([name, text]) => [name, Number(text)]));
  return { region: state, preset: 'paper', parameters, start_year: 2017 };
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
