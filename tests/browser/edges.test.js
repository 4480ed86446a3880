import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { startDaemon, temporaryDirectory } from '../support/index.js';
import { openWorkbench, TABLET } from './browser.js';

const TOKEN = 'a-token-for-the-browser-test';
const MARKUP = '<img src=x onerror=alert(1)>';

/** A region with no outlines and no coordinates. */
async function addShapeless(haven, id, countyCount, quarterlyBudget) {
  const counties = Array.from({ length: countyCount }, (_, i) => ({
    fips: String(90_001 + i),
    county: i === 0 ? MARKUP : `County ${i}`,
    population: 20_000 + ((i * 7919) % 400_000),
    svi: 0.05 + ((i * 37) % 90) / 100,
    prescribing_rate: 20 + (i % 60),
    facilities: (i * 5) % 9,
  }));
  await haven.put(`/v1/regions/${id}/counties`, { counties });
  await haven.put(`/v1/regions/${id}/series`, await haven.read('/v1/regions/demo/series'));
  const budget = { quarterly_budget: quarterlyBudget, new_facilities: countyCount };
  await haven.put(`/v1/regions/${id}/budget`, budget);
}

test('the workbench at tablet width', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven, TABLET);
  const { page } = bench;

  await t.test('allows no inline or outside script', async () => {
    const policy = (await bench.open()).headers()['content-security-policy'];
    assert.match(policy, /(script|default)-src 'self'(;|$)/);
    assert.doesNotMatch(policy, /script-src[^;]*(unsafe|http|\*)/);
    await bench.headline(/would avert/);
    await bench.check('tablet-home');
  });

  await t.test('has a map that works by keyboard', async () => {
    const { id } = await haven.run('solves', { region: 'demo', preset: 'practical' });
    await bench.open(`#/regions/demo/plan/${id}`);
    await page.getByRole('listbox').first().focus();
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Enter');
    await page.locator('.reason').waitFor();
    await bench.check('tablet-plan');
  });

  await t.test("works without any shape, and a county's name stays text", async () => {
    await addShapeless(haven, 'plain', 4, 400_000);
    const { id } = await haven.run('solves', { region: 'plain' });
    for (const view of [`plan/${id}`, 'data']) {
      await bench.open(`#/regions/plain/${view}`);
      await page.reload();
      await bench.sees('There is no map');
      await bench.check(`tablet-shapeless-${view.slice(0, 4)}`);
      assert.ok((await page.locator('main').innerText()).includes(MARKUP));
      assert.equal(await page.locator('main img').count(), 0);
    }
  });

  await t.test('shows live bounds, and a cancel keeps the best plan', async () => {
    await addShapeless(haven, 'large', 1500, 60_000_000);
    const initial = { susceptible: 3e8, oud: 3e6, in_treatment: 3e5 };
    const slow = { region: 'large', gap: 0, periods: 40, initial_state: initial };
    const { id } = await haven.submit('solves', slow);
    await bench.open(`#/regions/large/plan/${id}`);
    await page.locator('.bounds dd', { hasText: /\d/ }).first().waitFor();
    await bench.click('button', 'Cancel, and keep the best plan so far');
    await bench.headline(/deaths/);
    assert.equal((await haven.wait(id)).result.termination, 'cancelled');
  });

  await t.test('says why a plan is impossible', async () => {
    await bench.open('#/regions/demo/plan');
    await page.getByRole('radio', { name: 'As in the paper' }).check();
    await page.getByLabel('Treatment budget, dollars a year').fill('1000');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Find the best plan');
      await bench.sees(/floors add up to \$/);
    });
    await bench.check('tablet-impossible');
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
  writeFileSync(tokens, `${TOKEN}\n`, { mode: 0o600 });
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
});
