// The defaults, ranges and examples that the reference states are the daemon's own.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { follow, operations } from '../../support/contract/reference.js';
import { assertProblem, assertStatus, startDaemon } from '../../support/index.js';

const jobOperations = operations.filter(
  ({ method, responses }) => method === 'POST' && responses[202],
);
const bodyOf = (operation) => operation.requestBody.content['application/json'];

/** Every schema that describes a field, outside lists, with the field's path. */
function* settingsOf(schema, path = []) {
  const node = { ...follow(schema), ...schema };
  yield { path, node };
  for (const part of node.allOf ?? node.oneOf ?? node.anyOf ?? []) {
    yield* settingsOf(part, path);
  }
  for (const [name, property] of Object.entries(node.properties ?? {})) {
    yield* settingsOf(property, [...path, name]);
  }
}

const nested = (path, value) => path.reduceRight((inner, name) => ({ [name]: inner }), value);
const valueAt = (object, path) => path.reduce((parent, name) => parent?.[name], object);

/** The ends of a range, and the nearest values outside it. */
function edgesOf({ type, minimum, exclusiveMinimum, maximum }) {
  const step = (end) => ([type].flat().includes('integer') ? 1 : Math.max(end, 1) * 1e-6);
  return {
    inside: [minimum, maximum].filter((end) => end !== undefined),
    outside: [exclusiveMinimum ?? minimum - step(minimum), maximum + step(maximum)],
  };
}

async function checkDefaults(haven, collection, schema, fields, switches) {
  const plain = await haven.submit(collection, { region: 'demo', ...fields });
  const switched = await haven.submit(collection, { region: 'demo', ...fields, ...switches });
  for (const { path, node } of settingsOf(schema)) {
    if (node['x-default'] !== undefined) {
      const job = path.length > 1 ? switched : plain;
      const used = valueAt({ ...job, ...job.request }, path);
      // A switch that is on is echoed as its own settings.
      assert.deepEqual(
        node['x-default'] === true ? used !== false : used,
        node['x-default'],
        path.join('.'),
      );
    }
  }
}

async function checkRanges(haven, collection, schema, preset) {
  // With an unknown field beside it, each value is judged by its range alone, and no job starts.
  const refusedAt = async (path, value) => {
    const fields = { region: 'demo', unknown: 1, preset, ...nested(path, value) };
    const { errors } = assertProblem(await haven.post(`/v1/${collection}`, fields), 422);
    return errors.some(({ pointer }) => pointer === `/${path.join('/')}`);
  };
  const ranged = [...settingsOf(schema)].filter(({ node }) => node.maximum !== undefined);
  assert.ok(ranged.length > 0);
  // How many years are held out is judged later, since the same field may list years.
  for (const { path, node } of ranged.filter(({ path }) => path[0] !== 'holdout_years')) {
    const { inside, outside } = edgesOf(node);
    for (const value of [...inside, ...outside]) {
      assert.equal(
        await refusedAt(path, value),
        outside.includes(value),
        `${path.join('.')}: ${value}`,
      );
    }
  }
}

test('the reference agrees with the daemon', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const schemaOf = (collection) =>
    bodyOf(jobOperations.find(({ template }) => template === `/v1/${collection}`)).schema;

  await t.test('on the defaults of a fit', () =>
    checkDefaults(haven, 'fits', schemaOf('fits'), {}),
  );
  await t.test('on the ranges of a fit', () => checkRanges(haven, 'fits', schemaOf('fits')));
  for (const [preset, name, switches] of [
    ['lives', 'LivesSettings', {}],
    ['paper', 'PaperSettings', { robust: true, interval: true }],
  ]) {
    const schema = { $ref: `#/components/schemas/${name}` };
    await t.test(`on the defaults of ${preset}`, () =>
      checkDefaults(haven, 'solves', schema, { preset }, switches),
    );
    await t.test(`on the ranges of ${preset}`, () => checkRanges(haven, 'solves', schema, preset));
  }

  const solve = await haven.run('solves', { region: 'demo' });
  for (const operation of jobOperations) {
    await t.test(`on the example of ${operation.template}`, async () => {
      const example = JSON.stringify(bodyOf(operation).example).replace('SOLVE_ID', solve.id);
      const response = await haven.post(`${operation.template}?wait=60`, JSON.parse(example));
      assert.equal(assertStatus(response, 200).status, 'succeeded', response.text);
    });
  }
});
