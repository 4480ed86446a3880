// Multipart bodies, as different clients write them.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus, startDaemon } from '../../support/index.js';

const TYPE = 'multipart/form-data; boundary=X';
const BUDGET = 'quarterly_budget,new_facilities\r\n250000,3\r\n';
const FILE = ['name="upload"; filename="budget.csv"', BUDGET];
const LONG_FILE = [FILE[0], BUDGET.replace('\n', '\n'.repeat(200_000))];

function form(...parts) {
  const written = parts.map(
    ([names, content]) => `--X\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`,
  );
  return `${written.join('')}--X--\r\n`;
}

const named = (names) => form([names, BUDGET]);

const VALID = {
  'as curl sends it': { body: form(FILE) },
  'with unquoted names': { body: named('name=file; filename=budget.csv') },
  'with an encoded name': {
    body: named(`name=f; filename="=?utf-8?B?YcOxby5jc3Y=?="; filename*=utf-8''a%C3%B1o.csv`),
    file: 'año.csv',
  },
  'with a semicolon and a quote in a name': {
    body: named('filename="a; name=\\"b\\".csv"; name="f"'),
    file: 'a; name="b".csv',
  },
  'with a name in UTF-8': { body: named('name="f"; filename="año.csv"'), file: 'año.csv' },
  'with a file far longer than its wrapping': { body: form(LONG_FILE, ['name=year', '']) },
  'with a Windows path': { body: named('name="f"; filename="C:\\data\\budget.csv"') },
  'with a parameter after the boundary': { type: `${TYPE}; charset=UTF-8` },
  'with a quoted boundary': { type: 'Multipart/Form-Data; charset=UTF-8; Boundary="X"' },
  "with Java's boundary, unquoted": {
    type: 'multipart/form-data; boundary=--=_Part_0/1.2',
    body: form(FILE).replaceAll('--X', '----=_Part_0/1.2'),
  },
  'with no line break at the end': { body: form(FILE).trimEnd() },
  'with more line breaks at the end': { body: `${form(FILE)}\r\n\r\n` },
  'with text before and after': { body: `A preamble\r\n${form(FILE)}An epilogue` },
  'with spaces after a boundary': { body: form(FILE).replace('--X', '--X \t') },
  'with bare line feeds': { body: form(FILE).replaceAll('\r', '') },
  'with headers in another order and case': {
    body: form(FILE).replace('Content-Disp', 'content-type: text/csv\r\ncontent-disp'),
  },
  'with inputs left empty': {
    body: form(
      ['name="a"; filename=""', ''],
      FILE,
      ['name="b"; filename=""', ''],
      ['name=year', ''],
    ),
  },
};

test('a form', async (t) => {
  const haven = await startDaemon(t);
  const post = (query, body, type = TYPE) =>
    haven.post('/v1/imports', body, { query, headers: { 'content-type': type } });

  for (const [index, [name, sent]] of Object.entries(VALID).entries()) {
    await t.test(`is read ${name}`, async () => {
      const { body = form(FILE), type, file = 'budget.csv' } = sent;
      assertStatus(await post({ region: `r${index}` }, body, type), 200);
      assert.equal((await haven.read(`/v1/regions/r${index}/budget`)).quarterly_budget, 250_000);
      const { text } = await haven.get(`/v1/regions/r${index}/sources`);
      assert.ok(text.includes(JSON.stringify(file)), text);
    });
  }

  await t.test('gives its other fields to the query', async () => {
    assertStatus(await post({}, form(FILE, ['name=region', 'east'])), 200);
    assert.equal((await haven.read('/v1/regions/east/budget')).quarterly_budget, 250_000);
  });

  await t.test('keeps the bytes of a file of any length', async () => {
    for (const length of [0, 32_600, 65_300, 65_400, 65_500, 300_000]) {
      const text = `\uFEFF${BUDGET.replace('\n', '\n'.repeat(1 + length / 2))}`;
      const bytes = Buffer.from(text, 'utf16le').toString('latin1');
      const body = Buffer.from(form([FILE[0], bytes], ['name=region', `n${length}`]), 'latin1');
      assertStatus(await post({}, body), 200);
      assert.equal((await haven.read(`/v1/regions/n${length}/budget`)).new_facilities, 3);
    }
  });

  await t.test('keeps a line that only starts like the boundary', async () => {
    const body = form(['name=file', `${BUDGET}--Xtra,1\r\n`]);
    assertProblem(await post({ region: 'west' }, body), 422, { detail: /3/ });
  });

  await t.test('is refused with the cause, and stores nothing', async () => {
    const refuses = async (body, status, code, type) =>
      assertProblem(await post({ region: 'west' }, body, type), status, { code });
    await refuses(form(FILE, FILE), 422, 'several_files');
    await refuses(form(LONG_FILE, LONG_FILE), 422, 'several_files');
    await refuses(form(['name="year"', '2020']), 422, 'no_file');
    await refuses(form(FILE, ['name="year"', 'x'.repeat(2000)]), 422, 'invalid_request');
    await refuses(form(FILE), 400, 'malformed_multipart', 'multipart/form-data');
    await refuses(form(FILE), 400, 'malformed_multipart', `${TYPE}Y`);
    const whole = form(FILE).trimEnd();
    for (let length = 1; length < whole.length; length++) {
      await refuses(whole.slice(0, length), 400, 'malformed_multipart');
    }
    assertProblem(await haven.get('/v1/regions/west'), 404);
  });
});
