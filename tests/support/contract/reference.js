// api/openapi.yaml, and the operation in it that a request belongs to.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { CORE_SCHEMA, load } from 'js-yaml';

import { ROOT } from '../paths.js';

const METHODS = ['get', 'put', 'post', 'patch', 'delete'];

export const REFERENCE_PATH = join(ROOT, 'api/openapi.yaml');
export const reference = load(readFileSync(REFERENCE_PATH, 'utf8'), { schema: CORE_SCHEMA });

/** What a $ref points to; anything else as it is. */
export function follow(node) {
  if (!node.$ref) {
    return node;
  }
  const [, ...names] = node.$ref.split('/');
  return follow(names.reduce((parent, name) => parent[name], reference));
}

function patternOf(template) {
  return new RegExp(`^${template.replaceAll('.', '\\.').replace(/\{\w+\}/g, '[^/]+')}$`);
}

export const operations = Object.entries(reference.paths).flatMap(([template, item]) =>
  METHODS.filter((method) => item[method]).map((method) => ({
    ...item[method],
    method: method.toUpperCase(),
    template,
    pattern: patternOf(template),
    parameters: [...(item.parameters ?? []), ...(item[method].parameters ?? [])].map(follow),
  })),
);

const placeholderCount = ({ template }) => template.split('{').length;

/** The most literal match, as OpenAPI asks. */
export function findOperation(method, path) {
  return operations
    .filter((operation) => operation.method === method && operation.pattern.test(path))
    .sort((one, other) => placeholderCount(one) - placeholderCount(other))[0];
}
