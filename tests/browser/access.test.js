// The Access view on the demo. What it says is held against sitings asked of the API.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { putTable } from '../api/sitings/road.js';
import { assertNear, assertStatus, parseCsv, startDaemon } from '../support/index.js';
import { numberIn, openWorkbench, printedPages } from './browser.js';

const whole = (number) => Math.round(number).toLocaleString('en-US');

test('access in the workbench', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const site = (fields) => haven.run('sitings', { region: 'demo', ...fields });
  const shownTracts = async () => {
    const [, ...rows] = await bench.table('The new sites');
    return rows.map((row) => row[2]).sort();
  };
  const shows = async (fields) => {
    const job = await site(fields);
    const gain = job.result.within.after - job.result.within.before;
    await bench.sees(`would bring ${whole(gain)} people within that reach`);
    await bench.settled();
    assert.deepEqual(await shownTracts(), job.result.sites.map(({ tract }) => tract).sort());
    return job;
  };

  await t.test('the headline, the map and the table of who gains are the siting', async () => {
    await bench.open('#/regions/demo/access');
    const { id, result } = await shows({ sites: 5 });
    const far = whole(result.population - result.within.before);
    assert.equal(
      await bench.headline(),
      `${far} people live more than 17 miles from a methadone programme`,
    );
    const rural = result.bands.find(({ group }) => group === 'rural');
    const row = (await bench.table('Who gains')).find(([name]) => name === 'Rural tracts');
    assert.deepEqual(row.slice(1, 4).map(numberIn), [
      rural.population,
      rural.population - rural.before.within,
      rural.after.within - rural.before.within,
    ]);
    await bench.sees('People brought within 17 miles');
    assert.deepEqual(
      (await page.locator('.tract-map text').allTextContents()).sort(),
      result.sites.map(({ place }) => place).sort(),
    );
    await bench.sees('The choice is made to shorten the journeys of people, counted by their');
    await bench.sees('bring more of the need for treatment within 8.5, 17 and 34 miles');
    const boxes = (selector) =>
      page
        .locator(`.tract-map ${selector}`)
        .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
    const [names, squares] = [await boxes('text'), await boxes('rect')];
    assert.ok(squares.length > 0 && squares.every(({ width }) => width >= 8));
    for (const { x, y, width } of squares) {
      const [across, down] = [x + width / 2, y + width / 2];
      assert.ok(
        !names.some((n) => across > n.left && across < n.right && down > n.top && down < n.bottom),
      );
    }
    await bench.check('access');

    const tracts = parseCsv((await bench.download('Download CSV: Every tract')).toString());
    assert.deepEqual(tracts, parseCsv(await haven.read(`/v1/jobs/${id}/tracts.csv`)));
    const dots = await page
      .locator('[data-band]')
      .evaluateAll((paths) => paths.map((path) => path.getAttribute('d').split('M').length - 1));
    const edges = [-1, 8.5, 17, 34, Infinity];
    const inBand = (band) =>
      tracts.filter(({ miles_after: miles }) => miles > edges[band] && miles <= edges[band + 1]);
    assert.deepEqual(
      dots,
      [0, 1, 2, 3].map((band) => inBand(band).length),
    );
  });

  await t.test(
    'the slider, keeping and excluding work by keyboard, and outlast a reload',
    async () => {
      await page.getByRole('slider', { name: 'New sites' }).press('ArrowLeft');
      const { result } = await shows({ sites: 4 });
      const [first] = result.sites.sort((a, b) => b.people_added - a.people_added);
      const map = page.getByRole('application');
      await map.press('Enter');
      await page
        .locator('.selection')
        .getByRole('button', { name: /^Exclude:/ })
        .press('Enter');
      await shows({ sites: 4, exclude: [first.place] });
      await bench.sees(`Excluded: ${first.place}`);
      assert.ok((await bench.table('The new sites')).every(([town]) => town !== first.place));

      await map.press('ArrowDown');
      await map.press('Enter');
      const [, tract] = /Tract (\d+)/.exec(await bench.text('.selection'));
      await bench.click('button', 'Put a site here');
      await page.waitForURL(/keep=/);
      await page.reload();
      await shows({ sites: 4, exclude: [first.place], keep: [tract] });
      await bench.click('button', 'Undo all');
      await shows({ sites: 4 });
    },
  );

  await t.test('a failed Exclude is told in view of its button', async () => {
    const exclude = page
      .getByRole('table')
      .getByRole('button', { name: /^Exclude:/ })
      .last();
    await exclude.evaluate((button) => button.scrollIntoView({ block: 'center' }));
    await page.route(/sitings/, (route) => route.abort());
    await bench.expectingRefusal('ERR_FAILED', async () => {
      await exclude.click();
      await bench.inView(page.locator('.problem'), exclude);
    });
    await page.unrouteAll();
    await bench.click('button', 'Undo all');
    await shows({ sites: 4 });
  });

  await t.test('a ruling leaves the keyboard where it was made, and bars its county', async () => {
    const focused = () =>
      page.locator(':focus').evaluate((element) => element.ariaLabel ?? element.tagName);
    const [{ place, fips }] = (await site({ sites: 4 })).result.sites.sort(
      (a, b) => b.people_added - a.people_added,
    );
    await page.getByRole('application').press('Enter');
    await page
      .getByRole('table')
      .getByRole('button', { name: `Exclude its county: ${place}` })
      .press('Enter');
    await shows({ sites: 4, exclude: [fips] });
    assert.equal(await focused(), 'The new sites');
    await bench.sees('This county is excluded');
    assert.equal(await page.getByRole('button', { name: 'Put a site here' }).count(), 0);
    await page.getByRole('button', { name: /^Undo\. / }).press('Enter');
    await shows({ sites: 4 });
    await page.keyboard.press('Tab');
    assert.equal(await focused(), 'SELECT');
  });

  await t.test('the map zooms about the chosen site, and can be dragged', async () => {
    const land = () => page.locator('.land').evaluate((g) => g.getBoundingClientRect().toJSON());
    const whole = await land();
    await bench.click('button', 'Zoom in');
    await page.getByRole('application').press('+');
    const near = await land();
    assertNear(near.width, 4 * whole.width, 4);
    await page.locator('.tract-map circle').first().waitFor();
    await bench.check('access-zoomed');
    const { x, y, width, height } = await page.getByRole('application').boundingBox();
    const step = near.x < whole.x - 60 ? 50 : -50;
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + step, y + height / 2);
    await page.mouse.up();
    assertNear((await land()).x, near.x + step, 2);
  });

  const openedPlan = async () => {
    await page.waitForURL(/\/plan\//);
    return haven.wait(page.url().split('/').at(-1));
  };
  const townsOf = ({ result }) => result.commitments.map(({ place }) => place.town);
  let plan;

  await t.test('funding the sites shows their cost, and the plan keeps their towns', async () => {
    const { result } = await site({ sites: 4 });
    await bench.expectingRefusal(422, async () => {
      await bench.fill('Budget a year', '1 million');
      await bench.click('button', 'Fund these sites');
      await bench.sees("make each year's budget at least");
      await bench.fill('Budget a year', '20 million');
      await bench.fill('Quarters until they open', '8');
      await bench.click('button', 'Fund these sites');
      await bench.sees('The funded sites take 8 quarters to open, and the plan has 8 left');
    });
    await bench.fill('Quarters until they open', '');
    await bench.fill('Places at each', '60');
    await bench.click('button', 'Fund these sites');
    const [, ...costs] = await bench.table('What these sites cost');
    const [, ...use] = await bench.table('Funded sites');
    for (const [before, after, change] of costs.map((row) => row.slice(1).map(numberIn))) {
      assertNear(after - before, change, 1e-9);
    }
    await bench.sees(/takes 4 quarters\. .* It has 60 places/);
    await bench.check('access-funded');
    await bench.click('button', 'Save as a scenario');

    plan = await openedPlan();
    const plain = await haven.run('solves', { based_on: plan.id, commitments: null, draft: true });
    assert.deepEqual(
      costs.at(-1).slice(1, 3).map(numberIn),
      [plain, plan].map((job) => Number(job.result.outcomes.deaths_averted.toFixed(1))),
    );
    assert.deepEqual(
      use.map(([town, , ...figures]) => [town, ...figures.map(numberIn)]),
      plan.result.commitments.map(({ place, places, patients, dollars }) => [
        place.town,
        ...[places, patients, dollars].map(Math.round),
      ]),
    );
    assert.equal(plan.name, '$20 million a year, with 4 sites chosen for access');
    assert.deepEqual(
      townsOf(plan),
      result.sites.map(({ place }) => place),
    );
  });

  await t.test("the plan's map and brief name those towns", async () => {
    const map = page.locator('.map').first();
    await map.locator('.town').nth(3).waitFor();
    assert.deepEqual((await map.locator('text').allTextContents()).sort(), townsOf(plan).sort());
    await bench.check('access-plan');
    await bench.click('link', 'Two-page brief');
    const { before } = plan.result.access.methadone.overall.within_distance;
    await bench.sees(`${(100 * before).toFixed(1)}% of people live within 17 miles of a methadone`);
    await bench.sees(`pays for 4 sites chosen for access, in or near ${townsOf(plan)[0]},`);
    await bench.check('access-brief');
    assert.equal(await printedPages(page, 'access-brief'), 2);
    await page.goBack();
  });

  await t.test('"Where exactly?" gives them back, and more add to them', async () => {
    await bench.click('link', 'Where exactly?');
    await shows({ plan: plan.id });
    await bench.sees(`These are the new sites of “${plan.name}”, each`);
    assert.equal(await page.getByRole('button', { name: /^Exclude/ }).count(), 0);
    await bench.check('access-of-plan');
    await bench.click('button', 'Choose more');
    await shows({ plan: plan.id, sites: 2 });
    await bench.click('button', 'Fund these sites');
    await bench.sees('pays for 6 sites chosen for access');
    await bench.check('access-more');

    await bench.click('link', 'Choose freely');
    await page.getByRole('slider', { name: 'New sites' }).fill('1');
    await shows({ sites: 1 });
    await page.getByRole('checkbox', { name: /^Keep the 4 sites/ }).uncheck();
    await bench.click('button', 'Fund these sites');
    await bench.sees('pays for 1 site chosen for access');
    await bench.check('access-replaced');
  });

  await t.test('more sites for an amendment come out of it, and leave its past', async () => {
    const amended = await haven.run('solves', { amends: plan.id, from_period: 2, name: 'Later' });
    await bench.open(`#/regions/demo/access?plan=${amended.id}&sites=1`);
    await page.reload();
    await bench.click('button', 'Fund these sites');
    await bench.click('button', 'Save as a scenario');
    await bench.sees('· Later, with 5 sites chosen for access');
    const { request } = await haven.wait(page.url().split('/').at(-1));
    assert.deepEqual([request.amends, request.from_period], [amended.id, 2]);
  });

  await t.test('on county centres, a plan says how rough its access is', async () => {
    for (const table of ['counties', 'series']) {
      const rows = await haven.read(`/v1/regions/demo/${table}`);
      assertStatus(await haven.put(`/v1/regions/bare/${table}`, rows), 200);
    }
    const budget = { region: 'bare', annual_budget: 20e6 };
    const { id, result } = await haven.run('solves', budget);
    // The figure is what the sentence says: whole counties, by the miles between their centres.
    const people = (list) => list.reduce((sum, { population }) => sum + population, 0);
    const near = result.counties.filter(({ miles_to_facility: miles }) => miles.before <= 17);
    const share = ((100 * people(near)) / people(result.counties)).toFixed(1);
    await bench.open(`#/regions/bare/plan/${id}`);
    await bench.sees('This is rough, and tends to flatter: it puts everyone, and every facility');
    await bench.click('link', 'Two-page brief');
    await bench.sees('By county centres, a rough measure that tends to flatter');
    await bench.sees(`${share}% of people live within 17 miles of any known`);
  });

  await t.test('a region says which of its tracts and sites it lacks', async () => {
    await bench.expectingRefusal(422, async () => {
      await page.goto('about:blank');
      await bench.open('#/regions/bare/access');
      await bench.sees('bare has no census tracts');
    });
    const { tracts } = await haven.read('/v1/regions/demo/tracts');
    await putTable(
      haven,
      'bare',
      'tracts',
      tracts.map(({ tract, population, latitude, longitude }) => ({
        tract,
        population,
        latitude,
        longitude,
      })),
    );
    await page.reload();
    await bench.sees('No methadone programme is in this region’s list of sites');
    await bench.sees('No tract has its own vulnerability, so the county’s stands in');
    await page.getByRole('application').waitFor();
    await bench.check('access-bare');
  });

  await t.test('a county without an outline leaves the map its land', async () => {
    await haven.upload(
      'fips,county,population,svi\n02020,Anchorage,290000,0.5\n02063,Chugach,7000,0.4\n',
    );
    await putTable(haven, 'AK', 'tracts', [
      { tract: '02020000101', population: 5000, latitude: 61.2, longitude: -149.8 },
      { tract: '02063000200', population: 3000, latitude: 60.5, longitude: -145.7 },
    ]);
    await bench.open('#/regions/AK/access?sites=0');
    await page.reload();
    await page.getByRole('application').waitFor();
    const widths = await page
      .locator('.land path')
      .evaluateAll((all) => all.map((one) => one.getBBox().width));
    assert.ok(widths[0] > 500, `the state is ${widths[0]} wide`);
    await bench.check('access-alaska');
  });
});
