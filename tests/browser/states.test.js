// The largest state, the smallest, and one full of tiny cities.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { loadStudy, needsShared, startDaemon } from '../support/index.js';
import { openWorkbench, printedPages } from './browser.js';

const COUNTY_COUNTS = { TX: 254, RI: 5, VA: 133 };

test(
  'real states have every county on the map, and a brief of two pages',
  needsShared,
  async (t) => {
    const haven = await startDaemon(t);
    await loadStudy(haven, Object.keys(COUNTY_COUNTS));
    const bench = await openWorkbench(t, haven);

    for (const [region, count] of Object.entries(COUNTY_COUNTS)) {
      const lives = await haven.run('solves', { region, preset: 'lives', name: 'Lives' });
      const paper = await haven.run('solves', { region, preset: 'paper', name: 'Paper' });
      await bench.open(`#/regions/${region}/compare?jobs=${lives.id},${paper.id}`);
      const places = bench.page.locator('.map').first().getByRole('option');
      await places.first().waitFor();
      assert.equal(await places.count(), count);
      await bench.check(`${region}-compare`);

      await bench.sees('The figures of “Paper” are by the paper’s accounting');

      await bench.open(`#/regions/${region}/brief/${lives.id}`);
      await bench.sees('Where the data comes from');
      await bench.page.locator('.map').first().waitFor();
      assert.equal(await printedPages(bench.page, `${region}-brief`), 2);
    }
  },
);
