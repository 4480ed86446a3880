import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, parseCsv, startDaemon } from '../../support/index.js';
import { addRegion, facilitiesOf } from '../analyses/region.js';

const column = (rows, name) => rows.map((row) => row[name]);
const numbers = (rows, name) => column(rows, name).map(Number);

test('CSV', async (t) => {
  const haven = await startDaemon(t);
  await addRegion(haven, 'r');
  const get = (job, file, query) => haven.get(`/v1/jobs/${job.id}/${file}`, { query });
  const table = async (job, name, query) =>
    parseCsv(await haven.read(`/v1/jobs/${job.id}/${name}.csv`, { query }));

  const solve = await haven.run('solves', { preset: 'paper', region: 'r' });
  const based_on = solve.id;
  const vary = { field: 'quarterly_budget', values: [1, 100_000] };
  const fit = await haven.run('fits', { region: 'r', holdout_years: 1 });
  const evaluation = await haven.run('evaluations', { based_on, counties: solve.result.counties });
  const thumbs = await haven.run('benchmarks', { based_on });
  const frontier = await haven.run('frontiers', { based_on, vary });
  const rates = await haven.run('sensitivities', { solve: solve.id, rates: ['mu'] });
  const study = await haven.run('studies', { preset: 'paper', regions: ['r'] });

  await t.test('exists for every list in every kind of result', async () => {
    for (const job of [solve, fit, evaluation, thumbs, frontier, rates, study]) {
      const lists = Object.entries(job.result).filter(([, value]) => Array.isArray(value));
      assert.ok(lists.length > 0);
      for (const [name, list] of lists) {
        assert.equal((await table(job, name)).length, list.length, `${job.kind} ${name}`);
      }
    }
  });

  await t.test('gives a nested figure a column of its own', async () => {
    assert.deepEqual(
      numbers(await table(thumbs, 'benchmarks'), 'change_pct.oud'),
      thumbs.result.benchmarks.map((row) => row.change_pct.oud),
    );
    assert.deepEqual(
      numbers(await table(rates, 'rows'), 'resolved.objective'),
      rates.result.rows.map((row) => row.resolved.objective),
    );
  });

  await t.test('keeps a failed row, with its error after its outcomes', async () => {
    const rows = await table(frontier, 'rows');
    assert.deepEqual(column(rows, 'error.code'), ['infeasible', '']);
    assert.deepEqual(column(rows, 'termination'), ['', 'optimal']);
    assert.equal(Object.keys(rows[0]).at(-3), 'error.detail');
  });

  await t.test('has a row for each member of an object', async () => {
    const oud = (await table(fit, 'errors')).find((row) => row.name === 'oud');
    assert.equal(Number(oud.mape), fit.result.errors.oud.mape);
    const mu = (await table(fit, 'parameters')).find((row) => row.name === 'mu');
    assert.equal(Number(mu.value), fit.result.parameters.mu);
    assert.deepEqual(column(await table(study, 'aggregates'), 'name'), [
      ...['overall', 'Northeast', 'Midwest', 'South', 'West'],
      ...['within_allowance', 'over_allowance'],
    ]);
  });

  await t.test('has headings for an empty list, and no mark before plain ASCII', async () => {
    assert.equal(
      (await get(evaluation, 'violations.csv')).text,
      'code,message,amount,fips,period\n',
    );
  });

  await t.test("gives one row's plan and settings", async () => {
    const plan = await table(thumbs, 'plan', { row: 'svi-even' });
    const thumb = thumbs.result.benchmarks.find((row) => row.id === 'svi-even');
    assert.deepEqual(numbers(plan, 'total_facilities'), facilitiesOf(thumb));
    const settings = await table(frontier, 'settings', { row: '1' });
    assert.equal(settings.find((row) => row.name === 'quarterly_budget').value, '100000');
    const moves = await table(rates, 'plan', { row: 'mu:-80' });
    assert.deepEqual(
      numbers(moves, 'budget_change'),
      column(rates.result.rows[0].resolved.counties, 'budget_change'),
    );
    for (const file of ['plan.xlsx', 'plan.geojson']) {
      assert.equal((await get(study, file, { row: 'r' })).status, 200);
    }
  });

  await t.test('says what there is instead of what was asked for', async () => {
    const cases = [
      [solve, 'rows.csv', {}, 404, 'table_not_found', /warnings, .*plan/],
      [solve, 'plan.csv', { row: '0' }, 422, 'row_not_found'],
      [fit, 'plan.xlsx', {}, 422, 'no_plan'],
      [thumbs, 'plan.geojson', {}, 422, 'no_plan', /\?row=.*svi-even/],
      [frontier, 'plan.csv', { row: '0' }, 409, 'no_result'],
      [fit, 'model.mps', {}, 422, 'no_model'],
      [{ id: 'unknown' }, 'plan.csv', {}, 404, 'job_not_found'],
    ];
    for (const [job, file, query, status, code, detail] of cases) {
      assertProblem(await get(job, file, query), status, { code, detail });
    }
  });
});
