import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, startDaemon } from '../../support/index.js';
import { COUNTIES, addRegion, sum } from './region.js';

const STATE_CODES = { ME: '23', VT: '50', OH: '39' };

function addState(haven, state, changes) {
  const counties = COUNTIES.map((county) => ({
    ...county,
    fips: county.fips.replace('99', STATE_CODES[state]),
  }));
  return addRegion(haven, state, { counties, adjacency: null, ...changes });
}

test('studies', async (t) => {
  const haven = await startDaemon(t, { workers: 1 });
  assertProblem(await haven.post('/v1/studies', {}), 422, { pointer: '/regions' });

  await addState(haven, 'ME');
  await addState(haven, 'VT', { budget: { quarterly_budget: 90_000, new_facilities: 1 } });
  await addState(haven, 'OH', { budget: { quarterly_budget: 150_000, new_facilities: 4 } });
  await addRegion(haven, 'own');
  await addRegion(haven, 'broke', { budget: { quarterly_budget: 10, new_facilities: 1 } });
  await addRegion(haven, 'bare', { series: null });
  const regions = ['VT', 'broke', 'ME', 'OH', 'bare', 'own'];
  const settings = { preset: 'paper', weights: { over_allowance: 1000 } };
  const job = await haven.run('studies', { regions, ...settings });
  const { rows, aggregates, failed } = job.result;
  const row = (region) => rows.find((candidate) => candidate.region === region);

  await t.test("have in each row the region's own fit and solve", async () => {
    const order = rows.map(({ region }) => region);
    assert.deepEqual(order, regions);
    assert.deepEqual([job.progress.tasks_done, job.progress.tasks_total], [6, 6]);
    for (const region of ['VT', 'ME', 'own']) {
      const solve = await haven.run('solves', { region, ...settings });
      const fit = await haven.run('fits', { region });
      assert.equal(row(region).objective, solve.result.objective);
      assert.equal(row(region).fit_loss, fit.result.loss);
      assert.deepEqual(row(region).request, solve.request);
    }
  });

  await t.test('keep the other regions when one fails', () => {
    assert.deepEqual(failed, ['broke', 'bare']);
    assert.equal(row('broke').error.code, 'infeasible');
    assert.match(row('bare').error.detail, /series|No year has/);
  });

  await t.test('group the solved regions by Census region and by allowance', () => {
    const { Northeast, Midwest, South } = aggregates.by_census_region;
    assert.deepEqual(aggregates.overall.regions, ['VT', 'ME', 'OH', 'own']);
    assert.deepEqual([Northeast.regions, Midwest.regions], [['VT', 'ME'], ['OH']]);
    assert.deepEqual([South.count, South.mean.gap, South.total.total_cost], [0, null, 0]);
    assert.deepEqual(aggregates.over_allowance.regions, ['VT']);
    assert.deepEqual(aggregates.within_allowance.regions, ['ME', 'OH', 'own']);
  });

  await t.test('give the means, medians and totals of the rows', () => {
    const { mean, median, total, regions: solved } = aggregates.overall;
    const changes = solved.map((region) => row(region).change_pct.oud).sort((a, b) => a - b);
    assertNear(mean.change_pct.oud, sum(changes) / 4, 1e-12);
    assertNear(median.change_pct.oud, (changes[1] + changes[2]) / 2, 1e-12);
    const deaths = solved.map((region) => row(region).outcomes.deaths_averted);
    assertNear(total.deaths_averted, sum(deaths), 1e-9);
    assert.equal(total.facilities_over_allowance, 1);
  });

  await t.test('take every region when none is listed', async () => {
    for (const fields of [{}, { regions: 'all' }]) {
      const { request } = await haven.run('studies', fields);
      assert.deepEqual([...request.regions].sort(), [...regions].sort());
    }
  });

  await t.test('name a bad field', async () => {
    const cases = [
      [{ regions: [] }, '/regions'],
      [{ regions: ['ME', 'XX'] }, '/regions/1'],
      [{ regions: ['ME', 'OH', 'ME'] }, '/regions/2'],
      [{ regions: [23] }, '/regions/0'],
      [{ region: 'ME' }, '/region'],
      [{ regions: ['ME'], periods: 0 }, '/periods'],
    ];
    for (const [fields, pointer] of cases) {
      assertProblem(await haven.post('/v1/studies', fields), 422, { pointer });
    }
  });
});

test('the demo is added to no other region', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const countedIn = ({ result }) => [result.aggregates.overall.regions, result.warnings.length];
  assert.deepEqual(countedIn(await haven.run('studies', {})), [['demo'], 0]);
  await addState(haven, 'ME');
  for (const fields of [{}, { regions: ['demo', 'ME'] }]) {
    assert.deepEqual(countedIn(await haven.run('studies', fields)), [['ME'], 1]);
  }
});
