// What a state's analyst does after a first plan, on the real states.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { parseCsv } from '../../support/csv.js';
import {
  assertNear,
  assertProblem,
  assertStatus,
  needsShared,
  sharedFile,
  startDaemon,
  toCsv,
} from '../../support/index.js';
import { sum } from '../planning/valley.js';
import { assertSound, ledgerOf, pastOf, roomToday } from './model.js';

const averted = ({ result }) => result.outcomes.deaths_averted;

test('after a first plan', needsShared, async (t) => {
  const haven = await startDaemon(t);
  await haven.upload(sharedFile('nation/counties.csv'));
  await haven.upload(sharedFile('nation/series.csv'));
  const solve = async (fields) =>
    assertSound(await haven.run('solves', { start_date: '2027-01', interval: false, ...fields }));
  const amend = (plan, from_period, fields) => solve({ amends: plan.id, from_period, ...fields });
  const adopt = ({ id, region }) => haven.put(`/v1/regions/${region}/adopted`, { job: id });
  async function scoreDownload({ id }, edit = () => {}) {
    const rows = parseCsv(await haven.read(`/v1/jobs/${id}/plan.csv`));
    edit(rows);
    const response = await haven.post('/v1/evaluations', toCsv(rows), { query: { wait: 30 } });
    return assertSound(assertStatus(response, 200));
  }

  await t.test("Ohio's second fund fills the gaps of its first", async () => {
    const first = await solve({ region: 'OH', fund: 'Grant', annual_budget: 97e6 });
    assertStatus(await adopt(first), 200);
    const second = await solve({ region: 'OH', fund: 'Settlement', annual_budget: 51e6 });
    assert.ok(averted(second) > 0);
    for (const county of first.result.counties) {
      for (const programme of first.request.programmes) {
        const where = { fips: county.fips, programme: programme.id, part: 'planned' };
        const used = sum([first, second].map(({ result }) => ledgerOf(result, 'places', where)[7]));
        assert.ok(used <= roomToday(programme, county) + 1e-6, county.county);
      }
    }
  });

  const kentucky = await solve({ region: 'KY', annual_budget: 30e6 });
  const carrying = await solve({ based_on: kentucky.id, carry_forward: true });

  await t.test('Kentucky averts fewer deaths where nothing was spent', async () => {
    assert.ok(averted(await amend(carrying, 4, { spent: 0 })) < 0.7 * averted(carrying));
    const request = { amends: kentucky.id, from_period: 4, spent: 5e6 };
    assertProblem(await haven.post('/v1/solves', request), 422, {
      pointer: '/spent',
      detail: /No quarter of year 2 has passed/,
    });
  });

  await t.test("Kentucky's past stands under a new share for Medicaid, or a raise", async () => {
    for (const fields of [{ paid_by_others: 0.47 }, { annual_budget: 40e6 }]) {
      const { result } = await amend(carrying, 4, fields);
      assert.deepEqual(pastOf(result, 4), pastOf(carrying.result, 4));
      assertNear(result.outcomes.total_cost, 30e6 + (fields.annual_budget ?? 30e6), 1);
    }
  });

  await t.test("Kentucky's adopted cut cannot be undone from the plan before it", async () => {
    const other = await amend(kentucky, 6, { annual_budget: 35e6 });
    assertStatus(await adopt(kentucky), 200);
    const cut = await amend(kentucky, 2, { annual_budget: 20e6 });
    assertStatus(await adopt(cut), 200);
    const naming = { code: 'plan_replaced', detail: new RegExp(cut.id) };
    assertProblem(await adopt(other), 409, naming);
    assertProblem(
      await haven.post('/v1/solves', { amends: kentucky.id, from_period: 6 }),
      409,
      naming,
    );
  });

  await t.test(
    "West Virginia's download, less $1,000 in two counties, breaks nothing",
    async () => {
      const plan = await solve({ region: 'WV', annual_budget: [12e6, 8e6] });
      const { result } = await scoreDownload(plan, (rows) =>
        rows.slice(0, 2).forEach((row) => (row.total_budget -= 1000)),
      );
      assert.deepEqual(result.violations, []);
      assertNear(result.outcomes.total_cost, 20e6 - 2000, 1);
    },
  );

  await t.test("Maine's download scores as its plan, and no better at a higher price", async () => {
    const limits = [{ programmes: ['office'], max_share: 0.3 }];
    const plan = await solve({ region: 'ME', annual_budget: 8e6, limits });
    const scored = await scoreDownload(plan);
    assert.deepEqual(scored.result.violations, []);
    assertNear(averted(scored), averted(plan), 1e-6);
    const dearer = { solve: plan.id, rates: ['cost_per_patient'], changes_pct: [1] };
    const [row] = (await haven.run('sensitivities', dearer)).result.rows;
    assertNear(row.outcomes.deaths_averted, averted(plan) / 1.01, 1e-3);
  });

  await t.test("Maine's plan passes over a year that its agency marks as incomplete", async () => {
    await haven.upload(sharedFile('agency/VSRR_state_api_synthetic_2015_2026.csv'), {
      region: 'ME',
    });
    const { result } = await solve({ region: 'ME', annual_budget: 8e6 });
    assert.equal(result.start.year, 2024);
    assert.ok(result.warnings.some(({ code }) => code === 'later_deaths_passed_over'));
  });
});
