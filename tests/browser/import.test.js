import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { CAPITOL, DELAWARE, FAIRFIELD, KENT, svi } from '../api/agency/files.js';
import { realFiles, startMirror } from '../api/agency/mirror.js';
import { countyColumn, deleteRegions, readTable } from '../api/agency/region.js';
import { csv, regionIds } from '../api/imports/checks.js';
import { postNamed } from '../api/regions/files.js';
import { needsShared, startDaemon, temporaryDirectory } from '../support/index.js';
import { openWorkbench, printedPages } from './browser.js';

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

  const importIt = async () => {
    await bench.click('button', 'Import 1 file');
    await badge('Imported');
  };
  const deaths = () => countyColumn(haven, 'DE', 'overdose_deaths');
  const assertPlainWords = async () =>
    assert.doesNotMatch(await bench.text('.uploads'), /`|\/[a-z]+|[a-z]_[a-z]|\w=|null|\botp\b/);

  await step('offers Undo for an import whose answer was lost', async () => {
    await haven.upload(csv('fips,facilities', '10001,3'));
    await drop({ 'lost.csv': csv('fips,facilities', '10001,4') });
    await badge('Ready');
    await bench.expectingRefusal('ERR_FAILED', async () => {
      await page.route(/v1\/imports/, async (route) => {
        await postNamed(haven, 'lost.csv', csv('fips,facilities', '10001,4'));
        await route.abort();
      });
      await bench.click('button', 'Import 1 file');
      await badge('Interrupted');
      await page.unrouteAll();
    });
    await bench.click('button', 'Try again');
    await badge('Imported');
    await bench.sees('Kent, Facilities: from 3 to 4');
    await bench.click('button', 'Undo');
    await badge('Undone');
    assert.deepEqual(await countyColumn(haven, 'DE', 'facilities'), { 10001: 3 });
  });

  await step('asks for a file that was mended on disk, and keeps its columns', async () => {
    const path = join(temporaryDirectory(t), 'need.csv');
    const choose = () => page.locator('input[type=file]').setInputFiles(path);
    writeFileSync(path, csv('Code,Lost', '10001,many'));
    await bench.expectingRefusal(422, async () => {
      await choose();
      await pick('Code', 'County code (FIPS)');
      await pick('Lost', 'Overdose deaths');
      await bench.click('button', 'Read these columns');
      await bench.sees('"many" is not a number');
    });
    writeFileSync(path, csv('Code,Born,Lost', '10001,900,40'));
    await page.getByText('Say which region or years').click();
    await bench.click('button', 'Read it again');
    await bench.sees('has been changed or moved since you chose it');
    await choose();
    await importIt();
    assert.deepEqual(await deaths(), { 10001: 40 });
    assert.equal(await page.locator('.upload').count(), 1);
  });

  await step('stops a contradiction until it is meant, or explained by years', async () => {
    await haven.upload(csv('fips,overdose_deaths', '10001,50'));
    const stopped = (count, evidence) =>
      bench.expectingRefusal(422, async () => {
        await drop({ 'sum.csv': csv('fips,overdose deaths', `10001,${count}`) });
        await bench.sees(evidence);
      });
    await stopped(300, 'Kent (300, against 50)');
    await assertPlainWords();
    await bench.check('import-contradiction');
    await page.getByText('Say which region or years').click();
    await bench.fill('Years added up', '5');
    await bench.click('button', 'Read it again');
    await importIt();
    assert.deepEqual(await deaths(), { 10001: 60 });
    await page.reload();
    await stopped(600, 'Kent (600, against 60)');
    await bench.click('button', 'The file is right: read it anyway');
    await importIt();
    assert.deepEqual(await deaths(), { 10001: 600 });
  });

  await step('asks which rows to read', async () => {
    await bench.expectingRefusal(422, async () => {
      await drop({
        'kinds.csv': csv('GEOID,Drug,Deaths', '10001,Narcotics,40', '10001,Cocaine,9'),
      });
      await bench.sees('Say under that heading which rows to read');
    });
    await bench.fill('Read only the rows where Drug is', 'narcotics');
    await assertPlainWords();
    await bench.check('import-rows');
    await bench.click('button', 'Read these rows');
    await importIt();
    assert.deepEqual(await deaths(), { 10001: 40 });
  });

  await step('names no field and no option of a request', async () => {
    await bench.expectingRefusal(422, async () => {
      await drop({
        'a.csv': csv('fips,prescribing rate,svi', '10001,4000,54'),
        'b.csv': csv('year,deaths', '2023,400'),
        'c.csv': csv('kind,zip', 'not a kind,19901'),
        'd.csv': svi([[KENT, 0.5, 180_000]]),
        'empty.csv': '',
        'line.csv': 'fips,svi',
        'e.csv': csv('Code,One,Two', '10001,1,2'),
      });
      await pick('Code', 'County code (FIPS)');
      await pick('One', 'Overdose deaths');
      await pick('Two', 'Overdose deaths');
      await bench.click('button', 'Read these columns');
      await bench.sees('Two columns are chosen for “Overdose deaths”');
    });
    await bench.sees('write 54 as 0.54.');
    await bench.sees('The file is empty.');
    await assertPlainWords();
  });

  await step('keeps a budget by year, which Data shows', async () => {
    await drop({
      'plan.csv': csv('state,year,annual budget', 'DE,2027,18000000', 'DE,2028,15000000'),
    });
    await importIt();
    await bench.click('link', 'Open Delaware');
    assert.match(await bench.valueOf('Treatment budget, 2028'), /^15,?000,?000$/);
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
    await bench.click('link', 'Two-page brief');
    for (const agency of [
      'Census Bureau population estimates',
      'Census Bureau tract centres',
      'CDC provisional overdose deaths',
      'CDC/ATSDR',
      'SAMHSA facility list',
      'NSDUH',
    ]) {
      await bench.sees(agency);
    }
    assert.equal(await printedPages(page, 'public-brief'), 2);
  });
});
