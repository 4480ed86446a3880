import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, assertStatus, toCsv } from '../../support/index.js';
import { countyOf, sum, warningsOf } from '../planning/valley.js';
import { BUDGET, FIPS, assertSound, byYear, startHills } from './hills.js';

test('an evaluation under lives', async (t) => {
  const { haven, solve, post } = await startHills(t);
  const solved = await solve({ limits: [{ name: 'Rural floor', rural: true, min_share: 0.12 }] });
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
      assertNear(result.objective, solved.result.objective, -1e-4 * result.objective);
      assert.deepEqual(result.violations, []);
      assert.equal(result.outcomes.new_facilities, solved.result.outcomes.new_facilities);
    }
  });

  await t.test('spends a total over the years, and gives the rest nothing', async () => {
    const result = await evaluate([{ fips: FIPS.Elm, total_budget: 160000 }]);
    assertNear(result.outcomes.patient_years, 160000 / 8000, 1e-6);
    assert.equal(countyOf(result, 'Alder').total_budget, 0);
    assert.match(warningsOf(result, 'counties_left_out')[0].message, /Alder/);
    assert.match(result.violations[0].message, /"Rural floor"/);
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
        await evaluate([{ fips: FIPS.Birch, total_budget: 6e6, ...fields }]),
        'Birch',
      ).programmes.map(({ new_sites }) => new_sites);
    assert.ok((await sitesOf({}))[0] > 0);
    assert.deepEqual(await sitesOf({ new_facilities: 0 }), [0, 0, 0]);
    assert.equal((await sitesOf({ programmes: [{ id: 'otp', new_sites: 2 }] }))[1], 2);
  });

  await t.test('scores an edited total, and names the budget that it breaks', async () => {
    const before = countyOf(solved.result, 'Elm').total_budget;
    const job = await scoreFile(sheet({ Elm: { total_budget: Math.round(before) + 100000 } }));
    const again = await haven.run('evaluations', {
      based_on: job.id,
      annual_budget: 2 * BUDGET,
      limits: [],
    });
    assertNear(countyOf(job.result, 'Elm').total_budget, before + 100000, 1);
    assertNear(countyOf(again.result, 'Elm').total_budget, before + 100000, 1);
    assert.ok(job.result.violations.some(({ code }) => code === 'over_budget'));
    assert.deepEqual(again.result.violations, []);
  });

  await t.test('is refused at the cell that is wrong', async () => {
    const refusals = [
      [{ Birch: { total_budget: 1, budget_0: 1 } }, 3, 'total_budget'],
      [{ Elm: { dollars_remote: 1 } }, 6, 'total_budget'],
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

  await t.test('fails where a county cannot pay for its fixed sites', async () => {
    const counties = [
      { fips: FIPS.Elm, total_budget: 1000, programmes: [{ id: 'otp', new_sites: 1 }] },
    ];
    const { error } = await haven.finish('evaluations', { based_on: solved.id, counties });
    assert.equal(error.code, 'infeasible');
    assert.match(error.detail, /Elm/);
  });
});
