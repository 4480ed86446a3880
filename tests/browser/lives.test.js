// A plan for the most deaths averted, from its form to an amendment and a brief.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';

import { assertNear, parseCsv, ROOT, startDaemon } from '../support/index.js';
import { numberIn, openWorkbench, printedPages } from './browser.js';
import { addRhodeIsland } from './regions.js';

const BUDGET = 'Treatment budget, dollars a year';
const KITS = 'Naloxone kits handed out, a year';
const WORKBOOK = join(ROOT, 'tests/browser/fixtures/libreoffice.xlsx');
const JARGON = /[a-z]_[a-z]|\p{Script=Greek}|\bSVI\b|\bfips\b/u;
const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

test('a plan for the most deaths averted', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  await addRhodeIsland(haven);
  const shown = () => haven.wait(page.url().match(/plan\/(\w+)/)[1]);
  const slide = (name, value) => page.getByRole('slider', { name }).fill(value);
  const open = (title) => page.locator('summary', { hasText: title }).click();
  let saved;

  await t.test('the form asks three things', async () => {
    await bench.open('#/regions/RI/plan');
    await bench.fill(BUDGET, '20');
    await bench.click('button', 'Find the best plan');
    await bench.sees('Did you mean “20 million”?');
    await bench.fill(BUDGET, '20 million');
    assert.equal(await page.locator('form input[type=text]:visible').count(), 3);
    await bench.sees('Medicaid covered 47%');
    await bench.fill(KITS, '5');
    await bench.fill(KITS, '');
    assert.equal(await page.locator('form :is(input, select):visible').count(), 3);
  });

  await t.test('programmes can be edited, and a default keeps its source', async () => {
    await open('Programmes');
    await bench.sees('Santo and others');
    const cost = "Methadone programme: A patient's year in care, dollars";
    const notes = page.locator('td', { has: page.getByLabel(cost) }).locator('sup');
    assert.equal(await notes.count(), 1);
    await bench.fill(cost, '7,000');
    assert.equal(await notes.count(), 0);
    await bench.click('button', 'Add a programme');
    await bench.fill('Own programme 1: Programme', 'Van');
    await bench.fill("Van: A patient's year in care, dollars", '5000');
    await bench.fill('Van: Death rate in care, against out of it, %', '60');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Find the best plan');
      await page.locator('[aria-invalid]:focus').waitFor();
    });
    await page.keyboard.type('2');
    assert.doesNotMatch(await bench.text(), JARGON);
  });

  await t.test('limits that conflict are named, and mended in place', async () => {
    await open('Limits');
    await bench.click('button', 'Add to the limits');
    await bench.fill('Name', 'Bay floor');
    await page.getByLabel('Group of counties').selectOption({ label: 'East Bay' });
    await bench.fill('Least money, dollars a year', '30m');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Find the best plan');
      await page.locator('.item .field-error').first().waitFor();
    });
    assert.doesNotMatch(await bench.text(), JARGON);
    await bench.check('lives-form');
    await bench.fill('Least money, dollars a year', '4m');
    await bench.click('button', 'Find the best plan');
    await bench.headline(/would put/);
    saved = await shown();
    const { programmes, limits, measures } = saved.specified;
    assert.equal(measures, undefined);
    assert.deepEqual(limits, [{ name: 'Bay floor', group: 'East Bay', min_budget: 4e6 }]);
    assert.deepEqual(programmes.slice(1), [
      { id: 'otp', cost_per_patient: 7000 },
      { id: 'remote' },
      { id: 'transport' },
      { id: 'programme1', name: 'Van', cost_per_patient: 5000, rate_ratio: 0.6, reach: 0.02 },
    ]);
  });

  await t.test("the headline is the API's, and the sum behind it comes out", async () => {
    const { outcomes } = saved.result;
    const { low, high } = outcomes.deaths_averted_interval;
    const figures = (await bench.headline())
      .replaceAll(',', '')
      .match(/[\d.]+/g)
      .slice(2);
    const exact = [outcomes.in_treatment_added, outcomes.deaths_averted, low, high];
    exact.forEach((value, index) => assertNear(Number(figures[index]), value, 0.5));
    await open('How the deaths averted add up');
    const [, ...rows] = await bench.table('The sum behind the deaths averted');
    assertNear(numberIn(rows.pop()[6]), outcomes.deaths_averted, 0.05);
    for (const [years, isNew, risk, share, deaths] of rows.map((row) =>
      row.slice(2).map(numberIn),
    )) {
      assertNear((years * isNew * risk * share) / 1e6, deaths, 0.05 + 0.01 * deaths);
    }
    const [, limit] = await bench.table('The plan under each limit');
    assert.equal(limit.at(-1), 'Least money: $4,000,000 a year (shapes the plan)');
    assert.match(await bench.text('.proof'), /^Proven optimal/);
  });

  await t.test("a county's award adds up from its parts", async () => {
    await page.locator('[data-place="44003"]').click();
    const amounts = (await bench.table('The award of Kent')).map((row) => numberIn(row[1]));
    const kent = saved.result.counties.find(({ fips }) => fips === '44003');
    assert.equal(amounts.pop(), sum(amounts));
    const { by_need: need, for_risk: risk, for_vulnerability: svi } = kent.award;
    [need, risk, svi, kent.award.for_costs_and_limits].forEach((part, index) =>
      assertNear(amounts[index], part, 2),
    );
  });

  await t.test('groups are rolled up on the map, in a table and in a download', async () => {
    const ofBay = saved.result.counties.filter(({ group }) => group === 'East Bay');
    const dollars = sum(ofBay.map((county) => county.total_budget));
    await page.getByRole('radio', { name: 'Groups' }).check();
    await page.getByRole('radio', { name: 'Dollars' }).check();
    const label = await page.locator('[data-place="East Bay"]').getAttribute('aria-label');
    assertNear(numberIn(label), dollars, 1);
    const row = (await bench.table('The plan by group')).find(([name]) => name === 'East Bay');
    assertNear(numberIn(row[2]), dollars, 1);
    const file = parseCsv((await bench.download(/^Download Groups/)).toString());
    assertNear(Number(file.find(({ group }) => group === 'East Bay').dollars), dollars, 1);
    await bench.check('lives-plan');
  });

  await t.test('each slider shows what it did against the saved plan', async () => {
    await slide('Treatment budget', '90');
    await slide('Evenness', '0');
    await slide('Priority on vulnerable counties', '0.9');
    await bench.sees('Not saved: budget at 90%, evenness 0, priority 0.90');
    const rules = { evenness: 0, svi_priority: 0.9 };
    const { result } = await haven.run('solves', {
      based_on: saved.id,
      annual_budget: 18e6,
      rules,
      draft: true,
    });
    const [deaths, patients, , , moved] = await page.locator('.effect dd').allInnerTexts();
    const change = (name) => result.outcomes[name] - saved.result.outcomes[name];
    assertNear(numberIn(deaths), change('deaths_averted'), 0.5);
    assertNear(numberIn(patients), change('in_treatment_added'), 0.5);
    const gains = result.counties.map(
      (county, i) => county.total_budget - saved.result.counties[i].total_budget,
    );
    const gained = sum(gains.filter((gain) => gain > 0));
    assertNear(numberIn(moved) * (/million/.test(moved) ? 1e6 : 1), gained, 0.005 * gained);
    await bench.click('button', 'Reset');
  });

  await t.test("a pin fixes a county's new sites, and can be taken off once saved", async () => {
    await bench.fill('New sites here', '6');
    await bench.click('button', 'Pin and solve again');
    await bench.sees('3 today, 6 new');
    await bench.click('button', 'Save as a scenario');
    await bench.sees(/· 1 county pinned/);
    const limits = await bench.table('The plan under each limit');
    assert.equal(limits.at(-1)[0], 'New sites in Kent');
    await page.getByLabel('County', { exact: true }).selectOption('44003');
    await bench.click('button', 'Unpin');
    await bench.sees(`3 today, ${saved.result.counties[1].new_facilities} new`);
  });

  await t.test('an adopted plan is marked, and cannot be deleted', async () => {
    await bench.open(`#/regions/RI/plan/${saved.id}`);
    await bench.click('button', 'Adopt this plan');
    await page.getByRole('dialog').getByRole('button', { name: 'Adopt this plan' }).click();
    await bench.sees(/· Adopted$/);
    assert.equal((await haven.read('/v1/regions/RI/adopted')).id, saved.id);
    assert.equal(await page.getByRole('button', { name: 'Delete' }).count(), 0);
  });

  await t.test('an amendment that changes nothing says so', async () => {
    await bench.click('link', 'Amend');
    await bench.click('button', 'See what would change');
    await bench.sees('every county keeps its money and its sites');
    await page.goBack();
  });

  await t.test('an amendment has a table of what changes', async () => {
    await page.getByLabel('First quarter to change').selectOption('4');
    await bench.fill(BUDGET, '16m');
    await bench.check('lives-amend');
    await bench.click('button', 'See what would change');
    const [, ...rows] = await bench.table('What the amendment changes');
    assertNear(sum(rows.map((row) => numberIn(row[3]))), -4e6, 10);
    const kent = rows.find(([name]) => name === 'Kent');
    assertNear(numberIn(kent[1]), sum(saved.result.counties[1].budget.slice(4)), 1);
    assert.deepEqual((await shown()).request.annual_budget, 16e6);
    await bench.sees('$16 million a year from year 2');
    await bench.check('lives-amendment');
  });

  await t.test("the brief is two pages in a legislator's words", async () => {
    await bench.click('link', 'Two-page brief');
    await bench.sees('Where the data comes from');
    await bench.sees('It is an amendment');
    await bench.sees('$20 million in year 1 and $16 million in year 2');
    await bench.sees('“Bay floor” covers 2 counties (least money: $4,000,000 a year)');
    assert.doesNotMatch(await bench.text(), JARGON);
    assert.equal(await printedPages(page, 'lives-brief'), 2);
  });

  await t.test('an amendment takes a budget for each year as it is typed', async () => {
    await bench.open(`#/regions/RI/plan/${saved.id}`);
    await bench.click('link', 'Amend');
    await page.getByLabel('First quarter to change').selectOption('4');
    await bench.fill(BUDGET, '20m; 18m');
    await bench.click('button', 'See what would change');
    await bench.table('What the amendment changes');
    assert.deepEqual((await shown()).request.annual_budget, [20e6, 18e6]);
  });

  await t.test('an amendment says that its past cost less than planned', async () => {
    const planned = sum(saved.result.quarters.slice(0, 2).map((quarter) => quarter.spent));
    const { id } = await haven.run('solves', {
      amends: saved.id,
      from_period: 2,
      spent: planned - 3e6,
    });
    await bench.open(`#/regions/RI/plan/${id}`);
    await bench.sees('The earlier quarters cost $3 million less than they were awarded');
  });

  await t.test('an amendment outlives the plan that it amends', async () => {
    const parent = await haven.run('solves', { region: 'RI', preset: 'lives' });
    const { id } = await haven.run('solves', { amends: parent.id, from_period: 2 });
    await haven.delete(`/v1/jobs/${parent.id}`);
    await bench.open(`#/regions/RI/plan/${id}`);
    await bench.sees('The plan that it amends has been deleted');
  });

  await t.test('What if varies a programme, and tests the assumptions', async () => {
    await bench.open(`#/regions/RI/what-if/${saved.id}`);
    await bench.click('button', 'Test the assumptions');
    await bench.sees('matters most');
    await page.getByLabel('What to vary').selectOption({ label: "Van: A patient's year in care" });
    await bench.click('button', 'Draw the curves');
    const [, ...rows] = await bench.table('The plans that were tried');
    assertNear(
      numberIn(rows.find(([value]) => value === '$5,000')[3]),
      saved.result.outcomes.deaths_averted,
      0.5,
    );
    assert.doesNotMatch(await bench.text(), JARGON);
    await bench.check('lives-what-if');
  });

  await t.test(
    'a duplicate under the other approach leaves behind what does not apply',
    async () => {
      await bench.open(`#/regions/RI/plan?from=${saved.id}`);
      await open('More settings');
      await page.getByRole('radio', { name: "The paper's problem" }).check();
      await bench.click('button', 'Find the best plan');
      await bench.headline(/for treatment would avert/);
      assert.deepEqual(Object.keys((await shown()).specified).sort(), [
        'annual_budget',
        'interval',
        'preset',
        'region',
      ]);
    },
  );

  // The fixture's job is gone. Bristol has $50,000 a quarter and a formula for its total, and its
  // programmes still have the $485,384 that was downloaded.
  await t.test('a workbook saved by LibreOffice is read, and an unclear edit named', async () => {
    const { id } = await haven.run('solves', { region: 'RI', preset: 'lives', name: 'Usual' });
    await bench.open(`#/regions/RI/compare?jobs=${id}`);
    await page.reload();
    await bench.expectingRefusal(422, async () => {
      await page.locator('input[type=file]').setInputFiles(WORKBOOK);
      await bench.sees('The programmes of Bristol (44001) add up to $85,384 more than its total');
    });
  });

  await t.test('a scored plan gives a county its sum, and no reasons of Haven’s', async () => {
    const counties = [{ fips: '44001', budget: 50_000 }];
    const { id } = await haven.run('evaluations', { region: 'RI', counties });
    await bench.open(`#/regions/RI/plan/${id}?county=44001`);
    await bench.sees(/of the budget, .* is not /);
    await bench.sees('uploaded and scored');
    assert.match(await bench.text('#county-panel .facts'), /whole plan\s+\$400,000/);
    assert.match(await bench.text('.reason'), /^Bristol gets \$400,000/);
  });

  await t.test('a crowded brief still takes two pages', async () => {
    const programmes = [1, 2, 3, 4, 5, 6].map((number) => ({
      id: `own${number}`,
      name: `A kind of care with a name as long as a county would give it, number ${number}`,
      cost_per_patient: 5000 + number,
      rate_ratio: 0.4 + number / 100,
      reach: 0.01,
      capacity: 50,
      setup_cost: 1000,
    }));
    const { counties } = await haven.read('/v1/regions/demo/counties');
    await haven.put('/v1/regions/busy/counties', {
      counties: counties.map((county, index) => ({ ...county, group: `District ${index % 14}` })),
    });
    for (const table of ['series', 'shapes']) {
      await haven.put(`/v1/regions/busy/${table}`, await haven.read(`/v1/regions/demo/${table}`));
    }
    const plan = await haven.run('solves', {
      region: 'busy',
      annual_budget: [40e6, 5e6],
      programmes,
      measures: ['naloxone', 'jail'].map((id) => ({ id, today: 500, annual_budget: 2e5 })),
      commitments: [{ annual_budget: 1e5 }],
      limits: [1, 2, 3].map((number) => ({ group: `District ${number}`, max_share: 0.2 })),
      gap: 0.01,
    });
    const { id } = await haven.run('solves', { amends: plan.id, from_period: 2, spent: 1e6 });
    await bench.open(`#/regions/busy/brief/${id}`);
    await page.reload();
    await bench.sees('Where the data comes from');
    await bench.check('lives-crowded');
    assert.equal(await printedPages(page, 'lives-crowded'), 2);
  });

  await t.test('a duplicate keeps the limits that its form has no room for', async () => {
    const { counties } = await haven.read('/v1/regions/demo/counties');
    const limits = counties.map(({ fips }) => ({ counties: [fips], max_share: 0.1 }));
    const { id } = await haven.run('solves', { region: 'demo', preset: 'lives', limits });
    await bench.open(`#/regions/demo/plan?from=${id}`);
    await open('Limits');
    await bench.sees('The first 22 are kept');
    await page.locator('.item legend button').last().click();
    await bench.click('button', 'Find the best plan');
    await bench.headline(/would put/);
    assert.deepEqual((await shown()).specified.limits, limits.slice(0, -1));
  });

  await t.test('a brief names every group, and says when limits divide the money', async () => {
    const { counties } = await haven.read('/v1/regions/RI/counties');
    const groups = counties.map(({ county }) => `The behavioural health district of ${county}`);
    await haven.put('/v1/regions/RI/counties', {
      counties: counties.map((county, index) => ({ ...county, group: groups[index] })),
    });
    const limits = groups.map((group) => ({ group, min_share: 0.2, max_share: 0.2 }));
    const { id } = await haven.run('solves', { region: 'RI', preset: 'lives', limits });
    await bench.open(`#/regions/RI/brief/${id}`);
    const key = await bench.text('.map-key');
    assert.ok(
      groups.every((group) => key.includes(group)),
      key,
    );
    await bench.sees('The limits come first');
    assert.doesNotMatch(await bench.text(), /Money follows/);
    await bench.check('brief-groups');
    await bench.click('link', 'Back to the plan');
    const [, ...rows] = await bench.table('The plan under each limit');
    assert.deepEqual(
      rows.map(([name]) => name),
      groups,
    );
  });
});
