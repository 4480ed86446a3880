import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, assertStatus, toCsv } from '../../support/index.js';
import { CAPPED, FIPS, countyOf, startValley, warningsOf } from './valley.js';

const asRow = ({ fips, county, new_facilities, total_facilities, budget }) => ({
  fips,
  county,
  new_facilities,
  total_facilities,
  ...Object.fromEntries(budget.map((dollars, k) => [`budget_${k}`, dollars])),
});

test('an evaluation', async (t) => {
  const { haven, solve, evaluate, post } = await startValley(t);
  const solved = await solve();
  const postFile = (file) =>
    haven.post('/v1/evaluations', file, { query: { based_on: solved.id, wait: 30 } });
  const evaluateFile = async (file) => assertStatus(await postFile(file), 200).result;
  const edited = (changes) =>
    toCsv(solved.result.counties.map((row) => ({ ...asRow(row), ...changes[row.county] })));

  await t.test("of a solve's own counties repeats its figures", async () => {
    for (const rules of [{}, CAPPED.rules]) {
      const { id, result } = await solve({ rules, spatial: true });
      const job = await haven.run('evaluations', { based_on: id, counties: result.counties });
      assert.deepEqual(job.result.violations, []);
      for (const field of ['objective', 'terms', 'outcomes', 'access', 'trajectory', 'warnings']) {
        assert.deepEqual(job.result[field], result[field]);
      }
    }
  });

  await t.test('lists every broken constraint', async () => {
    const { violations } = await evaluate({
      periods: 1,
      quarterly_budget: 100000,
      counties: [
        { fips: FIPS.Alder, total_facilities: 5, budget: [50000, 30000] },
        { fips: FIPS.Birch, total_facilities: 2, budget: [9000, 10000] },
        { fips: FIPS.Cedar, total_facilities: 1, budget: [65000, 71000] },
        ...['Dogwood', 'Elm', 'Fir'].map((name) => ({
          fips: FIPS[name],
          new_facilities: 1,
          budget: 5000,
        })),
      ],
    });
    const listed = violations.map(({ code, fips = '', amount }) => `${code} ${fips} ${amount}`);
    const expected = [
      `facilities_closed ${FIPS.Alder} 1`,
      `budget_cut_too_fast ${FIPS.Alder} 10000`,
      `budget_below_floor ${FIPS.Birch} 1000`,
      `budget_above_ceiling ${FIPS.Cedar} 1000`,
      `county_uncovered ${FIPS.Gum} 1`,
      'over_budget  39000',
      'over_budget  26000',
    ];
    assert.deepEqual(listed.sort(), expected.sort());
  });

  await t.test('says which counties it leaves as they are', async () => {
    const result = await evaluate({
      counties: [{ fips: FIPS.Gum, new_facilities: 2, budget: 1e4 }],
    });
    assert.match(warningsOf(result, 'counties_left_out')[0].message, /Alder .* and 2 more/);
    assert.equal(countyOf(result, 'Alder').total_facilities, 6);
    assertNear(result.outcomes.patients_started, 80000 / 1792, 1e-9);
  });

  await t.test('is scored even where no plan could meet the rules', async () => {
    const result = await evaluate({ quarterly_budget: 10, counties: solved.result.counties });
    assert.equal(result.objective, solved.result.objective);
    assert.equal(result.violations.length, 9);
  });

  await t.test('is refused at the row that is wrong', async () => {
    const gum = { fips: FIPS.Gum, total_facilities: 1, budget: 5000 };
    const refusals = [
      [null, '/counties'],
      [[{ ...gum, fips: '12345' }], '/counties/0/fips'],
      [[gum, gum], '/counties/1/fips'],
      [[{ ...gum, total_facilities: null }], '/counties/0/total_facilities'],
      [[{ ...gum, total_facilities: 1.5 }], '/counties/0/total_facilities'],
      [[{ ...gum, budget: [1, 2] }], '/counties/0/budget'],
      [[{ ...gum, budget: -1 }], '/counties/0/budget'],
      [[{ ...gum, budgets: 1 }], '/counties/0/budgets'],
    ];
    for (const [counties, pointer] of refusals) {
      assertProblem(await post({ counties }, 'evaluations'), 422, { pointer });
    }
  });

  await t.test('reads a plan from a spreadsheet', async () => {
    const result = await evaluateFile(edited({}));
    assert.equal(result.objective, solved.result.objective);
    assert.deepEqual(result.violations, []);
  });

  await t.test('takes whichever count of facilities was edited', async () => {
    const file = edited({ Alder: { total_facilities: 20 }, Birch: { new_facilities: 20 } });
    const first = assertStatus(await postFile(file), 200);
    const varied = await haven.run('evaluations', { based_on: first.id, d_min: 100 });
    for (const { result } of [first, varied]) {
      assert.equal(countyOf(result, 'Alder').total_facilities, 20);
      assert.equal(countyOf(result, 'Birch').total_facilities, 21);
    }
    const both = edited({ Alder: { total_facilities: 20, new_facilities: 20 } });
    assertProblem(await postFile(both), 422, { detail: /Alder.*6.*20.*20/ });
  });

  await t.test('scores an edit of the total, and refuses two that disagree', async () => {
    const { total_budget, budget } = countyOf(solved.result, 'Birch');
    const withTotals = (changes) =>
      toCsv(
        solved.result.counties.map((row) => ({
          ...asRow(row),
          total_budget: row.total_budget,
          ...changes[row.county],
        })),
      );
    const doubled = await evaluateFile(withTotals({ Birch: { total_budget: 2 * total_budget } }));
    countyOf(doubled, 'Birch').budget.forEach((dollars, k) =>
      assertNear(dollars, 2 * budget[k], 1e-6),
    );
    const quarter = await evaluateFile(withTotals({ Birch: { budget_0: budget[0] + 900 } }));
    assertNear(countyOf(quarter, 'Birch').total_budget, total_budget + 900, 1e-6);
    const both = withTotals({ Birch: { budget_0: 1, total_budget: 1 } });
    assertProblem(await postFile(both), 422, { row: 3, column: 'total_budget' });

    const stale = await evaluate({
      counties: [{ fips: FIPS.Gum, new_facilities: 1, budget: 6000, total_budget: 1 }],
    });
    assert.match(warningsOf(stale, 'budget_totals_disagree')[0].message, /Gum.*quarters were used/);
  });

  await t.test('is judged by the plan that the file came from, and not for rounding', async () => {
    const own = await solve({ quarterly_budget: 123456.7 });
    const rows = own.result.counties.map((row) => ({
      ...asRow({ ...row, budget: row.budget.map(Math.round) }),
      job: own.id,
    }));
    const send = async (query) =>
      assertStatus(
        await haven.post('/v1/evaluations', toCsv(rows), { query: { wait: 30, ...query } }),
        200,
      );
    const { based_on, result } = await send();
    assert.equal(based_on, own.id);
    assert.deepEqual(result.violations, []);
    assert.equal(warningsOf(result, 'within_rounding').length, 1);
    assert.equal((await send({ based_on: solved.id })).based_on, solved.id);

    rows[0].budget_0 += 10;
    assert.ok((await send()).result.violations.length > 0);
  });

  await t.test('reads money and codes as a spreadsheet saves them', async () => {
    const lines = [
      '\ufeffOur plan;;;',
      'FIPS;County;Total Facilities;Quarterly budget',
      '99001,0;Alder;7;$35.000,50',
      '99003;Birch;1; $ -   ',
      ';Total;8;$35.000,50',
      'Draft of March;;;',
    ];
    const result = await evaluateFile(lines.join('\r\n'));
    assert.deepEqual(countyOf(result, 'Alder').budget, Array(9).fill(35000.5));
    assert.equal(countyOf(result, 'Birch').total_budget, 0);
  });

  await t.test('names the cell or column that it cannot read', async () => {
    const refusals = [
      [edited({ Birch: { budget_3: 'tbd' } }), { row: 3, column: 'budget_3' }],
      [edited({ Birch: { budget_3: '' } }), { row: 3, column: 'budget_3' }],
      [edited({ Cedar: { total_facilities: 2.5 } }), { row: 4, column: 'total_facilities' }],
      [edited({ Cedar: { fips: '99002' } }), { row: 4, column: 'fips' }],
      [edited({ Cedar: { fips: '' } }), { row: 4, column: 'fips' }],
      [edited({}).replace('budget_4', 'notes'), { detail: /"budget_4" is missing/ }],
      [edited({}).replace('county', 'budget_2'), { detail: /Two columns/ }],
      ['fips,total_budget\n', { detail: /no row under/ }],
      ['fips,svi\n99001,0.5\n', { detail: /no column "total_budget"/ }],
    ];
    for (const [file, place] of refusals) {
      assertProblem(await postFile(file), 422, place);
    }
  });
});
