// The plan's form, and What if.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, startDaemon } from '../support/index.js';
import { numberIn, openWorkbench } from './browser.js';
import { addRhodeIsland } from './regions.js';

const BUDGET = 'Treatment budget, dollars a year';
const KITS = 'Naloxone kits handed out, a year';

test("the plan's form", async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  await addRhodeIsland(haven);
  const solves = async () => (await haven.read('/v1/jobs?region=RI&kind=solve')).jobs;
  const shown = () => haven.wait(page.url().match(/plan\/(\w+)/)[1]);
  const focusedTop = () => page.evaluate('document.activeElement.getBoundingClientRect().top');

  await t.test('a refusal stands beside its field, in sight and in its units', async () => {
    await bench.open('#/regions/RI/plan');
    await page.getByText('More settings').click();
    await page.getByRole('radio', { name: "The paper's problem", exact: true }).check();
    assert.equal(await page.getByLabel('New sites allowed').getAttribute('placeholder'), '6');
    await bench.fill(BUDGET, '1000');
    await page.getByLabel('Stop after').scrollIntoViewIfNeeded();
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Find the best plan');
      await page.locator('[aria-invalid]:focus').waitFor();
    });
    assert.equal(await page.locator(':focus').inputValue(), '1000');
    assert.ok((await focusedTop()) > 0 && (await focusedTop()) < 900);
    assert.match(await bench.text('.problem'), /\$[\d,]+ a year/);
    await bench.check('form-refused');
  });

  await t.test('a conflict is told in view of the field that the page goes to', async () => {
    await bench.open('#/regions/demo/plan');
    await bench.fill(BUDGET, '1m');
    await page.locator('summary', { hasText: 'Limits' }).click();
    await bench.click('button', 'Add to the limits');
    await bench.fill('Least money, dollars a year', '2');
    await bench.fill('Largest share of the budget, %', '0.4');
    await bench.click('button', 'Find the best plan');
    await bench.inView(page.getByText('Did you mean “2 million”?'));
    await bench.sees('Did you mean “40%”?');
    await bench.fill('Least money, dollars a year', '2m');
    await bench.fill('Largest share of the budget, %', '');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Find the best plan');
      await bench.sees('This is part of the conflict');
    });
    await bench.inView(page.locator('[aria-invalid]:focus'), page.locator('.problem'));
    assert.match(await bench.text('.problem'), /\$1,000,000/);
    await page.goBack();
  });

  await t.test('what was typed survives a visit to Data, and a reload', async () => {
    await bench.click('link', 'Data');
    await bench.headline(/Rhode Island/);
    await page.goBack();
    await page.reload();
    assert.equal(await bench.valueOf(BUDGET), '1000');
    await bench.click('button', 'Start over');
  });

  await t.test("the solver's conflict keeps the form, and leaves no scenario", async () => {
    const original = await haven.run('solves', {
      region: 'RI',
      preset: 'paper',
      annual_budget: 6e6,
    });
    await bench.open(`#/regions/RI/plan?from=${original.id}`);
    await bench.sees('Change one thing');
    await page.getByText('More settings').click();
    await bench.click('button', 'Add to the limits for counties');
    await page.getByLabel('County', { exact: true }).selectOption({ label: 'Newport' });
    await bench.fill('Least money, dollars a quarter', '5m');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Find the best plan');
      await bench.sees('This is part of the conflict');
    });
    assert.match(await bench.text('.item legend'), /^Newport/);
    await bench.assertPlainWords();
    assert.equal(await bench.valueOf('Least money, dollars a quarter'), '5m');
    assert.equal((await solves()).length, 1);
    await bench.click('button', 'Start over');
  });

  await t.test('an emptied field of a duplicate says whose value it takes', async () => {
    await bench.fill(BUDGET, '');
    assert.equal(await page.getByLabel(BUDGET).getAttribute('placeholder'), 'The region’s');
    await bench.click('button', 'Find the best plan');
    await bench.headline(/by the paper’s accounting$/);
    await bench.sees(/of the \$8 million available/);
  });

  await t.test('a plan by the paper can be neither adopted nor printed', async () => {
    assert.doesNotMatch(await bench.text('.toolbar'), /Adopt|Amend|brief/);
    await bench.check('paper-plan');
    await page.goto(page.url().replace('/plan/', '/brief/'));
    await bench.sees('has no brief');
  });

  await t.test(
    'the three answers reach the plan, and the kits are one cell of the measures',
    async () => {
      await bench.open('#/regions/demo/plan');
      await bench.click('button', 'Start over');
      await bench.fill(BUDGET, '10m');
      await bench.fill('Share of care that insurers pay, %', '40');
      await bench.fill(KITS, 'lots');
      await bench.click('button', 'Find the best plan');
      await bench.inView(page.getByText('“lots” is not a number').first());
      await bench.fill(KITS, '60k');
      assert.equal(await bench.valueOf('Naloxone: Provided today, a year'), '60k');
      await bench.sees('HEALing Communities');
      await bench.click('button', 'Add “Medication in jail”');
      await bench.fill('Medication in jail: Its budget, dollars a year', '1m');
      await bench.expectingRefusal(422, async () => {
        await bench.click('button', 'Find the best plan');
        await page.locator('.programmes [aria-invalid]:focus').waitFor();
      });
      await page.keyboard.type('500');
      await bench.check('form-measures');
      await bench.click('button', 'Find the best plan');
      await bench.headline(/by medication in jail/);
      const { annual_budget: budget, paid_by_others: others, measures } = (await shown()).specified;
      assert.deepEqual([budget, others], [10e6, 0.4]);
      assert.deepEqual(measures, [
        { id: 'naloxone', today: 60_000 },
        { id: 'jail', today: 500, annual_budget: 1e6 },
      ]);
    },
  );

  await t.test('a duplicate keeps kits that were given county by county', async () => {
    const { counties } = await haven.read('/v1/regions/demo/counties');
    const today = Object.fromEntries(counties.map(({ fips }, index) => [fips, 900.5 + index]));
    const { id } = await haven.run('solves', {
      region: 'demo',
      measures: [{ id: 'naloxone', today }],
    });
    await bench.open(`#/regions/demo/plan?from=${id}`);
    await page.getByPlaceholder('Given county by county').first().waitFor();
    await page.locator('summary', { hasText: 'Measures' }).click();
    await bench.fill('Naloxone: Its budget, dollars a year', '1m');
    await bench.click('button', 'Find the best plan');
    await bench.headline(/by naloxone/);
    assert.deepEqual((await shown()).specified.measures, [
      { id: 'naloxone', today, annual_budget: 1e6 },
    ]);
  });

  await t.test('a refused fit is told in the words of its form', async () => {
    await bench.open('#/regions/RI/fit');
    await bench.fill('Last years to keep back as a test', '19');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Fit the model');
      await page.locator('[aria-invalid]:focus').waitFor();
    });
    await bench.check('fit-refused');
  });

  await t.test('What if tries a chosen amount, and marks no other plan as this one', async () => {
    const fields = { region: 'RI', preset: 'paper' };
    const { id } = await haven.run('solves', {
      ...fields,
      annual_budget: [3e6, 1e6],
      max_decrease: 1e9,
    });
    await bench.open(`#/regions/RI/what-if/${id}`);
    await bench.fill('Values to try, dollars a year', '2.5 million');
    await bench.click('button', 'Draw the curves');
    const [, ...rows] = await bench.table('The plans that were tried');
    const { result } = await haven.run('solves', { based_on: id, annual_budget: 2.5e6 });
    assert.deepEqual(
      rows.map(([value]) => value),
      ['$2,500,000'],
    );
    assertNear(numberIn(rows[0][3]), result.outcomes.deaths_averted, 0.5);
    assert.doesNotMatch(await bench.text('.chart'), /This scenario/);
  });

  await t.test('the tornado has relapse', async () => {
    await bench.click('button', 'Test the assumptions');
    await page.locator('.chart', { hasText: 'Relapsing' }).waitFor();
  });
});
