// What large requests and replies cost in memory.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { test } from 'node:test';

import { assertProblem, assertStatus, atEnd, startDaemon } from '../support/index.js';
import { eventually, startRigged } from '../support/rigged.js';
import { unsanitized } from './drill.js';

const MEGABYTE = 1 << 20;

/** `field` is VmRSS for the present, or VmHWM for the peak. */
function megabytes(haven, field) {
  const status = readFileSync(`/proc/${haven.pid}/status`, 'utf8');
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1]) / 1024;
}

/** A client that takes the start of a reply and then stalls. */
async function stall(t, haven, path) {
  const socket = connect(new URL(haven.url).port, '127.0.0.1');
  atEnd(t, () => socket.destroy());
  socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
  await once(socket, 'readable');
  return { socket, status: Number(socket.read(12).toString().slice(-3)) };
}

const listOf = (item, bytes) => `${item},`.repeat(bytes / (item.length + 1)) + item;

test('an overlong list is refused by name, in under 100 MB', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const post = (items) => haven.post('/v1/solves', `{"region":"demo","limits":[${items}]}`);
  for (const item of ['{}', '0', '""']) {
    const refusal = { pointer: '/limits', detail: /shorter list/ };
    assertProblem(await post(listOf(item, 4e6)), 422, refusal);
  }
  // Just light enough to be read as a tree.
  assertProblem(await post(Array(120_000).fill('{}')), 422);
  if (!process.env.HAVEN_SANITIZER) {
    assert.ok(megabytes(haven, 'VmHWM') < 100, `${megabytes(haven, 'VmHWM')} MB`);
  }
  assert.deepEqual((await haven.read('/v1/jobs')).jobs, []);
});

test('slow readers of one result share it', unsanitized, async (t) => {
  const haven = await startRigged(t);
  const { id } = await haven.run('trials', { bytes: 7 * MEGABYTE });
  const before = megabytes(haven, 'VmRSS');
  for (let reader = 0; reader < 80; reader++) {
    assert.equal((await stall(t, haven, `/v1/jobs/${id}`)).status, 200);
    if (reader % 8 === 0) {
      await haven.run('trials', {});
    }
  }
  assert.ok(megabytes(haven, 'VmRSS') < before + 20, `${before}, ${megabytes(haven, 'VmRSS')}`);
});

test('past --max-replies a large download waits, and nothing else does', async (t) => {
  const haven = await startRigged(t, { args: ['--max-replies', '6M'] });
  const large = { bytes: 7 * MEGABYTE };
  const [first, second] = [await haven.run('trials', large), await haven.run('trials', large)];
  const { socket } = await stall(t, haven, `/v1/jobs/${first.id}`);

  const refused = await haven.get(`/v1/jobs/${second.id}`);
  assertProblem(refused, 429, { code: 'too_many_downloads' });
  assert.match(refused.headers['retry-after'], /^\d+$/);
  assertStatus(await haven.get(`/v1/jobs/${first.id}`), 200);
  assertStatus(await haven.patch(`/v1/jobs/${second.id}`, { name: 'Done, so answered' }), 200);
  await haven.run('trials', {});

  socket.destroy();
  await eventually(async () => (await haven.get(`/v1/jobs/${second.id}`)).status === 200);
});

test('the memory of large requests is given back', unsanitized, async (t) => {
  const haven = await startRigged(t);
  const before = megabytes(haven, 'VmRSS');
  const tree = { list: Array(40_000).fill({}) };
  await Promise.all(Array.from({ length: 3 }, () => haven.run('trials', tree)));

  assert.ok(megabytes(haven, 'VmHWM') > before + 25);
  await eventually(() => megabytes(haven, 'VmRSS') < before + 12);
});

test('a page of jobs ends early where their requests are large', async (t) => {
  const haven = await startRigged(t);
  const ids = [];
  for (let count = 0; count < 3; count++) {
    ids.unshift((await haven.submit('trials', { padding: 'x'.repeat(3 * MEGABYTE) })).id);
  }
  const first = await haven.read('/v1/jobs');
  const second = await haven.read(first.next);
  const idsOf = ({ jobs }) => jobs.map(({ id }) => id);
  assert.deepEqual([idsOf(first), idsOf(second), second.next], [ids.slice(0, 2), [ids[2]], null]);
});
