// What a user has made is not lost to an older file, another tab, or a trip through a spreadsheet.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus } from '../../support/index.js';
import { KENT, populationDataset, SUSSEX } from '../agency/files.js';
import { assertWarning, countyColumn, readTable, sharedDaemon } from '../agency/region.js';
import { lines, ROWS } from './files.js';

const DE = '/v1/regions/DE';
const census = (year, people) =>
  populationDataset(
    [year - 1, year],
    [KENT, SUSSEX].map((county) => [county, people, people]),
  );

test('keeping what was made', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const kent = async (field) => (await countyColumn(haven, 'DE', field))[10001];
  const type = (cells, fips = '10001') =>
    haven.patch(`${DE}/counties`, { set: [{ fips, ...cells }] });
  const own = (people, query) => haven.upload(`fips,population\n10001,${people}\n`, query);

  const overrulings = {
    'a table with no year': () => own(190_000),
    'a typed cell': () => type({ population: 190_000 }),
    'a table that is put': () => haven.put(`${DE}/counties`, 'fips,population\n10001,190000\n'),
    'one after another': async () => {
      await own(188_000);
      await type({ population: 189_000 });
      await own(190_000);
    },
  };
  for (const [name, overrule] of Object.entries(overrulings)) {
    await check(`an older file does not beat what replaced a newer one: ${name}`, async () => {
      await haven.upload(census(2024, 185_000));
      await overrule();
      assertWarning(await haven.upload(census(2019, 180_000)), 'values_kept');
      assertWarning(await own(181_000, { year: 2023 }), 'values_kept');
      assert.equal(await kent('population'), 190_000);
      await own(191_000, { year: 2025 });
      assert.equal(await kent('population'), 191_000);
    });
  }

  await check('a newer file beats what replaced an older one', async () => {
    await haven.upload(census(2019, 180_000));
    await own(190_000);
    await haven.upload(census(2024, 185_000));
    assert.equal(await kent('population'), 185_000);
  });

  await check('an import overwrites no typed value that its preview did not show', async () => {
    const file = 'fips,facilities\n10001,4\n10003,13\n';
    const look = async () => (await haven.upload(file, { dry_run: true })).preview;
    const store = (preview) => haven.post('/v1/imports', file, { query: { preview } });
    await haven.upload(lines(ROWS));
    for (const [facilities, fips] of [
      [5, '10001'],
      [6, '10001'],
      [14, '10003'],
    ]) {
      const before = await look();
      await type({ facilities }, fips);
      assertProblem(await store(before), 412, { code: 'stale_preview' });
    }
    assert.equal(await kent('facilities'), 6);

    // Neither other changes nor a retry are in its way.
    const preview = await look();
    await type({ svi: 0.6 });
    await haven.upload('fips,facilities\n10005,1\n');
    assertStatus(await store(preview), 200);
    assertStatus(await store(preview), 200);
    assert.deepEqual([await kent('facilities'), await kent('svi')], [4, 0.6]);
  });

  await check('If-None-Match: * stores only where there is nothing', async () => {
    const onlyNew = { headers: { 'if-none-match': '*' } };
    const put = (table, body) => haven.put(`${DE}/${table}`, body, onlyNew);
    assertStatus(await put('counties', lines(ROWS)), 200);
    assertStatus(await put('budget', { new_facilities: 1 }), 200);
    const file = 'fips,facilities\n10001,4\n';
    for (const answer of [
      await put('counties', file),
      await put('budget', { new_facilities: 2 }),
      await haven.post('/v1/imports', file, { ...onlyNew, query: { region: 'DE' } }),
    ]) {
      assertProblem(answer, 412, { code: 'stale_write' });
    }
    assert.equal(await kent('facilities'), 3);
  });

  await check('typed text comes back from a download as it left', async () => {
    await haven.upload(lines(ROWS));
    const texts = [' =North', "'=North", "' +x", "'s Hill", '-', '@', 'Dover\nClinic', 'a\r\nb\t'];
    texts.push('"A", B; C', 'Pen\u0303a ', '\u00A0x', '007', '1.50', 'N/A', 'Total', 'a  b', ' ');
    for (const text of texts) {
      assertStatus(await type({ group: text }), 200);
      const site = { kind: 'otp', name: text, city: text, latitude: 39.16, longitude: -75.52 };
      assertStatus(await haven.patch(`${DE}/sites`, { set: [site] }), 200);
      for (const table of ['counties', 'sites']) {
        const before = await readTable(haven, 'DE', table);
        await haven.upload(await haven.read(`${DE}/${table}.csv`), { region: 'DE' });
        assert.deepEqual(await readTable(haven, 'DE', table), before, JSON.stringify(text));
      }
      assertStatus(await haven.patch(`${DE}/sites`, { remove: [site] }), 200);
    }
  });

  const row = (...cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
  const table = (...rows) => `<table>${rows.join('')}</table>`;
  const wide = (html) => `<tr><td colspan=2>${html}</td></tr>`;
  const head = row('fips', 'facilities');
  const [first, second, third] = [row(10001, 1), row(10003, 2), row(10005, 3)];
  const plain = table(head, first, second, third);
  const pages = {
    'round a value': table(head, first, row(10003, table(row(2))), third),
    'round a row': table(head, first, wide(table(second)), third),
    'round several rows': table(head, wide(table(first, second)), third),
    'beside a state': table(
      row('state', 'fips', 'facilities'),
      `<tr><td>DE</td><td colspan=2>${table(first, second)}</td></tr>`,
      row('DE', 10005, 3),
    ),
    'in a note': table(
      row('fips', 'facilities', 'note'),
      row(10001, 1, table(row('a', 'b'), row('c', 'd'))),
      second,
      third,
    ),
    'as a layout': table(row('Menu', 'Help'), row('Links', table(row(plain))), row('Contact')),
    'left open': table(row(plain)).replace(/<\/t[a-z]+>/g, ''),
  };
  for (const [name, page] of Object.entries(pages)) {
    await check(`a table inside a web page’s table loses no row: ${name}`, async () => {
      await haven.upload(`<html><body>${page}`);
      assert.deepEqual(await countyColumn(haven, 'DE', 'facilities'), {
        10001: 1,
        10003: 2,
        10005: 3,
      });
    });
  }

  await check('tables inside a table count towards the file’s limits together', async () => {
    const broad = table('<tr><td colspan=1999><td>1'.repeat(6000));
    const page = `<html>${table(row(broad), row(broad), row(broad))}`;
    assertProblem(await haven.post('/v1/imports', page), 413, { detail: /cells/ });
  });

  await check('numbers in a table inside one cell are not run together', async () => {
    for (const inner of [table(row(100, 200)), table(row(100), row(200))]) {
      const page = `<html>${table(head, row(10001, inner), second)}`;
      assertProblem(await haven.post('/v1/imports', page), 422, { detail: /100; 200/ });
    }
  });
});
