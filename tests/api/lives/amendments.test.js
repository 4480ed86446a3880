import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, assertStatus } from '../../support/index.js';
import { countyOf, putValley, sum, warningsOf } from '../planning/valley.js';
import {
  COUNTIES,
  FIPS,
  SERIES,
  codesOf,
  dollars,
  putHills,
  startHills,
  withCounties,
} from './hills.js';
import { ledgerOf, pastOf } from './model.js';

const BUDGET = 16e6;

const spentIn = ({ quarters }, from, to) => sum(quarters.slice(from, to).map(({ spent }) => spent));

test('an amendment', async (t) => {
  const { haven, solve, amend } = await startHills(t);
  const first = await solve({
    annual_budget: BUDGET,
    rules: { evenness: 3 },
    limits: [{ rural: true, min_share: 0.12 }],
  });
  const post = (fields) =>
    haven.post('/v1/solves', { amends: first.id, from_period: 2, ...fields });

  await t.test('of nothing returns the plan', async () => {
    const { request, result } = await amend(first, 3);
    assert.deepEqual(request, { ...first.request, amends: first.id, from_period: 3 });
    assert.equal(result.amendment.unchanged, true);
    for (const field of ['objective', 'lower_bound', 'ledger', 'programmes', 'limits']) {
      assert.deepEqual(result[field], first.result[field]);
    }
    assert.deepEqual(pastOf(result, 8), pastOf(first.result, 8));
  });

  await t.test('keeps the past, and lists what changes', async () => {
    const { request, result } = await amend(first, 2, { annual_budget: 2 * BUDGET });
    assert.equal(request.rules.evenness, 3);
    assert.deepEqual(pastOf(result, 2), pastOf(first.result, 2));
    assertNear(spentIn(result, 2, 4), BUDGET, 1);
    assert.deepEqual(
      result.falls.filter(({ period }) => period === 4),
      [],
    );
    assert.match(warningsOf(result, 'one_time_money')[0].message, /^\$8,000,000 /);
    assert.ok(result.outcomes.new_facilities > first.result.outcomes.new_facilities);
    result.amendment.counties.forEach(({ dollars, new_sites }, i) => {
      const [before, after] = [first.result.counties[i], result.counties[i]];
      assertNear(dollars.before, sum(before.budget.slice(2)), 0.01);
      assertNear(dollars.after, sum(after.budget.slice(2)), 0.01);
      assert.deepEqual(new_sites, { before: before.new_facilities, after: after.new_facilities });
      const [kept, , further] = after.programmes[0].sites_ordered ?? [0, 0, 0];
      assert.equal(kept, before.programmes[0].new_sites);
      assert.equal(after.programmes[0].sites_opened?.[4] ?? 0, further);
    });
  });

  await t.test(
    'takes a budget by the quarter in place of one by the year, and null as the default',
    async () => {
      const { request } = await amend(first, 4, { quarterly_budget: 3e6, limits: null });
      assert.deepEqual([request.annual_budget, request.limits], [null, []]);
    },
  );

  await t.test('does not get back what it took away, when it is varied or scored', async () => {
    const plan = await solve({ commitments: [{ annual_budget: 1e6 }], rules: { evenness: 5 } });
    const amended = await amend(plan, 2, { commitments: null, rules: { evenness: null } });
    const varied = await haven.run('solves', { based_on: amended.id });
    const { text } = await haven.get(`/v1/jobs/${varied.id}/plan.csv`);
    const scored = await haven.run('evaluations', text);
    for (const { request, result } of [varied, scored]) {
      assert.deepEqual([request.commitments, request.rules.evenness], [[], 2]);
      assertNear(result.outcomes.total_cost, amended.result.outcomes.total_cost, 1);
    }
  });

  await t.test("draws no more than a commitment's award, once its wait is reported", async () => {
    const plan = await solve({ commitments: [{ annual_budget: 4e5, lead: 2, setup_cost: 1e5 }] });
    const [row] = (await amend(plan, 2, { actuals: [{ spent: 1e5 }] })).result.commitments;
    // Its set-up, and then six quarters of running.
    assertNear(row.dollars, 7e5, 0.01);
    assertNear(row.expected_spending, 7e5, 0.01);
  });

  await t.test('bridges a lean quarter with what has already arrived', async () => {
    const plan = await solve({
      annual_budget: null,
      quarterly_budget: [3e6, 2e6, 1e6, 2e6, 2e6, 2e6, 2e6, 2e6],
    });
    const { result } = await amend(plan, 2, { new_to_care: 0.7 });
    assertNear(spentIn(result, 2, 4), 4e6, 1);
    assert.deepEqual(codesOf(result), []);
  });

  await t.test('takes one new figure for the years that are not finished', async () => {
    for (const carry_forward of [false, true]) {
      const { result } = await amend(first, 4, { annual_budget: 1.25 * BUDGET, carry_forward });
      assert.deepEqual(pastOf(result, 4), pastOf(first.result, 4));
      assertNear(spentIn(result, 4, 8), 1.25 * BUDGET, 1);
      assert.equal(result.outcomes.budget_available, 2.25 * BUDGET);
    }
    const { result } = await amend(first, 4, { annual_budget: [0.8 * BUDGET, BUDGET] });
    const [{ message }] = warningsOf(result, 'finished_year_overspent');
    assert.ok(
      message.startsWith(`Year 1 is over, and cost ${dollars(0.2 * BUDGET)} more`),
      message,
    );
  });

  await t.test('keeps the past under a new share for insurers, and any other price', async () => {
    const { result } = await amend(first, 3, {
      paid_by_others: 0.5,
      new_to_care: 1,
      parameters: { mu: 0.01 },
    });
    assert.deepEqual(pastOf(result, 3), pastOf(first.result, 3));
    assert.ok(result.quarters[3].paid_by_others > 0);
  });

  await t.test('keeps its patients before it seeks new ones', async () => {
    const large = await solve({ annual_budget: 4e7 });
    const patientsIn = ({ counties }, k) =>
      counties.flatMap(({ programmes }) => programmes.map(({ patients }) => patients[k]));
    const changes = [{ rules: { evenness: 0 } }, { periods: 24 }, { annual_budget: 4.4e7 }];
    for (const [from, fields] of [
      ...[1, 2, 4, 7].flatMap((from) => changes.map((fields) => [from, fields])),
      [1, { annual_budget: 3.2e7 }],
    ]) {
      const { result } = await amend(large, from, fields);
      const after = patientsIn(result, 7);
      patientsIn(result, from - 1).forEach((was, n) => assert.ok(after[n] > was - 1e-6));
      assert.deepEqual(warningsOf(result, 'patients_lose_places'), []);
    }
    const lean = await amend(first, 4, { annual_budget: 0.6 * BUDGET, rules: { evenness: 0 } });
    const after = patientsIn(lean.result, 7);
    patientsIn(lean.result, 3).forEach((was, n) => assert.ok(after[n] < was + 1e-6));
  });

  await t.test('moves patients where a limit leaves no other way', async () => {
    const limits = [{ programmes: ['remote'], max_share: 0.1 }];
    const { result } = await amend(first, 4, { limits });
    assertNear(result.outcomes.unspent, 0, 1);
    assert.ok(result.falls.some((fall) => fall.cause === 'limit' && fall.patients_dropped > 1));
  });

  await t.test(
    'shrinks every contract to one reported sum, and the next remembers it',
    async () => {
      const expected = sum(first.result.quarters.slice(0, 2).map((own) => own.expected_spending));
      const second = await amend(first, 2, { spent: expected / 2 });
      const { quarters, amendment, outcomes, variances } = second.result;
      assertNear(spentIn(second.result, 0, 2), expected / 2, 0.01);
      assertNear(quarters[1].deaths_averted, first.result.quarters[1].deaths_averted / 2, 1e-9);
      assertNear(amendment.spent_above_plan[0], expected / 2 - BUDGET / 2, 0.1);
      assertNear(spentIn(second.result, 2, 4), BUDGET / 2, 1);
      assertNear(outcomes.unspent, BUDGET / 2 - expected / 2, 1);
      assertNear(sum(variances.map(({ spent }) => spent.planned)), expected, 0.01);
      assert.ok(codesOf(second.result).includes('patients_unverified'));

      const third = await amend(second, 3, { rules: { evenness: 2 } });
      assert.deepEqual([third.request.spent, third.result.variances], [null, []]);
      assert.deepEqual(pastOf(third.result, 3), pastOf(second.result, 3));
      assert.ok(codesOf(third.result).includes('patients_unverified'));
      assertProblem(await post({ amends: third.id }), 422, { pointer: '/from_period' });
    },
  );

  await t.test('claims no more for more spent, and takes an overspend off the year', async () => {
    const { result } = await amend(first, 2, { spent: 0.6 * BUDGET });
    assert.deepEqual(
      ledgerOf(result, 'patients').slice(0, 2),
      ledgerOf(first.result, 'patients').slice(0, 2),
    );
    assertNear(spentIn(result, 2, 4), 0.4 * BUDGET, 1);
    assertProblem(await post({ spent: BUDGET + 1 }), 422, { code: 'infeasible' });
  });

  await t.test('averts fewer deaths where nothing was spent', async () => {
    const { result } = await amend(first, 4, { spent: 0, carry_forward: true });
    assert.equal(sum(ledgerOf(result, 'deaths_averted').slice(0, 4)), 0);
    assert.ok(result.outcomes.deaths_averted < 0.5 * first.result.outcomes.deaths_averted);
    assertProblem(await post({ from_period: 4, spent: 5e6 }), 422, {
      pointer: '/spent',
      detail: /No quarter of year 2/,
    });
  });

  await t.test('keeps places through a cut with money that a report shows undrawn', async () => {
    const cut = { annual_budget: 0.8 * BUDGET, carry_forward: true };
    const spent = sum(first.result.quarters.slice(0, 4).map((own) => own.expected_spending));
    assertNear(spentIn((await amend(first, 4, cut)).result, 4, 8), 0.8 * BUDGET, 1);
    assertNear(spentIn((await amend(first, 4, { ...cut, spent })).result, 4, 8), BUDGET, 1);
    const longer = await amend(first, 4, {
      periods: 9,
      annual_budget: [BUDGET, BUDGET, 0],
      carry_forward: true,
      spent,
    });
    assertNear(spentIn(longer.result, 4, 9), 1.25 * BUDGET, 1);
  });

  await t.test('corrects one contract by its own report, and counts its patients', async () => {
    const where = { fips: FIPS.Birch, programme: 'remote' };
    const planned = (figure) => ledgerOf(first.result, figure, where).slice(0, 4);
    const spent = sum(planned('spending')) / 4;
    const patients = planned('patients')[3] / 2;
    const halves = [1, 2].map(() => ({ ...where, spent: spent / 2, patients: patients / 2 }));
    const counted = await amend(first, 4, { actuals: halves });
    const [variance, ...others] = counted.result.variances;
    assert.deepEqual([variance.county, variance.verified, others], ['Birch', true, []]);
    assertNear(variance.spent.actual, spent, 0.01);
    assertNear(variance.deaths_averted.actual, sum(planned('deaths_averted')) / 2, 1e-9);
    assert.deepEqual(
      pastOf(counted.result, 4, { fips: FIPS.Alder }),
      pastOf(first.result, 4, { fips: FIPS.Alder }),
    );
    assertNear(
      ledgerOf(counted.result, 'patients', where)[4],
      patients + ledgerOf(counted.result, 'places', where)[4] / 4,
      1e-6,
    );

    const later = await amend(counted, 6, { actuals: [{ ...where, spent: spent + 1000 }] });
    assert.deepEqual(pastOf(later.result, 4), pastOf(counted.result, 4));
    assertNear(sum(ledgerOf(later.result, 'spending', where).slice(4, 6)), 1000, 0.01);
    assert.equal(later.result.variances[0].verified, false);
  });

  await t.test('drops a site that fell through, and orders no other there', async () => {
    const { fips, county, new_facilities } = first.result.counties.find(
      (own) => own.new_facilities > 1,
    );
    const cancel_sites = [{ fips, programme: 'office', sites: 1 }];
    const job = await amend(first, 1, { cancel_sites });
    const after = countyOf(job.result, county);
    assert.deepEqual(
      [after.new_facilities, sum(after.programmes[0].sites_opened)],
      [new_facilities - 1, new_facilities - 1],
    );
    assert.deepEqual(pastOf(job.result, 1), pastOf(first.result, 1));
    const none = await amend(first, 1, { cancel_sites: [{ fips, programme: 'office' }] });
    assert.equal(sum(ledgerOf(none.result, 'budget', { fips, part: 'new_sites' }).slice(1)), 0);
  });

  await t.test(
    'keeps the past of a commitment that it drops, and starts a new one afresh',
    async () => {
      const van = { name: 'Van', programme: 'otp', counties: [FIPS.Cedar], annual_budget: 410000 };
      const before = await solve({ commitments: [van, { name: 'Audit', annual_budget: 4000 }] });
      const next = { ...van, name: 'Next', lead: 1 };
      const second = await amend(before, 2, { commitments: [next, van] });
      const { commitments } = (await amend(second, 3, { annual_budget: 9e6 })).result;
      assert.deepEqual(
        commitments.map(({ name, ended, dollars }) => [name, ended, dollars]),
        [
          ['Next', false, 615000],
          ['Van', false, 820000],
          ['Audit', true, 2000],
        ],
      );
      assert.deepEqual(commitments[0].by_quarter.patients, [0, 0, 0, 12.5, 25, 37.5, 50, 50]);
      assert.deepEqual(commitments[1].by_quarter, before.result.commitments[0].by_quarter);
    },
  );

  await t.test('needs only its plan', async () => {
    const fit = await haven.run('fits', { region: 'hills', bootstrap: false });
    const fitted = await solve({ fit: fit.id });
    assertStatus(await haven.delete(`/v1/jobs/${fit.id}`), 200, 204);
    assert.equal((await amend(fitted, 2)).result.amendment.unchanged, true);
  });

  await t.test('cuts no county by more than it may', async () => {
    const change = { rules: { evenness: 0 }, limits: [] };
    const cuts = ({ result }) =>
      result.amendment.counties.map(({ dollars }) => 1 - dollars.after / dollars.before);
    assert.ok(Math.max(...cuts(await amend(first, 1, change))) > 0.3);
    const held = await amend(first, 1, { ...change, max_cut: 0.1 });
    assertNear(Math.max(...cuts(held)), 0.1, 1e-6);
    held.result.counties.forEach(({ reason }, i) =>
      assert.equal(/as far as it may/.test(reason), cuts(held)[i] > 0.1 - 1e-6),
    );
  });

  await t.test(
    'warns of places lost to a cut, and refuses one that cannot run the sites',
    async () => {
      const cut = await amend(first, 4, { annual_budget: [BUDGET, BUDGET / 2] });
      assert.match(warningsOf(cut.result, 'patients_lose_places')[0].message, /2026 Q1/);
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
      [{ periods: 6 }, '/periods', /not shorten/],
      [{ start_date: '2025-04' }, '/start_date', /has begun/],
      [{ spent: 1, actuals: [{ spent: 1 }] }, '/spent', /not both/],
      [
        { actuals: [{ fips: FIPS.Fir, programme: 'otp', spent: 1 }] },
        '/actuals/0/spent',
        /nothing for Methadone programme in Fir/,
      ],
      [
        { actuals: [{ fips: FIPS.Fir, programme: 'van', spent: 1 }] },
        '/actuals/0/programme',
        /"van"/,
      ],
      [{ actuals: [{ programme: 'otp', spent: 1 }] }, '/actuals/0/fips', /its county/],
      [
        { cancel_sites: [{ fips: FIPS.Fir, programme: 'otp' }] },
        '/cancel_sites/0/sites',
        /no site/,
      ],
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
