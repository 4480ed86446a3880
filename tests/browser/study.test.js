// All states, and the fit: the views that stand beside a region's plans.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, parseCsv, startDaemon } from '../support/index.js';
import { openWorkbench } from './browser.js';
import { addRhodeIsland } from './regions.js';

const BUDGET = 'Treatment budget, dollars a year';

test('studies and fits', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  await addRhodeIsland(haven);
  await haven.upload('fips,county,population\n10001,Kent,180000\n15003,Honolulu,990000\n');
  await haven.put('/v1/regions/HI/series', await haven.read('/v1/regions/demo/series'));
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const jobs = async (kind) => (await haven.read(`/v1/jobs?kind=${kind}`)).jobs;
  const remove = async () => {
    await bench.click('button', 'Delete');
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  };

  await t.test('All states offers only what can be planned, and saves no error', async () => {
    await bench.open('#/study');
    await bench.click('button', 'Plan 2 regions');
    await bench.inView(page.getByText('There is none saved for Hawaii.'));
    assert.deepEqual(await jobs('study'), []);
    assert.ok(await page.getByRole('checkbox', { name: 'Delaware lacks data' }).isDisabled());

    await page.getByRole('radio', { name: "The paper's problem" }).check();
    await bench.sees('Hawaii lacks data');
    await bench.click('button', 'Plan 1 region');
    await bench.headline(/^Plans for 1 region .* by the paper’s accounting/);
    await bench.sees('with $4 million a year');
    const { result } = await haven.wait((await jobs('study'))[0].id);
    assert.deepEqual([result.rows.length, result.failed], [1, []]);
  });

  await t.test('two studies alike have a name each, and give their budget', async () => {
    for (const name of [/2 regions, \$7 million a year$/, /2 regions, \$7 million a year 2$/]) {
      await bench.click('link', 'Run another study');
      await bench.fill(BUDGET, '7m');
      await bench.click('button', 'Plan 2 regions');
      await bench.headline(/^Plans for 2 regions/);
      await bench.sees(name);
      await bench.sees('with $7 million a year, over 2 years');
    }
  });

  await t.test("a table's download has money to the cent, and the rest in full", async () => {
    const { rows } = (await haven.wait((await jobs('study'))[0].id)).result;
    const { outcomes } = rows.find(({ region }) => region === 'RI');
    const saved = parseCsv(String(await bench.download('Download CSV: The study by region')));
    const row = saved.find((cells) => Object.values(cells)[0] === 'Rhode Island');
    assert.match(row['Cost of each death averted'], /^\d+(\.\d\d?)?$/);
    assertNear(
      Number(row['Cost of each death averted']),
      outcomes.dollars_per_death_averted,
      0.005,
    );
    assert.equal(Number(row['Deaths averted']), outcomes.deaths_averted);
  });

  await t.test('a fit changes the forecast, and neither awards nor deaths averted', async () => {
    await bench.open('#/regions/RI/fit');
    await bench.click('button', 'Fit the model');
    await bench.headline(/misses the death toll/);
    await bench.sees('its awards and deaths averted do not change with the fit');
    await bench.click('link', 'Plan with this fit’s forecast');
    await bench.click('button', 'Find the best plan');
    await bench.headline(/would put/);
    const { request, result: fitted } = await haven.wait((await jobs('solve'))[0].id);
    const { result: usual } = await haven.run('solves', { region: 'RI' });
    assert.equal(request.fit, (await jobs('fit'))[0].id);
    assert.notEqual(fitted.outcomes.baseline_deaths, usual.outcomes.baseline_deaths);
    assert.equal(fitted.outcomes.deaths_averted, usual.outcomes.deaths_averted);
    assert.deepEqual(fitted.counties, usual.counties);
  });

  await t.test('a fit can be renamed and deleted, and its plan outlives it', async () => {
    const plan = page.url();
    await bench.click('link', /^Changing rates/);
    await bench.click('button', 'Rename');
    await bench.fill('New name', 'Spring');
    await page.keyboard.press('Enter');
    await bench.sees('Rhode Island · Spring');
    await remove();
    await bench.sees('None yet');
    await bench.expectingRefusal(404, async () => {
      await page.goto(plan);
      await bench.sees('from a fit since deleted');
    });
  });
});
