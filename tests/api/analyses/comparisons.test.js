import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, parseCsv, startDaemon } from '../../support/index.js';
import { COUNTIES, addRegion, sum } from './region.js';

const codesOf = (comparison) => comparison.warnings.map((warning) => warning.code);
const valuesOf = (comparison, name) => comparison.settings.find((s) => s.setting === name)?.values;

test('comparisons', async (t) => {
  const haven = await startDaemon(t);
  await addRegion(haven, 'r');
  const compare = (...jobs) => haven.read('/v1/comparisons', { query: { jobs: jobs.join(',') } });
  const base = await haven.run('solves', { preset: 'paper', region: 'r', name: 'Base' });
  const vary = (fields) => haven.run('solves', { based_on: base.id, ...fields });
  const poorer = await vary({ quarterly_budget: 120_000, new_facilities: 3 });
  const thumbs = await haven.run('benchmarks', { based_on: base.id });

  await t.test('set outcomes side by side, with only the settings that differ', async () => {
    const comparison = await compare(base.id, poorer.id);
    const [first, second] = comparison.scenarios;
    assert.deepEqual([first.id, first.name, second.kind], [base.id, 'Base', 'solve']);
    assert.deepEqual(second.outcomes, poorer.result.outcomes);
    assert.deepEqual(comparison.settings, [
      { setting: 'quarterly_budget', values: [200_000, 120_000] },
      { setting: 'new_facilities', values: [7, 3] },
    ]);
    assert.equal(comparison.objectives_comparable, false);
    assert.match(comparison.warnings[0].message, /"Budget by quarter", "New sites allowed"/);
  });

  await t.test("give each county's difference from the first plan", async () => {
    const { counties } = await compare(base.id, poorer.id);
    assert.equal(counties.length, COUNTIES.length);
    counties.forEach((county, i) => {
      const [a, b] = [base.result.counties[i], poorer.result.counties[i]];
      const dollars = sum(b.budget.slice(0, -1)) - sum(a.budget.slice(0, -1));
      assert.deepEqual(county.facilities_difference, [0, b.total_facilities - a.total_facilities]);
      assertNear(county.budget_difference[1], dollars, 1e-6);
    });
  });

  await t.test('say why objectives cannot be compared', async () => {
    const cases = [
      [{ weights: { deaths: 20 } }, /"Weight of a death"/, 'weights.deaths', [10, 20]],
      [{ robust: true }, /worse than forecast/, 'robust', [false, true]],
      [{ start_year: 2016 }, /Start from the data/, 'start_year', [2019, 2016]],
      [{ parameters: { alpha: 0.1 } }, /Starting a prescription/, 'parameters.alpha', [0.15, 0.1]],
    ];
    for (const [fields, cause, setting, values] of cases) {
      const comparison = await compare(base.id, (await vary(fields)).id);
      assert.equal(comparison.objectives_comparable, false);
      assert.equal(codesOf(comparison)[0], 'objectives_not_comparable');
      assert.match(comparison.warnings[0].message, cause);
      assert.deepEqual(valuesOf(comparison, setting), values);
    }
  });

  await t.test('warn where the plans rest on different forecasts', async () => {
    const codesWith = async (fields) => codesOf(await compare(base.id, (await vary(fields)).id));
    assert.ok((await codesWith({ parameters: { mu: 0.03 } })).includes('baselines_differ'));
    assert.ok(!(await codesWith({ weights: { deaths: 20 } })).includes('baselines_differ'));
  });

  await t.test('take one rule of thumb, or all of them', async () => {
    const one = await compare(base.id, `${thumbs.id}:population-population`);
    const { row, name, violation_count } = one.scenarios[1];
    assert.deepEqual([row, violation_count], ['population-population', 1]);
    assert.equal(name, 'Facilities by population, budget by population');
    assert.deepEqual(valuesOf(one, 'facilities_rule'), [null, 'population']);
    assert.deepEqual(
      [one.objectives_comparable, codesOf(one)],
      [true, ['constraints_broken', 'accounting_flatters']],
    );
    assert.equal((await compare(base.id, thumbs.id)).scenarios.length, 13);
  });

  await t.test('take evaluations, and rows of the other analyses', async () => {
    const { counties } = base.result;
    const lever = { field: 'new_facilities', values: [3] };
    const own = await haven.run('evaluations', { based_on: base.id, counties });
    const frontier = await haven.run('frontiers', { based_on: base.id, vary: lever });
    const study = await haven.run('studies', { preset: 'paper', regions: ['r'] });
    const rates = await haven.run('sensitivities', { solve: base.id, rates: ['mu'] });

    assert.deepEqual((await compare(base.id, own.id, `${study.id}:r`)).settings, []);
    assert.deepEqual((await compare(base.id, `${frontier.id}:0`)).settings, [
      { setting: 'new_facilities', values: [7, 3] },
    ]);
    const [mu, changed] = valuesOf(await compare(base.id, `${rates.id}:mu:50`), 'parameters.mu');
    assertNear(changed, 1.5 * mu, 1e-15);
  });

  await t.test('come as CSV with a column for each plan', async () => {
    const query = { jobs: `${base.id},${poorer.id}` };
    const table = async (name) =>
      parseCsv(await haven.read('/v1/comparisons.csv', { query: { ...query, table: name } }));
    const [alder] = await table('counties');
    const expected = poorer.result.counties[0].total_facilities;
    assert.equal(Number(alder[`total_facilities.${poorer.id}`]), expected);
    assert.equal((await table('settings'))[1][`values.${poorer.id}`], '3');
    assert.equal(Number((await table('scenarios'))[0].objective), base.result.objective);
    const unknown = await haven.get('/v1/comparisons.csv', { query: { ...query, table: 'x' } });
    assertProblem(unknown, 422, { code: 'table_not_found' });
  });

  await t.test('refuse what cannot be compared', async () => {
    await addRegion(haven, 'other');
    const elsewhere = await haven.run('solves', { preset: 'paper', region: 'other' });
    const fit = await haven.run('fits', { region: 'r' });
    const cases = [
      ['', 422, 'too_few_scenarios'],
      [base.id, 422, 'too_few_scenarios'],
      [Array(33).fill(base.id).join(), 422, 'too_many_scenarios'],
      [`${base.id},unknown`, 404, 'job_not_found'],
      [`${base.id},${fit.id}`, 422, 'no_plan'],
      [`${base.id},${elsewhere.id}`, 422, 'regions_differ'],
      [`${base.id},${base.id}:0`, 422, 'row_not_found'],
      [`${base.id},${thumbs.id}:svi`, 422, 'row_not_found', /svi-even/],
    ];
    for (const [jobs, status, code, detail] of cases) {
      const refused = await haven.get('/v1/comparisons', { query: { jobs } });
      assertProblem(refused, status, { code, detail });
    }
  });

  await t.test("give each plan's own new facilities after an update", async () => {
    const counties = COUNTIES.map((county) => ({ ...county, facilities: county.facilities + 3 }));
    await addRegion(haven, 'r', { counties });
    const later = await haven.run('solves', { preset: 'paper', region: 'r' });
    (await compare(base.id, later.id)).counties.forEach((county, i) => {
      const own = [base, later].map((job) => job.result.counties[i].new_facilities);
      assert.deepEqual(county.new_facilities, own);
    });
  });

  await t.test("name an evaluation's broken limit once for its county", async () => {
    const rules = { counties: [{ fips: '99001', max_budget: 6000 }] };
    const { counties } = base.result;
    const own = await haven.run('evaluations', { based_on: base.id, counties, rules });
    const { violations } = (await compare(base.id, own.id)).scenarios[1];
    assert.deepEqual(
      violations.map(({ code, fips }) => [code, fips]),
      [['budget_above_ceiling', '99001']],
    );
    assert.match(violations[0].message, /Alder/);
  });

  await t.test('warn when the data changed, and leave a missing county null', async () => {
    await addRegion(haven, 'r', { counties: COUNTIES.slice(0, 3) });
    const later = await haven.run('solves', { preset: 'paper', region: 'r' });
    const comparison = await compare(later.id, base.id);
    assert.deepEqual(codesOf(comparison), [
      'inputs_differ',
      'objectives_not_comparable',
      'accounting_flatters',
    ]);
    const { county, total_facilities, facilities_difference } = comparison.counties[3];
    assert.equal(county, 'Dogwood');
    assert.deepEqual(total_facilities, [null, base.result.counties[3].total_facilities]);
    assert.deepEqual(facilities_difference, [null, null]);
  });
});
