import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';

import {
  assertProblem,
  assertStatus,
  atEnd,
  Client,
  HAVEND,
  startDaemon,
  temporaryDirectory,
} from '../../support/index.js';
import { eventually, logged, metric } from '../../support/rigged.js';

test('the transport', async (t) => {
  const haven = await startDaemon(t, { demo: true });

  await t.test('tells an unknown path from a wrong method', async () => {
    assertProblem(await haven.get('/v1/nothing'), 404, { code: 'not_found' });
    const response = await haven.get('/v1/solves');
    assertProblem(response, 405, { code: 'method_not_allowed' });
    assert.equal(response.headers.allow, 'POST');
  });

  await t.test('keeps odd bytes in a path from naming something else', async () => {
    assertProblem(await haven.get('/v1/jobs/%FF%22'), 404, { detail: /"\uFFFD""/ });
    assert.ok((await haven.delete('/v1/regions/demo%00x')).status >= 400);
    await haven.read('/v1/regions/demo');
  });

  await t.test('answers HEAD on a stream with its size, and keeps the connection', async (t) => {
    const { id } = await haven.run('solves', { region: 'demo' });
    const path = `/v1/jobs/${id}/model.mps`;
    const { bytes } = await haven.get(path);
    const socket = connect(new URL(haven.url).port, '127.0.0.1');
    atEnd(t, () => socket.destroy());
    socket.write(`HEAD ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
    socket.write('GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n');
    const [head, next, health] = (await text(socket)).split('\r\n\r\n');
    assert.match(head, new RegExp(`^HTTP/1.1 200 [^]*Content-Length: ${bytes.length}\\b`));
    assert.match(next, /^HTTP\/1.1 200 /);
    assert.equal(JSON.parse(health).status, 'ok');
  });

  await t.test('shows an ended job as it is, however lately it was read', async () => {
    const job = await haven.run('fits', { region: 'demo', name: 'One' });
    const path = `/v1/jobs/${job.id}`;
    for (const name of ['Two', 'A longer name', null]) {
      assert.equal(assertStatus(await haven.patch(path, { name }), 200).name, name);
      assert.deepEqual(await haven.read(path), { ...job, name });
    }
    assertStatus(await haven.delete(path), 204);
    assertProblem(await haven.get(path), 404);
  });

  await t.test('lets a browser keep a page until it changes', async () => {
    const { headers, bytes } = await haven.get('/');
    assert.match(headers['content-security-policy'], /default-src 'self'/);
    assertStatus(await haven.get('/', { headers: { 'if-none-match': headers.etag } }), 304);
    const head = await haven.request('HEAD', '/');
    assert.deepEqual([head.text, Number(head.headers['content-length'])], ['', bytes.length]);
  });
});

test('each request and each job is logged once, and counted', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const { id } = assertStatus(await haven.post('/v1/fits?wait=30', { region: 'demo' }), 200);
  await haven.get('/v1/jobs/one%0Atwo');
  await haven.get('/v1/jobs/three');

  const missing = 'method="GET",route="/v1/jobs/{id}",status="404"';
  assert.equal(await metric(haven, `haven_http_requests_total{${missing}}`), 2);
  const fits = 'kind="fit",status="succeeded"';
  assert.equal(await metric(haven, `haven_job_duration_seconds_bucket{${fits},le="60"}`), 1);
  for (const line of (await haven.read('/metrics')).trimEnd().split('\n')) {
    assert.match(line, /^(# (HELP|TYPE) \w+ .+|\w+(\{(\w+="[^"]*",?)+\})? [\d.e+]+)$/);
  }

  await haven.stop();
  const requests = logged(haven, 'request').filter(({ path }) => path !== '/metrics');
  assert.deepEqual(
    requests.map(({ method, path, status, code }) => [method, path, status, code]),
    [
      ['POST', '/v1/fits', 200, undefined],
      ['GET', '/v1/jobs/one\ntwo', 404, 'job_not_found'],
      ['GET', '/v1/jobs/three', 404, 'job_not_found'],
    ],
  );
  assert.deepEqual(
    logged(haven, 'job').map((line) => [line.id, line.kind, line.region, line.status]),
    [[id, 'fit', 'demo', 'succeeded']],
  );
});

test('a log that nobody reads does not stop the daemon', async (t) => {
  const child = spawn(HAVEND, ['--listen', '127.0.0.1:0'], { cwd: temporaryDirectory(t) });
  atEnd(t, () => child.kill('SIGKILL'));
  const [greeting] = await once(child.stdout, 'data');
  const client = new Client({ url: /http:\S+/.exec(greeting)[0] });
  atEnd(t, () => client.disconnect());
  await eventually(async () => {
    await Promise.all(Array.from({ length: 50 }, () => client.get(`/${'x'.repeat(250)}`)));
    return metric(client, 'haven_log_lines_dropped');
  });
});
