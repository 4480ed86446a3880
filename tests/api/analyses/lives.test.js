import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, startDaemon } from '../../support/index.js';
import { LIVES, LIVES_COUNTIES, addRegion, sum } from './region.js';

const dollarsOf = (result) => result.counties.map((county) => county.total_budget);
const yearOf = (county, year) => sum(county.budget.slice(4 * year, 4 * year + 4));

test('the analyses under lives', async (t) => {
  const haven = await startDaemon(t);
  await addRegion(haven, 'r', { counties: LIVES_COUNTIES });
  const solve = await haven.run('solves', LIVES);
  const vary = (fields) => haven.run('solves', { based_on: solve.id, ...fields });
  const compare = (...jobs) => haven.read('/v1/comparisons', { query: { jobs: jobs.join(',') } });
  const amended = await haven.run('solves', {
    amends: solve.id,
    from_period: 2,
    annual_budget: 6e6,
  });
  assert.ok(solve.result.outcomes.new_facilities > 0);

  await t.test('score each rule as an evaluation of its shares, and no better', async () => {
    const { benchmarks } = (await haven.run('benchmarks', { based_on: solve.id })).result;
    assert.deepEqual(
      benchmarks.map((rule) => rule.id),
      ['population', 'deaths', 'need', 'even'],
    );
    const counties = LIVES_COUNTIES.map(({ fips, population }) => ({
      fips,
      total_budget: Array(2).fill((LIVES.annual_budget * population) / 1e6),
    }));
    const own = await haven.run('evaluations', { ...LIVES, counties });
    assertNear(benchmarks[0].objective, own.result.objective, 1e-6);
    for (const rule of benchmarks) {
      assert.deepEqual(rule.violations, []);
      assert.ok(rule.objective >= solve.result.lower_bound, rule.id);
    }
  });

  await t.test("name a rule's broken limit once for a county", async () => {
    const limits = [{ name: 'Cap on Alder', counties: ['99001'], max_share: 0.3 }];
    const job = await haven.run('benchmarks', { based_on: solve.id, limits });
    const { scenarios } = await compare(solve.id, `${job.id}:population`, `${job.id}:even`);
    assert.deepEqual(
      scenarios.map((scenario) => scenario.violation_count),
      [0, 1, 0],
    );
    assert.match(scenarios[1].violations[0].message, /Cap on Alder/);
  });

  await t.test('have in each row of a frontier what a solve gives', async () => {
    const floor = (min_share) => ({ limits: [{ group: 'South', min_share }] });
    const office = (fields) => ({
      programmes: [
        { id: 'office', ...fields },
        { id: 'otp' },
        { id: 'remote' },
        { id: 'transport' },
      ],
    });
    const levers = [
      ['annual_budget', [0, 6e6], (annual_budget) => ({ annual_budget })],
      ['evenness', [0, 8], (evenness) => ({ rules: { evenness } })],
      ['rules.svi_priority', [0, 0.9], (svi_priority) => ({ rules: { svi_priority } })],
      ['limits.0.min_share', [0, 0.6], floor, floor(null)],
      ['programmes.office.rate_ratio', [0.3, 0.6], (rate_ratio) => office({ rate_ratio })],
      ['programmes.0.lead', [0, 3], (lead) => office({ lead })],
    ];
    for (const [field, values, asSolve, fields] of levers) {
      const request = { ...LIVES, ...fields, vary: { field, values } };
      const { rows } = (await haven.run('frontiers', request)).result;
      assert.notEqual(rows[0].objective, rows[1].objective, `${field} changes nothing`);
      assert.equal(rows[1].objective, (await vary(asSolve(values[1]))).result.objective, field);
      const [before, after] = rows.map((row) => row.outcomes.patient_years);
      assertNear(rows[1].step.patient_years, after - before, 1e-9);
    }
  });

  await t.test('refuse a lever or a rate that the plan does not have', async () => {
    const levers = [
      ['weights.deaths', 1, '/vary/field', /under this preset/],
      ['programmes.van.reach', 0.1, '/vary/field', /has 4/],
      ['limits.0.min_share', 0.1, '/vary/field', /has 0/],
      ['programmes.otp.rate_ratio', 1, '/vary/values/0', /below 1/],
    ];
    for (const [field, value, pointer, detail] of levers) {
      const request = { ...LIVES, vary: { field, values: [value] } };
      assertProblem(await haven.post('/v1/frontiers', request), 422, { pointer, detail });
    }
    for (const rate of ['sigma', 'programmes.van.reach', 'name']) {
      const refused = await haven.post('/v1/sensitivities', { solve: solve.id, rates: [rate] });
      assertProblem(refused, 422, { pointer: '/rates/0' });
    }
  });

  await t.test('scale the deaths averted with mu and with what care takes off it', async () => {
    const job = await haven.run('sensitivities', { solve: solve.id, changes_pct: [-20, 200] });
    const row = (id) => job.result.rows.find((candidate) => candidate.id === id);
    const averted = solve.result.outcomes.deaths_averted;
    assertNear(row('mu:-20').outcomes.deaths_averted, 0.8 * averted, 1e-6);
    assertNear(row('rate_ratio:-20').value, 0.376, 1e-12);
    assertNear(row('rate_ratio:-20').outcomes.deaths_averted, (0.624 / 0.53) * averted, 1e-6);
    assert.match(row('rate_ratio:200').error.detail, /Death rate in care.* changed by \+200%/);

    const cheaper = row('cost_per_patient:-20');
    assert.equal(cheaper.value, null);
    assert.equal(cheaper.outcomes.new_facilities, solve.result.outcomes.new_facilities);
    assert.ok(cheaper.resolved.outcomes.deaths_averted > averted);
    const { settings } = await compare(solve.id, `${job.id}:cost_per_patient:-20`);
    const cost = settings.find(({ setting }) => setting === 'programmes.0.cost_per_patient');
    assert.deepEqual(cost.values, [5560, 4448]);
  });

  await t.test('give the money that moved between counties', async () => {
    const uneven = await vary({ rules: { evenness: 0 } });
    const { scenarios, counties, objectives_comparable } = await compare(solve.id, uneven.id);
    const changes = dollarsOf(uneven.result).map((own, i) => own - dollarsOf(solve.result)[i]);
    const [gained, lost] = [1, -1].map((sign) => sum(changes.map((d) => Math.max(sign * d, 0))));
    assert.ok(gained > 1000);
    assertNear(scenarios[1].money_moved, Math.min(gained, lost), 0.02);
    assert.deepEqual([objectives_comparable, scenarios[1].preset], [false, 'lives']);
    assert.equal(counties[0].group, 'North');
  });

  await t.test('set a plan beside one of the paper', async () => {
    const paper = await haven.run('solves', { region: 'r', preset: 'paper' });
    const { warnings } = await compare(solve.id, paper.id);
    assert.match(warnings[0].message, /differ in "Approach"\./);
  });

  await t.test("keep an amendment's past, and its budget", async () => {
    const lever = { field: 'annual_budget', values: [6e6] };
    const frontier = await haven.run('frontiers', {
      amends: solve.id,
      from_period: 2,
      vary: lever,
    });
    const rules = await haven.run('benchmarks', { based_on: amended.id });
    const rates = await haven.run('sensitivities', { solve: amended.id, changes_pct: 10 });
    assert.equal(frontier.result.rows[0].objective, amended.result.objective);
    const resolved = rates.result.rows.map((row) => row.resolved);
    for (const plan of [...rules.result.benchmarks, ...resolved]) {
      assert.deepEqual(plan.violations ?? [], []);
      plan.counties.forEach((county, i) =>
        assert.deepEqual(county.budget.slice(0, 2), solve.result.counties[i].budget.slice(0, 2)),
      );
      assert.ok(sum(plan.counties.map((county) => yearOf(county, 0))) < 6e6 + 0.01);
    }
  });

  await t.test("add up a study's regions, and open one region's plan from it", async () => {
    await addRegion(haven, 'other');
    const study = await haven.run('studies', { ...LIVES, region: null });
    const { rows, aggregates } = study.result;
    const { patient_years, patients_started } = aggregates.overall.total;
    assertNear(patient_years, sum(rows.map((row) => row.outcomes.patient_years)), 1e-9);
    assertNear(patients_started, sum(rows.map((row) => row.outcomes.patients_started)), 1e-9);
    const opened = await haven.run('solves', { based_on: study.id, region: 'r' });
    assert.equal(opened.result.objective, solve.result.objective);
  });
});
