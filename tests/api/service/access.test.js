import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import {
  assertProblem,
  assertStatus,
  runHavend,
  startDaemon,
  temporaryDirectory,
} from '../../support/index.js';

const WRITER = 'writer-0123456789abcdef';
const READER = 'reader-0123456789abcdef';
const DASHBOARD = 'https://dashboard.example.org';

const as = (token) => ({ headers: { authorization: `Bearer ${token}` } });
const from = (origin) => ({ headers: { origin } });
const named = (host) => ({ headers: { host } });

function tokenFile(t, text) {
  const file = join(temporaryDirectory(t), 'tokens');
  writeFileSync(file, text);
  return file;
}

test('with a token file', async (t) => {
  const file = tokenFile(t, `\uFEFF# Analysts\r\nread-write ${WRITER}\r\n\r\nread-only ${READER}`);
  const haven = await startDaemon(t, { demo: true, args: ['--token-file', file] });

  await t.test('data needs a token, and the pages and the health check none', async () => {
    for (const path of ['/v1/regions', '/v1/jobs', '/v1/jobs/j1', '/metrics']) {
      const response = await haven.get(path);
      assertProblem(response, 401, { code: 'token_required' });
      assert.equal(response.headers['www-authenticate'], 'Bearer');
    }
    assertProblem(await haven.post('/v1/fits', { region: 'demo' }), 401);
    assertStatus(await haven.get('/'), 200);
    assert.equal((await haven.read('/healthz')).token_required, true);
  });

  await t.test('only the whole token will do', async () => {
    for (const wrong of [WRITER.slice(0, -1), `${WRITER}0`, 'read-write', 'Analysts']) {
      assertProblem(await haven.get('/v1/jobs', as(wrong)), 401, { code: 'token_invalid' });
    }
    assertProblem(await haven.get(`/v1/jobs?access_token=${WRITER}`), 401);
  });

  await t.test('a read-only token reads and changes nothing', async () => {
    const job = assertStatus(await haven.post('/v1/fits', { region: 'demo' }, as(WRITER)), 202);
    for (const [method, path] of [
      ['POST', '/v1/fits'],
      ['POST', '/v1/imports'],
      ['PUT', '/v1/regions/demo/budget'],
      ['DELETE', '/v1/regions/demo'],
      ['POST', `/v1/jobs/${job.id}/cancel`],
      ['PATCH', `/v1/jobs/${job.id}`],
      ['DELETE', `/v1/jobs/${job.id}`],
    ]) {
      assertProblem(await haven.request(method, path, as(READER)), 403, {
        code: 'token_read_only',
      });
    }
    assert.equal((await haven.read(`/v1/jobs/${job.id}?wait=30`, as(READER))).status, 'succeeded');
  });

  await t.test('a proxy may call it by any name', async () => {
    const headers = { host: 'haven.example.org', origin: 'https://haven.example.org' };
    await haven.read('/v1/jobs', { headers: { ...headers, ...as(READER).headers } });
  });

  await t.test('no token reaches the log or the metrics', async () => {
    const metrics = await haven.read('/metrics', as(READER));
    await haven.stop();
    assert.match(haven.log, /"status":401/);
    assert.doesNotMatch(haven.log + metrics, /0123456789/);
  });
});

test('without tokens', async (t) => {
  const args = ['--cors-origin', `${DASHBOARD}/`, '--allow-host', 'haven.internal'];
  const haven = await startDaemon(t, { demo: true, args });

  await t.test('a page of another site can neither read nor change anything', async () => {
    const others = [
      'https://example.com',
      'null',
      'http://127.0.0.1:1',
      `${DASHBOARD}.example.com`,
    ];
    for (const origin of others) {
      for (const method of ['GET', 'DELETE', 'OPTIONS']) {
        const response = await haven.request(method, '/v1/regions/demo', from(origin));
        assertProblem(response, 403, { code: 'origin_forbidden' });
        assert.equal(response.headers['access-control-allow-origin'], undefined);
      }
    }
    const own = await haven.get('/v1/regions/demo', from(haven.url));
    assertStatus(own, 200);
    assert.equal(own.headers['cross-origin-resource-policy'], 'same-origin');
  });

  await t.test('nor can one that has pointed its name at the daemon', async () => {
    for (const host of ['example.com', 'localhost.example.com:80', '127.0.0.1.example.com']) {
      const headers = { host, origin: `http://${host}` };
      assertProblem(await haven.get('/v1/regions', { headers }), 403, { code: 'host_forbidden' });
    }
    for (const host of ['localhost:9000', '[::1]:9000', 'Haven.Internal']) {
      await haven.read('/v1/regions', named(host));
    }
  });

  await t.test('--cors-origin lets a dashboard in, errors and all', async () => {
    const preflight = await haven.request('OPTIONS', '/v1/fits', from(DASHBOARD));
    assertStatus(preflight, 204);
    assert.match(preflight.headers['access-control-allow-headers'], /Authorization/);
    const accepted = await haven.post('/v1/fits', { region: 'demo' }, from(DASHBOARD));
    assert.match(accepted.headers['access-control-expose-headers'], /Location/);
    for (const response of [preflight, accepted, await haven.get('/nothing', from(DASHBOARD))]) {
      assert.equal(response.headers['access-control-allow-origin'], DASHBOARD);
    }
  });
});

test('an unsafe start is refused', async (t) => {
  const cwd = temporaryDirectory(t);
  const refusal = async (...args) => {
    const { code, stderr } = await runHavend(['--listen', '127.0.0.1:0', ...args], { cwd });
    assert.ok(code === 1 || code === 2, stderr);
    return stderr;
  };
  assert.match(await refusal('--listen', '0.0.0.0:0'), /--token-file, or --no-auth/);
  assert.match(await refusal('--cors-origin', '*'), /needs --token-file/);
  assert.match(await refusal('--token-file', 'absent'), /absent cannot be read/);
  assert.match(await refusal('--token-file', tokenFile(t, '# nobody\n')), /holds no token/);
  for (const line of [`readonly ${READER}`, `read-only:${READER}`, 'read-only', WRITER]) {
    const message = await refusal('--token-file', tokenFile(t, `${WRITER}\n${line}\n`));
    assert.match(message, /Line 2/);
    assert.doesNotMatch(message, /0123456789/);
  }
});
