// The check that the harness applies to every response must itself be able to fail.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { findContractFaults } from '../../support/contract/check.js';
import { startDaemon } from '../../support/index.js';

test('the contract check finds each kind of departure', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const request = {
    method: 'POST',
    path: '/v1/solves?wait=60',
    json: { region: 'demo', preset: 'paper' },
  };
  const response = await haven.post(request.path, request.json);

  const faultsAfter = (change) => {
    const changed = structuredClone({ request, response });
    change(changed.response.body, changed);
    return findContractFaults(changed.request, changed.response).join('\n');
  };
  const cases = [
    [(job) => (job.extra = 1), /^\/extra is not documented/],
    [(job) => (job.result.counties[3].extra = 1), /\/result\/counties\/\*\/extra is not doc/],
    [(job) => (job.request.rules.extra = 1), /\/request\/rules\/extra is not documented/],
    [(job) => delete job.result.terms.health, /required property 'health'/],
    [(job) => (job.result.objective = null), /\/result\/objective must be number/],
    [(job) => (job.result.termination = 'done'), /\/result\/termination must be equal to one/],
    [(job) => (job.created_at = 'today'), /\/created_at must match format/],
    [(_, { response }) => (response.status = 201), /status is not documented/],
    [(_, { response }) => (response.headers['content-type'] = 'text/csv'), /media type/],
    [(_, { response }) => Object.assign(response, { status: 429, headers: {} }), /Retry-After/],
    [(_, { request }) => (request.path = '/v1/plans'), /route is not documented/],
    [(_, { request }) => (request.path += '&fast=1'), /parameter fast is not documented/],
    [(_, { request }) => (request.json.fast = true), /request: \/fast is not documented/],
  ];

  assert.deepEqual(findContractFaults(request, response), []);
  for (const [change, fault] of cases) {
    assert.match(faultsAfter(change), fault);
  }
});
