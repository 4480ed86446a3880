import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, needsShared, sharedRows, startDaemon } from '../../support/index.js';
import { linesOf } from './road.js';

const STATES = { ME: '23', WV: '54' };

test('real states', needsShared, async (t) => {
  const haven = await startDaemon(t);
  await haven.upload(linesOf('counties', (line) => line.slice(0, 2) in STATES));
  await haven.upload(linesOf('tracts', (line) => Object.values(STATES).includes(line.slice(0, 2))));
  await haven.upload(linesOf('sites', (line) => line.includes(',otp,')));
  const known = sharedRows('expected/sitings.csv').filter(({ state }) => state in STATES);

  await t.test('have the known optima, with the programmes over their borders', async () => {
    for (const { state, population, before, added, graded } of known) {
      const fields = { region: state, sites: 10, weight: 'population' };
      const { result } = await haven.run('sitings', { ...fields, objective: 'coverage' });
      assert.equal(result.population, Number(population));
      assert.deepEqual(result.within, { before: +before, after: +before + +added });
      assertNear(3 * (await haven.run('sitings', fields)).result.objective, Number(graded), 1e-6);
    }
  });

  await t.test('name their sites by town', async () => {
    const { result } = await haven.run('sitings', { region: 'ME', sites: 10 });
    assert.ok(result.sites.every(({ place, county }) => place !== county));
  });

  await t.test('never return a town that is excluded', async () => {
    const towns = async (exclude) =>
      (await haven.run('sitings', { region: 'WV', sites: 10, exclude })).result.sites.map(
        ({ place }) => place,
      );
    const first = await towns([]);
    const second = await towns(first);
    assert.equal(second.length, 10);
    assert.ok(second.every((town) => !first.includes(town)));
  });
});
