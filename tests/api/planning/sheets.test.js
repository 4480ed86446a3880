import assert from 'node:assert/strict';
import { test } from 'node:test';

import { workbook } from '../../../scripts/lib/workbook.js';
import {
  assertProblem,
  assertStatus,
  needsShared,
  sharedFile,
  startDaemon,
} from '../../support/index.js';
import { putValley } from './valley.js';

test("a spreadsheet in place of a request's list", async (t) => {
  const haven = await startDaemon(t);
  await putValley(haven, 'valley');
  const query = { region: 'valley', columns: 'total_budget:Paid' };
  const rows = [['Payments'], ['County', 'Paid', 'Note'], ['alder', 8000], ['Birch County', '$16']];

  await t.test('becomes items without a job', async () => {
    const file = workbook({ Cover: [['Read me']], Paid: [...rows, ['Total', 8016]] });
    assert.deepEqual(assertStatus(await haven.post('/v1/sheets/counties', file, { query }), 200), {
      items: [
        { fips: '99001', total_budget: 8000, row: 3 },
        { fips: '99003', total_budget: 16, row: 4 },
      ],
      rows: [3, 4],
      unread_rows: [5],
      columns: { fips: 'County', total_budget: 'Paid' },
      unread_columns: ['Note'],
    });
    assert.deepEqual((await haven.read('/v1/jobs')).jobs, []);
  });

  await t.test('takes its other settings from the query', async () => {
    const settings = { ...query, preset: 'lives', annual_budget: 50_000, wait: 30 };
    const post = (more) =>
      haven.post('/v1/evaluations', workbook({ rows }), { query: { ...settings, ...more } });
    assert.equal(assertStatus(await post(), 200).request.annual_budget, 50_000);
    assertProblem(await post({ anual_budget: 1 }), 422, { detail: /Did you mean "annual_budget"/ });
  });

  await t.test('has its faults told by row and heading', async () => {
    const file = workbook({ rows: [...rows, ['Atlantis', 1]] });
    assertProblem(await haven.post('/v1/evaluations', file, { query }), 422, {
      detail: /^Row 5, column "County": valley has no county "Atlantis"/,
      row: 5,
      column: 'County',
    });
    const unnamed = await haven.post('/v1/sheets/counties', file, { query: { region: 'valley' } });
    assertProblem(unnamed, 422, { code: 'unknown_layout' });
  });
});

test("Pennsylvania's settlement is read by its own headings", needsShared, async (t) => {
  const haven = await startDaemon(t);
  await haven.upload(sharedFile('nation/counties.csv'), { region: 'PA' });
  const query = { region: 'PA', columns: 'county:County,total_budget:Amount Received' };
  const file = sharedFile('misreads/pa_settlement_by_county.csv');
  const { items } = assertStatus(await haven.post('/v1/sheets/counties', file, { query }), 200);
  assert.deepEqual(items[0], { fips: '42001', total_budget: 576_240.17, row: 2 });
});
