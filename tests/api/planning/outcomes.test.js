import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear } from '../../support/index.js';
import { assertSound, healthTerm, patientsByPeriod, simulate } from './model.js';
import {
  CAPPED,
  COUNTIES,
  FIPS,
  POPULATION,
  RATES,
  countyOf,
  startValley,
  sum,
  warningsOf,
} from './valley.js';

const NOBODY = Array(8).fill(0);

test("a plan's report", async (t) => {
  const { solve, plan, evaluate } = await startValley(t);
  const messages = (result, code) => warningsOf(result, code).map(({ message }) => message);

  await t.test('counts people and dollars, without the last period', async () => {
    for (const rules of [{}, CAPPED.rules]) {
      const job = await solve({ rules, facility_cost: 750000 });
      const { parameters, trajectory, counties, outcomes, change_pct } = job.result;
      const patients = patientsByPeriod(job);
      const planned = simulate(parameters, trajectory[0], patients)[8];
      const baseline = simulate(parameters, trajectory[0], NOBODY)[8];
      const averted = baseline.cumulative_deaths - planned.cumulative_deaths;
      const spent = sum(counties.flatMap(({ budget }) => budget.slice(0, 8)));
      const cost = spent + 750000 * sum(counties.map((row) => row.new_facilities));

      assertNear(outcomes.deaths_averted, averted, 1e-8);
      assertNear(outcomes.patients_started, sum(patients), 1e-8);
      assertNear(outcomes.in_treatment_added, planned.in_treatment - baseline.in_treatment, 1e-8);
      assertNear(outcomes.unspent, 8 * 500000 - spent, 0.01);
      assertNear(outcomes.spent_without_patients, spent - 1792 * sum(patients), 0.01);
      assertNear(outcomes.dollars_per_death_averted, cost / averted, 0.01);
      assertNear(change_pct.oud, 100 * (planned.oud / baseline.oud - 1), 1e-9);
      assertNear(sum(counties.map((row) => row.budget_share)), 1, 1e-12);
    }
  });

  await t.test('prices a dollar at what one more does to the objective', async () => {
    const fields = { gap: 1e-9, max_decrease: 1e6 };
    const budgets = Array(9).fill(200000);
    const { objective, prices } = await plan({ ...fields, quarterly_budget: budgets });
    const richer = await plan({ ...fields, quarterly_budget: [200100, ...budgets.slice(1)] });
    assert.ok(prices.budget[0] > 0);
    assertNear(objective - richer.objective, 100 * prices.budget[0], 1e-7);
  });

  await t.test('prices a patient at what one more does to the health term', async () => {
    const { request, result } = await solve({ robust: true });
    const health = (patients) =>
      healthTerm(request, simulate(result.parameters, result.trajectory[0], patients));
    assertNear(result.prices.patient, health(NOBODY) - health([1, ...NOBODY.slice(1)]), 1e-9);
  });

  await t.test('measures access before and after, by vulnerability', async () => {
    const counties = [{ fips: FIPS.Gum, total_facilities: 1, budget: 5000 }];
    const result = await evaluate({ counties, access_miles: 20 });
    const { overall, by_svi_quarter } = result.access;
    assert.deepEqual(overall.in_county, { before: 580 / 625, after: 605 / 625 });
    assert.deepEqual(overall.within_distance, { before: 595 / 625, after: 620 / 625 });
    assert.deepEqual(by_svi_quarter[3].in_county, { before: 120 / 135, after: 120 / 135 });
    assert.equal(sum(by_svi_quarter.map((group) => group.population)), POPULATION);
    const { before, after } = countyOf(result, 'Gum').miles_to_facility;
    assertNear(before, 2.5 * 69.093, 0.01);
    assert.equal(after, 0);
  });

  await t.test('works with no new facility at all', async () => {
    const job = await solve({ ...CAPPED, new_facilities: 0 });
    assertSound(job);
    assert.equal(job.result.outcomes.patients_started, 0);
    assert.match(countyOf(job.result, 'Alder').reason, /^Alder keeps its 6 facilities/);
    assert.match(countyOf(job.result, 'Gum').reason, /No new facility is paid for/);
    // Each of today's 8 facilities gets its least, $5,000, in each of 8 quarters.
    assert.match(messages(job.result, 'budget_unspent')[0], /\$3,680,000 of the \$4,000,000/);
  });

  await t.test('warns of facilities that are not paid for', async () => {
    const result = await plan({ new_facilities: 1, weights: { over_allowance: 1e4 } });
    assert.match(messages(result, 'over_allowance')[0], /3 more than the 1 .*\$3,000,000/);
    assert.deepEqual(messages(await plan(CAPPED), 'over_allowance'), []);
  });

  await t.test('warns of idle money, and of a large county that starts nobody', async () => {
    const counties = COUNTIES.map(({ fips, facilities }) => ({
      fips,
      total_facilities: Math.max(facilities, 1),
      budget: 5000 * Math.max(facilities, 1),
    }));
    const result = await evaluate({ counties });
    assert.match(messages(result, 'money_without_patients')[0], /^\$320,000 of the \$480,000/);
    const flagged = warningsOf(result, 'large_county_without_patients').map(({ fips }) => fips);
    assert.deepEqual(flagged, [FIPS.Alder, FIPS.Birch, FIPS.Cedar]);
    assert.deepEqual(
      warningsOf(result, 'too_many_patients').map(({ fips }) => fips),
      [FIPS.Fir],
    );
  });

  await t.test('warns of a baseline far from the deaths, and of too long a step', async () => {
    const result = await plan({ parameters: { ...RATES, mu: 0.01, epsilon: 4.2 } });
    assert.match(messages(result, 'baseline_far_from_observed')[0], /180 observed in 2018/);
    assert.match(messages(result, 'step_too_long')[0], /epsilon at 4.2/);
    const usual = await plan();
    assert.deepEqual(messages(usual, 'baseline_far_from_observed'), []);
    assert.deepEqual(messages(usual, 'step_too_long'), []);
  });

  await t.test('puts a seeded range on deaths averted', async () => {
    const outcomes = async (interval) =>
      (await plan({ start_year: 'latest', parameters: null, interval })).outcomes;
    const range = async (interval) => (await outcomes(interval)).deaths_averted_interval;
    const { deaths_averted, deaths_averted_interval: wide } = await outcomes({ draws: 60 });
    assert.ok(wide.low < deaths_averted && deaths_averted < wide.high);
    assert.deepEqual(await range({ draws: 60 }), wide);
    assert.notEqual((await range({ draws: 60, seed: 2 })).low, wide.low);
    const narrow = await range({ draws: 60, level: 0.5 });
    assert.ok(wide.low < narrow.low && narrow.high < wide.high);
    assert.equal(await range(false), null);
  });
});
