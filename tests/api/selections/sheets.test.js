import assert from 'node:assert/strict';
import { test } from 'node:test';

import { workbook } from '../../../scripts/lib/workbook.js';
import { assertProblem, assertStatus, parseCsv } from '../../support/index.js';
import { readWorkbook } from '../exports/workbook.js';
import { codesOf } from '../lives/hills.js';
import { assertSound, awardsOf, startRounds } from './rounds.js';

const FORMULA = '=HYPERLINK("x","Hope")';
const HEADINGS = ['Ref', 'Organization', 'Where', 'Program', 'Ask ($)', 'Score (0-100)', 'Notes'];
const ROWS = [
  ['Settlement board, spring round'],
  HEADINGS,
  [101, FORMULA, 'Alder and Birch Counties', 'Office', '$150,000', 91.5, 'Returning'],
  [102, 'Total Recovery', 'cedar; 99007', 'Peer support', 120000, '88%'],
  [103, 'Café Esperanza', 'Statewide', 'Buprenorphine by telehealth', '30,000.00', 70],
  ['Total', '', '', '', 300000],
];
const QUERY = {
  region: 'hills',
  annual_budget: 200_000,
  columns: 'counties:Where,annual_budget:Ask',
  limits: JSON.stringify([{ programmes: ['Peer support'], max_share: 0.9 }]),
  wait: 30,
};

test("a board's spreadsheet", async (t) => {
  const { haven } = await startRounds(t);
  const post = (file, query) => haven.post('/v1/selections', file, { query });
  const job = assertStatus(await post(workbook({ Round: ROWS }), QUERY), 200);

  await t.test('is read by its own headings', () => {
    assert.deepEqual(awardsOf(assertSound(job).result), { 101: 150_000, 102: 0, 103: 30_000 });
    assert.deepEqual(
      job.result.applications.map((row) => [row.county_names, row.programme, row.score]),
      [
        ['Alder; Birch', 'office', 91.5],
        ['Cedar; Dogwood', 'Peer support', 88],
        [null, 'remote', 70],
      ],
    );
  });

  await t.test("comes back with the applicants' text as text, and can be sent again", async () => {
    const csv = await haven.get(`/v1/jobs/${job.id}/applications.csv`);
    const xlsx = await haven.get(`/v1/jobs/${job.id}/applications.xlsx`);
    assert.equal(parseCsv(csv.text)[0].applicant, `'${FORMULA}`);
    assert.equal(readWorkbook(xlsx.bytes).applications[0].applicant, FORMULA);
    for (const { bytes } of [csv, xlsx]) {
      const again = assertStatus(await post(bytes, { based_on: job.id, wait: 30 }), 200);
      assert.deepEqual(again.result.applications, job.result.applications);
    }
    assertProblem(await haven.get(`/v1/jobs/${job.id}/plan.csv`), 422, { code: 'no_plan' });
  });

  await t.test('keeps its thousands beside decimal commas, and drops a sum of scores', async () => {
    const text = 'Ref;Amount;Score\na;$120,000;93,5\nb;50.000,50;80\nTotal;;173,5';
    const typed = workbook({
      rows: [
        ['Ref', 'Amount', 'Score'],
        ['a', 120_000, '93,5'],
        ['b', 50_000.5, 80],
      ],
    });
    for (const file of [text, typed]) {
      const { result } = assertStatus(
        await post(file, { ...QUERY, columns: 'id:Ref', limits: '[]', start_date: '2025-01' }),
        200,
      );
      assert.deepEqual(awardsOf(result), { a: 120_000, b: 50_000.5 });
    }
  });

  await t.test('funds no subtotal, whether it has a label or not', async () => {
    const file = `Applicant,County,Funding requested
      North
      a,Alder,1000
      North subtotal,,1000
      Total Care,Birch,1000
      b,Birch,500
      South total,,1500
      c,Elm,700
      ,,700
      d,Fir,200
      e,Fir,300
      ,,500
      ,,3700`;
    const { items } = assertStatus(
      await haven.post('/v1/sheets/applications?region=hills', file),
      200,
    );
    assert.deepEqual(
      items.map(({ applicant }) => applicant),
      ['a', 'Total Care', 'b', 'c', 'd', 'e'],
    );
  });

  await t.test('reads thousands and millions by their letters', async () => {
    const file = 'Applicant,Amount\na,$150K\nb,1.2M\nc,$2 million\nd,75 k\n,3425K';
    const { items } = assertStatus(await haven.post('/v1/sheets/applications', file), 200);
    assert.deepEqual(
      items.map(({ annual_budget }) => annual_budget),
      [150e3, 1.2e6, 2e6, 75e3],
    );
  });

  await t.test('says so where no counties or scores were found', async () => {
    const file = 'Ref,Amount,Where,Points\na,1000,Alder,90';
    const { result } = assertStatus(
      await post(file, { ...QUERY, columns: 'id:Ref', limits: '[]', start_date: '2025-01' }),
      200,
    );
    assert.deepEqual(codesOf(result), ['counties_missing', 'scores_missing']);
  });

  await t.test('is refused at its bad cell, and nothing is stored', async () => {
    const before = await haven.read('/v1/jobs');
    for (const [column, cell] of [
      ['Ref', 101],
      ['Where', 'Cedar, Atlantis'],
      ['Where', 'Cedar, Cedar'],
      ['Ask ($)', 'TBD'],
      ['Ask ($)', ''],
      ['Ask ($)', 'K'],
      ['Ask ($)', 0.004],
      ['Score (0-100)', 'A+'],
    ]) {
      const rows = structuredClone(ROWS);
      rows[3][HEADINGS.indexOf(column)] = cell;
      assertProblem(await post(workbook({ rows }), QUERY), 422, { row: 4, column });
    }
    const long = `requested\n${'1000\n'.repeat(10_001)}`;
    assertProblem(await post(long, { region: 'hills' }), 422, { detail: /10,000 applications/ });
    assert.deepEqual(await haven.read('/v1/jobs'), before);
  });
});
