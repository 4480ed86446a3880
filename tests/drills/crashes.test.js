import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { release, sqlite, startRigged, whenRunning } from '../support/rigged.js';
import { unsanitized } from './drill.js';

for (const act of ['segfault', 'abort', 'overflow']) {
  test(
    `a job that crashes the daemon (${act}) fails alone, in three tries`,
    unsanitized,
    async (t) => {
      const haven = await startRigged(t);
      const bystander = await haven.submit('trials', { until: 'go' });
      const culprit = await haven.submit('trials', { until: 'crash', act });
      for (let crash = 0; crash < 3; crash++) {
        await whenRunning(haven, bystander.id);
        await whenRunning(haven, culprit.id);
        release(haven, 'crash');
        assert.match((await haven.exited()).signal, /SIGSEGV|SIGABRT/);
        rmSync(join(haven.directory, 'crash'));
        await haven.start();
      }
      const failed = await haven.wait(culprit.id);
      assert.deepEqual([failed.status, failed.error.code], ['failed', 'job_crashed']);
      release(haven, 'go');
      assert.equal((await haven.wait(bystander.id)).status, 'succeeded');
    },
  );
}

test('a job that is killed a hundred times, as for lack of memory, is given up', async (t) => {
  const haven = await startRigged(t);
  const { id } = await haven.submit('trials', { until: 'never' });
  await whenRunning(haven, id);
  await haven.kill();
  sqlite(haven.db, 'UPDATE tasks SET interruptions = 99');
  await haven.start();
  assert.equal((await haven.wait(id)).error.code, 'job_interrupted');
});

for (const [library, collection, fields] of [
  ['glpk', 'solves', { preset: 'paper' }],
  ['cvodes', 'fits'],
]) {
  test(`an error inside ${library} fails that job alone`, async (t) => {
    const haven = await startRigged(t, { demo: true });
    const bystander = await haven.submit('trials', { until: 'go' });
    const fault = join(haven.directory, `fault-${library}`);
    writeFileSync(fault, '');
    // Twice on one worker, since the first error clears GLPK's hook.
    for (let attempt = 0; attempt < 2; attempt++) {
      const job = await haven.finish(collection, { region: 'demo', ...fields });
      assert.deepEqual([job.status, job.result], ['failed', null]);
    }
    rmSync(fault);
    await haven.run(collection, { region: 'demo', ...fields });
    release(haven, 'go');
    assert.equal((await haven.wait(bystander.id)).status, 'succeeded');
  });
}
