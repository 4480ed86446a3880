import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, assertStatus } from '../../support/index.js';
import { countyOf, sum, warningsOf } from '../planning/valley.js';
import { BUDGET, FIPS, byYear, putHills, startHills } from './hills.js';
import { ledgerOf } from './model.js';

const EFFECT = 0.8 * 0.53;

test('commitments', async (t) => {
  const { plan, post } = await startHills(t);
  const usual = await plan();

  await t.test('that are set aside take their money, and claim nothing', async () => {
    const commitments = [
      { name: '=Administration', annual_budget: 1e6 },
      { annual_budget: 1e6, counties: [FIPS.Elm, FIPS.Birch], shares: [3, 1] },
    ];
    const limits = [{ counties: [FIPS.Elm], max_budget: 750000 }];
    const result = await plan({ commitments, limits });
    const less = await plan({
      annual_budget: BUDGET - 2e6,
      limits: [{ ...limits[0], max_budget: 0 }],
    });
    for (const figure of ['deaths_averted', 'dollars_per_death_averted']) {
      assertNear(result.outcomes[figure] / less.outcomes[figure], 1, 1e-3, figure);
    }
    assert.deepEqual(
      result.commitments.map((c) => [c.name, c.dollars, c.deaths_averted]),
      [
        ['=Administration', 2e6, 0],
        [null, 2e6, 0],
      ],
    );
    assertNear(countyOf(result, 'Elm').total_budget, 1.5e6, 0.01);
    assertNear(sum(result.counties.map((county) => county.total_budget)), 2 * BUDGET - 2e6, 0.1);
  });

  await t.test('that are running are filled in round', async () => {
    const commitments = [{ programme: ' Office', counties: [FIPS.Birch], annual_budget: 556000 }];
    const result = await plan({ commitments });
    const [own] = result.commitments;
    const birch = countyOf(result, 'Birch');
    assert.deepEqual(
      [own.programme, own.category, own.places, own.patients],
      ['office', 'B', 100, 100],
    );
    assertNear(own.deaths_averted, 162.5 * birch.death_rate * EFFECT, 1e-9);
    const where = { fips: FIPS.Birch, programme: 'office', part: 'planned' };
    assert.deepEqual(
      [sum(ledgerOf(result, 'places', where)), ledgerOf(usual, 'places', where)[0]],
      [0, 10],
    );
    assert.ok(birch.total_budget - birch.committed < countyOf(usual, 'Birch').total_budget - 7e5);
    assert.ok(birch.award.for_commitments < -7e5);
    assertNear(sum(Object.values(birch.award)), birch.total_budget - birch.committed, 0.01);
    assert.match(birch.reason, /\$1,112,000 is for commitments.*more than its share of the care/);
  });

  await t.test(
    'with a wait pay their set-up from it, and leave the county its other care',
    async () => {
      const van = {
        programme: 'otp',
        counties: [FIPS.Dogwood],
        annual_budget: 410000,
        own_site: true,
        lead: 2,
        setup_cost: 400000,
      };
      const result = await plan({
        annual_budget: [BUDGET + 605000, BUDGET + 410000],
        commitments: [van],
        new_facilities: usual.outcomes.new_facilities,
      });
      const { by_quarter, expected_spending, patient_years } = result.commitments[0];
      assert.deepEqual(byYear(by_quarter.budget), [410000 + 400000 - 205000, 410000]);
      assert.deepEqual(by_quarter.patients, [0, 0, 12.5, 25, 37.5, 50, 50, 50]);
      assertNear(expected_spending, 400000 + 8200 * patient_years, 0.01);
      const dogwood = countyOf(result, 'Dogwood');
      assertNear(
        dogwood.total_budget - dogwood.committed,
        countyOf(usual, 'Dogwood').total_budget,
        100,
      );
      assertNear(result.outcomes.to_continue, BUDGET + 410000, 0.1);
    },
  );

  await t.test('that end are named as the cause of the fall', async () => {
    const commitments = [
      { programme: 'otp', counties: [FIPS.Cedar], annual_budget: 410000, years: [1] },
    ];
    const { falls } = await plan({ commitments, annual_budget: [BUDGET + 410000, BUDGET] });
    assert.deepEqual(
      falls
        .filter(({ county }) => county === 'Cedar')
        .map((fall) => [fall.county, fall.cause, fall.patients_dropped]),
      [['Cedar', 'commitment_ends', 50]],
    );
  });

  await t.test('avert deaths only as far as the pool goes, in proportion', async () => {
    const some = (places) => ({
      programme: 'remote',
      counties: [FIPS.Elm],
      annual_budget: 1000,
      places,
    });
    const result = await plan({ commitments: [some(300), some(100)] });
    const pool = 0.03 * 30000 * countyOf(result, 'Elm').need_share;
    assertNear(result.commitments[0].patients, 0.75 * pool, 1e-9);
    assertNear(countyOf(result, 'Elm').programmes[2].patients[7], pool, 1e-9);
    assert.match(
      warningsOf(result, 'commitments_overfill')[0].message,
      new RegExp(`${Math.round(400 - pool)} places more .* Elm`),
    );
  });

  await t.test("of another fund take places, and none of this plan's money or credit", async () => {
    const result = await plan({
      commitments: [{ programme: 'remote', annual_budget: 9e9, places: 900, other_fund: true }],
    });
    assert.deepEqual([result.commitments[0].dollars, result.commitments[0].deaths_averted], [0, 0]);
    assertNear(result.programmes[2].dollars, 0, 0.01);
    assertNear(result.outcomes.total_cost, 2 * BUDGET, 0.1);
  });

  await t.test('are refused at the field that is wrong', async () => {
    const refusals = [
      [{ annual_budget: null }, '/commitments/0/annual_budget', /required/],
      [{ programme: 'van' }, '/commitments/0/programme', /"van"/],
      [{ programme: 'naloxone' }, '/commitments/0/programme', /among the measures/],
      [{ places: 5 }, '/commitments/0/places', /programme of care/],
      [{ programme: 'otp', units: 5 }, '/commitments/0/units', /measure/],
      [{ counties: [FIPS.Elm, '1'] }, '/commitments/0/counties/1', /"1"/],
      [{ counties: [FIPS.Elm, FIPS.Elm] }, '/commitments/0/counties', /twice/],
      [{ counties: [FIPS.Elm], shares: [1, 2] }, '/commitments/0/shares', /1, not 2/],
      [{ counties: [FIPS.Elm], shares: [0] }, '/commitments/0/shares', /all 0/],
      [{ counties: [FIPS.Elm], group: 'South' }, '/commitments/0/group', /not both/],
      [{ group: 'East' }, '/commitments/0/group', /"East"/],
      [{ years: [3] }, '/commitments/0/years/0', /year 2/],
      [{ annual_budget: 9e6 }, '/annual_budget', /at least \$9,000,000/],
    ];
    for (const [fields, pointer, detail] of refusals) {
      assertProblem(await post({ commitments: [{ annual_budget: 1, ...fields }] }), 422, {
        pointer,
        detail,
      });
    }
    assertProblem(await post({ commitments: Array(5001).fill({ annual_budget: 1 }) }), 422, {
      pointer: '/commitments',
    });
  });
});

test('several funds', async (t) => {
  const { haven, solve, amend, post } = await startHills(t);
  const adopt = async ({ id }) =>
    assertStatus(await haven.put('/v1/regions/hills/adopted', { job: id }), 200);
  const atToday = ({ result }) =>
    ledgerOf(result, 'places', { programme: 'office', part: 'planned' });
  const settlement = await solve({ fund: 'Settlement' });
  await adopt(settlement);
  const grant = await solve({ fund: 'Grant' });

  await t.test('leave each other their places', async () => {
    assert.deepEqual(grant.result.alongside, [{ job: settlement.id, fund: 'Settlement' }]);
    assertNear(atToday(settlement)[0] + atToday(grant)[0], 80, 1e-6);
    const apart = await solve({ fund: 'Grant', alongside: [] });
    assertNear(atToday(settlement)[0] + atToday(apart)[0], 160, 1e-6);
    assert.deepEqual((await amend(apart, 2, { annual_budget: 9e6 })).result.alongside, []);
    assert.deepEqual((await solve({ fund: 'settlement' })).result.alongside, []);
  });

  await t.test("count by the mean over each year's dates", async () => {
    const places = atToday(await solve({ fund: 'Grant', start_date: '2025-10' }));
    assertNear(places[0], 0, 1e-6);
    assertNear(places[4], 80 * 0.75, 1e-6);
  });

  await t.test(
    'are those of the plan when it is scored, and the adopted when it is amended',
    async () => {
      await adopt(grant);
      const { counties, outcomes } = settlement.result;
      const { result } = await haven.run('evaluations', { based_on: settlement.id, counties });
      assert.deepEqual(result.alongside, []);
      assertNear(result.outcomes.deaths_averted, outcomes.deaths_averted, 1e-7);
      const amended = await amend(settlement, 4);
      assert.deepEqual(amended.result.alongside, [{ job: grant.id, fund: 'Grant' }]);
      assertNear(atToday(amended)[7] + atToday(grant)[7], 80, 1e-6);
    },
  );

  await t.test('are refused where they cannot be counted', async () => {
    await putHills(haven, 'other');
    const elsewhere = await solve({ region: 'other' });
    assertProblem(await post({ alongside: [elsewhere.id] }), 422, {
      pointer: '/alongside/0',
      detail: /of other/,
    });
    assertProblem(await post({ alongside: [grant.id, grant.id] }), 422, {
      pointer: '/alongside/1',
    });
    assertProblem(await post({ amends: grant.id, from_period: 1, fund: 'New' }), 422, {
      pointer: '/fund',
    });
  });
});
