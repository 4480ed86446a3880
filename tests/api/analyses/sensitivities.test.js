import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, startDaemon } from '../../support/index.js';
import { RATES, addRegion, changesOf, sum } from './region.js';

test('sensitivities', async (t) => {
  const haven = await startDaemon(t, { workers: 1 });
  await addRegion(haven, 'r');
  // With this weight on spending, whether a county is worth funding turns on the rates.
  const fields = { region: 'r', preset: 'paper', parameters: RATES, weights: { population: 1.2 } };
  const solve = await haven.run('solves', fields);
  const job = await haven.run('sensitivities', { solve: solve.id });
  const changedRates = (row) => ({
    ...RATES,
    [row.rate]: RATES[row.rate] * (1 + row.rate_change_pct / 100),
  });

  await t.test("default to the paper's three rates and six changes", () => {
    const expected = ['epsilon', 'mu', 'zeta'].flatMap((rate) =>
      [-80, -50, -20, 20, 50, 80].map((change) => `${rate}:${change}`),
    );
    const ids = job.result.rows.map((row) => row.id);
    assert.deepEqual(ids, expected);
    assert.equal(job.region, 'r');
    assert.deepEqual(job.result.unchanged.change_pct, solve.result.change_pct);
  });

  await t.test('measure the fixed plan against the baseline under the changed rate', () => {
    for (const row of job.result.rows) {
      const rates = changedRates(row);
      assertNear(row.value, rates[row.rate], 1e-15);
      const changes = changesOf(solve.result.counties, solve.result.baseline[0], rates);
      for (const [name, change] of Object.entries(changes)) {
        assertNear(row.change_pct[name], change, 1e-8, `${row.id} ${name}`);
      }
    }
  });

  await t.test("solve again, and give each county's change", async () => {
    const moving = job.result.rows.filter((row) => row.resolved.budget_moved > 1);
    assert.ok(moving.length > 0, 'no change of rate moves the plan');
    for (const row of moving) {
      const { result } = await haven.run('solves', { ...fields, parameters: changedRates(row) });
      const { objective, objective_gain, counties, facilities_moved, budget_moved } = row.resolved;
      assertNear(objective, result.objective, 1e-9 * result.objective);
      assertNear(objective_gain, row.objective - result.objective, 1e-6);
      counties.forEach((county, i) => {
        const [before, after] = [solve.result.counties[i], result.counties[i]];
        assert.equal(county.facilities_change, after.total_facilities - before.total_facilities);
        assertNear(county.budget_change, after.total_budget - before.total_budget, 1e-4);
      });
      assert.equal(facilities_moved, sum(counties.map((c) => Math.abs(c.facilities_change))));
      assertNear(budget_moved, sum(counties.map((c) => Math.abs(c.budget_change))), 1e-4);
    }
  });

  await t.test('fail only the row whose baseline turns negative, and name its rate', async () => {
    const request = { solve: solve.id, rates: ['epsilon'], changes_pct: [10, 400], resolve: false };
    const [mild, wild] = (await haven.run('sensitivities', request)).result.rows;
    assert.deepEqual([mild.error, mild.resolved], [undefined, null]);
    assert.match(wild.error.detail, /"Ending a prescription" changed by \+400%: epsilon = 10/);
  });

  await t.test('change an anchored rate, and change nothing at 0%', async () => {
    const anchored = await haven.run('solves', {
      region: 'r',
      preset: 'paper',
      start_year: 'latest',
    });
    const request = { solve: anchored.id, rates: 'mu', changes_pct: [0, 50] };
    const [same, higher] = (await haven.run('sensitivities', request)).result.rows;
    assert.deepEqual(same.change_pct, anchored.result.change_pct);
    assert.deepEqual([same.resolved.facilities_moved, same.resolved.budget_moved], [0, 0]);
    assertNear(higher.parameters.mu, 1.5 * anchored.result.parameters.mu, 1e-15);
  });

  await t.test("use the solve's own inputs after the region is gone", async () => {
    await addRegion(haven, 'gone');
    const { id } = await haven.run('solves', { ...fields, region: 'gone' });
    await haven.delete('/v1/regions/gone');
    const { rows } = (await haven.run('sensitivities', { solve: id, rates: ['epsilon'] })).result;
    assert.deepEqual(rows[0].change_pct, job.result.rows[0].change_pct);
  });

  await t.test('name a bad field', async () => {
    const cases = [
      [{ solve: null }, '/solve'],
      [{ solve: 'unknown' }, '/solve'],
      [{ solve: job.id }, '/solve'],
      [{ region: 'elsewhere' }, '/region'],
      [{ rates: ['mu', 'nu'] }, '/rates/1'],
      [{ rates: ['mu', 'mu'] }, '/rates/1'],
      [{ rates: [] }, '/rates'],
      [{ changes_pct: [-101] }, '/changes_pct/0'],
      [{ changes_pct: [5, 10, 5] }, '/changes_pct/2'],
      [{ changes: [5] }, '/changes'],
    ];
    for (const [fault, pointer] of cases) {
      const refused = await haven.post('/v1/sensitivities', { solve: solve.id, ...fault });
      assertProblem(refused, 422, { pointer });
    }
  });
});
