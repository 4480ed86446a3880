// Funding a siting: its sites become commitments, which later plans and sitings keep.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem, needsShared, startDaemon } from '../../support/index.js';
import { assertSound } from '../lives/model.js';
import { linesOf, milesBetween, peopleOf } from './road.js';

const PRICES_OF_2025 = { start_date: '2025-01', interval: false };
const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);
const fundedOf = ({ result }) => result.commitments.filter(({ place }) => place);
const townsOf = (plan) => fundedOf(plan).map(({ place }) => place.town);
const spotOf = ({ tract, latitude, longitude }) => [tract, latitude, longitude];

/** For each new site, the people of each county that methadone could reach there. */
function poolsOf({ result: { sites, existing } }, { result: plan }, tracts) {
  const pools = sites.map(() => ({}));
  for (const tract of tracts.filter(({ population }) => population > 0)) {
    const miles = [...existing, ...sites].map((site) => milesBetween(tract, site));
    const nearest = miles.indexOf(Math.min(...miles));
    if (nearest >= existing.length && miles[nearest] <= 17) {
      const { fips, need_share } = plan.counties.find((one) => tract.tract.startsWith(one.fips));
      const county = peopleOf(tracts.filter((one) => one.tract.startsWith(fips)));
      const pool = pools[nearest - existing.length];
      pool[fips] =
        (pool[fips] ?? 0) +
        (0.1 * plan.start.compartments.oud.people * need_share * tract.population) / county;
    }
  }
  return pools;
}

async function fundFive(t, haven, region, annual_budget) {
  const { tracts } = await haven.read(`/v1/regions/${region}/tracts`);
  const solve = async (fields) => assertSound(await haven.run('solves', fields));
  const start = { region, annual_budget, ...PRICES_OF_2025 };
  const first = await haven.run('sitings', { region, sites: 5 });
  const ruledOut = first.result.sites[0].place;
  const five = await haven.run('sitings', { based_on: first.id, exclude: [ruledOut] });
  const plan = await solve({ ...start, siting: five.id, name: 'Five' });

  await t.test(`${region}: five sites have patients from their catchments`, async () => {
    const large = await solve({ ...start, siting: five.id, site: { places: 300 } });
    const pools = poolsOf(five, plan, tracts);
    assert.ok(pools.some((pool) => Object.keys(pool).length > 1));
    for (const [job, size] of [
      [plan, 50],
      [large, 300],
    ]) {
      assert.equal(fundedOf(job).length, 5);
      fundedOf(job).forEach((site, s) => {
        const pool = sum(Object.values(pools[s]));
        const places = Math.min(size, pool);
        assert.deepEqual(spotOf(site.place), spotOf(five.result.sites[s]));
        assert.deepEqual(site.counties, Object.keys(pools[s]).sort());
        site.counties.forEach((fips, c) => assertNear(site.shares[c], pools[s][fips] / pool, 1e-9));
        assertNear(site.places, places, 1e-6);
        assertNear(site.patients, places, 1e-6);
        // A year's wait pays for the set-up as far as it goes.
        assertNear(site.dollars, 8200 * places + Math.max(8200 * places, 250e3), 0.02);
        assert.ok(site.deaths_averted > 0);
      });
    }
  });

  await t.test(`${region}: "Where exactly?" gives the five that were funded`, async () => {
    const { request, result } = await haven.run('sitings', { plan: plan.id });
    assert.equal(request.programme, 'otp');
    assert.deepEqual(result.sites.map(spotOf), five.result.sites.map(spotOf));
    assert.deepEqual(
      result.sites.map(({ place }) => place),
      townsOf(plan),
    );
    assert.ok(result.sites.every(({ funded, place }) => funded && place !== ruledOut));
    const { before, after } = plan.result.access.methadone.overall.within_distance;
    assertNear(before, five.result.within.before / five.result.population, 1e-12);
    assertNear(after, five.result.within.after / five.result.population, 1e-12);
  });

  await t.test(`${region}: two more make seven, beside the five`, async () => {
    const more = await haven.run('sitings', { plan: plan.id, sites: 2, curve: 2 });
    const keep = five.result.sites.map(({ tract }) => tract);
    const best = await haven.run('sitings', { region, sites: 7, keep });
    assertNear(more.result.objective, best.result.objective, 1e-12);
    assert.deepEqual(
      more.result.curve.map(({ sites }) => sites),
      [0, 1, 2],
    );
    assertNear(more.result.curve[0].objective, five.result.objective, 1e-12);
    const seven = await solve({ based_on: plan.id, siting: more.id });
    assert.equal(fundedOf(seven).length, 7);
    assert.deepEqual(seven.request.commitments.slice(0, 5), plan.request.commitments);
    assert.ok(seven.result.outcomes.deaths_averted < plan.result.outcomes.deaths_averted);

    const exclude = five.result.sites.map(({ fips }) => fips);
    const apart = await haven.run('sitings', { region, sites: 2, exclude });
    const added = { based_on: plan.id, siting: apart.id };
    assert.equal(fundedOf(await solve(added)).length, 7);
    assert.equal(fundedOf(await solve({ ...added, commitments: null })).length, 2);
  });

  await t.test(`${region}: a one-year plan cannot open them`, async () => {
    const short = { ...start, periods: 4, siting: five.id };
    assertProblem(await haven.post('/v1/solves', short), 422, {
      pointer: '/siting',
      detail: /take 4 quarters to open, and the plan has 4 left/,
    });
    const shortened = await haven.post('/v1/solves', { based_on: plan.id, periods: 4 });
    assertProblem(shortened, 422, { pointer: '/periods', detail: /never have a patient/ });
    const quick = await solve({ ...short, site: { lead: 3 } });
    assert.ok(fundedOf(quick).every(({ patients }) => patients > 0));
  });
  return { start, five, plan, solve };
}

test('funding a siting', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const { start, five, plan, solve } = await fundFive(t, haven, 'demo', 16e6);
  const site = (fields) => haven.run('sitings', { region: 'demo', ...fields });
  const refuse = async (fields, pointer, detail) =>
    assertProblem(await haven.post('/v1/solves', { ...start, ...fields }), 422, {
      pointer,
      detail,
    });

  await t.test("the usual sums rise with prices, and a user's do not", async () => {
    const later = { ...start, start_date: '2027-01', siting: five.id, paid_by_others: 0.5 };
    const usual = (await solve(later)).request;
    assert.deepEqual(usual.site, { places: 50, setup_cost: 265225, lead: 4 });
    for (const { annual_budget, places, own_site, source } of usual.commitments) {
      assertNear(annual_budget, (places * 8699) / 2, 1e-6);
      assert.deepEqual([own_site, source], [true, five.id]);
    }
    const own = (await solve({ ...later, site: { setup_cost: 1e5 } })).request;
    assert.ok(own.commitments.every(({ setup_cost }) => setup_cost === 1e5));
  });

  await t.test("a clinic has its programme's size and running cost", async () => {
    const clinics = await site({ sites: 1, kinds: ['office', 'otp'] });
    const { request, result } = await solve({ ...start, siting: clinics.id });
    const [{ programme, places, annual_budget }] = request.commitments;
    assert.deepEqual(request.site, { places: 75, setup_cost: 9212, lead: 2 });
    assert.equal(programme, 'office');
    assertNear(annual_budget, places * 5560 + 70446, 1e-6);
    const { before, after } = result.access.methadone.overall.within_distance;
    assert.equal(after, before);
  });

  await t.test('naming it again resizes its sites, and no place is funded twice', async () => {
    const resized = await solve({ based_on: plan.id, siting: five.id, site: { places: 10 } });
    assert.deepEqual(
      fundedOf(resized).map(({ places }) => places),
      Array(5).fill(10),
    );
    const twin = await haven.run('sitings', { based_on: five.id });
    const again = await solve({ based_on: resized.id, siting: twin.id });
    assert.deepEqual(again.result.commitments, resized.result.commitments);
  });

  await t.test('two funds do not pay for one site', async () => {
    const { id } = await solve({ ...start, siting: five.id, fund: 'Grant' });
    const second = { siting: five.id, alongside: [id] };
    await refuse({ ...second, start_date: '2026-12' }, '/siting', /already paid for by Grant/);
    assert.equal(fundedOf(await solve({ ...start, ...second, start_date: '2027-01' })).length, 5);
    const more = await haven.run('sitings', { plan: id, sites: 2 });
    assert.deepEqual(
      townsOf(await solve({ ...start, ...second, siting: more.id })),
      more.result.sites.filter(({ funded }) => !funded).map(({ place }) => place),
    );
  });

  await t.test('an amendment opens them only in the quarters that are left', async () => {
    const { id } = await solve(start);
    const amend = (from_period) => ({ amends: id, from_period, siting: five.id });
    const amended = await solve(amend(3));
    assertNear(sum(fundedOf(amended).map(({ patients }) => patients)), (5 * 50) / 4, 1e-9);
    assertProblem(await haven.post('/v1/solves', amend(4)), 422, { detail: /has 4 left/ });
  });

  await t.test('what cannot be funded is refused', async () => {
    const { sites } = await haven.read('/v1/regions/demo/sites');
    const keep = [sites.find(({ kind, fips }) => kind === 'otp' && fips?.startsWith('99')).name];
    const twin = await site({ sites: 1, candidates: 'otp', keep });
    await refuse({ siting: twin.id }, '/siting', /would have no patient/);
    await refuse({ siting: (await site({ sites: 0 })).id }, '/siting', /no site to fund/);
    await refuse({ siting: (await site({ sites: 1, kinds: [] })).id }, '/siting', /no programme/);
    await refuse({ siting: five.id, programmes: [{ id: 'remote' }] }, '/siting', /no programme/);
    await refuse({ siting: five.id, site: { lead: 8 } }, '/site/lead', /8 quarters to open/);
    await refuse({ siting: five.id, region: 'OH' }, '/siting', /of demo/);
    await refuse({ siting: plan.id }, '/siting', /a siting is needed/);
    await refuse({ site: { places: 10 } }, '/site', /there is none/);
    const poor = await haven.post('/v1/solves', { ...start, siting: five.id, annual_budget: 1e6 });
    assertProblem(poor, 422, { code: 'infeasible' });
  });

  await t.test('every later job needs only the plan', async () => {
    await haven.delete(`/v1/jobs/${five.id}`);
    const based_on = plan.id;
    const later = [
      await solve({ based_on, annual_budget: 12e6 }),
      await solve({ amends: plan.id, from_period: 5 }),
      await haven.run('evaluations', { based_on, counties: plan.result.counties }),
    ];
    for (const job of later) {
      assert.deepEqual(job.request.commitments, plan.request.commitments);
      assertNear(fundedOf(job)[0].deaths_averted, fundedOf(plan)[0].deaths_averted, 1e-9);
    }
    const vary = { field: 'annual_budget', values: [start.annual_budget] };
    const [row] = (await haven.run('frontiers', { based_on, vary })).result.rows;
    assertNear(row.outcomes.deaths_averted, plan.result.outcomes.deaths_averted, 0.01);
    const placed = await haven.run('sitings', { plan: later[1].id });
    assert.deepEqual(
      placed.result.sites.map(({ place }) => place),
      townsOf(plan),
    );
  });
});

test('funding sitings of real states', needsShared, async (t) => {
  const haven = await startDaemon(t);
  await haven.upload(linesOf('counties', (line) => /^(OH|WV)/.test(line)));
  await haven.upload(linesOf('series', (line) => /^(OH|WV)/.test(line)));
  await haven.upload(linesOf('tracts', (line) => /^(39|54)/.test(line)));
  await haven.upload(
    linesOf('sites', (line) => /,(otp,(OH|WV|PA|MD|VA|KY|IN|MI)|office,WV),/.test(line)),
  );
  await fundFive(t, haven, 'OH', 20e6);
  const { plan } = await fundFive(t, haven, 'WV', 20e6);

  await t.test('37% of West Virginians are far from methadone', () => {
    const { methadone, overall } = plan.result.access;
    assertNear(1 - methadone.overall.within_distance.before, 0.37, 0.005);
    assert.ok(overall.within_distance.before > 0.85);
  });
});
