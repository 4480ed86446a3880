import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';

import { assertNear, startDaemon } from '../../support/index.js';
import { LIVES, addRegion } from '../analyses/region.js';

const needsGlpsol = { skip: spawnSync('glpsol', ['--version']).error && 'glpsol is not installed' };

test('model.mps', async (t) => {
  const haven = await startDaemon(t);
  await addRegion(haven, 'r');

  await t.test("has the solve's optimum in another solver", needsGlpsol, async () => {
    const [model, solution] = ['model.mps', 'solution'].map((name) => join(haven.directory, name));
    const uneven = { ...LIVES, preset: 'lives', rules: { evenness: 0 }, gap: 1e-7 };
    for (const fields of [{ spatial: true, robust: true }, { rules: { hard_cap: true } }, uneven]) {
      const { id, result } = await haven.run('solves', { preset: 'paper', region: 'r', ...fields });
      writeFileSync(model, await haven.read(`/v1/jobs/${id}/model.mps`));
      execFileSync('glpsol', ['--freemps', model, '--write', solution]);
      const [, optimum] = /^s mip \d+ \d+ o (\S+)/m.exec(readFileSync(solution, 'utf8'));
      assertNear(Number(optimum), result.objective, 2e-6 * Math.abs(result.objective));
    }
  });

  await t.test('is streamed, and a client may leave in the middle', async () => {
    const { id } = await haven.run('solves', {
      preset: 'paper',
      region: 'r',
      new_facilities: 2000,
      gap: 0.1,
    });
    const response = await new Promise((resolve) =>
      get(`${haven.url}/v1/jobs/${id}/model.mps`, resolve),
    );
    assert.equal(response.statusCode, 200);
    assert.equal(response.headers['transfer-encoding'], 'chunked');
    response.destroy();
    assert.equal((await haven.get('/healthz')).status, 200);
  });
});
