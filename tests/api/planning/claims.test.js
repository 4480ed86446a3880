// The solver's own tests try every claim on seeded regions. These show that the API passes them on.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, startDaemon } from '../../support/index.js';

test('what a plan says holds when it is solved again', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const plan = async (fields) => (await haven.run('solves', { region: 'demo', ...fields })).result;

  for (const preset of ['paper', 'practical']) {
    await t.test(`the price of a facility, under ${preset}`, async () => {
      const before = await plan({ preset, new_facilities: 6 });
      const after = await plan({ preset, new_facilities: 7 });
      assert.equal(before.prices.facility_is_exact, true);
      assert.ok(before.prices.facility > 0);
      assertNear(before.prices.facility, before.objective - after.objective, 1e-9);
    });
  }

  await t.test('the allowance is blamed only where lifting it helps', async () => {
    const scarce = await plan({ preset: 'practical', new_facilities: 2 });
    const ample = await plan({ preset: 'practical', new_facilities: 500 });
    const blamed = scarce.counties.map(({ reason }) => /allowance of 2 is used up/.test(reason));
    const gains = scarce.counties.map(
      (row, i) => ample.counties[i].new_facilities > row.new_facilities,
    );
    assert.deepEqual(blamed, gains);
    assert.ok(blamed.includes(true) && blamed.includes(false));
  });

  await t.test('a plan within a loose gap does not claim that no other is better', async () => {
    const loose = await plan({ preset: 'paper', gap: 0.05 });
    assert.ok(loose.gap > 1e-6);
    assert.ok(loose.counties.every(({ reason }) => !/scores better|because/.test(reason)));
  });
});
