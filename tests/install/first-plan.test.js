// CI also runs this file on the installed binary, and on the ./run of a release tarball.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { startDaemon } from '../support/index.js';

test('away from its sources, the daemon plans the demo and serves its own files', async (t) => {
  const haven = await startDaemon(t, { demo: true });

  const { result } = await haven.run('solves', { region: 'demo' });
  assert.equal(result.termination, 'optimal');

  const [, script] = /<script[^>]* src="\.?\/?([^"]+)"/.exec(await haven.read('/'));
  assert.match((await haven.get(`/${script}`)).headers['content-type'], /javascript/);
  assert.match(await haven.read('/v1/openapi.yaml'), /^openapi: 3\.1/);
});
