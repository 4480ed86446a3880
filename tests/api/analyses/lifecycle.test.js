import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';

import { assertProblem, assertStatus, startDaemon } from '../../support/index.js';
import { COUNTIES, addRegion } from './region.js';

const REGIONS = ['a', 'b', 'c', 'd', 'e', 'f'];

/** The bootstrap makes each row take long enough to be interrupted. */
const SLOW = { preset: 'paper', interval: { draws: 1000 } };

const withoutTimes = (result) =>
  JSON.parse(JSON.stringify(result, (key, value) => (key === 'seconds' ? undefined : value)));

async function untilOneTaskIsDone(haven, id) {
  while ((await haven.read(`/v1/jobs/${id}`)).progress.tasks_done === 0) {
    await sleep(2);
  }
}

test('every analysis, on one worker', async (t) => {
  const haven = await startDaemon(t, { workers: 1 });
  for (const region of REGIONS) {
    await addRegion(haven, region);
  }
  const solve = await haven.run('solves', { preset: 'paper', region: 'a' });
  const vary = { field: 'new_facilities', values: [2, 3, 4] };
  const requests = Object.entries({
    benchmarks: { region: 'a' },
    sensitivities: { solve: solve.id },
    frontiers: { region: 'a', vary },
    studies: { regions: REGIONS },
  });
  const submitAll = () => Promise.all(requests.map((request) => haven.submit(...request)));
  const occupyWorker = () => haven.submit('benchmarks', { region: 'a', ...SLOW });
  const cancel = async (id) => assertStatus(await haven.post(`/v1/jobs/${id}/cancel?wait=60`), 200);

  await t.test('gives the same result after the daemon is killed under it', async () => {
    const blocker = await occupyWorker();
    const jobs = await submitAll();
    await haven.kill();
    await haven.start();
    await cancel(blocker.id);
    for (const [index, { id }] of jobs.entries()) {
      const undisturbed = await haven.run(...requests[index]);
      const { result } = await haven.wait(id);
      assert.deepEqual(withoutTimes(result), withoutTimes(undisturbed.result));
    }
  });

  await t.test('can be cancelled before it starts', async () => {
    const blocker = await occupyWorker();
    for (const { id } of [...(await submitAll()), blocker]) {
      const { status, result } = await cancel(id);
      assert.equal(status, 'cancelled');
      assert.ok((result?.rows ?? []).every((row) => row.error.code === 'cancelled'));
    }
  });

  await t.test('keeps the rows that were done when it is cancelled', async () => {
    const { id } = await haven.submit('studies', { regions: REGIONS, ...SLOW });
    await untilOneTaskIsDone(haven, id);
    const { status, result } = await cancel(id);
    assert.equal(status, 'cancelled');
    assert.equal(result.rows[0].termination, 'optimal');
    assert.equal(result.rows[0].outcomes.deaths_averted_interval.draws, SLOW.interval.draws);
    assert.equal(result.rows.at(-1).error.code, 'cancelled');
    assert.equal(result.aggregates.overall.count + result.failed.length, REGIONS.length);
  });

  await t.test('refuses at once a result too large to keep', async () => {
    const counties = Array.from({ length: 3000 }, (_, i) => ({ ...COUNTIES[0], fips: `c${i}` }));
    await addRegion(haven, 'wide', { counties, adjacency: null });
    const wide = { region: 'wide', preset: 'paper', periods: 40 };
    const many = { ...vary, values: Array(20).fill(1) };
    const code = 'result_too_large';
    assertProblem(await haven.post('/v1/benchmarks', wide), 422, { code });
    assertProblem(await haven.post('/v1/frontiers', { ...wide, vary: many }), 422, {
      code,
      pointer: '/vary/values',
    });
  });
});
