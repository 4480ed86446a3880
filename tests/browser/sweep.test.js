// Every screen, on what a release stored and on a region that lacks nearly everything.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { ROOT, startDaemon, temporaryDirectory } from '../support/index.js';
import { sqlite } from '../support/rigged.js';
import { openWorkbench } from './browser.js';

const VIEWS = { solve: ['plan', 'what-if', 'funds'], evaluation: ['plan'], fit: ['fit'] };

/** In the page: gives each list an item, mistypes every sum and share, and submits the form. */
async function typeSlips(form) {
  const drawn = () => new Promise(globalThis.requestAnimationFrame);
  for (const add of form.querySelectorAll('.item-list > button')) {
    add.click();
    await drawn();
  }
  let typed = 0;
  for (const input of form.querySelectorAll('input[type=text]')) {
    const [unit] = /dollars|%$/.exec(input.labels[0].textContent) ?? [];
    if (unit) {
      input.value = unit === '%' ? '0.4' : '30';
      input.dispatchEvent(new Event('input'));
      await drawn();
      input.dataset.mistyped = ++typed;
    }
  }
  form.requestSubmit();
  return typed;
}

/** In the page: the labels of the slips that have no question beside them. */
const unquestioned = (form) =>
  [...form.querySelectorAll('input[type=text]')]
    .filter((input) => input.dataset.mistyped)
    .filter((input) => !input.parentElement.textContent.includes('Did you mean'))
    .map((input) => input.labels[0].textContent);

for (const format of ['2', '2-plans']) {
  test(`the jobs stored in format ${format} open`, async (t) => {
    const db = join(temporaryDirectory(t), 'released.db');
    sqlite(db, readFileSync(join(ROOT, `tests/formats/${format}.sql`)));
    const finished = sqlite(db, "SELECT id FROM jobs WHERE status = 'succeeded'").split('\n');
    const haven = await startDaemon(t, { db });
    const bench = await openWorkbench(t, haven);

    for (const id of finished) {
      const { kind, region, request } = await haven.wait(id);
      const views = VIEWS[kind] ?? [];
      for (const view of request.preset === 'lives' && views.length > 0
        ? [...views, 'brief', 'reports']
        : views) {
        await bench.open(`#/regions/${region}/${view}/${id}`);
        await bench.loaded();
        await bench.assertPlainWords();
        if (view === 'plan' && request.preset === 'practical') {
          await bench.sees('cannot be solved again');
          assert.equal(
            await bench.page.getByRole('slider', { name: 'Treatment budget' }).count(),
            0,
          );
          assert.doesNotMatch(await bench.text('.toolbar'), /Adopt|Duplicate|brief/);
        }
      }
    }
  });
}

test('no screen or refusal names a field', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  await haven.upload('fips,county,population\n10001,Kent,180000\n10003,New Castle,560000\n');
  const bench = await openWorkbench(t, haven);
  const sweep = async (address) => {
    await bench.open(address);
    await bench.loaded();
    await bench.assertPlainWords();
  };

  await bench.expectingRefusal(422, async () => {
    for (const region of ['demo', 'DE']) {
      for (const view of [
        'data',
        'access',
        'compare',
        'what-if',
        'fit',
        'plan',
        'funds',
        'applications',
      ]) {
        await sweep(`#/regions/${region}/${view}`);
      }
    }
    for (const [address, button] of [
      ['#/regions/DE/plan', 'Find the best plan'],
      ['#/regions/DE/fit', 'Fit the model'],
    ]) {
      await sweep(address);
      await bench.click('button', button);
      await bench.page.locator('.problem, [aria-invalid]').first().waitFor();
      await bench.assertPlainWords();
    }

    await sweep('#/regions/demo/plan');
    await bench.page.getByText('More settings').click();
    await bench.fill('Treatment budget, dollars a year', '4m');
    await bench.fill('Budget by quarter, dollars a quarter', '1m');
    await bench.click('button', 'Find the best plan');
    await bench.sees('not both');
    await bench.assertPlainWords();

    for (const query of ['candidates=otp&sites=40', 'keep=["1"]']) {
      await sweep(`#/regions/demo/access?${query}`);
      await bench.page.reload();
      await bench.loaded();
      await bench.assertPlainWords();
    }
  });
});

test('on every screen', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const limits = [
    { counties: ['99001'], min_sites: 1, max_sites: 1 },
    { counties: ['99003'], min_sites: 0, max_sites: 0 },
    { rural: true, programmes: ['otp'], years: [2], max_share: 0.2 },
  ];
  const plan = await haven.run('solves', { region: 'demo', annual_budget: 12e6, limits });
  const [first, second] = plan.result.counties;

  await t.test('a sum of 30 and a share of 0.4 are questioned', async () => {
    const passed = [];
    const views = ['data', 'plan', 'applications', `amend/${plan.id}`, `what-if/${plan.id}`];
    for (const address of ['#/study', ...views.map((view) => `#/regions/demo/${view}`)]) {
      await bench.open(address);
      await page.reload();
      const form = page.locator('form', { has: page.getByLabel(/, dollars/) }).first();
      const typed = await form.evaluate(typeSlips);
      assert.ok(typed > 0, address);
      await form.locator('[aria-invalid]:focus').waitFor();
      passed.push(...(await form.evaluate(unquestioned)));
    }
    assert.deepEqual(passed, []);
    await page.evaluate('sessionStorage.clear()');
  });

  await t.test('a limit is named for what it picks', async () => {
    const names = [first.county, second.county, 'Rural counties, Methadone programme, year 2'];
    await bench.open(`#/regions/demo/plan/${plan.id}`);
    const [, ...rows] = await bench.table('The plan under each limit');
    assert.deepEqual(
      rows.map(([name]) => name),
      names,
    );
    await bench.click('link', 'Duplicate and change');
    await page.locator('summary', { hasText: 'Limits' }).click();
    await page.locator('.item legend', { hasText: first.county }).waitFor();
    const legends = await page.locator('.item:visible legend').allTextContents();
    assert.deepEqual(
      legends,
      names.map((name) => `${name}Remove`),
    );
  });

  await t.test('a death rate near the typical has the digits that differ', async () => {
    const ratesOf = (text) => /([\d.]+)% a year against a typical ([\d.]+)%/.exec(text).slice(1);
    const apart = ({ reason }) => Math.abs(ratesOf(reason).reduce((own, usual) => own - usual));
    const [nearest] = [...plan.result.counties].sort((a, b) => apart(a) - apart(b));
    assert.ok(apart(nearest) < 0.05, 'one decimal would not tell them apart');
    await bench.open(`#/regions/demo/plan/${plan.id}?county=${nearest.fips}`);
    await page.locator('.award').waitFor();
    const pairs = [
      ...(await page.locator('#county-panel').textContent()).matchAll(
        /([\d.]+)%[^.]*? typical ([\d.]+)%/g,
      ),
    ];
    assert.ok(pairs.length > 0);
    pairs.forEach(([text, own, usual]) => assert.notEqual(own, usual, text));
  });
});
