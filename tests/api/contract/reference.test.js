// api/openapi.yaml against the OpenAPI standard and against the daemon's table of routes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { Validator } from '@seriousme/openapi-schema-validator';

import { operations, reference, REFERENCE_PATH } from '../../support/contract/reference.js';
import { ROOT, startDaemon } from '../../support/index.js';

const ROUTE_ROW = /\{"([A-Z]+)",\s*"([^"]+)",/g;

function daemonRoutes() {
  const table = readFileSync(join(ROOT, 'server/routes/table.c'), 'utf8');
  return [...table.matchAll(ROUTE_ROW)].map(([, method, path]) => ({ method, path }));
}

/** One route may serve several documented paths, as /v1/regions/{id}/{table} does. */
function serves({ method, path }, operation) {
  const pattern = path.replaceAll('.', '\\.').replace(/\{[\w*]+\}/g, '[^/]+');
  return method === operation.method && new RegExp(`^${pattern}$`).test(operation.template);
}

test('the reference is valid OpenAPI 3.1', async () => {
  const validator = new Validator();
  const { valid, errors } = await validator.validate(REFERENCE_PATH);
  assert.ok(valid, JSON.stringify(errors, null, 2));
  assert.equal(validator.version, '3.1');
});

test('every route is documented, and every documented operation has a route', () => {
  const unmatched = new Set(daemonRoutes());
  const routes = [...unmatched];
  for (const operation of operations) {
    const route = routes.find((candidate) => serves(candidate, operation));
    assert.ok(route, `no route serves ${operation.method} ${operation.template}`);
    unmatched.delete(route);
  }
  assert.deepEqual([...unmatched], []);
});

test('every operation has a name of its own, a summary and a known tag', () => {
  const tags = reference.tags.map(({ name }) => name);
  for (const operation of operations) {
    assert.ok(operation.summary, `${operation.template} has no summary`);
    assert.ok(tags.includes(operation.tags[0]), `${operation.template} has no known tag`);
  }
  assert.equal(new Set(operations.map(({ operationId }) => operationId)).size, operations.length);
});

test('every component is used', () => {
  const text = JSON.stringify(reference);
  const unused = ['schemas', 'parameters', 'responses', 'headers']
    .flatMap((group) => Object.keys(reference.components[group]).map((name) => `${group}/${name}`))
    .filter((name) => !text.includes(`"#/components/${name}"`));
  assert.deepEqual(unused, []);
});

test('the daemon serves this reference, for its own version', async (t) => {
  const haven = await startDaemon(t);
  assert.equal(await haven.read('/v1/openapi.yaml'), readFileSync(REFERENCE_PATH, 'utf8'));
  assert.equal((await haven.read('/healthz')).version, reference.info.version);
});
