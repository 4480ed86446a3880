import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, parseCsv, startDaemon } from '../../support/index.js';
import { COUNTIES, SITES, TRACTS, addRoad, atMile, putTable } from './road.js';

const PLAIN = { region: 'road', weight: 'population', objective: 'coverage' };
const tractsOf = ({ sites }) => sites.map(({ tract }) => tract);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test('sitings along a road', async (t) => {
  const haven = await startDaemon(t);
  await addRoad(haven);
  const run = (fields) => haven.run('sitings', { ...PLAIN, ...fields });
  const site = async (fields) => (await run(fields)).result;
  const refuse = async (fields, pointer, detail) =>
    assertProblem(await haven.post('/v1/sitings', { ...PLAIN, ...fields }), 422, {
      pointer,
      detail,
    });

  await t.test("no new site gives today's access, for each kind of people", async () => {
    const result = await site({ sites: 0 });
    assert.deepEqual(result.within, { before: 3000, after: 3000 });
    assert.equal(result.population, 7500);
    assert.deepEqual(
      result.bands.map((row) => [
        row.group,
        row.quarter ?? row.county,
        ...Object.values(row.before),
      ]),
      [
        ['region', null, 1000, 3000, 6000, 1500],
        ['rural', null, 0, 0, 0, 1500],
        ['urban', null, 1000, 3000, 6000, 0],
        ['no_vehicle', null, 100, 100, 130, 510],
        ['svi_quarter', 2, 1000, 3000, 6000, 0],
        ['svi_quarter', 4, 0, 0, 0, 1500],
        ['county', 'South', 1000, 3000, 6000, 0],
        ['county', 'North', 0, 0, 0, 1500],
      ],
    );
    assert.equal((await site({ sites: 0, kinds: ['otp', 'office'] })).within.before, 4500);
    assert.equal((await site({ sites: 0, miles: 30 })).within.before, 6000);
  });

  await t.test('each weight and objective has its own best place', async () => {
    for (const [fields, tract, objective] of [
      [{}, '98001000300', 3000],
      [{ weight: 'need' }, '98003000200', 0.75 * 0.6],
      [{ weight: 'no_vehicle' }, '98003000200', 450],
      [{ objective: 'graded' }, '98001000300', 6000 / 3],
      [{ objective: 'graded', weight: 'need' }, '98003000200', (0.75 * (500 + 900 + 1500)) / 4500],
    ]) {
      const result = await site({ sites: 1, ...fields });
      assert.deepEqual(tractsOf(result), [tract]);
      assertNear(result.objective, objective, 1e-9);
      assert.deepEqual([result.termination, result.gap], ['optimal', 0]);
    }
  });

  await t.test('a site that adds nobody is not opened, and each says who needs it', async () => {
    const result = await site({ sites: 5 });
    assert.deepEqual(
      result.sites.map((row) => [row.place, row.people_added, row.people_nearer]),
      [
        ['South', 3000, 3000],
        ['North', 900, 900],
        ['North', 600, 600],
      ],
    );
    assert.deepEqual(codesOf(result), ['fewer_sites']);
    const graded = await site({ sites: 5, objective: 'graded' });
    assert.deepEqual([graded.sites[0].people_added, graded.sites[0].people_nearer], [0, 2000]);
  });

  await t.test('a target takes the fewest sites, or says that it is out of reach', async () => {
    for (const [share, count] of [
      [0.4, 0],
      [0.8, 1],
      [0.81, 2],
      [1, 3],
    ]) {
      const { request, result } = await run({ target_share: share, objective: 'graded' });
      assert.deepEqual([result.sites.length, request.objective], [count, 'coverage']);
      assert.deepEqual(result.warnings, []);
    }
    const short = await site({ target_share: 0.9, exclude: ['98003'] });
    assert.equal(short.sites.length, 1);
    assert.match(short.warnings[0].message, /80\.00% within reach, short of the target of 90%/);
  });

  await t.test('kept places count, even where they add nobody', async () => {
    const result = await site({ sites: 2, keep: ['98001000100'], exclude: ['98001000300'] });
    assert.deepEqual(tractsOf(result), ['98001000100', '98003000200']);
    assert.deepEqual([result.objective, result.sites[0].kept], [900, true]);
  });

  await t.test('clinics can be the candidates, and those of one name are told apart', async () => {
    const best = await site({ sites: 1, candidates: 'office' });
    assert.deepEqual([best.sites[0].candidate, best.objective], ['Chain', 900]);
    for (const fields of [
      { keep: ['Chain #2'] },
      { keep: ['98003000300'] },
      { exclude: ['Chain'] },
    ]) {
      assert.equal((await site({ sites: 1, candidates: 'office', ...fields })).objective, 600);
    }
  });

  await t.test('the curve has the optimum of each number', async () => {
    const { curve } = await site({ sites: 0, curve: 4 });
    assert.deepEqual(
      curve.map(({ within }) => within),
      [3000, 6000, 6900, 7500, 7500],
    );
  });

  await t.test('a bad request is refused by its field', async () => {
    await refuse({}, '/sites', /how many/);
    await refuse({ sites: 501 }, '/sites');
    await refuse({ sites: 1, target_share: 0.5 }, '/sites', /only one/);
    await refuse({ sites: 1, programme: 'otp' }, '/programme');
    await refuse({ sites: 1, mile: 3 }, '/mile', /miles/);
    await refuse({ sites: 1, kinds: ['candidate'] }, '/kinds');
    await refuse({ sites: 1, candidates: 'pharmacy' }, '/candidates', /office, otp/);
    await refuse({ sites: 1, exclude: ['98005'] }, '/exclude/0');
    await refuse({ sites: 1, keep: ['98001000400'] }, '/keep/0', /inhabited/);
    await refuse({ sites: 1, keep: ['98001000100'], exclude: ['98001'] }, '/keep/0', /excluded/);
    await refuse({ sites: 1, keep: ['98001000100', '98001000200'] }, '/keep/1', /more sites/);
    await putTable(haven, 'bare', 'counties', COUNTIES);
    await refuse({ sites: 1, region: 'bare' }, '/region', /no census tracts/);
    assert.deepEqual(codesOf(await site({ sites: 0, kinds: ['opt'] })), ['no_sites_of_kind']);
  });

  await t.test('a tract without a position or a population is refused at once', async () => {
    await addRoad(haven, 'gappy');
    for (const gap of [{ population: '' }, { latitude: '', longitude: '' }]) {
      await putTable(haven, 'gappy', 'tracts', [{ ...TRACTS[0], ...gap }, ...TRACTS.slice(1)]);
      await refuse({ sites: 1, region: 'gappy' }, '/region', /missing for .*98001000100/);
      const today = await haven.submit('sitings', { region: 'gappy', sites: 0 });
      assert.match((await haven.wait(today.id)).error.detail, /missing for .*98001000100/);
    }
  });

  await t.test('it counts the tracts that lack a figure, and names what is excluded', async () => {
    const own = [{ svi: 0.5, rural: 1 }, { svi: 0.1 }, { no_vehicle_percent: '' }, { svi: 0.3 }];
    const tracts = TRACTS.map((tract, i) => ({ svi: '', rural: '', ...tract, ...own[i] }));
    await putTable(haven, 'gappy', 'tracts', tracts);
    const result = await site({ sites: 1, region: 'gappy', exclude: ['98003', '98001000300'] });
    assert.deepEqual(result.tracts, {
      inhabited: 6,
      without_svi: 4,
      without_rural: 5,
      without_no_vehicle_percent: 1,
    });
    assert.deepEqual(result.excluded, [{ candidate: '98001000300', place: 'South' }]);
  });

  await t.test('a town is excluded whole, but for a place that is kept', async () => {
    const clinics = [104, 106, 139].map((mile, i) => ({
      ...{ kind: 'office', name: `Clinic ${i}`, fips: '98003', ...atMile(mile) },
      city: i < 2 ? 'Milltown' : 'Farley',
    }));
    await addRoad(haven, 'towns');
    await putTable(haven, 'towns', 'sites', clinics);
    const chosen = async (fields) =>
      (await site({ region: 'towns', sites: 1, candidates: 'office', ...fields })).sites[0];
    assert.equal((await chosen({ exclude: ['Clinic 0'] })).place, 'Milltown');
    assert.equal((await chosen({ exclude: ['Milltown'] })).place, 'Farley');
    assert.equal(
      (await chosen({ exclude: ['Milltown'], keep: ['Clinic 1'] })).candidate,
      'Clinic 1',
    );
    await refuse({ region: 'towns', sites: 1, exclude: ['Miltown'] }, '/exclude/0', /town/);
  });

  await t.test('the exports have every site and tract', async () => {
    const { id } = await run({ sites: 1 });
    const file = (name) => haven.read(`/v1/jobs/${id}/${name}`);
    const tracts = parseCsv(await file('tracts.csv'));
    const miles = (name) => tracts.map((row) => Math.round(row[name]));
    assert.deepEqual(miles('miles_before'), [0, 12, 30, 45, 100, 110, 140]);
    assert.deepEqual(miles('miles_after'), [0, 12, 0, 15, 70, 80, 110]);
    assert.equal((await file('tracts.geojson')).features.length, 7);
    assert.equal(parseCsv(await file('sites.csv'))[0].tract, '98001000300');
    assert.equal(parseCsv(await file('bands.csv'))[0]['after.within'], '6000');
    const [{ geometry, properties }] = (await file('sites.geojson')).features;
    assert.deepEqual(geometry.coordinates, [-60, properties.latitude]);
    assertNear(properties.latitude, atMile(30).latitude, 1e-6);
    assert.match(await file('model.mps'), /x_98001000300 r\d -1\n[^]* rhs sites_0 1\n/);
  });

  await t.test("another region's sites count, as they stood at the submission", async () => {
    const before = await run({ sites: 0 });
    const over = { kind: 'otp', name: 'Over', fips: '97001', ...atMile(150) };
    await putTable(haven, 'next', 'counties', [{ fips: '97001', county: 'Next', population: 9 }]);
    await putTable(haven, 'next', 'sites', [over]);
    const after = await run({ sites: 0 });
    assert.equal(after.result.within.before, 3600);
    assert.deepEqual(
      after.result.existing.map(({ name, outside }) => [name, outside]),
      [
        [SITES[0].name, false],
        ['Over', true],
      ],
    );
    await haven.delete('/v1/regions/next');
    for (const [{ id }, within] of [
      [before, 3000],
      [after, 3600],
    ]) {
      const again = await haven.run('sitings', { based_on: id, target_share: 0.8 });
      assert.deepEqual([again.result.within.before, again.request.sites], [within, null]);
    }
  });
});

test('a dense siting shows its bounds, and a stop keeps its sites', async (t) => {
  const haven = await startDaemon(t);
  const tracts = Array.from({ length: 2500 }, (_, i) => ({
    tract: `98001${String(i + 1).padStart(6, '0')}`,
    population: 1000 + ((i * 7919) % 500),
    latitude: 30 + (i % 50) / 30,
    longitude: -60 + Math.floor(i / 50) / 30,
  }));
  await putTable(haven, 'grid', 'counties', [COUNTIES[0]]);
  await putTable(haven, 'grid', 'tracts', tracts);
  const fields = { ...PLAIN, region: 'grid', sites: 14 };

  const hurried = (await haven.run('sitings', { ...fields, time_limit: 0.05 })).result;
  assert.deepEqual([hurried.termination, hurried.sites.length], ['time_limit', 14]);
  assert.ok(codesOf(hurried).includes('not_proven_optimal'));

  const { id } = await haven.submit('sitings', { ...fields, time_limit: 600 });
  let progress;
  do {
    ({ progress } = (await haven.get(`/v1/jobs/${id}?wait=0.05`)).body);
  } while (progress.upper_bound === null);
  await haven.post(`/v1/jobs/${id}/cancel`);
  const { result } = await haven.wait(id);
  assert.deepEqual([result.termination, result.sites.length], ['cancelled', 14]);
  assert.ok(progress.lower_bound <= result.objective && result.objective < result.upper_bound);
  assert.ok(Math.max(hurried.objective, result.upper_bound) <= progress.upper_bound);
});
