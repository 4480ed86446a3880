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
    for (const row of sharedRows('expected/contracts.csv')) {
      const job = await haven.run('solves', {
        region: row.state,
        start_date: '2025-01',
        interval: false,
        annual_budget: +row.annual_budget,
        parameters: { mu: +row.mu },
        initial_state: { oud: +row.oud, in_treatment: +row.in_treatment },
      });
      assertWithin(assertSound(job), row);
    }
  });

  await t.test('drop no one where the money is level', async () => {
    const request = { region: 'MA', annual_budget: 6e7, periods: 16, rules: { evenness: 5 } };
    const { result } = await haven.run('solves', request);
    assert.ok(result.outcomes.new_facilities > 0);
    assert.deepEqual(result.falls, []);
  });

  await t.test("start from the series as the reference's do", async () => {
    const row = sharedRows('expected/contracts.csv').find(({ state }) => state === 'OH');
    const request = { region: 'OH', start_date: '2025-01', annual_budget: +row.annual_budget };
    const { result } = await haven.run('solves', request);
    assertNear(result.outcomes.deaths_averted, +row.deaths_averted, 0.01 * row.deaths_averted);
  });

  await t.test(
    'agree under limits, measures, commitments, other programmes and other horizons',
    async () => {
      for (const expected of JSON.parse(sharedFile('expected/contracts_rules.json'))) {
        if (expected.infeasible) {
          const response = await haven.post('/v1/solves', expected.request);
          assert.equal(response.body.code, 'infeasible');
        } else {
          const job = assertSound(await haven.run('solves', expected.request));
          assertWithin(job, expected);
          assertNear(
            job.result.outcomes.deaths_averted,
            expected.deaths_averted,
            0.02 * expected.deaths_averted,
          );
        }
      }
    },
  );
});
