import assert from 'node:assert/strict';
import { test } from 'node:test';

import { CAPITOL, DELAWARE, FAIRFIELD, KENT, svi } from '../api/agency/files.js';
import { realFiles, startMirror } from '../api/agency/mirror.js';
import { countyColumn, deleteRegions, readTable } from '../api/agency/region.js';
import { csv, regionIds } from '../api/imports/checks.js';
import { needsShared, startDaemon } from '../support/index.js';
import { openWorkbench } from './browser.js';

const TWO_STATES = svi([...DELAWARE, FAIRFIELD].map((county) => [county, 0.5, 200_000]));

test('the Import view', async (t) => {
  const haven = await startDaemon(t);
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const drop = (files) =>
    page.locator('input[type=file]').setInputFiles(
      Object.entries(files).map(([name, text]) => ({
        name,
        mimeType: 'text/csv',
        buffer: Buffer.from(text),
      })),
    );
  const badge = (text) => page.locator('.badge', { hasText: text }).last().waitFor();
  const pick = (label, option) =>
    page.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option });
  const step = (name, body) =>
    t.test(name, async () => {
      await deleteRegions(haven);
      await bench.open('#/import');
      await page.reload();
      await body();
    });

  await step('follows the state typed after the files, and questions a slip', async () => {
    await drop({
      'svi_2020.csv': TWO_STATES,
      'clinics.csv': csv('fips,facilities', '10001,2', '09001,5'),
    });
    await bench.sees('2 rows for CT and DE');
    await bench.fill('Which state or region?', 'DEE');
    await bench.sees('no state or region “DEE”');
    await bench.sees('with counties of Connecticut, Delaware');
    assert.ok(await page.getByRole('button', { name: /^Import/ }).isDisabled());
    await bench.fill('Which state or region?', 'DE');
    await bench.click('button', 'Import 2 files');
    await page.getByRole('link', { name: 'Open Delaware' }).waitFor();
    assert.deepEqual(await regionIds(haven), ['DE']);
  });

  await step('shows old and new values, retries a lost upload, and undoes it', async () => {
    await haven.upload(csv('fips,facilities', '10001,3'));
    await drop({ 'new.csv': csv('fips,facilities', '10001,4') });
    await bench.sees('Kent, Facilities: from 3 to 4');
    await bench.expectingRefusal('ERR_FAILED', async () => {
      await page.route(/\/(v1\/|healthz)/, (route) => route.abort());
      await bench.click('button', 'Import 1 file');
      await badge('Interrupted');
      await page.unrouteAll();
    });
    await bench.click('button', 'Try again');
    await badge('Imported');
    assert.deepEqual(await countyColumn(haven, 'DE', 'facilities'), { 10001: 4 });
    await bench.check('import-done');
    await bench.click('button', 'Undo');
    await badge('Undone');
    assert.deepEqual(await countyColumn(haven, 'DE', 'facilities'), { 10001: 3 });
  });

  await step('previews again what would overwrite a cell typed in another tab', async () => {
    await haven.upload(csv('fips,facilities', '10001,3'));
    await drop({ 'new.csv': csv('fips,facilities', '10001,4') });
    await bench.sees('Kent, Facilities: from 3 to 4');
    await haven.patch('/v1/regions/DE/counties', { set: [{ fips: '10001', facilities: 5 }] });
    await bench.expectingRefusal(412, async () => {
      await bench.click('button', 'Import 1 file');
      await bench.sees(/typed in after its preview/);
    });
    await bench.sees('Kent, Facilities: from 5 to 4');
    assert.deepEqual(await countyColumn(haven, 'DE', 'facilities'), { 10001: 5 });
    await bench.click('button', 'Import 1 file');
    await badge('Imported');
    assert.deepEqual(await countyColumn(haven, 'DE', 'facilities'), { 10001: 4 });
  });

  await step('says that nothing was stored, and why', async () => {
    await haven.upload(TWO_STATES);
    await bench.fill('Which state or region?', 'CT');
    await bench.expectingRefusal(422, async () => {
      await drop({ 'svi_2022.csv': svi([[CAPITOL, 0.5, 9]]), 'kent.csv': svi([[KENT, 0.5, 9]]) });
      await bench.sees(/Nothing was stored. .*rows for its planning regions were skipped/);
      await bench.sees('Nothing was stored. The file has no rows of data for CT.');
    });
    assert.equal(await page.getByRole('button', { name: /^Import/ }).count(), 0);
  });

  await step('lets the analyst say which column is which', async () => {
    await bench.expectingRefusal(422, async () => {
      await drop({ 'list.csv': csv('Who,Post', '<b>Harbour</b>,19901') });
      await bench.sees('<b>Harbour</b>');
    });
    await pick('Each row is', 'A clinic or other site');
    await pick('The sites are', 'Methadone programmes');
    await pick('Who', 'Name');
    await pick('Post', 'ZIP code');
    await bench.check('import-columns');
    await bench.click('button', 'Read these columns');
    await bench.click('button', 'Import 1 file');
    await badge('Imported');
    const [{ kind, fips }] = await readTable(haven, 'DE', 'sites');
    assert.deepEqual([kind, fips], ['otp', '10001']);
  });

  await step('offers to replace the tracts of another census', async () => {
    const tracts = (last) => csv('tract,population', '10001040100,900', `10001${last},800`);
    await haven.upload(tracts('040500'));
    await bench.expectingRefusal(422, async () => {
      await drop({ 'tracts.csv': tracts('043000') });
      await bench.click('button', 'Replace the tracts of DE with these');
    });
    await bench.click('button', 'Import 1 file');
    await badge('Imported');
    assert.deepEqual(
      (await readTable(haven, 'DE', 'tracts')).map(({ tract }) => tract),
      ['10001040100', '10001043000'],
    );
  });

  await t.test('after load-public, a typed budget gives a plan', needsShared, async (t) => {
    const mirror = await startMirror(t, realFiles(), 5000);
    assert.equal((await mirror.load(haven, 'OH', 'ME')).status, 0);
    for (const region of ['OH', 'ME']) {
      await bench.open(`#/regions/${region}/data`);
      await page.reload();
      await bench.fill('Treatment budget, dollars a year', '$20,000,000');
      await bench.click('button', 'Save the budget');
      await bench.headline(/is ready for a plan/);
      await bench.click('link', /^Make a plan/);
      await bench.click('button', 'Find the best plan');
      await bench.headline(/avert/);
    }
  });
});
