// A solver that takes its time, and a connection that fails.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { startDaemon } from '../support/index.js';
import { eventually } from '../support/rigged.js';
import { openWorkbench } from './browser.js';
import { addRhodeIsland, addSlow } from './regions.js';

const SOLVES = /\/v1\/solves/;

test('the workbench with a slow solver', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const slow = await addSlow(haven);
  await addRhodeIsland(haven);
  const quick = await haven.run('solves', { region: 'RI', preset: 'lives' });
  const budget = page.getByRole('slider', { name: 'Treatment budget' });
  const drafts = async (region) =>
    (await haven.read(`/v1/jobs?region=${region}&drafts=true`)).jobs.filter((job) => job.draft);

  await t.test('shows live bounds, and a cancel keeps the best plan', async () => {
    const { id } = await haven.submit('solves', slow);
    await bench.open(`#/regions/large/plan/${id}`);
    await page.locator('.progress dd', { hasText: /\d/ }).first().waitFor();
    await bench.click('button', 'Cancel, and keep the best plan so far');
    await bench.sees('The search was cancelled');
    assert.equal((await haven.wait(id)).result.termination, 'cancelled');
  });

  await t.test('a slider cancels the solve that it has left behind', async () => {
    await budget.fill('110');
    await page.locator('.panel .progress').waitFor();
    await bench.click('button', 'Reset');
    await eventually(async () => (await drafts('large')).every((job) => job.finished_at));
    await bench.settled();
    assert.doesNotMatch(await bench.text('.kicker'), /adjusted/i);
  });

  await t.test('the form shows a long search, and a cancel opens its best plan', async () => {
    await bench.click('link', 'Duplicate and change');
    await bench.click('button', 'Find the best plan');
    await bench.click('button', 'Cancel, and keep the best plan so far');
    await bench.sees('The search was cancelled');
  });

  await t.test('a search that runs out of time is not called optimal', async () => {
    const { id } = await haven.run('solves', { ...slow, time_limit: 0.3 });
    await bench.open(`#/regions/large/plan/${id}`);
    await bench.sees('The search ran out of time');
    assert.doesNotMatch(await bench.text(), /Proven optimal/);
  });

  await t.test('the last position of a slider wins, and those between are skipped', async () => {
    await bench.open(`#/regions/RI/plan/${quick.id}`);
    await bench.headline(/^\$8 million/);
    const held = new Promise((resolve) => page.route(SOLVES, resolve, { times: 1 }));
    await budget.fill('50');
    const first = await held;
    for (const position of ['60', '70', '25']) {
      await budget.fill(position);
    }
    await first.continue();
    await bench.headline(/^\$2 million/);
    await bench.settled();
    const asked = (await drafts('RI')).map((job) => job.request.quarterly_budget);
    assert.deepEqual(asked, [250_000, 500_000]);
  });

  await t.test('a lost connection is not blamed on the settings, and can be retried', async () => {
    await page.route(SOLVES, (route) => route.abort(), { times: 1 });
    await bench.expectingRefusal('ERR_FAILED', async () => {
      await budget.fill('75');
      await bench.sees('Haven did not answer');
    });
    assert.doesNotMatch(await bench.text(), /no plan for/i);
    await bench.click('button', 'Try again');
    await bench.headline(/^\$6 million/);
  });
});
