// Holds each request and response of the API tests against api/openapi.yaml.
import assert from 'node:assert/strict';

import { findOperation, follow } from './reference.js';
import { findFaults } from './validate.js';

const FAULTS_SHOWN = 12;
const ANY_PROBLEM = { $ref: '#/components/responses/Problem' };

const withoutNulls = (value) =>
  JSON.parse(JSON.stringify(value), (_name, member) => member ?? undefined);

function bodyFaults(documented, response) {
  const [mediaType] = (response.headers['content-type'] ?? '').split(';');
  if (!documented.content) {
    return response.text === '' ? [] : ['a body is not documented'];
  }
  const media = documented.content[mediaType] ?? documented.content['*/*'];
  if (!media) {
    return [`the media type "${mediaType}" is not documented`];
  }
  return /[/+]json$/.test(mediaType) && media.schema ? findFaults(media.schema, response.body) : [];
}

function headerFaults(documented, response) {
  return Object.entries(documented.headers ?? {})
    .filter(([name, header]) => follow(header).required && !response.headers[name.toLowerCase()])
    .map(([name]) => `the header ${name} is missing`);
}

function responseFaults(operation, response) {
  const listed = operation?.responses[response.status];
  if (!listed && response.status < 400) {
    return [operation ? 'the status is not documented' : 'the route is not documented'];
  }
  const documented = follow(listed ?? ANY_PROBLEM);
  return [...bodyFaults(documented, response), ...headerFaults(documented, response)];
}

/** What the daemon has accepted, the reference must allow. */
function requestFaults(operation, url, json) {
  const names = operation.parameters.map(({ name }) => name);
  const takesAny = json === undefined && operation.parameters.some(({ explode }) => explode);
  const faults = [...url.searchParams.keys()]
    .filter((name) => !takesAny && !names.includes(name) && operation.template.startsWith('/v1/'))
    .map((name) => `the query parameter ${name} is not documented`);
  // An upload is read as leniently as a spreadsheet, so its schema shows only the tidy form.
  const body = follow(operation.requestBody ?? {});
  const schema = body.content?.['application/json']?.schema;
  if (json !== undefined && schema && !operation.tags.includes('Data')) {
    faults.push(...findFaults(schema, withoutNulls(json)).map((fault) => `request: ${fault}`));
  }
  return faults;
}

export function findContractFaults({ method, path, json }, response) {
  // HEAD and OPTIONS answer on every route, and without a body.
  if (method === 'HEAD' || method === 'OPTIONS') {
    return [];
  }
  const url = new URL(`http://haven${path.startsWith('/') ? '' : '/'}${path}`);
  const operation = findOperation(method, url.pathname);
  const isAccepted = operation && response.status < 300;
  return [
    ...responseFaults(operation, response),
    ...(isAccepted ? requestFaults(operation, url, json) : []),
  ];
}

export function assertContract(request, response) {
  const faults = findContractFaults(request, response);
  if (faults.length > 0) {
    const heading = `${request.method} ${request.path} (${response.status}) breaks api/openapi.yaml:`;
    assert.fail([heading, ...faults.slice(0, FAULTS_SHOWN)].join('\n  '));
  }
}
