import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertStatus } from '../../support/index.js';
import { assertWarning, readTable, sharedDaemon } from '../agency/region.js';
import { assertRefused, csv } from './checks.js';

const years = (...pairs) => pairs.map(([year, annual_budget]) => ({ year, annual_budget }));
const TWO_YEARS = years([2027, 18e6], [2028, 15e6]);

test('a budget by year', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const schedule = () => readTable(haven, 'DE', 'schedule');

  for (const file of [
    csv('year,annual_budget', '2028,15000000', '2027,18000000'),
    csv('Fiscal year,Quarterly budget', '2027,4500000', '2028,3750000'),
    csv('Annual budget 2027,Annual budget 2028', '18000000,15000000'),
  ]) {
    await check(`is kept by year from ${file.split('\n')[0]}`, async () => {
      await haven.upload(csv('state,quarterly_budget', 'DE,1000000'));
      await haven.upload(file, { region: 'DE' });
      assert.deepEqual(await schedule(), TWO_YEARS);
      assert.equal((await haven.read('/v1/regions/DE/budget')).quarterly_budget, 1e6);
    });
  }

  await check('is edited, downloaded, replaced and restored like any table', async () => {
    const path = '/v1/regions/DE/schedule';
    assertStatus(await haven.put(path, { schedule: TWO_YEARS }), 200);
    const edits = { set: years([2026, 9e6]), remove: [{ year: 2028 }] };
    const { changes } = assertStatus(await haven.patch(path, edits), 200);
    assert.deepEqual(await schedule(), years([2026, 9e6], [2027, 18e6]));
    const again = await haven.upload((await haven.get(`${path}.csv`)).text, { region: 'DE' });
    assert.equal(again.changes[0].version, null);
    await haven.post(`/v1/regions/DE/versions/${changes[0].previous_version}/restore`);
    assert.deepEqual(await schedule(), TWO_YEARS);
  });

  await check('is not hidden by a later budget for any year', async () => {
    await haven.put('/v1/regions/DE/schedule', { schedule: TWO_YEARS });
    assertWarning(
      await haven.upload(csv('state,annual_budget', 'DE,4000000')),
      'values_kept',
      /2027, 2028/,
    );
  });

  await check('must say for how long the money is', async () => {
    const detail = /for how long/;
    await assertRefused(haven, csv('year,budget', '2027,5000000'), { detail }, { region: 'DE' });
  });
});
