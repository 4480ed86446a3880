import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  assertStatus,
  parseCsv,
  startDaemon,
} from '../../support/index.js';
import { FIPS, seeded, startHills } from '../lives/hills.js';
import { sum } from '../planning/valley.js';
import { readWorkbook } from './workbook.js';

const totalOf = (rows, column = 'dollars') => sum(rows.map((row) => Number(row[column])));
const where = (rows, cells) =>
  rows.filter((row) => Object.entries(cells).every(([name, cell]) => row[name] === cell));

const HOPE = { name: 'Hope', annual_budget: 2e5, programme: 'otp', places: 20 };
const DECIDED = {
  measures: [
    { id: 'naloxone', today: 40000, annual_budget: 130000, cost_per_unit: 65 },
    { id: 'jail', today: 0, annual_budget: 64000 },
  ],
  commitments: [
    { name: '=Audit, "yearly"', annual_budget: 3e5, category: 'L' },
    { ...HOPE, counties: [FIPS.Alder, FIPS.Birch], shares: [3, 1] },
    { name: 'Vans', annual_budget: 1e5, programme: 'otp', years: [2] },
    { name: 'Housing', annual_budget: 8e4, counties: [FIPS.Elm] },
    { name: 'Federal', annual_budget: 9e4, programme: 'remote', other_fund: true },
  ],
};

test('awards.csv', async (t) => {
  const { haven, solve, amend } = await startHills(t);
  const awardsOf = async ({ id }, query) =>
    parseCsv(await haven.read(`/v1/jobs/${id}/awards.csv`, { query }));
  const plan = await solve({ ...DECIDED, fund: 'Settlement' });

  await t.test('has each commitment, measure and set-aside', async () => {
    const rows = await awardsOf(plan);
    const audit = where(rows, { awardee: `'=Audit, "yearly"`, fips: '', category: 'L' });
    assert.deepEqual(
      audit.map((row) => [row.plan_year, row.dollars, row.programme, row.fund]),
      [...'11112222'].map((year) => [year, '75000', '', 'Settlement']),
    );
    const [first] = where(rows, { awardee: 'Hope', county: 'Alder', category: 'B' });
    assertNear(Number(first.dollars), 37500, 0.011);
    assertNear(Number(first.places), 15, 1e-9);
    assertNear(totalOf(where(rows, { awardee: 'Vans', plan_year: '2' })), 1e5, 0.2);
    assertNear(totalOf(where(rows, { awardee: 'Housing', county: 'Elm' })), 16e4, 0.011);
    const kits = where(rows, { programme: 'naloxone', category: 'A', places: '' });
    assertNear(totalOf(kits, 'units'), 4000, 1e-6);
    assertNear(totalOf(where(rows, { programme: 'jail', category: 'F' })), 128000, 0.1);
    assert.deepEqual(where(rows, { awardee: 'Federal' }), []);
    assert.deepEqual(where(rows, { awardee: 'Vans', plan_year: '1' }), []);
  });

  await t.test('keeps the past of a commitment that has ended in its own counties', async () => {
    const commitments = DECIDED.commitments.filter(({ name }) => name !== 'Housing');
    const others = [...commitments, { name: 'Food', annual_budget: 4e4, group: 'South' }];
    const again = await amend(await amend(plan, 2, { commitments: others }), 5, {});
    const housing = where(await awardsOf(again), { awardee: 'Housing' });
    assert.deepEqual(
      housing.map((row) => [row.county, row.period, Math.round(row.dollars)]),
      ['0', '1'].map((period) => ['Elm', period, 20000]),
    );
  });

  await t.test('adds up to the plan and to each county, whatever has been done to it', async () => {
    const { between, pick } = seeded(21);
    let job = plan;
    for (let from = 1; from < 8; from++) {
      const moved = { ...HOPE, counties: [FIPS.Birch, pick([FIPS.Alder, FIPS.Elm])] };
      job = await amend(job, from, {
        commitments: [moved, ...DECIDED.commitments.slice(pick([2, 3]))],
        actuals: [{ fips: FIPS.Alder, programme: 'otp', spent: between(0, 3e4 * from) }],
      });
      const rows = await awardsOf(job);
      const { outcomes, counties } = job.result;
      assertNear(totalOf(rows), outcomes.total_cost, 0.0051);
      assertNear(totalOf(rows, 'patients') / 4, outcomes.patient_years, 0.01);
      assertNear(totalOf(rows, 'expected_spending'), outcomes.expected_spending, 1);
      const named = rows.filter((row) => row.awardee);
      assertNear(totalOf(named), sum(job.result.commitments.map((row) => row.dollars)), 1);
      for (const { fips, total_budget } of counties) {
        assertNear(totalOf(where(rows, { fips })), total_budget, 0.011);
      }
    }
  });

  await t.test("adds up for an analysis's row, which has no ledger", async () => {
    const rules = await haven.run('benchmarks', { based_on: plan.id });
    const [{ id, outcomes }] = rules.result.benchmarks;
    const rows = await awardsOf(rules, { row: id });
    assertNear(totalOf(rows), outcomes.total_cost, 0.0051);
    assertNear(totalOf(where(rows, { programme: 'other' })), 2 * (194000 + 38e4), 0.1);
  });

  await t.test("of a region has every fund's adopted plan, and no other", async () => {
    const path = '/v1/regions/hills/adopted';
    assertProblem(await haven.get(`${path}/awards.csv`), 404, { code: 'no_adoption' });
    const grant = await solve({ fund: 'Féderal', annual_budget: 1e6, periods: 4 });
    const cut = await amend(grant, 2, { annual_budget: 8e5 });
    for (const { id } of [plan, grant, cut]) {
      assertStatus(await haven.put(path, { job: id }), 200);
    }
    const rows = parseCsv(await haven.read(`${path}/awards.csv`));
    assert.deepEqual(rows, [...(await awardsOf(cut)), ...(await awardsOf(plan))]);
    assertNear(totalOf(where(rows, { fund: 'Féderal' })), 8e5, 0.011);
  });

  await t.test('has measures and commitments beside it in the other files', async () => {
    const counties = parseCsv(await haven.read(`/v1/jobs/${plan.id}/plan.csv`));
    assertNear(totalOf(counties, 'measures.naloxone.budget'), 260000, 0.05);
    const sheets = readWorkbook((await haven.get(`/v1/jobs/${plan.id}/plan.xlsx`)).bytes);
    assert.equal(sheets.commitments[0].name, DECIDED.commitments[0].name);
    assert.equal(sheets.commitments[0].dollars, 6e5);
  });
});

test('awards.csv is refused where no spreadsheet could open it', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const commitments = Array(630).fill({ annual_budget: 100, programme: 'remote' });
  const { id } = await haven.run('solves', { region: 'demo', commitments, periods: 40 });
  assertProblem(await haven.get(`/v1/jobs/${id}/awards.csv`), 422, { detail: /1,048,575 rows/ });
});
