import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import {
  assertProblem,
  assertStatus,
  atEnd,
  runHavend,
  startDaemon,
  temporaryDirectory,
} from '../support/index.js';
import {
  assertSound,
  eventually,
  logged,
  release,
  sqlite,
  startRigged,
  whenRunning,
} from '../support/rigged.js';
import { needsSmallDisk, startOnSmallDisk } from './drill.js';

const BUDGET = { quarterly_budget: 500_000, new_facilities: 2 };
const PAGE_BYTES = 4096;
// More than the free pages of a new database hold.
const LARGE = 300_000;
const LARGE_TABLE = [
  'fips,population',
  ...Array.from({ length: 3000 }, (_, index) => `u${index},1000`),
].join('\n');

const putBudget = (haven, region) => haven.put(`/v1/regions/${region}/budget`, BUDGET);

async function regionIds(haven) {
  return (await haven.read('/v1/regions')).regions.map(({ id }) => id);
}

/** While the disk is full, writes that need room are refused whole, and a finished job waits to be stored. */
async function survivesFullDisk(haven, { fill, free }) {
  assertStatus(await putBudget(haven, 'before'), 200);
  const { id } = await haven.submit('trials', { until: 'go', bytes: LARGE });
  await whenRunning(haven, id);

  fill();
  assertProblem(await haven.put('/v1/regions/during/counties', LARGE_TABLE), 503, {
    code: 'disk_full',
    detail: /Free/,
  });
  assertProblem(await haven.post('/v1/trials', { padding: 'x'.repeat(LARGE) }), 503, {
    code: 'disk_full',
  });
  release(haven, 'go');
  await eventually(() => logged(haven, 'worker_blocked').some(({ code }) => code === 'disk_full'));
  assert.deepEqual(await regionIds(haven), ['before']);

  free();
  assert.equal((await haven.wait(id)).status, 'succeeded');
  assertStatus(await putBudget(haven, 'after'), 200);
  assert.deepEqual(await regionIds(haven), ['after', 'before']);
  assert.equal((await haven.read('/v1/jobs')).jobs.length, 1);
}

test('a limit on file size loses nothing', async (t) => {
  const haven = await startRigged(t);
  const limit = (bytes) => execFileSync('prlimit', [`--pid=${haven.pid}`, `--fsize=${bytes}:`]);
  await survivesFullDisk(haven, {
    fill: () => limit(LARGE),
    free: () => limit('unlimited'),
  });
  await haven.stop();
  assertSound(haven.db);
});

test('a full disk loses nothing', needsSmallDisk, async (t) => {
  const { haven, ...disk } = await startOnSmallDisk(t);
  await survivesFullDisk(haven, disk);
});

test("Haven's own writers wait their turn, for longer than they would for another program", async (t) => {
  const haven = await startRigged(t);
  const slow = haven.submit('trials', { decode_seconds: 3.5 });
  await eventually(() => existsSync(join(haven.directory, 'decoding')));
  const others = [putBudget(haven, 'waiting'), haven.post('/v1/trials', {})];
  assert.deepEqual(await regionIds(haven), []);
  await slow;
  (await Promise.all(others)).forEach((response) => assertStatus(response, 200, 202));
});

test('a database that another program has locked is read, and written once free', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const other = spawn('sqlite3', [haven.db]);
  atEnd(t, () => other.kill());
  other.stdin.write(".timeout 10000\nBEGIN IMMEDIATE; SELECT 'locked';\n");
  await once(other.stdout, 'data');

  const refused = putBudget(haven, 'during');
  assert.deepEqual(await regionIds(haven), ['demo']);
  assertProblem(await refused, 503, { code: 'database_locked', detail: /Another program/ });
  other.stdin.end();
  await once(other, 'close');
  assertStatus(await putBudget(haven, 'after'), 200);
  assert.deepEqual(await regionIds(haven), ['after', 'demo']);
});

test('a second daemon on the same file, by any name, leaves the first alone', async (t) => {
  const haven = await startRigged(t);
  const { id } = await haven.submit('trials', { until: 'go' });
  const running = await whenRunning(haven, id);
  const alias = join(haven.directory, 'alias.db');
  symlinkSync(haven.db, alias);
  for (const db of [haven.db, alias]) {
    const { code, stderr } = await runHavend(['--listen', '127.0.0.1:0', '--db', db]);
    assert.equal(code, 1);
    assert.match(stderr, /Another havend is already using/);
  }
  assert.equal((await haven.read(`/v1/jobs/${id}`)).status, running.status);
});

test('a database that cannot be used is named, and left as it is', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  await haven.run('fits', { region: 'demo' });
  await haven.stop();
  const sound = readFileSync(haven.db);

  const refuses = (name, spoil, message, wrapper) =>
    t.test(name, async (t) => {
      const db = join(temporaryDirectory(t), 'spoilt.db');
      writeFileSync(db, sound);
      spoil(db);
      const before = readFileSync(db);
      const flags = ['--listen', '127.0.0.1:0', '--demo', '--db', db];
      const { code, stderr } = await runHavend(flags, { wrapper });
      assert.equal(code, 1);
      assert.match(stderr, message);
      assert.ok(stderr.includes(db));
      assert.ok(readFileSync(db).equals(before));
    });

  const overwritten = Buffer.from(sound).fill(0xa5, 3 * PAGE_BYTES, 8 * PAGE_BYTES);
  const asNonRoot = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  await refuses('read-only', (db) => chmodSync(db, 0o444), /read-only/, asNonRoot);
  await refuses('overwritten in part', (db) => writeFileSync(db, overwritten), /damaged/);
  await refuses('cut short', (db) => writeFileSync(db, sound.subarray(0, 20_000)), /damaged/);
  await refuses('a CSV file', (db) => writeFileSync(db, 'fips\n10001\n'), /not a database/);
  await refuses('newer', (db) => sqlite(db, 'PRAGMA user_version = 99'), /newer Haven.*99/);
  await refuses('foreign', (db) => sqlite(db, 'PRAGMA application_id = 0'), /another program/);
});

test('a document that was damaged in storage fails the job, with the cause', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  sqlite(haven.db, '.timeout 10000\nUPDATE documents SET body = substr(body, 1, 20);');
  const refusal = { code: 'database_corrupt', detail: /restore/ };
  assertProblem(await haven.post('/v1/fits', { region: 'demo' }), 503, refusal);
  assertProblem(await haven.post('/v1/solves', { region: 'demo' }), 503, refusal);
});
