import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertStatus, parseCsv, startDaemon } from '../../support/index.js';
import { readWorkbook, toCent } from './workbook.js';

const PLANS = {
  lives: { annual_budget: 1e7 / 3, limits: [{ rural: true, min_share: 1 / 3 }] },
  paper: { quarterly_budget: 1e7 / 3 },
};

for (const [preset, settings] of Object.entries(PLANS)) {
  test(`the exports of a ${preset} plan`, async (t) => {
    const haven = await startDaemon(t, { demo: true });
    const { id, result } = await haven.run('solves', { region: 'demo', preset, ...settings });
    const download = (file) => haven.get(`/v1/jobs/${id}/${file}`);
    const table = async (name) => parseCsv((await download(`${name}.csv`)).text);
    const valueIn = async (name, key) => (await table(name)).find((row) => row.name === key).value;

    await t.test('give money to the cent, and shares in full', async () => {
      assert.ok(result.counties.some(({ total_budget: sum }) => sum !== toCent(sum)));
      const workbook = readWorkbook((await download('plan.xlsx')).bytes);
      for (const rows of [await table('plan'), workbook.counties]) {
        result.counties.forEach((county, i) => {
          assert.equal(Number(rows[i].budget_0), toCent(county.budget[0]));
          assert.equal(Number(rows[i].total_budget), toCent(county.total_budget));
          assertNear(Number(rows[i].budget_share), county.budget_share, 1e-14);
        });
      }
      const cost = await valueIn('summary', 'outcomes.dollars_per_death_averted');
      assert.equal(Number(cost), toCent(result.outcomes.dollars_per_death_averted));
    });

    await t.test("keep every digit of a dollar's worth", async () => {
      const k = result.prices.budget.findIndex((price) => price !== toCent(price));
      assert.equal(Number(await valueIn('prices', `budget_${k}`)), result.prices.budget[k]);
      assert.equal(Number(await valueIn('summary', `prices.budget_${k}`)), result.prices.budget[k]);
    });

    await t.test('still score as the plan did, and break no rule', async () => {
      for (const file of ['plan.csv', 'plan.xlsx']) {
        const { bytes } = await download(file);
        const posted = await haven.post('/v1/evaluations', bytes, { query: { wait: 60 } });
        const scored = assertStatus(posted, 200).result;
        assert.deepEqual(scored.violations, []);
        assertNear(scored.outcomes.deaths_averted, result.outcomes.deaths_averted, 1e-2);
      }
    });
  });
}
