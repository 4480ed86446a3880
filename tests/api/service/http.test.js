import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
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

const BOUNDARY = '----boundary';
const MULTIPART = { headers: { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` } };
const BUDGET = 'quarterly_budget,new_facilities\r\n250000,3\r\n';

function form(...parts) {
  const written = parts.map(
    ([names, content]) =>
      `--${BOUNDARY}\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`,
  );
  return `${written.join('')}--${BOUNDARY}--\r\n`;
}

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

  await t.test('takes the file of a form, and its fields as the query', async () => {
    const file = ['name="upload"; filename="budget.csv"', BUDGET];
    assertStatus(
      await haven.post('/v1/imports', form(file, ['name="region"', 'east']), MULTIPART),
      200,
    );
    assert.equal((await haven.read('/v1/regions/east/budget')).quarterly_budget, 250_000);

    const post = (body) => haven.post('/v1/imports?region=west', body, MULTIPART);
    assertProblem(await post(form(file, file)), 422, { code: 'several_files' });
    assertProblem(await post(form(['name="year"', '2020'])), 422, { code: 'no_file' });
    assertProblem(await post(form(file).slice(0, -20)), 400, { code: 'malformed_multipart' });
    assertProblem(await haven.get('/v1/regions/west'), 404);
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
