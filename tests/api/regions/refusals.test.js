import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem } from '../../support/index.js';
import { assertWarning, sharedDaemon } from '../agency/region.js';
import { lines, ROWS, workbook, zip } from './files.js';

const SERIES = 'state,year,population,oud,cumulative_deaths';

/** A file, and what its problem must have. */
const REFUSED = {
  'an SVI of 54': ['Title\n\nfips,svi\n10001,54\n', { row: 4, column: 'svi', detail: /0\.54/ }],
  'a word for a number': ['fips,population\n10001,many\n', { row: 2, column: 'population' }],
  'half a facility': ['fips,facilities\n10001,1.5\n', { row: 2, column: 'facilities' }],
  'a negative count': ['fips,oud\n10001,-5\n', { row: 2, column: 'oud' }],
  'a county twice': ['fips,svi\n10001,0.1\n10001,0.2\n', { row: 3, detail: /Row 2/ }],
  'a number cut by its comma': ['fips,population,facilities\n10001,55,504,3\n', { row: 2 }],
  'a misspelt county': ['state,county,svi\nDE,Kant,0.5\n', { row: 2, column: 'county' }],
  'no county at all': ['fips,svi\n10001,0.5\nn/a,0.5\n', { row: 3, detail: /names no county/ }],
  'deaths that fall': [`${SERIES}\nDE,2018,9e5,9000,50\nDE,2019,9e5,9000,40\n`, { row: 3 }],
  'more people than there are': [`${SERIES}\nDE,2018,900,9000,50\n`, { row: 2 }],
  'a bad cell in a workbook': [workbook({ S: [['fips', 'svi'], [], ['10001', 7]] }), { row: 3 }],
  'a bad field in JSON': [
    { counties: [{ fips: '10001', svi: 2 }] },
    { pointer: '/counties/0/svi' },
  ],
  'no known heading': ['colour,size\nred,3\n', { code: 'unknown_layout', detail: /"colour"/ }],
  'headings alone': ['fips,svi\n', { code: 'no_rows' }],
  nothing: ['', { code: 'empty_file' }],
  'a PDF': ['%PDF-1.7', { code: 'unsupported_file' }],
  'a web page': ['<html>Access denied</html>', { code: 'unsupported_file' }],
  'JSON in a code fence': ['```json\n{"counties": []}\n```', { detail: /code fence/ }],
  'a zip that is no workbook': [zip({ 'a.csv': 'fips\n10001' }), { code: 'unsupported_file' }],
};

const MEBIBYTE = 1 << 20;

/** Each makes a file that is past one limit. */
const TOO_LARGE = {
  rows: () => `fips,svi\n${'1,1\n'.repeat(500_001)}`,
  columns: () => `fips${',x'.repeat(2001)}\n`,
  nesting: () => `{"counties":${'['.repeat(40)}${']'.repeat(40)}}`,
  'nesting in a workbook': () => workbook({ S: `${'<a>'.repeat(40)}${'</a>'.repeat(40)}` }),
  'unpacked size': () => workbook({ S: Buffer.alloc(257 * MEBIBYTE, ' ') }),
};

test('an upload', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const assertNothingStored = async () =>
    assert.deepEqual(await haven.read('/v1/regions'), { regions: [] });

  for (const [name, [file, problem]] of Object.entries(REFUSED)) {
    await check(`is refused for ${name}`, async () => {
      assertProblem(await haven.post('/v1/imports', file), 422, problem);
      await assertNothingStored();
    });
  }

  for (const [name, make] of Object.entries(TOO_LARGE)) {
    await check(`is refused past the limit on ${name}`, async () => {
      assertProblem(await haven.post('/v1/imports', make()), 413, { code: 'file_too_large' });
    });
  }

  await check('stores no state if another has a bad cell', async () => {
    const file = `${lines(ROWS)}44001,Bristol,50000,2,30,1\n`;
    assertProblem(await haven.post('/v1/imports', file), 422, { row: 5, column: 'svi' });
    await assertNothingStored();
  });

  await check('lists bad cells up to a cap, and counts the rest', async () => {
    const rows = Array.from({ length: 70 }, (_, i) => [90_001 + i, 'x']);
    const refused = await haven.post('/v1/imports?region=r', lines(['fips,svi', ...rows]));
    const { errors, errors_left_out: leftOut } = assertProblem(refused, 422, { detail: /70 prob/ });
    assert.deepEqual([errors.length, errors.at(-1).row, leftOut], [50, 51, 20]);
  });

  await check('names a bad parameter', async () => {
    for (const query of [{ kind: 'county' }, { year: '19' }, { region: 'a b' }, { dryrun: 1 }]) {
      const pointer = `/${Object.keys(query)[0]}`;
      assertProblem(await haven.post('/v1/imports', lines(ROWS), { query }), 422, { pointer });
    }
  });

  await check('flags what is only unlikely, with the likely cause', async () => {
    const rates = await haven.upload('fips,prescribing_rate\n10001,0.6\n10003,0.5\n');
    assertWarning(rates, 'implausible_rate', /per person/);
    const budget = await haven.upload('state,quarterly_budget\nDE,2.5\n');
    assertWarning(budget, 'implausible_budget', /millions/);
  });
});
