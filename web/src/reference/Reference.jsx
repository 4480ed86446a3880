import { limitsOf, operationsByTag, resolved } from './openapi.js';
import { Prose } from './Prose.jsx';
import { Fields, SchemaFields, Type } from './Schema.jsx';
/** @import { Node } from './openapi.js' */

/**
 * @param {Node} api
 * @param {Node} media
 */
function examplesOf(api, { example, examples = {} }) {
  const named = Object.values(examples).map((one) => resolved(api, one));
  return example === undefined ? named : [{ value: example }, ...named];
}

/**
 * A request's or a response's body, in each of its media types.
 * @param {{api: Node, body: Node}} props
 */
function Body({ api, body }) {
  const { description, content = {}, headers = {} } = resolved(api, body);
  return (
    <>
      <Prose text={description} />
      {Object.entries(content).map(([mediaType, media]) => (
        <>
          <p class="type">
            <code>{mediaType}</code> {media.schema && <Type api={api} schema={media.schema} />}
          </p>
          <SchemaFields api={api} schema={media.schema ?? {}} />
          {examplesOf(api, media).map(({ summary, value }) => (
            <>
              <Prose text={summary} />
              <pre>{typeof value === 'string' ? value : JSON.stringify(value, null, 2)}</pre>
            </>
          ))}
        </>
      ))}
      <Fields
        api={api}
        fields={Object.entries(headers).map(([name, header]) => ({
          name,
          in: 'header',
          ...resolved(api, header),
        }))}
      />
    </>
  );
}

/** @param {{api: Node, operation: Node}} props */
function Operation({ api, operation }) {
  return (
    <section class="entry" id={operation.anchor}>
      <h3>{operation.summary}</h3>
      <p class="route">
        <strong>{operation.method}</strong> <code>{operation.path}</code>
      </p>
      <Prose text={operation.description} />
      <Fields api={api} fields={operation.parameters} />
      {operation.requestBody && (
        <>
          <h4>Request</h4>
          <Body api={api} body={operation.requestBody} />
        </>
      )}
      <h4>Responses</h4>
      <dl class="schema-fields">
        {Object.entries(operation.responses).map(([status, response]) => (
          <div>
            <dt>{status}</dt>
            <dd>
              <Body api={api} body={response} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** @param {{api: Node, name: string, schema: Node}} props */
function NamedSchema({ api, name, schema }) {
  return (
    <section class="entry" id={`schema-${name}`}>
      <h3>{name}</h3>
      <p class="type">
        <Type api={api} schema={schema} /> {limitsOf(schema)}
      </p>
      <Prose text={schema.description} />
      <SchemaFields api={api} schema={schema} />
    </section>
  );
}

/** @param {{tags: ReturnType<typeof operationsByTag>}} props */
function Contents({ tags }) {
  return (
    <nav class="contents" aria-label="Routes">
      {tags.map(({ name, operations }) => (
        <>
          <strong>{name}</strong>
          {operations.map(({ anchor, method, path }) => (
            <a href={`#${anchor}`}>
              <span>{method}</span> {path}
            </a>
          ))}
        </>
      ))}
      <a href="#schemas">
        <strong>Schemas</strong>
      </a>
    </nav>
  );
}

/** @param {{api: Node}} props */
export function Reference({ api }) {
  const tags = operationsByTag(api);
  return (
    <>
      <header class="masthead">
        <div class="masthead-row">
          <a class="wordmark" href="./">
            Haven
          </a>
          <nav aria-label="Haven">
            <a href="./">Workbench</a>
            <a href="v1/openapi.yaml">openapi.yaml</a>
          </nav>
        </div>
      </header>
      <main class="reference">
        <Contents tags={tags} />
        <div>
          <header class="headline">
            <p class="kicker">Version {api.info.version}</p>
            <h1>API reference</h1>
          </header>
          <Prose text={api.info.description} />
          {tags.map(({ name, description, operations }) => (
            <section class="section">
              <h2>{name}</h2>
              <Prose text={description} />
              {operations.map((operation) => (
                <Operation api={api} operation={operation} />
              ))}
            </section>
          ))}
          <section class="section" id="schemas">
            <h2>Schemas</h2>
            {Object.entries(api.components?.schemas ?? {}).map(([name, schema]) => (
              <NamedSchema api={api} name={name} schema={schema} />
            ))}
          </section>
        </div>
      </main>
    </>
  );
}
