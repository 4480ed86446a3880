import assert from 'node:assert/strict';
import { chownSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { runHavend, temporaryDirectory } from '../support/index.js';
import { assertSound, release, startRigged, whenRunning } from '../support/rigged.js';
import { PLAN, planOf } from './drill.js';

async function assertRuns(args, expectedCode, message = /^/) {
  const { code, stderr } = await runHavend(args);
  assert.equal(code, expectedCode, stderr);
  assert.match(stderr, message);
}

test('a backup of a busy daemon restores its regions, results and queue', async (t) => {
  const haven = await startRigged(t, { demo: true });
  const solved = await haven.run('solves', PLAN);
  const running = await haven.submit('trials', { until: 'go' });
  await whenRunning(haven, running.id);

  const elsewhere = temporaryDirectory(t);
  const backup = join(elsewhere, 'backup.db');
  let backedUp = false;
  const keepWriting = async () => {
    while (!backedUp) {
      await haven.run('trials', { tasks: 3 });
    }
  };
  const backUp = assertRuns(['backup', backup, '--db', haven.db], 0);
  await Promise.all([keepWriting(), backUp.finally(() => (backedUp = true))]);
  assertSound(backup);
  assert.deepEqual(readdirSync(elsewhere), ['backup.db']);

  const db = join(elsewhere, 'restored.db');
  await assertRuns(['restore', backup, '--db', db], 0);
  const restored = await startRigged(t, { db });
  release(restored, 'go');
  assert.deepEqual(await restored.read(`/v1/jobs/${solved.id}`), solved);
  assert.deepEqual(planOf(await restored.run('solves', PLAN)), planOf(solved));
  for (const { id } of (await restored.read('/v1/jobs?limit=1000')).jobs) {
    assert.equal((await restored.wait(id)).status, 'succeeded');
  }
  assert.equal((await restored.read(`/v1/jobs/${running.id}`)).status, 'succeeded');
});

test('backup and restore overwrite nothing, and leave no half file', async (t) => {
  const haven = await startRigged(t, { demo: true });
  const folder = temporaryDirectory(t);
  const [backup, notes, fresh] = ['backup', 'notes', 'fresh'].map((name) => join(folder, name));
  writeFileSync(notes, 'Not a database.');
  await assertRuns(['backup', backup, '--db', haven.db], 0);

  await assertRuns(['backup', notes, '--db', haven.db], 1, /already exists/);
  assert.equal(readFileSync(notes, 'utf8'), 'Not a database.');
  await assertRuns(['restore', backup, '--db', haven.db], 1, /already exists/);
  await assertRuns(['restore', notes, '--db', fresh], 1, /not a database/);
  await assertRuns(['backup', fresh, '--db', join(folder, 'absent')], 1, /absent cannot be read/);
  const tooSmall = { wrapper: ['prlimit', '--fsize=20000'] };
  assert.equal((await runHavend(['backup', fresh, '--db', backup], tooSmall)).code, 1);
  assert.deepEqual(readdirSync(folder).sort(), ['backup', 'notes']);

  writeFileSync(`${fresh}-wal`, 'left by an earlier database');
  await assertRuns(['restore', backup, '--db', fresh], 1, /fresh-wal already exists/);
  assert.ok(!existsSync(fresh));
});

const asRoot = { skip: process.getuid() !== 0 && 'needs root' };

test("what root restores belongs to the service's user", asRoot, async (t) => {
  const service = { uid: 10_001, gid: 10_002 };
  const ownerOf = (file) => ({ uid: statSync(file).uid, gid: statSync(file).gid });
  const haven = await startRigged(t, { demo: true });
  await haven.stop();
  const [roots, services] = [temporaryDirectory(t), temporaryDirectory(t)];
  chownSync(services, service.uid, service.gid);

  const [restored, backup, again] = [join(services, 'db'), join(roots, 'copy'), join(roots, 'db')];
  await assertRuns(['restore', haven.db, '--db', restored], 0);
  await assertRuns(['backup', backup, '--db', restored], 0);
  await assertRuns(['restore', backup, '--db', again], 0);
  for (const file of [restored, backup, again]) {
    assert.deepEqual(ownerOf(file), service);
    assert.equal(statSync(file).mode & 0o777, 0o600);
  }
});
