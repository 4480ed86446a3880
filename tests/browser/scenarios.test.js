// What the pages say of saved scenarios, and the ways between them.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, parseCsv, startDaemon, toCsv } from '../support/index.js';
import { numberIn, openWorkbench, printedPages } from './browser.js';
import { addRhodeIsland, addShapeless } from './regions.js';

test('scenarios in the workbench', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  await addRhodeIsland(haven);
  const solve = (fields) => haven.run('solves', { region: 'RI', preset: 'lives', ...fields });
  const solves = async () => (await haven.read('/v1/jobs?region=RI&kind=solve')).jobs;
  const base = await solve({ name: 'Base' });
  const rich = await solve({ name: 'Rich', annual_budget: 8e6 });
  const compare = (...ids) => bench.open(`#/regions/RI/compare?jobs=${ids}`);
  const upload = (rows) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'mine.csv', mimeType: 'text/csv', buffer: Buffer.from(toCsv(rows)) });
  const inWholeDollars = (row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, cell]) => [
        name,
        /budget(?!_share)/.test(name) ? Math.round(cell) : cell,
      ]),
    );
  const rowsOf = async ({ id }) => parseCsv((await haven.get(`/v1/jobs/${id}/plan.csv`)).text);

  await t.test("a job under another region's address goes to its own", async () => {
    await bench.open(`#/regions/demo/plan/${base.id}`);
    await page.waitForURL(/regions\/RI\/plan/);
    assert.match(await bench.text('.kicker'), /^Rhode Island/i);
  });

  await t.test(
    "a pin shows its own cost, not the sliders', and its field follows the plan",
    async () => {
      const providence = base.result.counties[3];
      await page.getByRole('slider', { name: 'Treatment budget' }).fill('200');
      await page.getByLabel('County', { exact: true }).selectOption('44007');
      await bench.fill('New sites here', '6');
      await bench.click('button', 'Pin and solve again');
      const limits = [{ counties: ['44007'], min_sites: 6, max_sites: 6 }];
      const pinned = await solve({ annual_budget: 8e6, limits, draft: true });
      const cost = pinned.result.outcomes.deaths_averted - rich.result.outcomes.deaths_averted;
      await bench.sees('without this pin');
      assertNear(numberIn((await bench.text('.pin .note')).split('this pin')[1]), cost, 0.011);
      await page.getByRole('slider', { name: 'Treatment budget' }).fill('100');
      await bench.click('button', 'Unpin');
      await page.getByRole('link', { name: 'Duplicate and change' }).waitFor();
      assert.equal(await bench.valueOf('New sites here'), String(providence.new_facilities));

      await bench.expectingRefusal(422, async () => {
        await bench.fill('New sites here', '5000');
        await bench.click('button', 'Pin and solve again');
        await bench.sees('There is no plan with a pin at 5,000');
      });
      assert.equal(await bench.valueOf('New sites here'), String(providence.new_facilities));
      await bench.click('button', 'Reset');
    },
  );

  await t.test('saving takes a name, and saving again makes no twin', async () => {
    await page.getByRole('slider', { name: 'Treatment budget' }).fill('50');
    await bench.fill('Name it', 'Half');
    await bench.click('button', 'Save as a scenario');
    await bench.sees(/Rhode Island · Half/);
    await page.goBack();
    await bench.click('button', 'Save as a scenario');
    await bench.sees(/Rhode Island · Half/);
    assert.deepEqual(
      (await solves()).map(({ name }) => name),
      ['Half', 'Rich', 'Base'],
    );
  });

  await t.test('a rule of thumb goes with the scenario whose budget it has', async () => {
    await compare(rich.id, base.id);
    await bench.sees('Their budgets differ');
    await bench.click('button', 'Score the rules of thumb');
    await bench.sees('With the budget of “Rich”');
    await page.getByRole('group', { name: 'Rules of thumb' }).getByRole('checkbox').first().check();
    await page.waitForURL(/%3A/);
    await page.getByRole('checkbox', { name: 'Rich' }).click();
    await bench.sees('no longer ticked');
    await bench.sees('Choose at least two');
  });

  await t.test('two plans that round alike are shown with the digits that differ', async () => {
    const near = await solve({ annual_budget: 4.01e6 });
    await compare(base.id, near.id);
    await page.reload();
    await bench.sees('Their budgets differ');
    const shown = /averts about ([\d.]+) deaths, against ([\d.]+)/.exec(
      await bench.text('.standfirst'),
    );
    assert.ok(Number(shown[1]) > Number(shown[2]), shown[0]);
    assertNear(Number(shown[1]), near.result.outcomes.deaths_averted, 0.05);
    await haven.delete(`/v1/jobs/${near.id}`);
  });

  await t.test('a comparison goes on without a deleted scenario', async () => {
    const doomed = await solve({});
    await haven.delete(`/v1/jobs/${doomed.id}`);
    await compare(doomed.id, base.id, rich.id);
    await bench.sees('has been deleted');
    assert.equal((await bench.table('Outcomes of each scenario')).length, 3);
  });

  await t.test(
    "each plan's new sites are counted from its own data, and its broken limits named",
    async () => {
      await addRhodeIsland(haven, { kentFacilities: 6 });
      const limits = [{ counties: ['44003'], min_sites: 2, max_sites: 2 }];
      const later = await solve({ name: 'Later', limits });
      const paper = await solve({ preset: 'paper', draft: true });
      const counties = [{ fips: '44003', new_facilities: 40, budget: 0 }];
      const greedy = await haven.run('evaluations', {
        based_on: paper.id,
        name: 'Greedy',
        counties,
      });
      await bench.open(
        `#/regions/RI/compare?map=facilities&jobs=${[base.id, later.id, greedy.id]}`,
      );
      await page.reload();
      await page
        .getByRole('listbox', { name: 'New sites: Later' })
        .getByRole('option', { name: 'Kent: 2' })
        .waitFor();
      assert.match(
        await page.getByRole('note').filter({ hasText: '“Greedy” breaks' }).last().innerText(),
        /Kent/,
      );
      assert.match(String(await bench.table('Settings that differ')), /Kent: Fewest new sites/);
      await bench.check('compare-mixed');
      const broken = (await bench.table('Outcomes of each scenario')).at(-1).at(-1);
      assert.ok(greedy.result.violations.length > broken);
      await bench.open(`#/regions/RI/plan/${greedy.id}`);
      await bench.sees(`It breaks ${broken} limits`);
      await page.goBack();
      await haven.delete(`/v1/jobs/${later.id}`);
      await haven.delete(`/v1/jobs/${greedy.id}`);
      await addRhodeIsland(haven);
    },
  );

  await t.test("a spreadsheet's errors name their cells", async () => {
    const rows = await rowsOf(base);
    rows[2].total_budget = 'many';
    await bench.expectingRefusal(422, async () => {
      await upload(rows);
      await bench.sees(/row 4, column .total_budget/i);
    });
  });

  await t.test('a rounded file is scored by its own plan, and is shown beside it', async () => {
    const ticked = [...(await solves()), await solve({ name: 'Fourth' })].map(({ id }) => id);
    await compare(...ticked);
    await page.reload();
    const held = new Promise((resolve) => page.route(/evaluations/, resolve, { times: 1 }));
    await upload((await rowsOf(base)).map(inWholeDollars));
    await bench.sees('Scoring your plan');
    await (await held).continue();
    await bench.sees('scored by the budget and rules of “Base”');
    const [{ id }] = (await haven.read('/v1/jobs?kind=evaluation')).jobs;
    assert.deepEqual((await haven.wait(id)).result.violations, []);
    await page.waitForURL(new RegExp(`jobs=${base.id}%2C${id}%2C`));
  });

  await t.test("a plan takes a fit's forecast, and names the fit", async () => {
    const fit = await haven.run('fits', { region: 'RI', holdout_years: 3, name: 'Tested' });
    await bench.open(`#/regions/RI/fit/${fit.id}`);
    await bench.click('link', 'Plan with this fit’s forecast');
    await bench.sees('The forecast is from the fit Tested');
    await bench.click('button', 'Find the best plan');
    await bench.headline(/would put/);
    await bench.sees('The forecast is from the fit Tested');
    const { result } = await haven.wait((await solves())[0].id);
    assert.equal(result.parameters.epsilon, fit.result.parameters.epsilon);
  });

  await t.test("a study leaves the demo out, and opens each state's plan", async () => {
    const study = await haven.run('studies', { preset: 'lives', annual_budget: 3e6 });
    const { outcomes } = study.result.rows.find(({ region }) => region === 'RI');
    const address = `#/study/${study.id}`;
    await bench.open(address);
    await bench.headline(/^Plans for 1 region /);
    const totals = (await page.locator('.key-value').allInnerTexts()).map(numberIn);
    assert.equal(totals[2], outcomes.new_facilities);
    assertNear(totals[3] * 1e6, outcomes.total_cost, 50_000);

    await page.locator('[data-place="44"]').click();
    const headline = await bench.headline(/^\$6 million/);
    assertNear(numberIn(headline.split('about')[1]), outcomes.deaths_averted, 0.5);
    const opened = page.url();
    await bench.open(address);
    await page.getByRole('table').getByRole('link', { name: 'Rhode Island' }).click();
    await page.waitForURL(opened);
    await bench.click('button', /^Save as a scenario/);
    await bench.sees(/· From the study/);
  });

  await t.test('the brief of a plan that breaks many limits is two legible pages', async () => {
    const { id, result } = await haven.run('solves', { region: 'demo', preset: 'lives' });
    const counties = result.counties.map(({ fips }) => ({ fips, budget: 9e6 }));
    const scored = await haven.run('evaluations', { based_on: id, counties });
    await bench.open(`#/regions/demo/brief/${scored.id}`);
    await bench.sees('The like holds for');
    await bench.check('brief-scored');
    assert.equal(await printedPages(page, 'brief-scored'), 2);
    const points = await page
      .locator('.map text')
      .first()
      .evaluate((name) => 0.75 * name.getScreenCTM().a * name.parentNode.getAttribute('font-size'));
    assert.ok(points >= 7, `names print at ${points} pt`);
  });

  await t.test("the front page leads to every region, and to a deleted one's plans", async () => {
    await addShapeless(haven, 'gone', 4, 400_000);
    await haven.run('solves', { region: 'gone', name: 'Orphan' });
    await haven.delete('/v1/regions/gone');
    await bench.open();
    await page.getByRole('link', { name: 'Rhode Island' }).waitFor();
    await bench.click('link', 'gone (deleted)');
    await bench.click('link', 'Orphan');
    await bench.headline(/avert/);
  });
});
