// Tables whose headings Haven does not know, and JSON however it is laid out.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus } from '../../support/index.js';
import { countyColumn, readTable, seriesColumn, sharedDaemon } from '../agency/region.js';
import { workbook } from '../regions/files.js';
import { assertRefused, csv } from './checks.js';

const TABLE = csv(
  'Annual report',
  'Area key,Population,"People, all (thousands)",Toll 2022',
  '10001,7,181.5,40',
  '10003,7,570,1-9',
);

test('a table that Haven does not know', async (t) => {
  const { haven, check } = await sharedDaemon(t);

  await check('is refused with its columns, and shows its first rows', async () => {
    const { errors } = await assertRefused(haven, TABLE, {
      code: 'unknown_layout',
      detail: /"Toll 2022"/,
    });
    const shown = assertStatus(await haven.post('/v1/imports/columns', TABLE), 200);
    assert.deepEqual(
      errors.map(({ column }) => column),
      shown.columns,
    );
    assert.deepEqual([shown.header_row, shown.rows[1]], [2, ['10003', '7', '570', '1-9']]);
    assert.ok(shown.names.sites.includes('zip'));
  });

  await check('is read by the columns chosen alone, in their own units', async () => {
    await haven.upload(TABLE, {
      columns: 'fips:area key,population:People all thousands,overdose_deaths:@4',
    });
    const rows = await readTable(haven, 'DE', 'counties');
    assert.deepEqual(
      rows.map((row) => [row.population, row.overdose_deaths, row.overdose_deaths_at_most]),
      [
        [181_500, 40, null],
        [570_000, null, 9],
      ],
    );
  });

  await check('may be any sheet, and start on any row', async () => {
    const file = workbook({
      Notes: [
        ['a', 'b', 'c'],
        ['d', 'e', 'f'],
        ['g', 'h', 'i'],
      ],
      Toll: [
        ['Who', 'made', 'this'],
        ['When', 'Lost'],
        [2021, 30],
      ],
    });
    await haven.upload(file, {
      region: 'DE',
      sheet: 'toll',
      header_row: 2,
      columns: 'year:When,deaths:Lost',
    });
    assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), { 2021: 30 });
  });

  await check("names a bad cell by the file's own heading", async () => {
    await assertRefused(
      haven,
      TABLE,
      { row: 4, column: 'Toll 2022' },
      { columns: 'fips:@1,facilities:@4' },
    );
  });

  await check('is refused for a choice that cannot be meant', async () => {
    for (const [query, detail] of [
      [{ columns: 'fips' }, /no colon/],
      [{ columns: 'people:@2' }, /no column "people"/],
      [{ columns: 'zip:@1', kind: 'counties' }, /no column "zip"/],
      [{ columns: 'fips:Code' }, /no heading "Code"/],
      [{ columns: 'fips:@9' }, /@1 to @4/],
      [{ columns: 'fips:@0' }, /@1 to @4/],
      [{ columns: 'fips:@1,svi:@1' }, /chosen twice/],
      [{ columns: 'fips:@1,fips:@2' }, /Two columns/],
      [{ columns: 'svi:@2' }, /do not make a table/],
      [{ columns: 'fips:@1', sheet: 'Other' }, /no sheet/],
      [{ columns: 'fips:@1', header_row: 9 }, /Row 9/],
      [{ sheet: '1' }, /columns/],
    ]) {
      await assertRefused(haven, TABLE, { detail }, query);
    }
  });
});

test('JSON', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const [kent, sussex] = [
    '{"fips":"10001","note":"a \\" ] } \\\\"}',
    '{ "svi" : 0.5 , "fips":"10005" }',
  ];

  await check(
    'gives the same table as a list, a member or lines, with keys in any order',
    async () => {
      for (const file of [
        `[${kent},\n${sussex}]`,
        `{"v":[1],"counties":[${kent},${sussex}]}`,
        `${kent}\n${sussex}\n`,
      ]) {
        assertStatus(await haven.put('/v1/regions/DE/counties', file), 200);
        assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: null, 10005: 0.5 });
      }
    },
  );

  await check('is refused wherever it is cut short or broken', async () => {
    const whole = `{"counties":[${kent},${sussex}]}`;
    const cut = Array.from(whole.slice(1), (_, i) => whole.slice(0, i + 1));
    const broken = [
      `[${kent} ${sussex}]`,
      `[${kent},]`,
      `[${kent}}`,
      `[${kent}]]`,
      '{"a":[],"a":[]}',
      '{"a" 1}',
      '{"a":1,}',
      '{"a":tru}',
    ];
    for (const file of [...cut, ...broken]) {
      assertProblem(await haven.post('/v1/imports', file), 400, { code: 'invalid_json' });
    }
    assertProblem(await haven.post('/v1/imports', `[${kent},\n{"svi":x}]`), 400, {
      detail: /line 2, column 8/,
    });
  });
});
