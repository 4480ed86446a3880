import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { startDaemon, temporaryDirectory } from '../support/index.js';
import { openWorkbench, TABLET } from './browser.js';
import { addShapeless, MARKUP } from './regions.js';

const TOKEN = 'a-token-for-the-browser-test';
const READER = 'a-token-that-can-only-read';

test('the workbench at tablet width', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven, TABLET);
  const { page } = bench;

  await t.test('allows no inline or outside script', async () => {
    const policy = (await bench.open()).headers()['content-security-policy'];
    assert.match(policy, /(script|default)-src 'self'(;|$)/);
    assert.doesNotMatch(policy, /script-src[^;]*(unsafe|http|\*)/);
    await bench.headline(/would put/);
    await bench.check('tablet-home');
  });

  await t.test('has a map that works by keyboard', async () => {
    const { id } = await haven.run('solves', { region: 'demo', preset: 'paper' });
    await bench.open(`#/regions/demo/plan/${id}`);
    await page.getByRole('listbox').first().focus();
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Enter');
    await page.locator('.reason').waitFor();
    await bench.check('tablet-plan');
  });

  await t.test("works without any shape, and a county's name stays text", async () => {
    await addShapeless(haven, 'plain', 4, 400_000);
    const { id } = await haven.run('solves', { region: 'plain', preset: 'paper' });
    for (const view of [`plan/${id}`, 'data']) {
      await bench.open(`#/regions/plain/${view}`);
      await page.reload();
      await bench.sees('There is no map');
      await bench.check(`tablet-shapeless-${view.slice(0, 4)}`);
      assert.ok((await page.locator('main').innerText()).includes(MARKUP));
      assert.equal(await page.locator('main img').count(), 0);
    }
  });

  await t.test('the list of regions waits for Enter', async () => {
    await bench.open('#/regions/demo/data');
    await page.getByLabel('Region', { exact: true }).focus();
    await page.keyboard.type('pl');
    assert.equal(await bench.valueOf('Region'), 'plain');
    assert.match(page.url(), /regions\/demo/);
    await page.keyboard.press('Enter');
    await page.waitForURL(/regions\/plain/);
  });

  await t.test('says so when an address leads nowhere', async () => {
    await bench.expectingRefusal(404, async () => {
      await bench.open('#/regions/demo/plan/gone');
      await bench.sees('Could not load the plan');
    });
    await bench.open('#/nowhere');
    await bench.headline(/no page at this address/);
  });
});

test('the workbench asks for the token, and starts empty without a demo', async (t) => {
  const tokens = join(temporaryDirectory(t), 'tokens');
  writeFileSync(tokens, `${TOKEN}\nread-only ${READER}\n`, { mode: 0o600 });
  const haven = await startDaemon(t, { args: ['--token-file', tokens], token: TOKEN });
  const bench = await openWorkbench(t, haven);
  const signIn = async (token) => {
    await bench.page.getByLabel('Token').fill(token);
    await bench.click('button', 'Sign in');
  };

  await bench.open();
  await bench.expectingRefusal(401, async () => {
    await signIn('wrong');
    await bench.page.locator('[aria-invalid=true]').waitFor();
  });
  await bench.check('token');
  await signIn(TOKEN);
  await bench.sees('Start with your data');
  await bench.check('home-empty');

  await t.test(
    'a token that only reads is named as the cause, and changing it loses nothing',
    async () => {
      await haven.restart({ demo: true });
      bench.url = haven.url;
      const { id } = await haven.run('solves', { region: 'demo', preset: 'lives' });
      await bench.open(`#/regions/demo/plan/${id}?budget=50`);
      await bench.expectingRefusal(403, async () => {
        await signIn(READER);
        await bench.sees('The change was not tried');
        await bench.click('link', 'Plan');
        await bench.fill('Treatment budget, dollars a year', '7m');
        await bench.click('button', 'Find the best plan');
        await bench.click('button', 'Use another token');
        await bench.click('button', 'Cancel');
        await bench.click('button', 'Find the best plan');
        await bench.click('button', 'Use another token');
      });
      await signIn(TOKEN);
      assert.equal(await bench.valueOf('Treatment budget, dollars a year'), '7m');
    },
  );

  await t.test("a token that only reads sees a study's plan, and the places chosen", async () => {
    const study = await haven.run('studies', { preset: 'lives', annual_budget: 3e6 });
    await bench.click('button', 'Sign out');
    await signIn(READER);
    await bench.open(`#/study/${study.id}`);
    await bench.page.getByRole('table').getByRole('link', { name: /Demo/ }).click();
    await bench.headline(/^\$6 million/);
    await bench.page.locator('[data-place]').first().click();
    await bench.check('study-state');

    await bench.expectingRefusal(403, async () => {
      await bench.click('link', 'Access');
      await bench.headline(/Nobody has measured/);
      const { result } = await haven.run('sitings', { region: 'demo', sites: 3 });
      await bench.page.reload();
      const [, ...rows] = await bench.table('The new sites');
      assert.deepEqual(
        rows.map((row) => row[2]).sort(),
        result.sites.map(({ tract }) => tract).sort(),
      );
    });
    await bench.check('access-read-only');
  });

  await t.test('a token that only reads sees every other kind of result', async () => {
    const run = async (route, request) => (await haven.run(route, request)).id;
    const plan = await run('solves', { region: 'demo', name: 'Seen' });
    const fit = await run('fits', { region: 'demo', bootstrap: false });
    const amended = await run('solves', { amends: plan, from_period: 4, annual_budget: 3e7 });
    const rules = await run('benchmarks', { based_on: plan });
    await run('sensitivities', { solve: plan, rates: ['mu'], changes_pct: [20] });
    await run('frontiers', {
      based_on: plan,
      vary: { field: 'annual_budget', values: [1e6, 2e6] },
    });
    const applications = [
      { id: 'A', counties: ['99001'], programme: 'office', annual_budget: 9e4 },
    ];
    const round = await run('selections', { region: 'demo', annual_budget: 1e6, applications });
    await haven.put('/v1/regions/demo/adopted', { job: plan });
    for (const [view, shown] of [
      ['data', '.cell'],
      [`fit/${fit}`, '.chart svg'],
      [`applications/${round}`, 'table'],
      ['funds', 'table'],
      [`plan/${amended}`, '.map'],
      [`brief/${plan}`, '.sheet .map'],
      [`compare?jobs=${plan},${amended},${rules}:deaths`, '.small-maps .map >> nth=2'],
      [`what-if/${plan}`, '.section >> nth=1 >> .chart svg'],
    ]) {
      await bench.open(`#/regions/demo/${view}`);
      await bench.page.locator(shown).first().waitFor();
      await bench.loaded();
      assert.deepEqual(await bench.page.locator('.problem').allInnerTexts(), [], view);
    }
  });
});
