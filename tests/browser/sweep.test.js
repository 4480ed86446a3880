// Every screen, on what a release stored and on a region that lacks nearly everything.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { ROOT, startDaemon, temporaryDirectory } from '../support/index.js';
import { sqlite } from '../support/rigged.js';
import { openWorkbench } from './browser.js';

const VIEWS = { solve: ['plan', 'what-if'], evaluation: ['plan'], fit: ['fit'] };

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
        ? [...views, 'brief']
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
      for (const view of ['data', 'access', 'compare', 'what-if', 'fit', 'plan']) {
        await sweep(`#/regions/${region}/${view}`);
      }
    }
    for (const [address, button] of [
      ['#/regions/DE/plan', 'Find the best plan'],
      ['#/regions/DE/fit', 'Fit the model'],
      ['#/study', 'Plan 1 region'],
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
