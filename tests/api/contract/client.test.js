// A client made by openapi-typescript, with its defaults, takes the README's request as it stands.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';

import { ROOT, temporaryDirectory } from '../../support/index.js';

const NO_DAEMON_IS_TRIED = {
  skip: Boolean(process.env.HAVEN_SANITIZER) && 'run in the plain build',
};

const programWith = (request) => `
  import type { paths } from './haven.js';

  type Body<Path extends keyof paths> = paths[Path] extends { post: { requestBody: { content: infer Media } } }
    ? Media['application/json' & keyof Media]
    : never;
  type Answer = paths['/v1/solves']['post']['responses'][200]['content']['application/json'];

  export const readme: Body<'/v1/solves'> = ${request};
  export const paper: Body<'/v1/solves'> = { region: 'OH', preset: 'paper', weights: { deaths: 20 } };
  export const fit: Body<'/v1/fits'> = { region: 'OH' };
  export const siting: Body<'/v1/sitings'> = { region: 'OH', sites: 5 };
  export const study: Body<'/v1/studies'> = {};
  // @ts-expect-error: a setting of the other model
  export const mixed: Body<'/v1/solves'> = { region: 'OH', preset: 'lives', d_max: 1 };

  export function figureOf({ result }: Answer): number {
    if (result === null) {
      return 0;
    }
    if (result.preset === 'lives') {
      // @ts-expect-error: a figure of the other model
      result.terms;
      return result.outcomes.deaths_averted + result.counties[0].programmes.length;
    }
    // @ts-expect-error: a figure of the other model
    result.programmes;
    return result.terms.health;
  }
`;

test(
  "a generated client takes the README's request, and narrows a result",
  NO_DAEMON_IS_TRIED,
  async (t) => {
    const [, request] = /\/v1\/solves.* -d '(.*)'/.exec(
      readFileSync(join(ROOT, 'README.md'), 'utf8'),
    );
    const directory = temporaryDirectory(t);
    const types = await openapiTS(pathToFileURL(join(ROOT, 'api/openapi.yaml')));
    writeFileSync(join(directory, 'haven.ts'), astToString(types));
    writeFileSync(join(directory, 'program.ts'), programWith(request));

    const options = { strict: true, noEmit: true, types: [], lib: ['lib.es5.d.ts'] };
    const faults = ts.getPreEmitDiagnostics(
      ts.createProgram([join(directory, 'program.ts')], options),
    );
    assert.deepEqual(
      faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
  },
);
