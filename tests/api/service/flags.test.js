import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import {
  assertProblem,
  ROOT,
  runHavend,
  startDaemon,
  temporaryDirectory,
} from '../../support/index.js';
import { logged, metric } from '../../support/rigged.js';

test('a variable stands in for a flag, and the flag wins', async (t) => {
  const env = {
    HAVEN_DEMO: 'true',
    HAVEN_WORKERS: '7',
    HAVEN_MAX_UPLOAD: '1K',
    HAVEN_LOG_LEVEL: 'error',
    HAVEN_TOKEN_FILE: '',
  };
  const haven = await startDaemon(t, { env, args: ['--workers=3'] });
  await haven.read('/v1/regions/demo');
  assert.equal(await metric(haven, 'haven_workers'), 3);
  assertProblem(await haven.post('/v1/imports', 'x'.repeat(1025)), 413);
  await haven.stop();
  assert.deepEqual(logged(haven, 'request'), []);
});

test('--port replaces the port of --listen, and no variable stands in for it', async (t) => {
  const haven = await startDaemon(t, { env: { HAVEN_PORT: 'tcp://a-service:8080' } });
  const { url } = haven;
  await haven.restart({ args: ['--port', new URL(url).port] });
  assert.equal(haven.url, url);
});

test('--demo keeps what the user has changed in the demo region', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  await haven.put('/v1/regions/demo/budget', { quarterly_budget: 1_234_567, new_facilities: 2 });
  await haven.restart();
  assert.equal((await haven.read('/v1/regions/demo/budget')).quarterly_budget, 1_234_567);
});

test('a bad command line is explained, and creates nothing', async (t) => {
  const cwd = temporaryDirectory(t);
  for (const [args, message, env] of [
    [['--port', '65536'], /--port must be a whole number from 0 to 65535/],
    [['--worker', '2'], /no flag --worker\. Try --workers/],
    [['--workers', '0'], /--workers must be a whole number from 1 to 256/],
    [['--workers', '-1'], /--workers must be/],
    [['--max-upload', '99999999999999999999M'], /--max-upload must be/],
    [['--db', '--demo'], /--db needs a value/],
    [['--db', ':memory:'], /path of a file/],
    [['--cors-origin', 'example.org'], /scheme and a host/],
    [['--listen', '127.0.0.1:99999'], /HOST:PORT/],
    [['serve'], /no command "serve"/],
    [['backup'], /Name one file/],
    [[], /HAVEN_DEMO must be true or false/, { HAVEN_DEMO: 'maybe' }],
  ]) {
    const { code, stderr } = await runHavend(args, { cwd, env });
    assert.match(stderr, message);
    assert.notEqual(code, 0);
  }
  assert.deepEqual(readdirSync(cwd), []);
});

test('a port that is taken is named', async (t) => {
  const { host } = new URL((await startDaemon(t)).url);
  const { code, stderr } = await runHavend(['--listen', host], { cwd: temporaryDirectory(t) });
  assert.equal(code, 1);
  assert.ok(stderr.includes(`cannot listen on ${host}`), stderr);
});

test('the manual names only flags that --help has', async () => {
  const { stdout } = await runHavend(['--help']);
  const flags = readFileSync(join(ROOT, 'docs/operations.md'), 'utf8').match(/(?<=`)--[a-z-]+/g);
  assert.ok(flags.includes('--token-file'));
  flags.forEach((flag) => assert.ok(stdout.includes(`\n  ${flag} `), flag));
});
