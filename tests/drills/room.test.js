// The database's room on the disk: deleting when there is none, and giving it back.
import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { assertProblem, assertStatus, ROOT, temporaryDirectory } from '../support/index.js';
import { assertSound, eventually, logged, sqlite, startRigged } from '../support/rigged.js';
import { needsSmallDisk, PLAN, startOnSmallDisk } from './drill.js';

const MEGABYTE = 1 << 20;
const LOG_RESERVE = 4 * MEGABYTE;
const BUDGET = { quarterly_budget: 500_000, new_facilities: 2 };

const sizeOf = (file) => statSync(file).size;

function releasedDatabase(t) {
  const db = join(temporaryDirectory(t), 'released.db');
  sqlite(db, readFileSync(join(ROOT, 'tests/formats/1.sql')));
  return db;
}

async function jobIds(haven) {
  return (await haven.read('/v1/jobs?limit=1000')).jobs.map(({ id }) => id);
}

/** Stores jobs until the disk refuses one, and then smaller ones, until it refuses any. */
async function fillWithJobs(haven) {
  const ids = [];
  for (let size = MEGABYTE / 16; size >= 256; size /= 4) {
    for (;;) {
      const response = await haven.post('/v1/trials?wait=0.3', { padding: 'x'.repeat(size) });
      if (response.status === 503) {
        assertProblem(response, 503, { code: 'disk_full', detail: /delete/ });
        break;
      }
      ids.push(assertStatus(response, 200, 202).id);
    }
  }
  return ids;
}

test('a disk that Haven has filled is freed by deleting', needsSmallDisk, async (t) => {
  const { haven, fill, db } = await startOnSmallDisk(t);
  assertStatus(await haven.put('/v1/regions/east/budget', BUDGET), 200);
  const ids = await fillWithJobs(haven);
  assert.ok(ids.length > 10);
  const full = sizeOf(db);

  // Another program takes each byte as soon as it is free.
  fill();
  assertStatus(await haven.delete('/v1/regions/east'), 204);
  for (const id of ids) {
    fill();
    assertStatus(await haven.delete(`/v1/jobs/${id}`), 204);
  }
  await eventually(() => sizeOf(db) < full / 4);
  assert.deepEqual(await jobIds(haven), []);
  await haven.run('trials', {});
});

test('a write too large for the disk leaves its room to others', needsSmallDisk, async (t) => {
  const { haven } = await startOnSmallDisk(t);
  const tooLarge = { padding: 'x'.repeat(3 * MEGABYTE) };
  assertProblem(await haven.post('/v1/trials', tooLarge), 503, { code: 'disk_full' });
  await haven.run('trials', { padding: 'x'.repeat(MEGABYTE / 8) });
});

test('deleting gives the space back, in a database of the first format too', async (t) => {
  const db = releasedDatabase(t);
  const haven = await startRigged(t, { db });
  const released = await jobIds(haven);
  await Promise.all(released.map((id) => haven.wait(id)));
  const before = Number(sqlite(db, 'PRAGMA page_count')) * 4096;

  const jobs = [];
  for (let count = 0; count < 3; count++) {
    jobs.push(await haven.run('trials', { bytes: 3 * MEGABYTE }));
  }
  const kept = await haven.run('trials', { bytes: 1000 });
  assert.ok(sizeOf(db) > 8 * MEGABYTE);
  for (const { id } of jobs) {
    assertStatus(await haven.delete(`/v1/jobs/${id}`), 204);
  }
  await eventually(() => sizeOf(db) < before + MEGABYTE && sizeOf(`${db}-wal`) <= LOG_RESERVE);
  assert.deepEqual(await jobIds(haven), [kept.id, ...released]);
  await haven.restart();
  assert.deepEqual(await haven.read(`/v1/jobs/${kept.id}`), kept);
  await haven.stop();
  assertSound(db);
});

test('a database of the first format opens with no room for a copy', needsSmallDisk, async (t) => {
  const released = releasedDatabase(t);
  sqlite(
    released,
    `PRAGMA foreign_keys = ON;
     DELETE FROM jobs WHERE finished_at IS NULL;
     UPDATE results SET body = json_quote(hex(zeroblob(${MEGABYTE})))
       WHERE job = (SELECT max(job) FROM results);`,
  );
  const { haven, fill, db } = await startOnSmallDisk(t, released);
  const ids = await jobIds(haven);
  fill();
  assert.ok(sizeOf(db) > 2 * MEGABYTE);
  for (const id of ids) {
    assertStatus(await haven.delete(`/v1/jobs/${id}`), 204);
  }
  await haven.run('trials', { padding: 'x'.repeat(MEGABYTE / 8) });
});

test('--keep-unnamed deletes old jobs, but none that is named, adopted or unfinished', async (t) => {
  const haven = await startRigged(t, { demo: true });
  const named = await haven.run('trials', { name: 'Baseline' });
  const adopted = await haven.run('solves', PLAN);
  for (let count = 0; count < 25; count++) {
    await haven.run('trials', count === 0 ? { name: '' } : {});
  }
  const recent = await haven.run('trials', {});
  const unfinished = await haven.submit('trials', { until: 'never' });
  await haven.stop();
  const hoursAgo = (hours) => `strftime('%Y-%m-%dT%H:%M:%fZ', 'now', '-${hours} hours')`;
  sqlite(
    haven.db,
    `INSERT INTO adoptions (region, job, adopted_at)
       SELECT region, serial, created_at FROM jobs WHERE id = '${adopted.id}';
     UPDATE jobs SET created_at = ${hoursAgo(100)};
     UPDATE jobs SET finished_at = ${hoursAgo(49)} WHERE finished_at IS NOT NULL;
     UPDATE jobs SET finished_at = ${hoursAgo(47)} WHERE id = '${recent.id}';`,
  );

  await haven.start();
  assert.equal((await jobIds(haven)).length, 29);
  await haven.restart({ args: ['--keep-unnamed', '2'] });
  const [{ count }] = await eventually(() => {
    const lines = logged(haven, 'jobs_expired');
    return lines.length > 0 && lines;
  });
  assert.equal(count, 25);
  assert.deepEqual(await jobIds(haven), [unfinished.id, recent.id, adopted.id, named.id]);
});
