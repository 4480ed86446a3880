// What GET /v1/settings says of each setting is what a solve does with it.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem } from '../../support/index.js';
import { startValley } from './valley.js';

const valueAt = (object, path) => path.split('.').reduce((parent, name) => parent?.[name], object);
const nested = (path, value) =>
  path.split('.').reduceRight((inner, name) => ({ [name]: inner }), value);

test('the rows of the settings', async (t) => {
  const { haven, solve } = await startValley(t);
  const { settings, programmes, programme_sources } = await haven.read('/v1/settings');
  // An amendment brings its own preset.
  const plain = settings.filter(({ path }) => !path.includes('*') && path !== 'amends');

  for (const preset of ['paper', 'lives']) {
    await t.test(`give the defaults of ${preset}, and its settings alone`, async () => {
      const { request } = await solve({ preset });
      for (const { path, presets, defaults, type } of plain) {
        const used = valueAt(request, path);
        if (!presets.includes(preset)) {
          assert.equal(used, undefined, path);
          const response = await haven.post('/v1/solves', {
            region: 'valley',
            preset,
            ...nested(path, 1),
          });
          assertProblem(response, 422, { detail: /is not a setting of the preset/ });
        } else if (type === 'switch') {
          assert.equal(used !== false, defaults[preset], path);
        } else if (defaults[preset] !== null && used !== undefined) {
          assert.equal(used, defaults[preset], path);
        }
      }
      assert.deepEqual(request.programmes, preset === 'lives' ? programmes : undefined);
    });
  }

  await t.test('have words for people, and a source for each number of a programme', () => {
    for (const { label, help, blank } of settings) {
      assert.doesNotMatch(`${label} ${help} ${blank}`, /_/);
    }
    for (const programme of programmes) {
      for (const [setting, value] of Object.entries(programme)) {
        const isSourced = programme_sources.some(
          (row) => row.programme === programme.id && row.setting === setting,
        );
        assert.ok(
          isSourced || typeof value !== 'number' || value === 0,
          `${programme.id} ${setting}`,
        );
      }
    }
  });
});
