import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { test } from 'node:test';

import { assertProblem, assertStatus, atEnd } from '../../support/index.js';
import { eventually, metric, release, startRigged } from '../../support/rigged.js';

const MEGABYTE = 1 << 20;

/** A connection that has sent `text`, and collects what comes back in `received`. */
async function open(t, haven, text) {
  const socket = connect(new URL(haven.url).port, '127.0.0.1');
  socket.received = '';
  socket.on('data', (bytes) => (socket.received += bytes));
  socket.on('error', (error) => (socket.failure = error));
  atEnd(t, () => socket.destroy());
  await once(socket, 'connect');
  socket.write(text);
  return socket;
}

const head = (path, length) =>
  `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${length}\r\n\r\n`;

function assertBusy(response, code) {
  assertProblem(response, 429, { code });
  assert.match(response.headers['retry-after'], /^\d+$/);
}

test('the size of a body', async (t) => {
  const haven = await startRigged(t, { args: ['--max-upload', '1M'] });
  const padded = (size) => '{}'.padEnd(size);

  await t.test('is allowed up to the limit, and not a byte more', async () => {
    assertStatus(await haven.post('/v1/trials', padded(MEGABYTE)), 202);
    const refusal = { code: 'body_too_large', detail: /1,048,576/ };
    assertProblem(await haven.post('/v1/trials', padded(MEGABYTE + 1)), 413, refusal);
    const chunked = { headers: { 'transfer-encoding': 'chunked' } };
    assertStatus(await haven.post('/v1/trials', padded(MEGABYTE), chunked), 202);
    assertProblem(await haven.post('/v1/imports', padded(3 * MEGABYTE), chunked), 413, refusal);
  });

  await t.test('is refused before any of it is sent', async (t) => {
    const socket = await open(t, haven, head('/v1/imports', 1e12));
    await eventually(() => socket.received.includes('body_too_large'));
  });

  await t.test('is refused without breaking the pipe of a client that sends it all', async (t) => {
    const size = 32 * MEGABYTE;
    const socket = await open(t, haven, head('/v1/imports', size));
    socket.pause();
    assert.ifError(await new Promise((resolve) => socket.write(Buffer.alloc(size), resolve)));
    socket.resume();
    await eventually(() => socket.received.startsWith('HTTP/1.1 413'));
  });

  await t.test('counts against the memory that all uploads share', async (t) => {
    const refusal = await eventually(async () => {
      await open(t, haven, head('/v1/imports', MEGABYTE) + padded(MEGABYTE - 1));
      const response = await haven.post('/v1/trials', padded(MEGABYTE / 2));
      return response.status !== 202 && response;
    });
    assertBusy(refusal, 'too_many_uploads');
    await haven.run('trials', {});
  });
});

test('a full queue answers 429 until a job ends', async (t) => {
  const haven = await startRigged(t, { args: ['--max-queue', '2'] });
  const retried = () => haven.post('/v1/trials', {}, { headers: { 'idempotency-key': 'k' } });
  const jobs = [
    await haven.submit('trials', { until: 'go' }),
    await haven.submit('trials', { until: 'go' }),
  ];
  assertBusy(await retried(), 'queue_full');
  release(haven, 'go');
  await haven.wait(jobs[0].id);
  assertStatus(await retried(), 202);
});

test('long polls may take only half of the connections', async (t) => {
  const haven = await startRigged(t, { args: ['--max-connections', '8'] });
  const { id } = await haven.submit('trials', { until: 'go' });
  const polls = [1, 2, 3, 4].map(() => haven.read(`/v1/jobs/${id}?wait=60`));
  await eventually(async () => (await metric(haven, 'haven_http_waiting')) === 4);

  assertBusy(await haven.get(`/v1/jobs/${id}?wait=60`), 'too_many_waiting');
  assertStatus(await haven.post('/v1/trials?wait=60', { until: 'go' }), 202);
  assert.equal((await haven.read(`/v1/jobs/${id}`)).finished_at, null);
  release(haven, 'go');
  (await Promise.all(polls)).forEach((job) => assert.equal(job.status, 'succeeded'));
});

test('slow clients give way to others', async (t) => {
  const haven = await startRigged(t, { args: ['--max-connections', '8'] });
  const beginnings = ['', 'GET /healthz HTTP/1.1\r\nX-Slow: ', `${head('/v1/imports', 1000)}fips`];
  const slow = [];
  for (let i = 0; i < 150; i++) {
    slow.push(await open(t, haven, beginnings[i % beginnings.length]));
  }
  await eventually(async () => (await haven.get('/healthz')).status === 200);
  await haven.run('trials', {});
  await eventually(() => slow.filter((socket) => !socket.closed).length <= 8);
});

test('a burst past the limit on connections answers 429', async (t) => {
  const haven = await startRigged(t, { args: ['--max-connections', '2'] });
  const refusal = await eventually(async () => {
    const burst = Array.from({ length: 10 }, () => haven.get('/healthz').catch(() => ({})));
    return (await Promise.all(burst)).find(({ status }) => status === 429);
  });
  assertBusy(refusal, 'too_many_connections');
});

test('the idle timeout ends silence and trickles, but no long poll', async (t) => {
  const haven = await startRigged(t, { args: ['--idle-timeout', '1'] });
  const silent = await open(t, haven, '');
  const trickle = await open(t, haven, head('/v1/imports', 100_000));
  const timer = setInterval(() => trickle.write('x'), 100);
  atEnd(t, () => clearInterval(timer));

  const job = assertStatus(await haven.post('/v1/trials?wait=30', { seconds: 1.5 }), 200);
  assert.equal(job.status, 'succeeded');
  await eventually(() => silent.closed && trickle.closed);
});
