// Editing a region's data, with a second client changing it meanwhile.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { DELAWARE, stateDeaths, svi } from '../api/agency/files.js';
import { countyColumn, seriesColumn } from '../api/agency/region.js';
import { startDaemon } from '../support/index.js';
import { openWorkbench } from './browser.js';

const DE = '/v1/regions/DE';
const BUDGET = 'Treatment budget, dollars a year';

test("a region's data", async (t) => {
  const haven = await startDaemon(t);
  await haven.upload(svi(DELAWARE.map((county) => [county, 0.5, 300_000])), { year: 2022 });
  await haven.upload(stateDeaths({ 2017: 100, 2018: 200, 2019: 300, 2020: 400 }));
  await haven.upload('kind,name,fips,latitude,longitude\notp,Dover Clinic,10001,39.16,-75.52\n');
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  await bench.open('#/regions/DE/data');

  const column = async (field) => Object.values(await countyColumn(haven, 'DE', field));
  const deaths = () => seriesColumn(haven, 'DE', 'deaths');
  const latest = async () => (await haven.read(`${DE}/versions`)).versions.at(-1).version;
  const caughtUp = async () =>
    page.getByRole('row', { name: new RegExp(`^${await latest()} .*In use`) }).waitFor();
  const save = async () => {
    await bench.click('button', /^Save \d+ change/);
    await page.locator('.save-bar').waitFor({ state: 'detached' });
    await caughtUp();
  };

  await t.test(
    "a save changes one cell, keeps another tab's import, and can be undone",
    async () => {
      await bench.fill('SVI, Kent', '0.25');
      await haven.upload('fips,facilities\n10001,4\n10003,5\n10005,6\n');
      await save();
      assert.deepEqual(
        [await column('svi'), await column('facilities')],
        [
          [0.25, 0.5, 0.5],
          [4, 5, 6],
        ],
      );
      await bench.sees('Typed in: vulnerability (Kent).');
      await bench.click('button', 'Undo');
      await bench.sees('Undone.');
      assert.deepEqual(
        [await column('svi'), await column('facilities')],
        [
          [0.5, 0.5, 0.5],
          [4, 5, 6],
        ],
      );
      await caughtUp();
    },
  );

  await t.test('neither a save nor Undo overwrites a later change unasked', async () => {
    await bench.fill('Facilities, Kent', '9');
    await haven.upload('fips,facilities\n10001,7\n');
    await bench.click('button', 'Save 1 change');
    await bench.sees(/Kent, Facilities has been changed to 7 elsewhere/);
    await save();
    await haven.upload('fips,facilities\n10003,8\n');
    await bench.expectingRefusal(412, async () => {
      await bench.click('button', 'Undo');
      await bench.sees(/would also undo a later change/);
    });
    assert.deepEqual(await column('facilities'), [9, 8, 6]);
  });

  await t.test('Enter saves a cell, and the focus outlasts Undo', async () => {
    await bench.fill('SVI, Sussex', '75%');
    await page.keyboard.press('Enter');
    await page.locator('.save-bar').waitFor({ state: 'detached' });
    await caughtUp();
    assert.deepEqual(await column('svi'), [0.5, 0.5, 0.75]);
    assert.equal(await page.locator(':focus').getAttribute('aria-label'), 'SVI, Sussex');
    await page.getByRole('button', { name: 'Undo' }).press('Enter');
    await bench.sees('Undone.');
    await caughtUp();
    assert.equal(await page.locator(':focus').textContent(), 'Undone.');
  });

  await t.test('Restore does not undo an import that the page never listed', async () => {
    const shown = await latest();
    await haven.upload('fips,svi\n10005,0.4\n');
    await bench.expectingRefusal(412, async () => {
      await bench.click('button', `Restore version ${shown - 1}`);
      await bench.sees(/Delaware has changed since this list was shown/);
    });
    assert.deepEqual(await column('svi'), [0.5, 0.5, 0.4]);
    await caughtUp();
    await bench.click('button', `Restore version ${shown}`);
    await bench.sees(`Restored version ${shown}`);
    assert.deepEqual(await column('svi'), [0.5, 0.5, 0.5]);
  });

  await t.test("one year's deaths can be corrected or emptied, and a slip removed", async () => {
    await bench.fill('Overdose deaths, 2018', '250');
    await bench.fill('Overdose deaths, 2020', '');
    await bench.fill('Another year', '2042');
    await bench.click('button', 'Add a row');
    await bench.fill('Population, 2042', '1m');
    await save();
    await bench.click('button', 'Remove 2042');
    await save();
    assert.deepEqual(await deaths(), { 2017: 100, 2018: 250, 2019: 300 });
    const rows = await bench.table('Delaware: yearly counts');
    assert.deepEqual(
      rows.slice(1).map((row) => `${row[0]} ${row.at(-2)}`),
      ['2020 –', '2019 650', '2018 350', '2017 100'],
    );
    await bench.sees('CDC WONDER, 2017 to 2020: population and deaths.');
  });

  await t.test(
    'a likely slip is saved only once the user insists on that very figure',
    async () => {
      const [cell, before] = ['Overdose deaths, 2020', await deaths()];
      const refused = (button, figure) =>
        bench.expectingRefusal(422, async () => {
          await bench.click('button', button);
          await page.getByRole('alert').filter({ hasText: figure }).waitFor();
        });
      await bench.fill(cell, '4000');
      await refused('Save 1 change', '4,000');
      await bench.assertPlainWords();
      await bench.fill(cell, '4100');
      await refused(/save it anyway/, '4,100');
      assert.deepEqual(await deaths(), before);
      await bench.click('button', /save it anyway/);
      await bench.headline(/looks wrong/);
      assert.equal((await deaths())[2020], 4100);
      await bench.click('button', 'Undo');
      await bench.sees('Undone.');
      await caughtUp();
    },
  );

  await t.test('a downloaded table changes nothing when it is dropped again', async () => {
    for (const table of ['yearly counts', 'counties', 'treatment sites']) {
      const { warnings, changes } = await haven.upload(await bench.download(new RegExp(table)));
      assert.deepEqual([warnings, changes[0].version], [[], null], table);
    }
  });

  await t.test(
    'an SVI may be typed as a percentage, and the checklist names no setting',
    async () => {
      await bench.fill('SVI, New Castle', '54%');
      await save();
      assert.equal((await column('svi'))[1], 0.54);
      const checklist = await page.getByRole('region', { name: 'Checklist' }).textContent();
      assert.match(checklist, /Or let a plan fill the gaps\./);
    },
  );

  await t.test('a bad cell is named, and leaving it unsaved takes a yes', async () => {
    await bench.fill('SVI, Sussex', '54');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Save 1 change');
      await bench.sees(/Sussex, SVI must be a number from 0 to 1/);
    });
    const leave = async (answer, step) => {
      const asked = page.waitForEvent('dialog').then((dialog) => dialog[answer]());
      await Promise.all([asked, step()]);
    };
    await leave('dismiss', () => bench.click('link', 'Add files'));
    await leave('dismiss', () => page.evaluate("location.hash = '#/'"));
    await page.waitForURL(/DE\/data/);
    assert.equal(await bench.valueOf('SVI, Sussex'), '54');
    await leave('accept', () => bench.click('link', 'Add files'));
    await page.waitForURL(/import/);
    await page.goBack();
  });

  await t.test('a save whose answer is lost can be sent again', async () => {
    await bench.fill('Group, Kent', 'Central');
    const loseAnswer = async (route) => {
      if (route.request().method() !== 'PATCH') {
        return route.continue();
      }
      await route.fetch();
      return route.abort();
    };
    await page.route('**/counties', loseAnswer);
    await bench.expectingRefusal('ERR_FAILED', async () => {
      await bench.click('button', 'Save 1 change');
      await bench.sees(/Haven did not answer/);
    });
    await page.unroute('**/counties', loseAnswer);
    await save();
    assert.deepEqual(await column('group'), ['Central', null, null]);
  });

  await t.test('an unlikely budget is warned of, and what was typed meanwhile stays', async () => {
    const typeMeanwhile = async (route) => {
      if (route.request().method() === 'PATCH') {
        await bench.fill(BUDGET, '4.5m');
      }
      return route.continue();
    };
    await page.route('**/budget', typeMeanwhile);
    await bench.fill(BUDGET, '$4.50');
    await bench.click('button', 'Save the budget');
    await bench.sees(/Is it in thousands or millions/);
    await bench.headline(/looks wrong/);
    await caughtUp();
    await page.unroute('**/budget', typeMeanwhile);
    assert.equal(await bench.valueOf(BUDGET), '4.5m');
    await bench.click('button', 'Save the budget');
    await bench.headline(/is ready for a plan/);
    await caughtUp();
    await page.locator('.what-changed summary').first().click();
    await bench.sees(/Treatment budget a year: from \$\d to \$4,500,000/);
    await bench.check('data-edited');
  });

  await t.test(
    'an old tab does not bring back a deleted region, and its history does',
    async () => {
      const version = await latest();
      await haven.delete(DE);
      await bench.click('button', 'Remove Sussex');
      await bench.expectingRefusal(404, async () => {
        await bench.click('button', 'Save 1 change');
        await bench.sees(/This region has been deleted/);
      });
      await bench.click('button', 'Discard');
      await page.reload();
      await bench.headline(/Delaware has been deleted/);
      await bench.click('button', `Restore version ${version}`);
      await bench.headline(/is ready for a plan/);
      assert.deepEqual(await column('facilities'), [9, 8, 6]);
    },
  );
});
