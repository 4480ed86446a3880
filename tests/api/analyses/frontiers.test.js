import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, startDaemon } from '../../support/index.js';
import { addRegion } from './region.js';

test('frontiers', async (t) => {
  const haven = await startDaemon(t, { workers: 1 });
  await addRegion(haven, 'r');
  await addRegion(haven, 'penniless', { budget: null });
  const base = { region: 'r', preset: 'paper' };
  const rowsOf = async (fields, field, values) =>
    (await haven.run('frontiers', { ...base, ...fields, vary: { field, values } })).result.rows;

  await t.test('have in each row what a solve with that value gives', async () => {
    const levers = [
      ['quarterly_budget', [100_000, 300_000], (value) => ({ quarterly_budget: value })],
      ['annual_budget', [400_000, 900_000], (value) => ({ quarterly_budget: value / 4 })],
      ['new_facilities', [0, 2], (value) => ({ new_facilities: value })],
      ['weights.deaths', [0, 50], (value) => ({ weights: { deaths: value } })],
      ['robust.rho', [0.1, 0.3], (value) => ({ robust: { rho: value } })],
    ];
    for (const [field, values, asSolve] of levers) {
      const rows = await rowsOf({}, field, values);
      assert.notEqual(rows[0].objective, rows[1].objective, `${field} changes nothing`);
      for (const [i, value] of values.entries()) {
        const { result } = await haven.run('solves', { ...base, ...asSolve(value) });
        assert.equal(rows[i].value, value);
        assert.equal(rows[i].objective, result.objective, `${field} at ${value}`);
      }
    }
  });

  await t.test('say what each step buys, passing over a row that has no plan', async () => {
    const [first, failed, last] = await rowsOf({}, 'quarterly_budget', [100_000, 1000, 150_000]);
    assert.equal(first.step, null);
    assert.equal(failed.error.code, 'infeasible');
    const deaths = last.outcomes.deaths_averted - first.outcomes.deaths_averted;
    const dollars = last.outcomes.total_cost - first.outcomes.total_cost;
    assert.ok(deaths > 0);
    assert.equal(last.step.value, 50_000);
    assertNear(last.step.deaths_averted, deaths, 1e-9);
    assertNear(last.step.dollars_per_death_averted, dollars / deaths, 1e-3);
  });

  await t.test('need no default from the region for what they vary', async () => {
    const fields = { region: 'penniless', new_facilities: 1 };
    const [row] = await rowsOf(fields, 'quarterly_budget', [100_000]);
    assert.equal(row.termination, 'optimal');
  });

  await t.test('can be based on a solve, and a solve on them', async () => {
    const solve = await haven.run('solves', { ...base, annual_budget: 600_000 });
    const vary = { field: 'quarterly_budget', values: [150_000] };
    const frontier = await haven.run('frontiers', { based_on: solve.id, vary });
    assert.equal(frontier.result.rows[0].objective, solve.result.objective);
    const again = await haven.run('solves', { based_on: frontier.id });
    assert.equal(again.result.objective, solve.result.objective);
  });

  await t.test('take their own filled-in request again', async () => {
    const vary = { field: 'death_rate_cut', values: [0.25] };
    const first = await haven.run('frontiers', { ...base, vary });
    assert.equal(first.result.field, 'what_if.death_rate_cut');
    assert.deepEqual((await haven.run('frontiers', first.request)).request, first.request);
  });

  await t.test('name a bad field', async () => {
    const cases = [
      [undefined, '/vary'],
      [{ field: 'new_facilities' }, '/vary/values'],
      [{ field: 'new_facilities', values: [] }, '/vary/values'],
      [{ field: 'new_facilities', values: Array(51).fill(1) }, '/vary/values'],
      [{ field: 'new_facilities', values: [1, 1.5] }, '/vary/values/1'],
      [{ field: 'new_facilities', values: [1, 'two'] }, '/vary/values/1'],
      [{ field: 'death_rate_cut', values: [7] }, '/vary/values/0'],
      [{ field: 'quartely_budget', values: [1] }, '/vary/field', /"quarterly_budget"/],
      [{ field: 'evenness', values: [1] }, '/vary/field', /under this preset/],
    ];
    for (const [vary, pointer, detail] of cases) {
      assertProblem(await haven.post('/v1/frontiers', { ...base, vary }), 422, { pointer, detail });
    }
    const vary = { field: 'death_rate_cut', values: [0] };
    assertProblem(await haven.post('/v1/frontiers', { ...base, what_if: 5, vary }), 422, {
      pointer: '/what_if',
    });
  });
});
