// The solver's own tests try every claim on seeded regions. These show that the API passes them on.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, startDaemon } from '../../support/index.js';
import { CAPPED } from './valley.js';

test('what a plan says holds when it is solved again', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const plan = async (fields) =>
    (await haven.run('solves', { region: 'demo', preset: 'paper', ...fields })).result;

  for (const rules of [{}, CAPPED.rules]) {
    await t.test(`the price of a facility, under ${JSON.stringify(rules)}`, async () => {
      const before = await plan({ rules, new_facilities: 6 });
      const after = await plan({ rules, new_facilities: 7 });
      assert.equal(before.prices.facility_is_exact, true);
      assert.ok(before.prices.facility > 0);
      assertNear(before.prices.facility, before.objective - after.objective, 1e-9);
    });
  }

  await t.test('the allowance is blamed only where lifting it helps', async () => {
    const scarce = await plan({ ...CAPPED, new_facilities: 2 });
    const ample = await plan({
      rules: { cover_every_county: false },
      weights: { over_allowance: 0 },
      new_facilities: 2,
    });
    const blamed = scarce.counties.map(({ reason }) => /allowance of 2 is used up/.test(reason));
    const gains = scarce.counties.map(
      (row, i) => ample.counties[i].new_facilities > row.new_facilities,
    );
    assert.deepEqual(blamed, gains);
    assert.ok(blamed.includes(true) && blamed.includes(false));
  });

  await t.test('a plan within a loose gap does not claim that no other is better', async () => {
    const loose = await plan({ gap: 0.05 });
    assert.ok(loose.gap > 1e-6);
    assert.ok(loose.counties.every(({ reason }) => !/scores better|because/.test(reason)));
  });
});
