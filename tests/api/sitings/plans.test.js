// Both ways between a plan and the tracts, on the demo.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, startDaemon } from '../../support/index.js';
import { milesBetween, peopleOf, putTable } from './road.js';

test('a plan and its places', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const table = async (name) => (await haven.read(`/v1/regions/demo/${name}`))[name];
  const [counties, series, tracts, sites] = await Promise.all(
    ['counties', 'series', 'tracts', 'sites'].map(table),
  );
  const shareNear = (places, miles) =>
    peopleOf(tracts.filter((one) => places.some((site) => milesBetween(one, site) <= miles))) /
    peopleOf(tracts);
  const [unserved] = counties
    .filter(({ otps }) => !otps)
    .sort((a, b) => b.population - a.population);
  const limits = [{ counties: [unserved.fips], programmes: ['otp'], min_sites: 1 }];
  const fields = { preset: 'lives', annual_budget: 30e6, access_miles: 10, interval: false };
  const plan = await haven.run('solves', { region: 'demo', ...fields, limits });
  const refuse = async (more, pointer, detail) =>
    assertProblem(await haven.post('/v1/sitings', { plan: plan.id, ...more }), 422, {
      pointer,
      detail,
    });

  await t.test("each programme's new sites are placed in the counties that it chose", async () => {
    for (const programme of [undefined, 'office']) {
      const { request, result } = await haven.run('sitings', { plan: plan.id, programme });
      const id = programme ?? 'otp';
      const planned = plan.result.counties.flatMap(({ fips, programmes }) =>
        Array(programmes.find((one) => one.id === id).new_sites).fill(fips),
      );
      assert.ok(planned.length > 0);
      assert.deepEqual(
        result.sites.map(({ fips }) => fips),
        planned,
      );
      assert.deepEqual([request.region, request.programme, request.kinds], ['demo', id, [id]]);
    }
    const { result } = await haven.run('sitings', { plan: plan.id, programme: 'remote' });
    assert.equal(result.warnings[0].code, 'plan_opens_nothing');
  });

  await t.test("the paper's facilities are placed too, and a deleted plan lives on", async () => {
    const paper = await haven.run('solves', { region: 'demo', preset: 'paper' });
    const first = await haven.run('sitings', { plan: paper.id });
    await haven.delete(`/v1/jobs/${paper.id}`);
    const again = await haven.run('sitings', { based_on: first.id, miles: 10 });
    assert.equal(again.result.sites.length, paper.result.outcomes.new_facilities);
    const free = await haven.run('sitings', { based_on: first.id, region: 'demo', sites: 2 });
    assert.equal(free.result.sites.length, 2);
  });

  await t.test('what does not fit the plan is refused', async () => {
    await refuse({ programme: 'van' }, '/programme', /office, otp, remote/);
    await refuse({ exclude: [unserved.fips] }, '/plan', /no candidate/);
    await refuse({ keep: [tracts[0].tract] }, '/keep/0', /no site in its county/);
    await refuse({ region: 'OH' }, '/plan', /of demo/);
    await refuse({ plan: 'nothing' }, '/plan');
  });

  await t.test("a plan's access is by tracts, as a siting of it measures it", async () => {
    const paper = await haven.run('solves', { region: 'demo', preset: 'paper', access_miles: 10 });
    const aim = { miles: 10, weight: 'population', objective: 'coverage' };
    for (const [{ id }, access, today] of [
      [paper, paper.result.access, sites],
      [plan, plan.result.access.methadone, sites.filter(({ kind }) => kind === 'otp')],
    ]) {
      const { before, after } = access.overall.within_distance;
      assert.equal(access.basis, 'tracts');
      assertNear(before, shareNear(today, 10), 1e-12);
      const placed = (await haven.run('sitings', { plan: id, ...aim })).result;
      const best = shareNear([...today, ...placed.sites], 10);
      assert.ok(best > before && after <= best + 1e-12 && after - before >= 0.99 * (best - before));
    }
    const { access, counties } = plan.result;
    assertNear(access.overall.within_distance.before, shareNear(sites, 10), 1e-12);
    const scored = await haven.run('evaluations', { based_on: plan.id, counties });
    assert.deepEqual(scored.result.access, access);
  });

  await t.test('a funded place stays beside those that are placed, in the model too', async () => {
    const [{ tract, latitude, longitude }] = tracts.filter((one) =>
      one.tract.startsWith(unserved.fips),
    );
    const own = {
      programme: 'otp',
      annual_budget: 1e4,
      counties: [unserved.fips],
      place: { latitude, longitude },
    };
    const commitments = [own, { ...own, other_fund: true }, { ...own, programme: 'office' }];
    const funded = await haven.run('solves', { based_on: plan.id, commitments });
    const { id, result } = await haven.run('sitings', { plan: funded.id });
    assert.equal(result.sites.length, funded.result.programmes[1].new_sites + 1);
    assert.deepEqual(
      result.sites.filter((site) => site.funded).map((site) => site.tract),
      [tract],
    );
    const names = (await haven.read(`/v1/jobs/${id}/model.mps`)).match(
      new RegExp(`\\w*${tract}\\w*`, 'g'),
    );
    assert.equal(new Set(names).size, 2);
  });

  await t.test(
    'without tracts it is by centres, and without a list sites are at them',
    async () => {
      const accessOf = async () =>
        (await haven.run('solves', { region: 'copy', ...fields, limits })).result.access;
      await putTable(haven, 'copy', 'counties', counties);
      await putTable(haven, 'copy', 'series', series);
      const { basis, methadone } = await accessOf();
      const withMethadone = counties.filter(({ otps }) => otps > 0);
      const near = counties.filter((one) =>
        withMethadone.some((other) => milesBetween(one, other) <= 10),
      );
      assert.deepEqual([basis, methadone.basis], ['county_centres', 'county_centres']);
      assertNear(
        methadone.overall.within_distance.before,
        peopleOf(near) / peopleOf(counties),
        1e-12,
      );
      assert.ok(methadone.overall.in_county.after > methadone.overall.in_county.before);
      await putTable(
        haven,
        'copy',
        'tracts',
        tracts.filter(({ tract }) => tract > '99002'),
      );
      assert.equal((await accessOf()).basis, 'county_centres');
      await putTable(haven, 'copy', 'tracts', tracts);
      const served = counties.filter(({ facilities }) => facilities > 0);
      assertNear((await accessOf()).overall.within_distance.before, shareNear(served, 10), 1e-12);
    },
  );
});
