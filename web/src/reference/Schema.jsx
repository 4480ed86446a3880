import { limitsOf, resolved, schemaName } from './openapi.js';
import { Prose } from './Prose.jsx';
/** @import { ComponentChildren } from 'preact' */
/** @import { Node } from './openapi.js' */

/** @typedef {{api: Node, schema: Node}} SchemaProps */

/**
 * @param {ComponentChildren[]} parts
 * @param {string} word
 */
const joined = (parts, word) => parts.flatMap((part, index) => (index > 0 ? [word, part] : [part]));

/**
 * A schema's type in one line, with links to the named schemas in it.
 * @param {SchemaProps} props
 * @returns {import('preact').JSX.Element}
 */
export function Type({ api, schema: node }) {
  const name = schemaName(node);
  if (name) {
    return <a href={`#schema-${name}`}>{name}</a>;
  }
  const schema = resolved(api, node);
  const typeOf = (/** @type {Node} */ part) => <Type api={api} schema={part} />;
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) {
    return (
      <>
        {joined(
          values.map((/** @type {unknown} */ value) => <code>{JSON.stringify(value)}</code>),
          ' | ',
        )}
      </>
    );
  }
  const choices = schema.oneOf ?? schema.anyOf;
  if (choices && !schema.type) {
    return <>{joined(choices.map(typeOf), ' or ')}</>;
  }
  const bases = schema.allOf?.filter((/** @type {Node} */ part) => !part.if);
  if (bases?.length) {
    return <>{joined(bases.map(typeOf), ' and ')}</>;
  }

  /** @param {string} type */
  function spelled(type) {
    if (type === 'array' && schema.items) {
      return <>list of {typeOf(schema.items)}</>;
    }
    const isMap = type === 'object' && typeof schema.additionalProperties === 'object';
    return isMap ? <>map of {typeOf(schema.additionalProperties)}</> : type;
  }
  return (
    <>
      {joined([schema.type ?? (schema.properties ? 'object' : 'any')].flat().map(spelled), ' or ')}
    </>
  );
}

/**
 * The fields that are written out in a schema itself, rather than in one that it names.
 * @param {Node} api
 * @param {Node} node
 * @returns {Node[]}
 */
function fieldsOf(api, node) {
  if (typeof node !== 'object' || schemaName(node)) {
    return [];
  }
  const schema = resolved(api, node);
  const own = Object.entries(schema.properties ?? {}).map(([name, field]) => ({
    name,
    schema: field,
    required: schema.required?.includes(name),
  }));
  const parts = [
    schema.allOf,
    schema.oneOf,
    schema.anyOf,
    schema.items,
    schema.additionalProperties,
  ];
  return [...own, ...parts.flat().flatMap((part) => (part ? fieldsOf(api, part) : []))];
}

/**
 * A list of a schema's fields, or of an operation's parameters.
 * @param {{api: Node, fields: Node[]}} props
 */
export function Fields({ api, fields }) {
  if (fields.length === 0) {
    return null;
  }
  return (
    <dl class="schema-fields">
      {fields.map(({ name, schema = {}, required, description, in: place }) => {
        const whole = resolved(api, schema);
        const notes = [place && `in the ${place}`, required && 'required', limitsOf(whole)];
        return (
          <div>
            <dt>
              <code>{name}</code>
            </dt>
            <dd>
              <span class="type">
                {joined([<Type api={api} schema={schema} />, ...notes.filter(Boolean)], ' · ')}
              </span>
              <Prose text={description ?? whole.description} />
              <Fields api={api} fields={fieldsOf(api, schema)} />
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

/** @param {SchemaProps} props */
export function SchemaFields({ api, schema }) {
  return <Fields api={api} fields={fieldsOf(api, schema)} />;
}
