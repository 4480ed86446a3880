import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  assertStatus,
  parseCsv,
  startDaemon,
} from '../../support/index.js';
import { LIVES, LIVES_COUNTIES, addRegion, sum } from '../analyses/region.js';
import { readWorkbook } from './workbook.js';

const totalOf = (rows, column) => sum(rows.map((row) => Number(row[column])));

test('an exported lives plan', async (t) => {
  const haven = await startDaemon(t);
  await addRegion(haven, 'r', { counties: LIVES_COUNTIES });
  const solve = await haven.run('solves', { ...LIVES, start_date: '2030-07-01' });
  const amended = await haven.run('solves', {
    amends: solve.id,
    from_period: 2,
    annual_budget: 4e6,
  });
  const download = (job, file, query) => haven.get(`/v1/jobs/${job.id}/${file}`, { query });
  const table = async (...what) => parseCsv(assertStatus(await download(...what), 200));

  await t.test('has an award for each county, programme and quarter that has one', async () => {
    for (const job of [solve, amended]) {
      const rows = await table(job, 'awards.csv');
      const { outcomes } = job.result;
      assert.ok(rows.every((row) => row.dollars > 0 || row.places > 0));
      assert.ok(rows.every((row) => row.job === job.id && /^\d+(\.\d\d?)?$/.test(row.dollars)));
      assertNear(totalOf(rows, 'dollars'), outcomes.total_cost, 0.0051);
      assertNear(totalOf(rows, 'patients') / 4, outcomes.patient_years, 1e-6);
      assert.equal(totalOf(rows, 'new_sites'), outcomes.new_facilities);
      const { fips, group, programme, period, date } = rows.find((row) => row.period === '2');
      assert.deepEqual(
        [fips, group, programme, period, date],
        ['99001', 'North', 'office', '2', '2031-01-01'],
      );
    }
    const paper = await haven.run('solves', { preset: 'paper', region: 'r' });
    assertProblem(await download(paper, 'awards.csv'), 404, { detail: /plan\.csv/ });
  });

  await t.test('rolls the counties up by group and by programme', async () => {
    const counties = await table(solve, 'plan.csv');
    const [north] = await table(solve, 'groups.csv');
    assert.equal(north.group, 'North');
    assertNear(Number(north.dollars), totalOf(counties.slice(0, 2), 'total_budget'), 0.015);
    for (const { id, dollars, new_sites } of await table(solve, 'programmes.csv')) {
      assertNear(totalOf(counties, `dollars_${id}`), Number(dollars), 0.025);
      assert.equal(totalOf(counties, `new_sites_${id}`), Number(new_sites));
    }
    const { features } = (await download(solve, 'plan.geojson')).body;
    assert.equal(features[3].properties.group, 'South');
  });

  await t.test('has sheets for programmes, groups and an amendment', async () => {
    const sheets = readWorkbook((await download(amended, 'plan.xlsx')).bytes);
    assert.deepEqual(Object.keys(sheets).slice(4), [
      'programmes',
      'next dollars',
      'groups',
      'amendment',
      'places that end',
      'how to edit',
    ]);
    const { after } = amended.result.amendment.counties[0].dollars;
    assertNear(sheets.amendment[0]['dollars.after'], after, 0.005);
    assert.match(JSON.stringify(sheets['how to edit']), /new_sites_/);
  });

  await t.test('names its job, and is scored by it when posted back', async () => {
    for (const job of [solve, amended]) {
      for (const file of ['plan.csv', 'plan.xlsx']) {
        const { bytes } = await download(job, file);
        const posted = await haven.post('/v1/evaluations', bytes, { query: { wait: 60 } });
        const { result } = assertStatus(posted, 200);
        assert.deepEqual(result.violations, []);
        assertNear(result.objective, job.result.objective, 1e-4 * -job.result.objective);
      }
    }
  });

  await t.test('is also that of a row of an analysis', async () => {
    const rules = await haven.run('benchmarks', { based_on: solve.id });
    const [award] = await table(rules, 'awards.csv', { row: 'need' });
    assert.equal(award.job, `${rules.id}:need`);
    assert.equal((await table(rules, 'benchmarks.csv')).length, 4);
    assertProblem(await download(rules, 'awards.csv'), 422, { code: 'no_plan' });
  });

  await t.test("never overwrites the region's data", async () => {
    const before = await haven.read('/v1/regions/r/counties');
    for (const file of [
      'plan.csv',
      'plan.xlsx',
      'awards.csv',
      'groups.csv',
      'amendment.counties.csv',
    ]) {
      const { bytes } = await download(amended, file);
      assertProblem(await haven.post('/v1/imports', bytes, { query: { region: 'r' } }), 422);
    }
    assert.deepEqual(await haven.read('/v1/regions/r/counties'), before);
  });
});
