// Validation that is stricter than the published schemas. Those leave the objects of a response
// open, since a later release may add fields; here a field that they do not name is a fault.
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

import { follow, reference } from './reference.js';

const COMBINATIONS = ['allOf', 'anyOf', 'oneOf'];

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

/** A schema that may be one part of several, and so cannot itself refuse fields. */
function closeMembers(schema) {
  const closed = { ...schema };
  if (schema.$ref) {
    closed.$ref = schema.$ref.split('/').at(-1);
  }
  if (schema.properties) {
    closed.properties = mapValues(schema.properties, close);
  }
  for (const keyword of ['items', 'additionalProperties']) {
    if (typeof schema[keyword] === 'object') {
      closed[keyword] = close(schema[keyword]);
    }
  }
  for (const keyword of COMBINATIONS.filter((name) => schema[name])) {
    closed[keyword] = schema[keyword].map(closeMembers);
  }
  return closed;
}

function close(schema) {
  return { ...closeMembers(schema), unevaluatedProperties: false };
}

// Every test process compiles what it meets, so compiling fast matters more than running fast.
const ajv = new Ajv({
  allErrors: true,
  strict: false,
  meta: false,
  validateSchema: false,
  inlineRefs: false,
  code: { optimize: false },
});
addFormats(ajv);
for (const [name, schema] of Object.entries(reference.components.schemas)) {
  ajv.addSchema(closeMembers(schema), name);
}

const validators = new Map();

function validatorOf(schema) {
  const key = JSON.stringify(schema);
  if (!validators.has(key)) {
    validators.set(key, ajv.compile(close(schema)));
  }
  return validators.get(key);
}

/** Choosing the alternative here keeps the others' complaints out of the report. */
function narrow(schema, value) {
  const { discriminator } = follow(schema);
  const chosen = discriminator?.mapping[value?.[discriminator.propertyName]];
  return chosen ? { $ref: chosen } : schema;
}

function describe({ instancePath, keyword, message, params }) {
  const place = instancePath.replace(/\/\d+(?=\/|$)/g, '/*');
  const field = params.unevaluatedProperty ?? params.additionalProperty;
  if (field !== undefined) {
    return `${place}/${field} is not documented`;
  }
  return `${place} ${message}${keyword === 'enum' ? `: ${params.allowedValues.join(', ')}` : ''}`;
}

/** Each way in which `value` departs from `schema`, deepest first. */
export function findFaults(schema, value) {
  const validate = validatorOf(narrow(schema, value));
  return validate(value) ? [] : [...new Set(validate.errors.map(describe))];
}
