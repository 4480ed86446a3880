// One table, as people really save it. Every form must give the same counties.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem } from '../../support/index.js';
import { assertWarning, countyColumn, readTable, sharedDaemon } from '../agency/region.js';
import { seriesColumn } from '../agency/region.js';
import { COUNTIES, lines, ROWS, workbook } from './files.js';

const [HEADINGS, ...BODY] = ROWS;
const CLEAN = lines(ROWS);
const withCells = (change) => [HEADINGS, ...BODY.map((row) => row.map(change))];
const inLocale = (locale, quote) =>
  withCells((cell) =>
    typeof cell === 'number' ? quote + cell.toLocaleString(locale) + quote : cell,
  );

const FORMS = {
  'tabs and CRLF': lines(ROWS, '\t', '\r\n'),
  'old Mac line endings': lines(ROWS, ',', '\r'),
  'a byte-order mark': `\uFEFF${CLEAN}`,
  'UTF-16': Buffer.from(`\uFEFF${lines(ROWS, '\t')}`, 'utf16le'),
  'UTF-16, big-endian': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
  'fields padded with zero bytes': lines(ROWS, '\0\0,'),
  'zero bytes in Windows-1252': Buffer.from(`Caf\xE9 \x92\0\n${lines(ROWS, '\0,')}`, 'latin1'),
  'zero characters in UTF-16': Buffer.from(`\uFEFF${lines(ROWS, '\0,')}`, 'utf16le'),
  'semicolons and decimal commas': lines(inLocale('de-DE', ''), ';'),
  'thousands separators': lines(inLocale('en-US', '"')),
  "Excel's sep= line": `sep=;\n${lines(ROWS, ';')}`,
  percentages: lines(withCells((cell, i) => (i === 3 ? `${Math.round(cell * 100)}%` : cell))),
  'codes that gained a point': lines(withCells((cell, i) => (i === 0 ? `${cell}.0` : cell))),
  'codes without their state': lines(
    ROWS.map(([fips, ...rest], i) =>
      i ? ['Delaware', +fips.slice(2), ...rest] : ['State', fips, ...rest],
    ),
  ),
  'other headings': lines([
    ['GEOID', 'County Name', 'TOTAL POPULATION', 'RPL_THEMES', 'Dispensing Rate', 'Clinics'],
    ...BODY,
  ]),
  'titles, empty rows, a total and a note': lines([
    ...['Counties of Delaware', '', HEADINGS, BODY[0], ',,,,,', ...BODY.slice(1)],
    ...[['', 'Total', 1_989_948, '', '', 15], '', 'Source: made up'],
  ]),
  'extra columns, in another order': lines(
    ROWS.map((row, i) => [i ? 'x' : 'remark', ...row].reverse()),
  ),
  'spaces round the cells': lines(ROWS, ' , '),
  'a JSON object': JSON.stringify({ counties: COUNTIES }),
  'a JSON list with numbers for codes': JSON.stringify(
    COUNTIES.map((county) => ({ ...county, fips: Number(county.fips) })),
  ),
  'a workbook with a cover sheet': workbook({
    Notes: [['Read me first']],
    Data: [['Title'], [], ...ROWS],
  }),
};

test('a table of counties', async (t) => {
  const { haven, check } = await sharedDaemon(t);

  for (const [name, file] of Object.entries(FORMS)) {
    await check(`is read with ${name}`, async () => {
      const report = await haven.upload(file);
      assert.deepEqual([report.kind, report.regions, report.rows], ['counties', ['DE'], 3]);
      assert.deepEqual(await readTable(haven, 'DE', 'counties'), COUNTIES);
    });
  }

  await check('may have names alone, however they are spelt', async () => {
    const names = 'county,facilities\nDOÑA ANA COUNTY,4\nsanta fe,2\n';
    await haven.upload(Buffer.from(names, 'latin1'), { region: 'New Mexico' });
    assert.deepEqual(await countyColumn(haven, 'NM', 'facilities'), { 35013: 4, 35049: 2 });
    await haven.upload('parish,facilities\nSaint Tammany Parish,3\n', { region: 'LA' });
    assert.deepEqual(await countyColumn(haven, 'LA', 'facilities'), { 22103: 3 });
  });

  await check('gets back the zero that a spreadsheet dropped', async () => {
    await haven.upload('fips,population\n9001,950000\n');
    assert.deepEqual(await countyColumn(haven, 'CT', 'population'), { '09001': 950_000 });
  });

  await check('takes the marks of a missing value as missing, never as zero', async () => {
    await haven.upload('fips,overdose_deaths,svi\n10001,Suppressed,-999\n10003,-,n/a\n10005,0,0\n');
    const expected = { 10001: null, 10003: null, 10005: 0 };
    assert.deepEqual(await countyColumn(haven, 'DE', 'overdose_deaths'), expected);
    assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), expected);
  });

  await check('names both counties that a name may mean', async () => {
    const refused = await haven.post('/v1/imports?region=VA', 'county,facilities\nRichmond,2\n');
    assertProblem(refused, 422, { detail: /51159.*51760/, row: 2, column: 'county' });
  });

  await check('says which columns it passed over', async () => {
    const report = await haven.upload('fips,svi,populaton\n10001,0.5,1000\n');
    assertWarning(report, 'columns_ignored', /populaton/);
  });
});

test('other tables', async (t) => {
  const { haven, check } = await sharedDaemon(t);

  await check('yearly deaths are added up, whatever the order of rows', async () => {
    await haven.upload('State,Year,Deaths\nDE,2021,30\nDE,2019,10\nDE,2020,20\n');
    const expected = { 2019: 10, 2020: 30, 2021: 60 };
    assert.deepEqual(await seriesColumn(haven, 'DE', 'cumulative_deaths'), expected);
  });

  await check('a budget may be in yearly dollars, with a dollar sign', async () => {
    await haven.upload('state,annual budget,new facilities\nDE,"$1,000,000.00",4\n');
    const expected = { quarterly_budget: 250_000, new_facilities: 4, d_max: null };
    assert.deepEqual(await haven.read('/v1/regions/DE/budget'), expected);
  });

  await check('a workbook may hold a whole region', async () => {
    const Budget = [
      ['quarterly_budget', 'new_facilities'],
      [90_000, 2],
    ];
    const Years = [
      ['year', 'population', 'deaths'],
      [2022, 1e6, 400],
      [2023, 1e6, 420],
    ];
    assert.equal(
      (await haven.upload(workbook({ Budget, Years, Counties: ROWS }))).kind,
      'workbook',
    );
    assert.equal((await haven.read('/v1/regions/DE')).can_solve, true);
  });
});
