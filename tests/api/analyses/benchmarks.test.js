import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, startDaemon } from '../../support/index.js';
import { COUNTIES, RATES, addRegion, changesOf, facilitiesOf, sum } from './region.js';
import { CAPPED } from '../planning/valley.js';

test('benchmarks', async (t) => {
  const haven = await startDaemon(t, { workers: 1 });
  await addRegion(haven, 'r');
  await addRegion(haven, 'islands', { adjacency: null });
  const { result } = await haven.run('benchmarks', {
    preset: 'paper',
    region: 'r',
    parameters: RATES,
  });
  const row = (id) => result.benchmarks.find((benchmark) => benchmark.id === id);

  await t.test('pair every facility rule with every budget rule, plain and spatial', () => {
    const cases = result.benchmarks.map((b) => [b.facilities_rule, b.budget_rule, b.spatial]);
    const expected = [false, true].flatMap((spatial) =>
      ['population', 'svi', 'population_svi'].flatMap((facilities) =>
        ['population', 'even'].map((budget) => [facilities, budget, spatial]),
      ),
    );
    assert.deepEqual(cases, expected);
  });

  await t.test('share out the ten facilities and the money by their rules', () => {
    assert.deepEqual(facilitiesOf(row('population-even')), [5, 3, 1, 1]);
    // Three counties are one short of their shares with two facilities left: the lowest codes win.
    assert.deepEqual(facilitiesOf(row('svi-even')), [2, 2, 4, 2]);
    assert.deepEqual(facilitiesOf(row('population_svi-even')), [3, 3, 2, 2]);
    assert.deepEqual(facilitiesOf(row('population-even-spatial')), [5, 3, 0, 1]);

    const firstQuarter = (id) => row(id).counties.map((county) => Math.round(county.budget[0]));
    assert.deepEqual(firstQuarter('svi-population'), [100_000, 60_000, 20_000, 20_000]);
    assert.deepEqual(firstQuarter('svi-even-spatial'), [66_667, 66_667, 0, 66_667]);
  });

  await t.test('give the outcomes and the equity loss of a separate calculation', () => {
    for (const benchmark of result.benchmarks) {
      const changes = changesOf(benchmark.counties, benchmark.baseline[0], RATES);
      for (const [name, change] of Object.entries(changes)) {
        assertNear(benchmark.change_pct[name], change, 1e-8, `${benchmark.id} ${name}`);
      }
      const distances = facilitiesOf(benchmark).map((x, i) => Math.abs(5 * COUNTIES[i].svi - x));
      assertNear(benchmark.equity_loss, sum(distances), 1e-9);
    }
  });

  await t.test('name each constraint that a county breaks, once', () => {
    // Alder's ceiling is $10,000 for each of its 2 + 7 possible facilities.
    const [violation, ...others] = row('population-population').violations;
    assert.deepEqual([violation.code, violation.fips], ['budget_above_ceiling', '99001']);
    assertNear(violation.amount, 10_000, 1e-6);
    assert.deepEqual(others, []);
    assert.deepEqual(row('population-even').violations, []);
  });

  await t.test('lose to the solver wherever they keep the constraints', async () => {
    const solve = await haven.run('solves', { preset: 'paper', region: 'r', parameters: RATES });
    const fair = result.benchmarks.filter((b) => !b.spatial && b.violations.length === 0);
    assert.ok(fair.length > 0);
    assert.ok(fair.every((benchmark) => benchmark.objective >= solve.result.lower_bound));
  });

  await t.test('keep to a hard cap where not every county must be covered', async () => {
    const fields = { region: 'r', ...CAPPED, new_facilities: 1 };
    const { benchmarks } = (await haven.run('benchmarks', fields)).result;
    assert.ok(benchmarks.every((benchmark) => sum(facilitiesOf(benchmark)) <= 4));
  });

  await t.test('are plain in their plain rows even when based on a spatial solve', async () => {
    const solve = await haven.run('solves', {
      preset: 'paper',
      region: 'r',
      parameters: RATES,
      spatial: true,
    });
    const { benchmarks } = (await haven.run('benchmarks', { based_on: solve.id })).result;
    assert.deepEqual(benchmarks.map(facilitiesOf), result.benchmarks.map(facilitiesOf));
  });

  await t.test('leave out the spatial rows without adjacency, unless asked for them', async () => {
    const { benchmarks, warnings } = (
      await haven.run('benchmarks', { preset: 'paper', region: 'islands' })
    ).result;
    assert.equal(benchmarks.length, 6);
    assert.match(warnings.find((w) => w.code === 'spatial_rows_left_out').message, /adjacency/);
    const refused = await haven.post('/v1/benchmarks', {
      preset: 'paper',
      region: 'islands',
      spatial: true,
    });
    assertProblem(refused, 422, { detail: /adjacency/ });
  });

  await t.test('name a bad field', async () => {
    const refused = await haven.post('/v1/benchmarks', {
      preset: 'paper',
      region: 'r',
      new_facilities: -1,
    });
    assertProblem(refused, 422, { pointer: '/new_facilities' });
  });
});
