// Seeded runs of planning, funding, adopting, reporting and amending, for two funds of one region.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, assertStatus } from '../../support/index.js';
import { sum } from '../planning/valley.js';
import { COUNTIES, FIPS, putHills, seeded, startHills } from './hills.js';
import { assertSound, ledgerOf, pastOf, roomToday } from './model.js';

const RUNS = Number(process.env.HAVEN_CASES ?? 12);
const STEPS = 6;
const TRACTS = COUNTIES.map(({ fips, population }, i) => ({
  tract: `${fips}000100`,
  population,
  latitude: 40 + i,
  longitude: -90,
}));

function assertNoPlaceIsUsedTwice(plans) {
  const [{ request, result }] = plans;
  const from = Math.max(...plans.map((plan) => plan.request.from_period ?? 0));
  for (const county of result.counties) {
    for (const programme of request.programmes) {
      const lastOf = (part) =>
        sum(
          plans.map(
            (plan) =>
              ledgerOf(plan.result, 'places', { fips: county.fips, programme: programme.id, part })[
                Math.max(from, 8)
              ],
          ),
        );
      const pool = programme.reach * result.start.compartments.oud.people * county.need_share;
      assert.ok(lastOf('planned') <= roomToday(programme, county) + 1e-6);
      assert.ok(lastOf('planned') + lastOf('new_sites') <= pool + 1e-6);
    }
  }
}

/** Every contract that has drawn anything, at a share of what was expected or awarded. */
function reportsOf(result, from, share, figure) {
  const contracts = new Map(
    result.ledger.map(({ fips, programme }) => [`${fips} ${programme}`, { fips, programme }]),
  );
  return [...contracts.values()].map((where) => ({
    ...where,
    spent: share * sum(ledgerOf(result, figure, where).slice(0, from)),
  }));
}

test('sequences of plans', async (t) => {
  const { haven, solve, amend } = await startHills(t);
  const adopt = (region, { id }) => haven.put(`/v1/regions/${region}/adopted`, { job: id });

  async function assertLessNeverClaimsMore(plan, from, { between }) {
    let claimed = Infinity;
    for (const [share, figure] of [
      [1, 'budget'],
      [1, 'spending'],
      [between(0.5, 1), 'spending'],
      [between(0, 0.5), 'spending'],
    ]) {
      const { result } = await amend(plan, from, {
        actuals: reportsOf(plan.result, from, share, figure),
      });
      assert.ok(
        result.outcomes.deaths_averted <= claimed * 1.001,
        `${result.outcomes.deaths_averted} after ${claimed}`,
      );
      claimed = result.outcomes.deaths_averted;
    }
  }

  async function change(region, plan, plans, from, { between, pick }) {
    const budget = 4 * plan.result.quarters.at(-1).budget;
    const fund = async () => {
      const exclude = plans
        .flatMap(({ request }) => request.commitments)
        .flatMap(({ place }) => place.tract ?? []);
      const siting = await haven.run('sitings', { region, sites: 1, exclude });
      return { siting: siting.id, site: { lead: 1, setup_cost: 50000, places: 20 } };
    };
    return pick([
      () => ({ annual_budget: Math.round(budget * between(0.9, 1.4)) }),
      () => ({ paid_by_others: between(plan.request.paid_by_others, 0.6) }),
      () => ({ actuals: reportsOf(plan.result, from, between(0.3, 1), 'spending') }),
      () => ({
        commitments: [...plan.request.commitments, { annual_budget: 1e5, group: 'South' }],
      }),
      fund,
    ])();
  }

  for (let seed = 0; seed < RUNS; seed++) {
    await t.test(`with the seed ${seed}`, async () => {
      const random = seeded(seed);
      const region = `hills-${seed}`;
      await putHills(haven, region, { tracts: TRACTS });
      const plans = [];
      for (const fund of ['Settlement', 'Grant']) {
        const plan = await solve({
          region,
          fund,
          periods: 12,
          annual_budget: Math.round(random.between(5e6, 2e7)),
          carry_forward: random.pick([true, false]),
          measures: [{ id: 'naloxone', today: 30000, annual_budget: 2e5 }],
          commitments: [
            {
              name: 'Clinic',
              programme: 'office',
              counties: [FIPS.Birch],
              annual_budget: 1e5,
              own_site: true,
            },
          ],
          interval: false,
        });
        assertStatus(await adopt(region, plan), 200);
        plans.push(plan);
      }
      let from = 1;
      for (
        let step = 0;
        step < STEPS;
        step++, from += random.pick([0, 1, 1, 2]), from = Math.min(from, 8)
      ) {
        const which = random.pick([0, 1]);
        const earlier = plans[which];
        const fields = await change(region, earlier, plans, from, random);
        if (step % 3 === 0) {
          await assertLessNeverClaimsMore(earlier, from, random);
        }
        const plan = assertSound(await amend(earlier, from, fields));
        const { budget_available, total_cost, unspent } = plan.result.outcomes;
        assertNear(total_cost + unspent, budget_available, 1, 'the money');
        if (!fields.actuals) {
          assert.deepEqual(pastOf(plan.result, from), pastOf(earlier.result, from));
        }
        assertStatus(await adopt(region, plan), 200);
        assertProblem(await adopt(region, earlier), 409, { detail: new RegExp(plan.id) });
        assertProblem(
          await haven.post('/v1/solves', { amends: earlier.id, from_period: from }),
          409,
        );
        plans[which] = plan;
        assertNoPlaceIsUsedTwice(plans);
      }
    });
  }
});
