import assert from 'node:assert/strict';
import { test } from 'node:test';

import { workbook } from '../../../scripts/lib/workbook.js';
import {
  assertNear,
  assertProblem,
  assertStatus,
  needsShared,
  parseCsv,
  sharedFile,
  startDaemon,
  toCsv,
} from '../../support/index.js';
import { BUDGET, FIPS, startHills } from '../lives/hills.js';
import { countyOf, sum } from '../planning/valley.js';

test('commitments, reports and plans in a spreadsheet', async (t) => {
  const { haven, solve, amend } = await startHills(t);
  const post = (file, query, collection = 'solves') =>
    haven.post(`/v1/${collection}`, file, { query: { wait: 30, ...query } });
  const jobCount = async () => (await haven.read('/v1/jobs')).jobs.length;

  const settings = { region: 'hills', annual_budget: BUDGET, start_date: '2025-01' };
  const query = { ...settings, columns: 'annual_budget:Paid yearly' };
  const listed = [
    ['Awards made by the board'],
    ['Grantee', 'Paid yearly', 'Program', 'Counties', 'Years', 'Own site'],
    ['', '-', '', '', '-'],
    ['Hope', '$150,000', 'Methadone programme', 'Alder and Birch Counties', '1-2', 'yes'],
    ['Audit', 50000, '', 'Statewide', 2],
    ['Total', 200000],
  ];
  const hope = { name: 'Hope', annual_budget: 15e4, programme: 'otp', own_site: true };
  const plan = await solve({
    commitments: [
      { ...hope, counties: [FIPS.Alder, FIPS.Birch] },
      { name: 'Audit', annual_budget: 5e4, years: [2] },
    ],
  });

  await t.test('commitments give the plan that they give as JSON', async () => {
    const { result } = assertStatus(await post(workbook({ listed }), query), 200);
    assert.deepEqual(result.commitments, plan.result.commitments);
    assert.deepEqual(result.outcomes, plan.result.outcomes);
  });

  await t.test('a bad commitment is told by row and column, and nothing is stored', async () => {
    const before = await jobCount();
    for (const [column, row] of Object.entries({
      'Paid yearly': ['Vans', 'TBD', 'otp'],
      Program: ['Vans', 1, 'yoga'],
      Counties: ['Vans', 1, 'otp', 'Atlantis'],
      Years: ['Vans', 1, 'otp', 'Elm', 3],
    })) {
      const file = workbook({ listed: listed.toSpliced(3, 0, row) });
      assertProblem(await post(file, query), 422, { row: 4, column });
    }
    assert.equal(await jobCount(), before);
  });

  const awards = parseCsv(await haven.read(`/v1/jobs/${plan.id}/awards.csv`));
  const isOwn = (row) => row.county === 'Birch' && row.programme === 'remote';
  const filled = (cellsOf) =>
    toCsv(awards.map((row) => ({ ...row, spent: '', ...cellsOf(row, Number(row.period)) })));
  const report = (file) => post(file, { amends: plan.id, from_period: 4 });
  const variancesOf = async (file) => assertStatus(await report(file), 200).result.variances;
  const expected = async (fields) => {
    const actuals = [{ fips: FIPS.Birch, programme: 'remote', spent: 40000, ...fields }];
    return (await amend(plan, 4, { actuals })).result.variances;
  };

  await t.test('reports may name counties and programmes, and leave some blank', async () => {
    const file = `County,Programme,Spent to date,Patients
Birch County,Buprenorphine by telehealth,"$40,000",12
Elm,remote,,\n`;
    assert.deepEqual(await variancesOf(file), await expected({ patients: 12 }));
  });

  await t.test('awards.csv does as reports, in one row or quarter by quarter', async () => {
    const counted = await expected({ patients: 12 });
    const inOne = filled((row, k) => isOwn(row) && k === 3 && { spent: 40000, patients: 12 });
    const inEach = filled((row, k) => isOwn(row) && k < 4 && { spent: 10000, patients: 9 + k });
    assert.deepEqual(await variancesOf(inOne), counted);
    assert.deepEqual(await variancesOf(inEach), counted);
  });

  await t.test("the plan's own patients in awards.csv are no count", async () => {
    const [variance] = await variancesOf(filled((row, k) => isOwn(row) && k < 4 && { spent: 1e4 }));
    assert.deepEqual([variance], await expected());
    assert.equal(variance.verified, false);
  });

  await t.test('reports that would be misread are refused at their row', async () => {
    const rowOf = (is) => awards.findIndex(is) + 2;
    const atOtp = (row) => row.county === 'Alder' && row.programme === 'otp';
    assertProblem(await report(toCsv(awards)), 422, { detail: /send `list=actuals`/ });
    const refusals = [
      [
        (row, k) => isOwn(row) && k < 4 && { spent: 0.9 * (k + 1) * row.dollars },
        { row: rowOf(isOwn) + 3, detail: /running totals/ },
      ],
      [
        (row, k) => atOtp(row) && !row.awardee && k === 3 && { spent: 1000 },
        { row: rowOf(atOtp), detail: /same county and programme/ },
      ],
      [(row, k) => isOwn(row) && k === 3 && { patients: 12 }, { row: rowOf(isOwn) + 3 }],
      [
        (row, k) => isOwn(row) && k < 2 && { spent: 1, job: `j${k}` },
        { row: rowOf(isOwn) + 1, detail: /another plan/ },
      ],
    ];
    for (const [cellsOf, fault] of refusals) {
      assertProblem(await report(filled(cellsOf)), 422, { column: 'spent', ...fault });
    }
  });

  const score = async (file, more) =>
    assertStatus(await post(file, { based_on: plan.id, ...more }, 'evaluations'), 200).result;

  await t.test(
    'a scored list may name a county in several rows, under its own headings',
    async () => {
      const file = 'Where,Paid\nAlder,"$900,000"\nElm County,"$30,000"\nBirch,500000\nelm,20000\n';
      const result = await score(file, { columns: 'county:Where,total_budget:Paid' });
      assertNear(countyOf(result, 'Elm').total_budget, 50000, 0.01);
    },
  );

  await t.test("a programme's dollars are scored without a column of its sites", async () => {
    const rows = plan.result.counties.map(({ county, total_budget, programmes }) => {
      const [remote, transport] = programmes.slice(2).map(({ budget }) => sum(budget));
      const moved = county === 'Birch' ? 20000 : 0;
      return {
        county,
        total_budget,
        dollars_remote: remote - moved,
        dollars_transport: transport + moved,
      };
    });
    const { programmes } = await score(toCsv(rows));
    assertNear(programmes[2].dollars, plan.result.programmes[2].dollars - 20000, 0.1);
  });
});

test("Pennsylvania's settlement does as commitments", needsShared, async (t) => {
  const haven = await startDaemon(t);
  for (const table of ['counties', 'series']) {
    await haven.upload(sharedFile(`nation/${table}.csv`), { region: 'PA' });
  }
  const columns = 'annual_budget:Remediation Committed';
  const query = { region: 'PA', annual_budget: 2e7, periods: 4, columns, wait: 30 };
  const file = sharedFile('misreads/pa_settlement_by_county.csv');
  const { result } = assertStatus(await haven.post('/v1/solves', file, { query }), 200);
  assertNear(result.outcomes.set_aside, 437_438.39 + 2_201_038.32, 0.001);
  assertNear(result.counties[0].set_aside, 437_438.39, 0.001);
});
