import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, assertStatus, toCsv } from '../../support/index.js';
import { countyOf, sum, warningsOf } from '../planning/valley.js';
import { BUDGET, FIPS, assertSound, byYear, startHills } from './hills.js';

test('an evaluation under lives', async (t) => {
  const { haven, solve, post } = await startHills(t);
  const solved = await solve({
    annual_budget: [2 * BUDGET, 1.5 * BUDGET],
    limits: [
      { name: 'Rural floor', rural: true, min_share: 0.12 },
      { programmes: ['office'], max_share: 0.3 },
    ],
  });
  const evaluate = async (counties) =>
    assertSound(await haven.run('evaluations', { based_on: solved.id, counties })).result;
  const sheet = (changes = {}) =>
    toCsv(
      solved.result.counties.map((row) => ({
        fips: row.fips,
        new_facilities: row.new_facilities,
        ...Object.fromEntries(row.budget.map((dollars, k) => [`budget_${k}`, Math.round(dollars)])),
        total_budget: Math.round(row.total_budget),
        ...Object.fromEntries(
          row.programmes.map(({ id, new_sites }) => [`new_sites_${id}`, new_sites]),
        ),
        ...Object.fromEntries(
          row.programmes.map(({ id, budget }) => [`dollars_${id}`, Math.round(sum(budget))]),
        ),
        job: solved.id,
        ...changes[row.county],
      })),
    );
  const postFile = (file, query) =>
    haven.post('/v1/evaluations', file, { query: { wait: 30, ...query } });
  const scoreFile = async (file) => assertSound(assertStatus(await postFile(file), 200));

  await t.test("of a solve's own rows, or its rounded sheet, repeats its score", async () => {
    const fromFile = await scoreFile(sheet());
    assert.equal(fromFile.based_on, solved.id);
    for (const result of [await evaluate(solved.result.counties), fromFile.result]) {
      assertNear(result.objective, solved.result.objective, -1e-9 * result.objective);
      assertNear(result.outcomes.deaths_averted, solved.result.outcomes.deaths_averted, 1e-7);
      assert.deepEqual(result.violations, []);
      assert.equal(result.outcomes.new_facilities, solved.result.outcomes.new_facilities);
    }
  });

  await t.test('spreads a total as the budgets are, and gives the rest nothing', async () => {
    const counties = [
      { fips: FIPS.Elm, total_budget: 50000 },
      { fips: FIPS.Elm, total_budget: 20000 },
    ];
    const { result } = assertSound(await haven.run('evaluations', { ...solved.request, counties }));
    assert.deepEqual(byYear(countyOf(result, 'Elm').budget).map(Math.round), [40000, 30000]);
    assert.equal(countyOf(result, 'Alder').total_budget, 0);
    assert.match(warningsOf(result, 'counties_left_out')[0].message, /Alder/);
    assert.match(result.violations[0].message, /"Rural floor"/);
    assert.doesNotMatch(result.violations[0].message, /own choice/);
  });

  await t.test("says which broken limits come of Haven's own choice", async () => {
    const counties = solved.result.counties.map(({ fips, total_budget }) => ({
      fips,
      total_budget,
    }));
    assert.deepEqual((await evaluate(counties)).violations, []);
    const { result } = await haven.run('evaluations', { ...solved.request, counties });
    const capped = result.violations.find(({ code }) => code === 'budget_above_ceiling');
    assert.match(capped.message, /in a clinic.*Haven's own choice/);
  });

  await t.test('breaks no limit for a small cut to two totals, with unequal years', async () => {
    const less = (name) => ({ total_budget: countyOf(solved.result, name).total_budget - 1000 });
    const { result } = await scoreFile(sheet({ Alder: less('Alder'), Birch: less('Birch') }));
    assert.deepEqual(result.violations, []);
    assertNear(result.outcomes.total_cost, solved.result.outcomes.total_cost - 2000, 0.1);
    assert.ok(result.outcomes.deaths_averted < solved.result.outcomes.deaths_averted);
  });

  await t.test('says where other years have the money that one lacks', async () => {
    const overs = async (second) => {
      const counties = [{ fips: FIPS.Alder, total_budget: [BUDGET + 5000, second] }];
      const fields = { region: 'hills', annual_budget: BUDGET, counties };
      return (await haven.run('evaluations', fields)).result.violations[0].message;
    };
    assert.match(
      await overs(BUDGET - 5000),
      /\$5,000 over its budget\. Other years have that much/,
    );
    assert.match(await overs(BUDGET - 4000), /\$5,000 over its budget\.$/);
  });

  await t.test('scores money that is moved between programmes', async () => {
    const [, , remote, transport] = countyOf(solved.result, 'Birch').programmes.map(({ budget }) =>
      sum(budget),
    );
    const moved = { dollars_remote: remote - 100000, dollars_transport: transport + 100000 };
    const { result } = await scoreFile(sheet({ Birch: moved }));
    const after = countyOf(result, 'Birch').programmes.map(({ budget }) => sum(budget));
    assertNear(after[2], moved.dollars_remote, 0.1);
    assertNear(after[3], moved.dollars_transport, 0.1);
    assert.ok(result.outcomes.deaths_averted < solved.result.outcomes.deaths_averted);
  });

  await t.test('never averts more for a dearer patient, with the plan held', async () => {
    const request = { solve: solved.id, rates: ['cost_per_patient'], changes_pct: [0, 1] };
    const [same, dearer] = (await haven.run('sensitivities', request)).result.rows;
    assertNear(same.outcomes.deaths_averted, solved.result.outcomes.deaths_averted, 1e-7);
    assert.deepEqual([same.violations, same.resolved.facilities_moved], [[], 0]);
    assertNear(same.resolved.budget_moved, 0, 0.01);
    assertNear(dearer.outcomes.deaths_averted * 1.01, same.outcomes.deaths_averted, 0.005);
  });

  await t.test('leaves commitments and measures as they are', async () => {
    const job = await solve({
      measures: [{ id: 'naloxone', today: 40000, annual_budget: 5e5 }],
      commitments: [
        { annual_budget: 3e5 },
        { annual_budget: 4e5, programme: 'otp', group: 'North' },
      ],
    });
    const file = await haven.read(`/v1/jobs/${job.id}/plan.csv`);
    const { result } = await scoreFile(file);
    assertNear(result.outcomes.deaths_averted, job.result.outcomes.deaths_averted, 1e-7);
    assert.deepEqual(result.violations, []);
    const counties = [{ fips: FIPS.Alder, total_budget: 1000 }];
    assertProblem(await haven.post('/v1/evaluations', { based_on: job.id, counties }), 422, {
      pointer: '/counties/0/total_budget',
      detail: /already past, committed or for measures/,
    });
  });

  await t.test('names a county that cannot use what it is given', async () => {
    const result = await evaluate([
      { fips: FIPS.Fir, total_budget: 5e7 },
      { fips: FIPS.Elm, total_budget: 9e4 },
    ]);
    const used = Math.round(countyOf(result, 'Fir').total_budget).toLocaleString('en-US');
    const [warning, ...others] = warningsOf(result, 'money_not_usable');
    assert.ok(warning.message.startsWith(`Fir was given $50,000,000, and can use $${used} `));
    assert.deepEqual(others, []);
  });

  await t.test('takes one figure a year', async () => {
    for (const field of ['total_budget', 'budget']) {
      const result = await evaluate([{ fips: FIPS.Elm, [field]: [80000, 16000] }]);
      const [first, second] = byYear(countyOf(result, 'Elm').budget);
      assertNear(first, 80000, 0.01);
      assertNear(second, 16000, 0.01);
    }
  });

  await t.test('chooses the sites, unless they are fixed', async () => {
    const sitesOf = async (fields) =>
      countyOf(
        await evaluate([{ fips: FIPS.Birch, total_budget: 2e7, ...fields }]),
        'Birch',
      ).programmes.map(({ new_sites }) => new_sites);
    assert.ok((await sitesOf({}))[0] > 0);
    assert.deepEqual(await sitesOf({ new_facilities: 0 }), [0, 0, 0, 0]);
    assert.equal((await sitesOf({ programmes: [{ id: 'otp', new_sites: 2 }] }))[1], 2);
  });

  await t.test('scores an edited total, and names the budget that it breaks', async () => {
    const before = countyOf(solved.result, 'Alder').total_budget;
    const job = await scoreFile(sheet({ Alder: { total_budget: Math.round(before) + 100000 } }));
    const again = await haven.run('evaluations', {
      based_on: job.id,
      annual_budget: 3 * BUDGET,
      limits: [],
    });
    assertNear(countyOf(job.result, 'Alder').total_budget, before + 100000, 1);
    assertNear(countyOf(again.result, 'Alder').total_budget, before + 100000, 1);
    assert.ok(job.result.violations.some(({ code }) => code === 'over_budget'));
    assert.deepEqual(again.result.violations, []);
  });

  await t.test('is refused at the cell that is wrong', async () => {
    const refusals = [
      [{ Birch: { total_budget: 1, budget_0: 1 } }, 3, 'total_budget'],
      [{ Elm: { dollars_remote: 1, total_budget: 5e6 } }, 6, 'total_budget'],
      [{ Cedar: { new_facilities: 30 } }, 4, 'new_facilities'],
      [{ Elm: { new_sites_remote: 1 } }, 6, 'new_sites_remote'],
      [{ Elm: { fips: '99013' } }, 6, 'fips'],
    ];
    for (const [changes, row, column] of refusals) {
      assertProblem(await postFile(sheet(changes)), 422, { row, column });
    }
    const unclear = [{ fips: FIPS.Elm, budget: 1000, total_budget: 5e5 }];
    assertProblem(await post({ counties: unclear }, 'evaluations'), 422, {
      pointer: '/counties/0/total_budget',
    });
  });

  await t.test("gives a new site its least caseload before today's sites their room", async () => {
    const plan = await solve({
      limits: [{ counties: [FIPS.Birch], programmes: ['otp'], min_sites: 1, max_budget: 1.1e6 }],
    });
    const { text } = await haven.get(`/v1/jobs/${plan.id}/plan.csv`);
    const { result } = await haven.run('evaluations', text);
    assert.deepEqual(result.violations, []);
    assertNear(result.outcomes.deaths_averted, plan.result.outcomes.deaths_averted, 1e-4);
  });

  await t.test('once adopted, is counted by other funds and can be amended', async () => {
    const counties = [{ fips: FIPS.Alder, total_budget: 2e6 }];
    const own = { region: 'hills', annual_budget: BUDGET, start_date: '2025-01', fund: 'Board' };
    const scored = await haven.run('evaluations', { ...own, counties });
    const adopt = ({ id }) => haven.put('/v1/regions/hills/adopted', { job: id });
    assertStatus(await adopt(scored), 200);
    const { result } = await solve({ fund: 'Grant' });
    assert.deepEqual(result.alongside, [{ job: scored.id, fund: 'Board' }]);
    const amended = assertSound(await haven.run('solves', { amends: scored.id, from_period: 4 }));
    assert.deepEqual(amended.result.quarters.slice(0, 4), scored.result.quarters.slice(0, 4));
    assertNear(amended.result.outcomes.total_cost, 1e6 + BUDGET, 1);
    assertStatus(await adopt(amended), 200);
    assertProblem(await adopt(scored), 409);
    await haven.delete('/v1/regions/hills/adopted?fund=Board');
  });

  await t.test('is refused where a county cannot pay for its fixed sites', async () => {
    const counties = [
      { fips: FIPS.Elm, total_budget: 1000, programmes: [{ id: 'otp', new_sites: 1 }] },
    ];
    assertProblem(await haven.post('/v1/evaluations', { based_on: solved.id, counties }), 422, {
      pointer: '/counties/0/total_budget',
      detail: /Elm has \$[\d,]+ too little/,
    });
  });
});
