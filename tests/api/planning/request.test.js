import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem } from '../../support/index.js';
import { assertSound, simulate } from './model.js';
import { FIPS, POPULATION, RATES, countyOf, putValley, startValley, warningsOf } from './valley.js';

const withoutTime = (result) => ({ ...result, seconds: 0 });

test("a solve's request", async (t) => {
  const { haven, solve, plan, post } = await startValley(t);

  await t.test('needs only a region and its preset, and is echoed with every default', async () => {
    const job = await haven.run('solves', { preset: 'paper', region: 'valley' });
    const { request, result } = job;
    assertSound(job);
    assert.equal(result.termination, 'optimal');
    assert.equal(result.parameter_sources.mu, 'fitted');
    const defaults = {
      preset: 'paper',
      start_year: 2017,
      anchor_rates: false,
      periods: 8,
      quarterly_budget: 500000,
      new_facilities: 6,
      d_max: 10000,
      d_min: 5000,
      max_decrease: 10000,
      treatment_cost: 448,
      facility_cost: 1e6,
      spatial: false,
      robust: false,
      method: 'exact',
      gap: 1e-6,
      time_limit: 60,
    };
    assert.deepEqual({ ...request, ...defaults }, request);
    assert.deepEqual(Object.values(request.weights), [10, 9, 0.001, 0.009, 0.001, 10, 100]);
  });

  await t.test('gives the same plan when its echo is posted', async () => {
    const requests = [
      { spatial: true, robust: true, annual_budget: [2e6, 3e6] },
      { start_year: 'latest', medication_mix: { methadone: 1 }, rules: { hard_cap: true } },
    ];
    for (const fields of requests) {
      const first = await solve(fields);
      const again = await haven.run('solves', first.request);
      assert.deepEqual(again.request, first.request);
      assert.deepEqual(withoutTime(again.result), withoutTime(first.result));
    }
  });

  await t.test('takes its rates from a fit, under any that it gives itself', async () => {
    const fit = await haven.run('fits', { region: 'valley', fixed: { alpha: 0.13 } });
    const result = await plan({ fit: fit.id, parameters: { mu: 0.02 } });
    assert.deepEqual(result.parameters, { ...fit.result.parameters, mu: 0.02 });

    await putValley(haven, 'other');
    assertProblem(await post({ region: 'other', fit: fit.id }), 422, { pointer: '/fit' });
    assertProblem(await post({ fit: (await solve()).id }), 422, { pointer: '/fit' });
  });

  await t.test('starts from the latest deaths if asked', async () => {
    const { request, result } = await solve({ start_year: 'latest', parameters: null });
    assert.deepEqual([request.start_year, request.d_max], ['latest', 10000]);
    assertNear(result.parameters.mu, 200 / 6400, 1e-15);
    assertNear(result.parameters.zeta, 800 / 6400, 1e-15);
    assert.equal(result.parameter_sources.mu, 'anchored');
    assert.deepEqual(result.start.compartments.in_treatment, {
      people: 800,
      source: 'observed',
      year: 2017,
    });
    assert.deepEqual(warningsOf(result, 'baseline_far_from_observed'), []);
  });

  await t.test('keeps a given rate and a given compartment when anchoring', async () => {
    const fields = { start_year: 'latest', parameters: { mu: 0.01 }, initial_state: { oud: 8000 } };
    const result = await plan(fields);
    assert.deepEqual([result.parameters.mu, result.parameters.zeta], [0.01, 0.1]);
    assert.equal(result.trajectory[0].susceptible, POPULATION - 33000 - 2300 - 8000 - 800 - 970);
  });

  await t.test('needs no series where it gives the rates and the start', async () => {
    await putValley(haven, 'bare', { series: null });
    assertProblem(await post({ region: 'bare' }), 422, { detail: /No year has/ });
    const { trajectory, objective } = await plan();
    const initial_state = { ...trajectory[0], period: undefined, date: undefined };
    const result = await plan({ region: 'bare', initial_state });
    assert.equal(result.objective, objective);
    assert.equal(result.trajectory[0].date, null);
  });

  await t.test('dates its quarters from the end of the start year, or as asked', async () => {
    const dates = ({ quarters }) =>
      [0, 1, 8].map((k) => `${quarters[k].date} ${quarters[k].label}`);
    assert.deepEqual(dates(await plan()), [
      '2018-01-01 2018 Q1',
      '2018-04-01 2018 Q2',
      '2020-01-01 2020 Q1',
    ]);
    assert.deepEqual(dates(await plan({ start_date: '2020-11' })), [
      '2020-11-01 Nov 2020',
      '2021-02-01 Feb 2021',
      '2022-11-01 Nov 2022',
    ]);
  });

  await t.test('takes a budget by the year or by the period', async () => {
    const budgets = async (fields) => {
      const job = await solve(fields);
      assertSound(job);
      return job.result.quarters.map(({ budget }) => budget / 1000);
    };
    assert.deepEqual(await budgets({ periods: 2, annual_budget: 8e5 }), [200, 200, 200]);
    const byYear = { periods: 5, annual_budget: [8e5, 4e5] };
    assert.deepEqual(await budgets(byYear), [200, 200, 200, 200, 100, 100]);
    const byPeriod = { periods: 2, quarterly_budget: [9e4, 3e5, 2e5] };
    assert.deepEqual(await budgets(byPeriod), [90, 300, 200]);
  });

  await t.test('reaches 40 periods', async () => {
    const job = await solve({ periods: 40 });
    assertSound(job);
    assert.equal(job.result.counties[0].budget.length, 41);
  });

  await t.test('prices a patient at a quarter of a year of the medications', async () => {
    const { outcomes } = await plan({
      medication_mix: { methadone: 0.5, naltrexone: 0.5 },
      medication_costs: { naltrexone: 10000 },
    });
    const cost =
      (outcomes.treatment_spending - outcomes.spent_without_patients) / outcomes.patients_started;
    assertNear(cost, (6552 + 10000) / 2 / 4, 1e-6);
  });

  await t.test("tells a what-if's own effect from the plan's", async () => {
    const usual = await plan();
    const result = await plan({ what_if: { death_rate_cut: 0.27, prescribing_cut: 0.5 } });
    const rates = { ...usual.parameters, mu: RATES.mu * 0.73, alpha: 0.075 };
    assert.deepEqual(result.parameters, rates);
    const deaths = simulate(rates, usual.baseline[0], Array(8).fill(0))[8].cumulative_deaths;
    const alone = usual.baseline[8].cumulative_deaths - deaths;
    const { what_if, deaths_averted } = result.outcomes;
    assertNear(what_if.deaths_averted_alone, alone, 1e-8);
    assertNear(what_if.deaths_averted_with_plan, alone + deaths_averted, 1e-8);
    assert.equal(usual.outcomes.what_if, null);
  });

  await t.test('pins a county', async () => {
    const pin = { min_facilities: 3, max_facilities: 3, min_budget: 21000, max_budget: 21000 };
    const result = await plan({ rules: { counties: [{ fips: FIPS.Gum, ...pin }] } });
    const gum = countyOf(result, 'Gum');
    assert.equal(gum.total_facilities, 3);
    gum.budget.forEach((dollars) => assertNear(dollars, 21000, 1e-6));
    assert.deepEqual(gum.binding.slice(0, 4), Object.keys(pin));
  });

  await t.test('is refused at the field that is wrong', async () => {
    const county = (limits) => ({ rules: { counties: limits } });
    const refusals = [
      [{ region: null }, '/region', /required/],
      [{ region: 'nowhere' }, '/region', /nowhere/],
      [{ budget: 1 }, '/budget', /quarterly_budget/],
      [{ hard_cap: true }, '/hard_cap', /inside "rules"/],
      [{ periods: 41 }, '/periods', /1 to 40/],
      [{ periods: 10, robust: true }, '/periods', /at most 9/],
      [{ start_year: 1990 }, '/start_year', /2012 to 2019/],
      [{ start_date: '2026-07-15' }, '/start_date', /first day/],
      [{ quarterly_budget: [1e5, 1e5] }, '/quarterly_budget', /9 of them/],
      [{ annual_budget: [1e6] }, '/annual_budget', /2 of them/],
      [{ annual_budget: 1e6, quarterly_budget: 1e5 }, '/annual_budget', /not both/],
      [{ medication_mix: { methadone: 0.5 } }, '/medication_mix', /add up to 1/],
      [{ medication_mix: { methadone: 1 }, treatment_cost: 448 }, '/treatment_cost', /409.5/],
      [{ parameters: { ...RATES, epsilon: 9 } }, '/parameters/epsilon', /too fast/],
      [county([{ fips: '99002' }]), '/rules/counties/0/fips', /99002/],
      [county([{ fips: 99001 }]), '/rules/counties/0/fips', /quotes/],
      [county([{ fips: FIPS.Elm }, { fips: FIPS.Elm }]), '/rules/counties/1/fips', /Elm.*twice/],
    ];
    for (const [fields, pointer, detail] of refusals) {
      assertProblem(await post(fields), 422, { pointer, detail });
    }
  });

  await t.test('is refused with the rules that conflict', async () => {
    const conflicts = [
      [{ new_facilities: 3, rules: { hard_cap: true } }, /exceed those paid for/],
      [{ rules: { counties: [{ fips: FIPS.Alder, max_facilities: 2 }] } }, /own maximum/],
      [
        { spatial: true, rules: { counties: [{ fips: FIPS.Fir, min_facilities: 1 }] } },
        /others serve/,
      ],
      [{ quarterly_budget: 59999 }, /\$60,000/],
    ];
    for (const [fields, detail] of conflicts) {
      assertProblem(await post(fields), 422, { code: 'infeasible', detail });
    }
  });
});
