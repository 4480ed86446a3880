// Reading an OpenAPI document.

/** @typedef {Record<string, any>} Node any object of the document */

const METHODS = ['get', 'put', 'post', 'patch', 'delete'];

/**
 * Follows a `$ref` within the document. Fields beside the reference win.
 * @param {Node} api
 * @param {Node} node
 * @returns {Node}
 */
export function resolved(api, { $ref, ...beside }) {
  if (!$ref) {
    return beside;
  }
  /** @type {string[]} */
  const steps = $ref.split('/').slice(1);
  const target = steps.reduce((node, step) => node[step.replaceAll('~1', '/')], api);
  return { ...resolved(api, target), ...beside };
}

/**
 * The name of the schema that a node refers to, if it has a section of its own.
 * @param {Node} node
 * @returns {string | undefined}
 */
export const schemaName = (node) => node.$ref?.match(/^#\/components\/schemas\/([^/]+)$/)?.[1];

/**
 * @param {Node} api
 * @returns {{name: string, description?: string, operations: Node[]}[]}
 */
export function operationsByTag(api) {
  const operations = Object.entries(api.paths).flatMap(([path, item]) =>
    Object.keys(item)
      .filter((key) => METHODS.includes(key))
      .map((method) => ({
        ...item[method],
        path,
        method: method.toUpperCase(),
        anchor: item[method].operationId ?? `${method}${path}`.replace(/\W+/g, '-'),
        tag: item[method].tags?.[0] ?? 'Other',
        parameters: [...(item.parameters ?? []), ...(item[method].parameters ?? [])].map(
          (parameter) => resolved(api, parameter),
        ),
      })),
  );
  /** @type {Node[]} */
  const tags = api.tags ?? [];
  const names = new Set([...tags.map(({ name }) => name), ...operations.map(({ tag }) => tag)]);
  return [...names].map((name) => ({
    name,
    description: tags.find((tag) => tag.name === name)?.description,
    operations: operations.filter(({ tag }) => tag === name),
  }));
}

const LIMITS = {
  default: 'default',
  minimum: 'at least',
  exclusiveMinimum: 'above',
  maximum: 'at most',
  exclusiveMaximum: 'below',
  minItems: 'fewest items',
  maxItems: 'most items',
  maxLength: 'longest',
  pattern: 'pattern',
  format: 'format',
};

/** @param {Node} schema */
export const limitsOf = (schema) =>
  Object.entries(LIMITS)
    .filter(([keyword]) => keyword in schema)
    .map(([keyword, words]) => `${words} ${JSON.stringify(schema[keyword])}`)
    .join(', ');
