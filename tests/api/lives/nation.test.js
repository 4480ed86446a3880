// From the nation's files to a plan, against independent implementations.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  needsShared,
  sharedFile,
  sharedRows,
  startDaemon,
} from '../../support/index.js';
import { assertSound } from './hills.js';

// The solver's own tests take every row. These are enough to try the way there.
const STATES = ['AK', 'CT', 'ME', 'OH', 'TX', 'WV', 'WY'];
const GAP = 1e-4;

function assertWithin({ result }, expected) {
  const slack = (GAP + 1e-6) * Math.abs(expected.objective);
  assert.ok(result.objective >= expected.lower_bound - slack, `${result.objective} is too low`);
  assert.ok(result.objective <= +expected.objective + slack, `${result.objective} is too high`);
  assert.ok(result.lower_bound <= +expected.objective + slack);
}

test('lives plans of the real states', needsShared, async (t) => {
  const haven = await startDaemon(t);
  await haven.upload(sharedFile('nation/counties.csv'));
  await haven.upload(sharedFile('nation/series.csv'));

  await t.test('agree at both budgets', async () => {
    for (const row of sharedRows('expected/lives.csv').filter(({ state }) =>
      STATES.includes(state),
    )) {
      const job = await haven.run('solves', {
        region: row.state,
        preset: 'lives',
        annual_budget: +row.annual_budget,
        parameters: { mu: +row.mu },
        initial_state: { oud: +row.oud, in_treatment: +row.in_treatment },
      });
      assertWithin(assertSound(job), row);
    }
  });

  await t.test("start from the series as the reference's do", async () => {
    const row = sharedRows('expected/lives.csv').find(({ state }) => state === 'OH');
    const request = { region: 'OH', preset: 'lives', annual_budget: +row.annual_budget };
    const { result } = await haven.run('solves', request);
    assertNear(result.outcomes.deaths_averted, +row.deaths_averted, 0.01 * row.deaths_averted);
  });

  await t.test('agree under limits, other programmes and other horizons', async () => {
    for (const expected of JSON.parse(sharedFile('expected/lives_rules.json'))) {
      if (expected.infeasible) {
        const response = await haven.post('/v1/solves', expected.request);
        assert.equal(response.body.code, 'infeasible');
      } else {
        assertWithin(assertSound(await haven.run('solves', expected.request)), expected);
      }
    }
  });
});
