import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  assertStatus,
  parseCsv,
  startDaemon,
  temporaryDirectory,
  toCsv,
} from '../../support/index.js';
import { COUNTIES, addRegion } from '../analyses/region.js';
import { readWorkbook, toCent } from './workbook.js';

const SQUARE = JSON.parse('{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,1],[0,0]]]}');
const AWKWARD = [
  { fips: '01001', county: '=1+1', latitude: 1, longitude: 2 },
  { fips: '01003', county: 'Doña "Ana", <b>', latitude: 30.5, longitude: -87.5 },
  { fips: '01005', county: '@SUM(A1)' },
  { fips: '01999', county: 'Nowhere' },
];

test('an exported plan', async (t) => {
  const scratch = temporaryDirectory(t);
  const haven = await startDaemon(t, { env: { TMPDIR: scratch } });
  await addRegion(haven, 'r', {
    counties: COUNTIES.map((county, i) => ({ ...county, ...AWKWARD[i] })),
    adjacency: null,
    shapes: {
      type: 'FeatureCollection',
      features: [{ type: 'Feature', properties: { fips: '01001' }, geometry: SQUARE }],
    },
  });
  const fields = {
    region: 'r',
    preset: 'paper',
    name: '=HYPERLINK("x")',
    quarterly_budget: 200_000 / 3,
  };
  const solve = await haven.run('solves', fields);
  const { counties, objective } = solve.result;
  const download = (file) => haven.get(`/v1/jobs/${solve.id}/${file}`);
  const [csv, xlsx] = [await download('plan.csv'), await download('plan.xlsx')];
  const evaluate = async (file) => {
    const query = { based_on: solve.id, wait: 60 };
    return assertStatus(await haven.post('/v1/evaluations', file, { query }), 200).result;
  };

  await t.test('has its budgets in CSV, and no formula', () => {
    assert.match(csv.headers['content-disposition'], /attachment.*r-plan\.csv/);
    assert.match(
      csv.text,
      /^\uFEFFfips,county,existing_facilities,new_facilities,total_facilities,budget_0,/,
    );
    const rows = parseCsv(csv.text);
    assert.deepEqual(Object.entries(rows[0]).at(-1), ['job', solve.id]);
    const names = rows.map((row) => row.county);
    assert.deepEqual(names, ["'=1+1", 'Doña "Ana", <b>', "'@SUM(A1)", 'Nowhere']);
    rows.forEach((row, i) => {
      const budget = counties[i].budget.map((_, k) => Number(row[`budget_${k}`]));
      assert.deepEqual([row.fips, budget], [counties[i].fips, counties[i].budget.map(toCent)]);
    });
  });

  await t.test('has five sheets in xlsx, where codes and names are text', () => {
    const sheets = readWorkbook(xlsx.bytes);
    const valueIn = (sheet, name) => sheets[sheet].find((row) => row.name === name).value;
    assert.deepEqual(Object.keys(sheets), [
      'summary',
      'counties',
      'trajectory',
      'settings',
      'how to edit',
    ]);
    assert.deepEqual(
      sheets.counties.map(({ fips, county }) => [fips, county]),
      AWKWARD.map(({ fips, county }) => [fips, county]),
    );
    assertNear(sheets.counties[1].budget_0, toCent(counties[1].budget[0]), 1e-8);
    assertNear(valueIn('summary', 'objective'), objective, 1e-8);
    assert.equal(valueIn('summary', 'job_name'), fields.name);
    assert.equal(valueIn('settings', 'weights.deaths'), 10);
    assertNear(sheets.trajectory[8].oud, solve.result.trajectory[8].oud, 1e-8);
    assertNear(sheets.trajectory[8]['baseline.oud'], solve.result.baseline[8].oud, 1e-8);
    assert.deepEqual(readdirSync(scratch), []);
  });

  await t.test('has in GeoJSON the shape, else a centre, else no geometry', async () => {
    const { headers, body } = await download('plan.geojson');
    assert.equal(headers['content-type'], 'application/geo+json');
    const [shaped, placed, known, unknown] = body.features.map((feature) => feature.geometry);
    assert.deepEqual(shaped, SQUARE);
    assert.deepEqual(placed, { type: 'Point', coordinates: [-87.5, 30.5] });
    assertNear(known.coordinates[0], -85.4, 0.1, "Barbour County's longitude");
    assert.equal(unknown, null);
    const { county, budget_0 } = body.features[0].properties;
    assert.deepEqual([county, budget_0], ['=1+1', toCent(counties[0].budget[0])]);
  });

  await t.test('has in xlsx no character that XML forbids', async () => {
    const name = 'a\uFFFF\uFFFE\u0001\u000B\u001F\u{1F600}z';
    const { id } = await haven.run('solves', { based_on: solve.id, name });
    const { bytes } = await haven.get(`/v1/jobs/${id}/plan.xlsx`);
    const { value } = readWorkbook(bytes).summary.find((row) => row.name === 'job_name');
    assert.equal(value, 'a\uFFFD\uFFFD_x0001__x000B__x001F_\u{1F600}z');
  });

  await t.test('has in GeoJSON closed rings, anticlockwise around clockwise holes', async () => {
    const [outer, hole] = JSON.parse('[[[0,0],[0,9],[9,9],[9,0]], [[1,1],[2,1],[2,2],[1,1]]]');
    const geometry = { type: 'MultiPolygon', coordinates: [SQUARE.coordinates, [outer, hole]] };
    const features = [{ type: 'Feature', properties: { fips: COUNTIES[0].fips }, geometry }];
    await addRegion(haven, 'wound', { shapes: { type: 'FeatureCollection', features } });
    const { id } = await haven.run('solves', { region: 'wound' });
    const { body } = await haven.get(`/v1/jobs/${id}/plan.geojson`);
    assert.deepEqual(body.features[0].geometry.coordinates, [
      SQUARE.coordinates,
      [[...outer, outer[0]].reverse(), [...hole].reverse()],
    ]);
  });

  await t.test('evaluates, unedited, as it was solved', async () => {
    for (const file of [csv.bytes, xlsx.bytes]) {
      const result = await evaluate(file);
      assertNear(result.objective, objective, 1e-9 * objective);
      assert.deepEqual(result.violations, []);
    }
  });

  await t.test('evaluates after a spreadsheet has edited, sorted and reformatted it', async () => {
    const rows = parseCsv(csv.text).map((row) => ({ ...row, fips: Number(row.fips) }));
    rows[0].budget_0 = '$150,000.00';
    const result = await evaluate(toCsv(rows.reverse()).replaceAll('\n', '\r\n'));
    assert.equal(result.counties[0].budget[0], 150_000);
    assert.deepEqual(result.counties[1].budget, counties[1].budget.map(toCent));
    assert.ok(result.violations.some(({ code, period }) => code === 'over_budget' && period === 0));
  });

  await t.test('never overwrites the inputs, and nor does any other export', async () => {
    const inputs = () =>
      Promise.all(
        ['', '/r/counties', '/r/series', '/r/budget'].map((at) => haven.read(`/v1/regions${at}`)),
      );
    await addRegion(haven, 'r', {
      counties: COUNTIES.map((county, i) => ({ ...county, fips: AWKWARD[i].fips, svi: 0.5 })),
      adjacency: null,
    });
    const before = await inputs();
    const fit = await haven.run('fits', { region: 'r' });
    const study = await haven.run('studies', { regions: ['r'] });
    const others = [
      ...['plan.geojson', 'trajectory.csv', 'quarters.csv', 'summary.csv', 'settings.csv'].map(
        (file) => `/v1/jobs/${solve.id}/${file}`,
      ),
      `/v1/jobs/${fit.id}/trajectory.csv`,
      `/v1/jobs/${study.id}/rows.csv`,
      `/v1/comparisons.csv?jobs=${solve.id},${study.id}:r`,
    ];
    for (const query of [{}, { region: 'r' }]) {
      for (const { bytes } of [csv, xlsx]) {
        const refused = await haven.post('/v1/imports', bytes, { query });
        assertProblem(refused, 422, { detail: /evaluations/ });
      }
      for (const path of others) {
        await haven.post('/v1/imports', (await haven.get(path)).bytes, { query });
        assert.deepEqual(await inputs(), before, `${path} changed the inputs`);
      }
    }
    assertProblem(await haven.put('/v1/regions/r/counties', csv.bytes), 422);
    assert.deepEqual(await inputs(), before);
  });

  await t.test('says so when a workbook has nowhere to be written', async () => {
    await haven.restart({ env: { TMPDIR: `${scratch}/absent` } });
    assertProblem(await download('plan.xlsx'), 503, { code: 'export_failed', detail: /absent/ });
  });
});
