// What a plan takes from a fit.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, startDaemon } from '../../support/index.js';

test('plans and fits agree', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const fit = (fields) => haven.run('fits', { region: 'demo', bootstrap: false, ...fields });
  const solve = async (fields) =>
    (await haven.run('solves', { region: 'demo', preset: 'paper', ...fields })).result;

  await t.test("a plan uses the latest era's rates", async () => {
    const { id, result } = await fit({ breakpoints: [2016] });
    assert.deepEqual((await solve({ fit: id })).parameters, result.eras[1].parameters);
  });

  await t.test('a stored fit gives the same range as a fresh one', async () => {
    const fields = { start_year: 'latest', interval: { draws: 40 } };
    const fresh = (await solve(fields)).outcomes.deaths_averted_interval;
    const stored = (await solve({ ...fields, fit: (await fit()).id })).outcomes;
    assertNear(stored.deaths_averted_interval.low, fresh.low, 1e-6);
    assertNear(stored.deaths_averted_interval.high, fresh.high, 1e-6);
  });

  await t.test(
    "the backtest's forecast is the baseline of a plan from the latest year",
    async () => {
      const { series } = await haven.read('/v1/regions/demo/series');
      const { backtest } = (await fit({ holdout_years: 3 })).result;
      await haven.put('/v1/regions/demo/series', { series: series.slice(0, -3) });
      const { baseline } = await solve({ start_year: 'latest', periods: 12 });
      backtest.deaths.forEach(({ plan_baseline: forecast }, i) => {
        const deaths = baseline[4 * i + 4].cumulative_deaths - baseline[4 * i].cumulative_deaths;
        assertNear(forecast, deaths, 1e-6);
      });
    },
  );
});
