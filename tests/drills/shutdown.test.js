import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';

import { eventually, metric, release, startRigged, whenRunning } from '../support/rigged.js';

async function secondsToStop(haven) {
  const started = performance.now();
  await haven.stop();
  return (performance.now() - started) / 1000;
}

test('SIGTERM answers those who wait, and leaves the jobs to the next start', async (t) => {
  const haven = await startRigged(t, { workers: 1 });
  const running = await haven.submit('trials', { until: 'go' });
  const queued = await haven.submit('trials', { tasks: 2 });
  await whenRunning(haven, running.id);
  const waiting = haven.read(`/v1/jobs/${running.id}?wait=60`);
  await eventually(() => metric(haven, 'haven_http_waiting'));

  t.diagnostic(`stopped in ${(await secondsToStop(haven)).toFixed(3)} s`);
  assert.equal((await waiting).finished_at, null);
  assert.deepEqual(readdirSync(haven.directory), ['haven.db']);

  release(haven, 'go');
  await haven.start();
  assert.deepEqual((await haven.wait(running.id)).result.rows, [{ index: 0, finished: true }]);
  assert.equal((await haven.wait(queued.id)).status, 'succeeded');
});

test('SIGTERM amid requests loses none that it accepted', async (t) => {
  const haven = await startRigged(t);
  const accepted = [];
  const keepSubmitting = async () => {
    for (;;) {
      const response = await haven.post('/v1/trials?wait=1', { seconds: 0.002 }).catch(() => null);
      if (response === null || response.status === 503) {
        return;
      }
      accepted.push(response.body.id);
    }
  };
  const clients = Array.from({ length: 12 }, keepSubmitting);
  await eventually(() => accepted.length > 30);
  await haven.stop();
  await Promise.all(clients);
  await haven.start();
  for (const id of accepted) {
    assert.deepEqual((await haven.wait(id)).result.rows, [{ index: 0, finished: true }]);
  }
});

test('SIGTERM ends the daemon even if a task will not stop', async (t) => {
  // Leaving without joining the workers is the very thing tested.
  const env = { TSAN_OPTIONS: `${process.env.TSAN_OPTIONS ?? ''}:report_thread_leaks=0` };
  const haven = await startRigged(t, { env });
  const { id } = await haven.submit('trials', { until: 'go', stubborn: true });
  await whenRunning(haven, id);
  t.diagnostic(`stopped in ${(await secondsToStop(haven)).toFixed(3)} s`);
  release(haven, 'go');
  await haven.start();
  assert.equal((await haven.wait(id)).status, 'succeeded');
});
