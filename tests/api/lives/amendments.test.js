import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, assertStatus } from '../../support/index.js';
import { countyOf, putValley, sum, warningsOf } from '../planning/valley.js';
import {
  BUDGET,
  COUNTIES,
  SERIES,
  assertSound,
  putHills,
  startHills,
  withCounties,
} from './hills.js';

const spentIn = ({ quarters }, from, to) => sum(quarters.slice(from, to).map(({ spent }) => spent));
const pastOf = ({ counties }, q) =>
  counties.map(({ programmes }) =>
    programmes.map((own) => [own.patients.slice(0, q), own.budget.slice(0, q)]),
  );

test('an amendment', async (t) => {
  const { haven, solve } = await startHills(t);
  const first = await solve({ rules: { evenness: 3 }, limits: [{ rural: true, min_share: 0.12 }] });
  const amend = async (job, from_period, fields) =>
    assertSound(await haven.run('solves', { amends: job.id, from_period, ...fields }));
  const post = (fields) =>
    haven.post('/v1/solves', { amends: first.id, from_period: 2, ...fields });

  await t.test('of nothing returns the plan', async () => {
    const { request, result } = await amend(first, 3);
    assert.deepEqual(request, { ...first.request, amends: first.id, from_period: 3 });
    assert.equal(result.amendment.unchanged, true);
    for (const field of ['objective', 'lower_bound', 'outcomes', 'programmes', 'limits']) {
      assert.deepEqual(result[field], first.result[field]);
    }
    assert.deepEqual(pastOf(result, 8), pastOf(first.result, 8));
  });

  await t.test('keeps the past, and lists what changes', async () => {
    const { request, result } = await amend(first, 2, { annual_budget: 2 * BUDGET });
    assert.equal(request.rules.evenness, 3);
    assert.deepEqual(pastOf(result, 2), pastOf(first.result, 2));
    assertNear(spentIn(result, 0, 4), 2 * BUDGET, 1);
    assert.ok(result.outcomes.new_facilities > first.result.outcomes.new_facilities);
    result.amendment.counties.forEach(({ dollars, new_sites }, i) => {
      const [before, after] = [first.result.counties[i], result.counties[i]];
      assertNear(dollars.before, sum(before.budget.slice(2)), 0.01);
      assertNear(dollars.after, sum(after.budget.slice(2)), 0.01);
      assert.deepEqual(new_sites, { before: before.new_facilities, after: after.new_facilities });
      const [kept, , further] = after.programmes[0].sites_ordered ?? [0, 0, 0];
      assert.equal(kept, before.programmes[0].new_sites);
      assert.equal(after.programmes[0].sites_opened?.[3] ?? 0, further);
    });
  });

  await t.test(
    'takes a budget by the quarter in place of one by the year, and null as the default',
    async () => {
      const { request } = await amend(first, 4, { quarterly_budget: 3e6, limits: null });
      assert.deepEqual([request.annual_budget, request.limits], [null, []]);
    },
  );

  await t.test('warns of a finished year that is left with less than it cost', async () => {
    const overspent = async (annual_budget) => {
      const job = await haven.run('solves', { amends: first.id, from_period: 4, annual_budget });
      return warningsOf(job.result, 'finished_year_overspent').map(({ message }) => message);
    };
    const over = Math.round(spentIn(first.result, 0, 4) - 0.8 * BUDGET).toLocaleString('en-US');
    const [message, ...others] = await overspent(0.8 * BUDGET);
    assert.ok(message.startsWith(`Year 1 is over, and cost $${over} more`), message);
    assert.deepEqual([others, await overspent([BUDGET, 0.8 * BUDGET])], [[], []]);
  });

  await t.test('frees what was not spent, and the next amendment remembers it', async () => {
    const saved = spentIn(first.result, 0, 2) - 3e6;
    const second = await amend(first, 2, { spent: 3e6 });
    assertNear(spentIn(second.result, 2, 4), BUDGET - 3e6, 1);
    assertNear(second.result.amendment.spent_above_plan[0], -saved, 0.01);
    assertNear(second.result.outcomes.unspent, 0, 1);
    assertNear(second.result.outcomes.total_cost, 2 * BUDGET, 1);
    const less = Math.round(saved).toLocaleString('en-US');
    assert.ok(
      warningsOf(second.result, 'spent_differs')[0].message.includes(`$${less} less than planned`),
    );
    assertProblem(await post({ spent: BUDGET + 1 }), 422, {
      code: 'infeasible',
      pointer: '/spent',
    });

    const third = await amend(second, 3, { rules: { evenness: 2 } });
    assert.equal(third.request.spent, null);
    assertNear(spentIn(third.result, 2, 4), BUDGET - 3e6, 1);
    assertProblem(await post({ amends: third.id }), 422, { pointer: '/from_period' });
  });

  await t.test('cuts no county by more than it may', async () => {
    const change = { rules: { evenness: 0 }, limits: [] };
    const cuts = ({ result }) =>
      result.amendment.counties.map(({ dollars }) => 1 - dollars.after / dollars.before);
    assert.ok(Math.max(...cuts(await amend(first, 4, change))) > 0.3);
    const held = await amend(first, 4, { ...change, max_cut: 0.1 });
    assertNear(Math.max(...cuts(held)), 0.1, 1e-6);
    held.result.counties.forEach(({ reason }, i) =>
      assert.equal(/as far as it may/.test(reason), cuts(held)[i] > 0.1 - 1e-6),
    );
  });

  await t.test(
    'warns of places lost to a cut, and refuses one that cannot run the sites',
    async () => {
      const cut = await amend(first, 4, { annual_budget: [BUDGET, BUDGET / 2] });
      assert.match(warningsOf(cut.result, 'patients_lose_places')[0].message, /2027 Q1/);
      assertProblem(
        await post({ from_period: 4, annual_budget: [BUDGET, 1000], limits: [] }),
        422,
        {
          code: 'infeasible',
          pointer: '/annual_budget',
        },
      );
    },
  );

  await t.test("reads today's data, but for the sites", async () => {
    await putHills(haven, 'later');
    const before = await solve({ region: 'later' });
    const opened = withCounties({ Alder: { facilities: 30 } });
    await putHills(haven, 'later', { counties: opened });
    assert.equal((await amend(before, 4)).result.amendment.unchanged, true);

    const series = [...SERIES, { ...SERIES[3], year: 2025, deaths: 225 }];
    await putHills(haven, 'later', { counties: opened, series });
    const { result } = await amend(before, 4);
    assert.deepEqual([result.amendment.unchanged, result.start.year], [false, 2025]);
    assert.equal(countyOf(result, 'Alder').existing_facilities, 9);
    assertNear(result.outcomes.death_rate, before.result.outcomes.death_rate / 2, 1e-12);

    await putHills(haven, 'later', { counties: COUNTIES.slice(1) });
    assertProblem(await post({ amends: before.id }), 422, { pointer: '/amends', detail: /Alder/ });
  });

  await t.test('can be varied and scored after the plan that it amends is deleted', async () => {
    const gone = await solve();
    const amended = await amend(gone, 2, { annual_budget: 9e6 });
    assertStatus(await haven.delete(`/v1/jobs/${gone.id}`), 200, 204);
    const varied = await haven.run('solves', { based_on: amended.id, annual_budget: 1e7 });
    assert.deepEqual(pastOf(varied.result, 2), pastOf(gone.result, 2));
    const { counties, objective } = amended.result;
    const scored = await haven.run('evaluations', { based_on: amended.id, counties });
    assertNear(scored.result.objective, objective, -2e-4 * objective);
    assert.deepEqual(scored.result.violations, []);
  });

  await t.test('is refused at the setting that is wrong', async () => {
    await putValley(haven, 'valley');
    const paper = await haven.run('solves', { preset: 'paper', region: 'valley' });
    const refusals = [
      [{ periods: 12 }, '/periods', /length/],
      [{ region: 'valley' }, '/region', /region/],
      [{ preset: 'paper' }, '/amends', /"lives"/],
      [{ from_period: 8 }, '/from_period', /0 to 7/],
      [{ from_period: null }, '/from_period', /0 to 7/],
      [{ from_period: 4, annual_budget: [BUDGET, 0] }, '/from_period', /no budget/],
      [{ amends: paper.id }, '/amends', /"lives"/],
      [{ amends: 'none' }, '/amends', /none/],
      [{ amends: 7 }, '/amends', /text/],
      [{ programmes: [{ id: 'remote' }] }, '/programmes', /"office"/],
    ];
    for (const [fields, pointer, detail] of refusals) {
      assertProblem(await post(fields), 422, { pointer, detail });
    }
  });
});
