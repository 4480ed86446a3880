// From a folder of files to two compared plans and a printed brief.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { parseCsv, startDaemon, toCsv } from '../support/index.js';
import { openWorkbench, printedPages } from './browser.js';

// Rhode Island's counties, with numbers that are made up.
const COUNTIES = [
  'County;Population;SVI;Dispensing rate;Facilities',
  'Bristol;248.000;0,11;31,5;0',
  'Kent;864.000;0,28;52,1;3',
  'Newport;382.000;0,24;38,0;1',
  'Providence;1.935.000;0,79;44,6;9',
  'Washington;426.000;0,09;35,2;1',
].join('\r\n');

const file = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
const solvesOf = async (haven) => (await haven.read('/v1/jobs?region=RI&kind=solve')).jobs;

test('an analyst goes from files to a brief', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const choose = (...files) => page.locator('input[type=file]').setInputFiles(files);

  await t.test('the first visit shows a plan for the demo on a map', async () => {
    await bench.open();
    await bench.headline(/would put/);
    await bench.check('home');
    assert.equal(await page.locator('.map [role=option]').count(), 42);
    assert.match(await bench.text('.headline'), /by naloxone[^]*opens \d+ new sites/);
  });

  await t.test('a bad cell is shown, and nothing is stored before the word', async () => {
    await bench.click('link', 'Start with your data');
    await page.getByLabel('Which state or region?').fill('RI');
    await bench.expectingRefusal(422, async () => {
      await choose(file('counties.csv', COUNTIES.replace('0,79', '79')));
      await bench.sees('Needs mending');
    });
    const badCells = page.getByRole('table', { name: /Bad cells/ });
    assert.match(await badCells.innerText(), /5\s+SVI/);
    await bench.check('import-refused');

    await choose(file('counties.csv', COUNTIES));
    await bench.sees('5 rows');
    assert.equal((await haven.get('/v1/regions/RI')).status, 404);
    await bench.click('button', 'Import 1 file');
    await bench.click('link', 'Open Rhode Island');
  });

  await t.test('the checklist says what is lacking until nothing is', async () => {
    await bench.headline(/needs 2 more things/);
    await bench.check('data-lacking');
    await bench.click('link', 'Add files');
    const { series } = await haven.read('/v1/regions/demo/series');
    await choose(file('series.csv', toCsv(series)));
    await bench.click('button', 'Import 1 file');
    await bench.click('link', 'Open Rhode Island');
    await page.getByLabel('Treatment budget, dollars a year').fill('$9,000,000');
    await page.getByLabel('New facilities you can pay for').fill('8');
    await bench.click('button', 'Save the budget');
    await bench.headline(/is ready for a plan/);
    assert.equal((await haven.read('/v1/regions/RI/budget')).quarterly_budget, 2_250_000);
  });

  await t.test('a cell can be typed over', async () => {
    await page.getByLabel('Facilities, Kent').fill('2');
    await bench.click('button', 'Save 1 change');
    await page.locator('.save-bar').waitFor({ state: 'detached' });
    await bench.check('data');
    const { counties } = await haven.read('/v1/regions/RI/counties');
    assert.deepEqual([counties[1].facilities, counties[1].population], [2, 864_000]);
  });

  await t.test('the fit has a chart for each compartment, and a backtest', async () => {
    await bench.click('link', 'Fit');
    await bench.click('button', 'Fit the model');
    await bench.headline(/misses the death toll/);
    await bench.check('fit');
    assert.equal(await page.locator('figure').count(), 7);
  });

  await t.test("the plan's headline is the API's", async () => {
    await bench.click('link', 'Plan with a fresh fit of all the years');
    await bench.check('plan-form');
    await bench.click('button', 'Find the best plan');
    const headline = await bench.headline(/would put/);
    await bench.check('plan');
    const { result, request } = await haven.wait((await solvesOf(haven))[0].id);
    assert.equal(request.preset, 'lives');
    assert.match(headline, new RegExp(`about ${Math.round(result.outcomes.deaths_averted)} `));
  });

  await t.test('a slider solves again, by keyboard, and saves no scenario', async () => {
    await page.getByRole('slider', { name: 'Treatment budget' }).focus();
    for (let step = 0; step < 5; step += 1) {
      await page.keyboard.press('ArrowLeft');
    }
    await bench.headline(/^\$13.5 million/);
    await page.reload();
    await bench.headline(/^\$13.5 million/);
    assert.equal((await solvesOf(haven)).length, 1);
  });

  await t.test('a county gives its reason, and can be pinned', async () => {
    await page.locator('.map [data-place="44007"]').first().click();
    await page.getByText('In words').click();
    assert.match(await bench.text('.reason'), /^Providence /);
    await bench.fill('New sites here', '1');
    await bench.click('button', 'Pin and solve again');
    await bench.sees('9 today, 1 new');
    await bench.check('plan-adjusted');
    await bench.click('button', 'Save as a scenario');
    await page.getByRole('link', { name: 'Duplicate and change' }).waitFor();
    assert.equal((await solvesOf(haven)).length, 2);
  });

  await t.test('a scenario is duplicated with one change', async () => {
    await bench.click('link', 'Duplicate and change');
    await page.getByText('More settings').click();
    await page.getByLabel('Scenario name').fill('<b>Double</b>');
    await page.getByLabel('Treatment budget, dollars a year').fill('18,000,000');
    await bench.click('button', 'Find the best plan');
    await bench.headline(/would put/);
    const [{ request }] = await solvesOf(haven);
    assert.deepEqual([request.annual_budget, request.limits[0].max_sites], [18e6, 1]);
  });

  await t.test('tables and charts can be downloaded', async () => {
    const rows = parseCsv((await bench.download('Download CSV: The plan by county')).toString());
    assert.equal(rows.length, 5);
    assert.match((await bench.download(/^Download SVG/)).toString(), /<svg[^>]*xmlns/);
    assert.equal((await bench.download(/^Download PNG/)).toString('latin1', 1, 4), 'PNG');
  });

  await t.test('scenarios and a rule of thumb are compared, and names stay text', async () => {
    await bench.click('link', 'Compare with others');
    await page.getByRole('checkbox', { name: 'Plan', exact: true }).check();
    await bench.click('button', 'Score the rules of thumb');
    await page.getByRole('group', { name: 'Rules of thumb' }).getByRole('checkbox').first().check();
    await page.waitForURL(/%3A/);
    await bench.check('compare');
    await bench.sees('<b>Double</b>');
    assert.equal(await page.locator('main b').count(), 0);
    await page.goBack();
    await bench.headline(/would put/);
  });

  await t.test('sensitivity and a frontier are drawn', async () => {
    await bench.click('link', 'Test its assumptions');
    await bench.click('button', 'Test the assumptions');
    await page.locator('figure').first().waitFor();
    await bench.click('button', 'Draw the curves');
    await page.locator('.section').last().locator('figure').first().waitFor();
    await bench.check('what-if');
    await page.goBack();
  });

  await t.test('the brief names its sources, and prints on two pages', async () => {
    await bench.click('link', 'Two-page brief');
    await bench.sees('counties.csv');
    await bench.check('brief');
    assert.equal(await printedPages(page, 'brief'), 2);
  });

  await t.test('a study has a national map and a table', async () => {
    await haven.put('/v1/regions/RI/budget', { new_facilities: 8 });
    await bench.click('link', 'All states');
    await bench.click('button', 'Plan 1 region');
    await bench.sees('There is none saved for Rhode Island');
    assert.deepEqual((await haven.read('/v1/jobs?kind=study')).jobs, []);
    await bench.fill('Treatment budget, dollars a year', '9m');
    await bench.click('button', 'Plan 1 region');
    await bench.sees(/1 region, \$9 million a year$/);
    await bench.sees('with $9 million a year, over 2 years');
    await page.locator('.map').waitFor();
    await bench.check('study');
    await page.locator('[data-place="44"]').click();
    await bench.headline(/^\$18 million over 2 years/);
  });

  await t.test('a study can be renamed and deleted', async () => {
    await bench.click('link', 'Back to the study');
    await bench.click('button', 'Rename');
    await bench.fill('New name', 'Spring');
    await page.keyboard.press('Enter');
    await bench.sees('Study · Spring');
    await bench.click('button', 'Delete');
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await bench.sees('None yet');
  });
});
