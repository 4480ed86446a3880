import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus, parseCsv, toCsv } from '../../support/index.js';
import { borders, countyColumn, readTable, sharedDaemon } from '../agency/region.js';
import { COUNTIES, lines, postNamed, ROWS } from './files.js';

const SERIES = 'state,year,population,deaths\nDE,2022,1990000,400\nDE,2023,1990000,420\n';
const BUDGET = { quarterly_budget: 90_000, new_facilities: 2 };
const SQUARE = {
  type: 'Polygon',
  coordinates: [
    [
      [0, 0],
      [1.25, 0],
      [1, 1],
      [0, 0],
    ],
  ],
};

test('regions', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const put = async (path, body) => assertStatus(await haven.put(`/v1/regions/${path}`, body), 200);
  const lacks = async () => (await haven.read('/v1/regions/DE')).paper.lacks;
  const completeDelaware = async () => {
    await haven.upload(lines(ROWS));
    await haven.upload(SERIES);
    await put('DE/budget', BUDGET);
  };

  await check('an import updates only its own columns, and a PUT replaces the table', async () => {
    await haven.upload(lines(ROWS));
    await haven.upload('state,county,facilities\nDE,Sussex County,5\n');
    const expected = COUNTIES.map((county, i) => (i === 2 ? { ...county, facilities: 5 } : county));
    assert.deepEqual(await readTable(haven, 'DE', 'counties'), expected);
    await put('DE/counties', 'fips,facilities\n10005,1\n');
    assert.deepEqual(await countyColumn(haven, 'DE', 'population'), { 10005: null });
  });

  await check('a newer year wins, in either order', async () => {
    await haven.upload('fips,svi\n10001,0.2\n', { year: 2022 });
    await haven.upload('fips,svi\n10001,0.9\n10003,0.9\n', { year: 2018 });
    assert.deepEqual(await countyColumn(haven, 'DE', 'svi'), { 10001: 0.2, 10003: 0.9 });
  });

  await check('a dry run says what would change, and changes nothing', async () => {
    await haven.upload(lines(ROWS));
    const file = 'fips,facilities\n10001,4\n44001,1\n';
    const [delaware, rhodeIsland] = (await haven.upload(file, { dry_run: true })).changes;
    assert.deepEqual(delaware.overwritten, [
      {
        table: 'counties',
        fips: '10001',
        year: null,
        label: 'Kent',
        field: 'facilities',
        from: 3,
        to: 4,
        derived: false,
      },
    ]);
    assert.deepEqual([rhodeIsland.created, rhodeIsland.tables.counties.rows_added], [true, 1]);
    assert.deepEqual(await readTable(haven, 'DE', 'counties'), COUNTIES);
    assertProblem(await haven.get('/v1/regions/RI'), 404, { code: 'region_not_found' });
  });

  await check('every table comes back as it went in, as JSON and as CSV', async () => {
    await put('east_1/counties', { counties: COUNTIES });
    await put('east_1/series', SERIES.replace(/^\w+,/gm, ''));
    await put('east_1/budget', BUDGET);
    await put('east_1/adjacency', { adjacency: [{ fips: '10001', neighbour_fips: '10003' }] });
    assert.deepEqual(await borders(haven, 'east_1'), ['10001-10003', '10003-10001']);
    for (const table of ['counties', 'series', 'budget', 'adjacency']) {
      const path = `/v1/regions/east_1/${table}`;
      const before = await haven.read(path);
      for (const body of [before, await haven.read(`${path}.csv`)]) {
        assert.deepEqual((await put(`east_1/${table}`, body)).changes[0].tables, {});
        await put(`copy/${table}`, body);
        assert.deepEqual(await haven.read(`/v1/regions/copy/${table}`), before);
      }
    }
    const features = [{ type: 'Feature', properties: { fips: '10001' }, geometry: SQUARE }];
    await put('east_1/shapes', { type: 'FeatureCollection', features });
    assert.deepEqual((await haven.read('/v1/regions/east_1/shapes')).features, features);
    const unclosedClockwise = [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ];
    const geometry = { type: 'Polygon', coordinates: [unclosedClockwise] };
    await put('east_1/shapes', {
      type: 'FeatureCollection',
      features: [{ ...features[0], geometry }],
    });
    const [wound] = (await haven.read('/v1/regions/east_1/shapes')).features;
    assert.equal(wound.geometry.coordinates[0].join(' '), '0,0 1,0 1,1 0,1 0,0');
  });

  await check('a region lacks exactly what stops a fit or a solve', async () => {
    const steps = [
      () => haven.upload('fips,population\n10001,181851\n10003,1570719\n10005,237378\n'),
      () => haven.upload(SERIES),
      () => haven.upload(lines(ROWS.slice(0, 3))),
      () => put('DE/budget', { quarterly_budget: 90_000 }),
      () => haven.upload(lines(ROWS)),
      () => put('DE/budget', BUDGET),
    ];
    const seen = [];
    for (const step of steps) {
      await step();
      const region = await haven.read('/v1/regions/DE');
      const isAccepted = async (jobs, more) =>
        (await haven.post(jobs, { region: 'DE', ...more })).status === 202;
      assert.equal(region.can_fit, await isAccepted('/v1/fits'));
      assert.equal(region.can_solve, await isAccepted('/v1/solves'));
      assert.equal(region.can_solve_paper, await isAccepted('/v1/solves', { preset: 'paper' }));
      seen.push(region.paper.lacks.map(({ input, fips }) => [input, ...fips].join(' ')));
    }
    assert.deepEqual(seen[0].slice(0, 3), ['deaths', 'population', 'svi 10001 10003 10005']);
    assert.deepEqual(seen[3], [
      'svi 10005',
      'prescribing_rate 10005',
      'facilities 10005',
      'new_facilities',
    ]);
    assert.deepEqual(await lacks(), []);
  });

  await check('each value remembers its file and year, and so does a job', async () => {
    await completeDelaware();
    const first = await haven.run('solves', { region: 'DE' });
    await postNamed(haven, 'my svi.csv', 'fips,svi\n10003,0.35\n', { year: 2022 });
    const sviSources = async (path) =>
      (await haven.read(`${path}/sources`)).sources
        .filter(({ field }) => field === 'svi')
        .map(({ file, year, rows }) => [file, year, rows]);
    assert.deepEqual(await sviSources('/v1/regions/DE'), [
      [null, null, ['10001', '10005']],
      ['my svi.csv', 2022, ['10003']],
    ]);
    assert.equal((await sviSources(`/v1/jobs/${first.id}`)).length, 1);
    assert.equal((await haven.run('solves', { region: 'DE' })).inputs_digest, first.inputs_digest);
  });

  await check('deleting a region keeps its jobs', async () => {
    await completeDelaware();
    const { id, result } = await haven.run('solves', { region: 'DE' });
    assertStatus(await haven.delete('/v1/regions/DE'), 204);
    assertProblem(await haven.delete('/v1/regions/DE'), 404);
    assert.equal((await haven.run('solves', { based_on: id })).result.objective, result.objective);
  });

  await check('uploads at the same moment all count', async () => {
    const codes = Array.from({ length: 12 }, (_, i) => String(90_001 + i));
    await Promise.all(
      codes.map((fips) => haven.upload(`fips,svi\n${fips},0.5\n`, { region: 'r' })),
    );
    assert.deepEqual(Object.keys(await countyColumn(haven, 'r', 'svi')), codes);
  });

  await check("a template has the state's counties, and can be sent back filled in", async () => {
    const rows = parseCsv(await haven.read('/v1/templates/counties.csv?region=DE'));
    assert.deepEqual(
      rows.map((row) => row.county),
      ['Kent', 'New Castle', 'Sussex'],
    );
    await haven.upload(toCsv(rows.map((row, i) => ({ ...row, ...COUNTIES[i] }))));
    assert.deepEqual(await readTable(haven, 'DE', 'counties'), COUNTIES);
    assert.match(await haven.read('/v1/templates/series.csv'), /^state,year,population,/);
    assertProblem(await haven.get('/v1/templates/shapes.csv'), 404);
    assert.match(await haven.read('/v1/templates/counties.csv'), /,facilities,overdose_deaths,/);
  });

  await check('all of it is there after a restart', async () => {
    await completeDelaware();
    const look = () => Promise.all(['', '/sources'].map((at) => haven.read(`/v1/regions/DE${at}`)));
    const before = await look();
    await haven.restart();
    assert.deepEqual(await look(), before);
  });
});
