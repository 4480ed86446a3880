import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';

import { assertStatus } from '../support/index.js';
import { assertSound, release, startRigged, whenRunning } from '../support/rigged.js';
import { drillSize, PLAN, planOf, seededRandom } from './drill.js';

const LONGEST_LIFE_MS = 80;
const BROKEN_CONNECTION = ['ECONNRESET', 'ECONNREFUSED', 'EPIPE'];

async function repeatUntilKilled(step) {
  try {
    for (;;) {
      await step();
    }
  } catch (failure) {
    if (!BROKEN_CONNECTION.includes(failure.code)) {
      throw failure;
    }
  }
}

/** One file for two states, so that half an import would show. */
const twoStates = (population) => `fips,population\n10001,${population}\n44001,${population}\n`;

async function populationOf(haven, state) {
  return (await haven.read(`/v1/regions/${state}/counties`)).counties[0].population;
}

function work(haven, acknowledged, next) {
  const importBoth = async () => {
    const population = next();
    await haven.upload(twoStates(population));
    acknowledged.population = population;
  };
  const putBudget = async () => {
    const dollars = next();
    const budget = { quarterly_budget: dollars, new_facilities: 1 };
    assertStatus(await haven.put(`/v1/regions/r${dollars}/budget`, budget), 200);
    acknowledged.budgets.push(dollars);
    await sleep(10);
  };
  const submit = (collection, fields) => async () => {
    const { id } = await haven.submit(collection, fields);
    acknowledged[collection].push(id);
    await haven.get(`/v1/jobs/${id}?wait=0.1`);
  };
  const steps = [importBoth, putBudget, submit('solves', PLAN), submit('trials', { tasks: 4 })];
  return Promise.all(steps.map(repeatUntilKilled));
}

test('kill -9 at random moments loses nothing that was acknowledged', async (t) => {
  const kills = drillSize({ quick: 20, full: 200 });
  const random = seededRandom(9);
  const haven = await startRigged(t, { demo: true });
  const expected = planOf(await haven.run('solves', PLAN));
  const acknowledged = { population: 100_000, budgets: [], solves: [], trials: [] };
  await haven.upload(twoStates(acknowledged.population));
  let counter = acknowledged.population;
  const { budgets, solves, trials } = acknowledged;
  const hasOfEach = () => [budgets, solves, trials].every((list) => list.length > 0);

  // A slow build gets more and longer lives, until there is something of each kind to lose.
  for (let round = 0; round < kills || !hasOfEach(); round++) {
    const working = work(haven, acknowledged, () => ++counter);
    await sleep(random() * LONGEST_LIFE_MS * Math.max(1, round - kills));
    await Promise.all([haven.kill(), working]);
    await haven.start();
    const population = await populationOf(haven, 'DE');
    assert.ok(population >= acknowledged.population);
    assert.equal(await populationOf(haven, 'RI'), population);
  }

  for (const dollars of acknowledged.budgets) {
    assert.equal((await haven.read(`/v1/regions/r${dollars}/budget`)).quarterly_budget, dollars);
  }
  for (const id of acknowledged.solves) {
    assert.deepEqual(planOf(await haven.wait(id)), expected);
  }
  for (const id of acknowledged.trials) {
    const { result, progress } = await haven.wait(id);
    assert.deepEqual([result.rows.map((row) => row.index), progress.tasks_done], [[0, 1, 2, 3], 4]);
  }
  for (const { id } of (await haven.read('/v1/jobs?limit=1000')).jobs) {
    assert.equal((await haven.wait(id)).status, 'succeeded');
  }
  await haven.stop();
  assertSound(haven.db);
  t.diagnostic(`${kills} kills, ${budgets.length} budgets, ${solves.length + trials.length} jobs`);
});

test('a job that is running through 25 kills from outside still succeeds', async (t) => {
  const haven = await startRigged(t);
  const { id } = await haven.submit('trials', { until: 'go' });
  for (let round = 0; round < 25; round++) {
    await whenRunning(haven, id);
    await haven.kill();
    await haven.start();
  }
  release(haven, 'go');
  assert.equal((await haven.wait(id)).status, 'succeeded');
});

test('a cancel that was acknowledged outlives a kill', async (t) => {
  const haven = await startRigged(t);
  const { id } = await haven.submit('trials', { until: 'never', stubborn: true });
  await whenRunning(haven, id);
  assertStatus(await haven.post(`/v1/jobs/${id}/cancel?wait=0`), 200);
  await haven.kill();
  await haven.start();
  assert.equal((await haven.wait(id)).status, 'cancelled');
});
