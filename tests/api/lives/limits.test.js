import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem } from '../../support/index.js';
import { countyOf, sum } from '../planning/valley.js';
import { BUDGET, FIPS, byYear, putHills, startHills, withCounties } from './hills.js';

const yearlyOf = (result, names) =>
  byYear(result.quarters.map((_, k) => sum(names.map((name) => countyOf(result, name).budget[k]))));

test("a lives plan's limits", async (t) => {
  const { haven, plan, post } = await startHills(t);

  await t.test('pick the counties that meet every condition', async () => {
    const picks = [
      [{ group: 'south' }, ['Cedar', 'Dogwood', 'Elm']],
      [{ rural: true }, ['Dogwood', 'Elm', 'Fir']],
      [{ svi_top_share: 0.3 }, ['Birch', 'Dogwood']],
      [{ group: 'South', rural: false }, ['Cedar']],
      [{ counties: [FIPS.Fir, FIPS.Alder, FIPS.Alder], rural: false }, ['Alder']],
    ];
    for (const [pick, names] of picks) {
      const result = await plan({ limits: [{ ...pick, name: 'Cap', max_share: 0.01 }] });
      yearlyOf(result, names).forEach((dollars, j) => {
        assertNear(dollars, 0.01 * BUDGET, 1);
        assertNear(result.limits[0].dollars[j], dollars, 0.01);
      });
      assert.deepEqual(result.limits[0].binding, ['max_share']);
      const bound = result.counties.filter(({ binding }) => binding.includes('limits.0.max_share'));
      const told = result.counties.filter(({ reason }) =>
        /largest share that the limit "Cap"/.test(reason),
      );
      assert.deepEqual(
        bound.map(({ county }) => county),
        names,
      );
      assert.deepEqual(told, bound);
    }
  });

  await t.test('hold for their programmes and years alone', async () => {
    const result = await plan({
      limits: [
        { counties: [FIPS.Elm], years: [2], min_budget: 500000 },
        { counties: [FIPS.Dogwood], programmes: ['otp'], min_sites: 1 },
        { programmes: ['office'], max_sites: 2 },
      ],
    });
    const [first, second] = yearlyOf(result, ['Elm']);
    assert.ok(first < 300000);
    assertNear(second, 500000, 1);
    assert.deepEqual(
      countyOf(result, 'Dogwood').programmes[1].sites_opened,
      [0, 0, 0, 0, 1, 0, 0, 0],
    );
    assert.equal(result.programmes[0].new_sites, 2);
  });

  await t.test('include a cap on all new sites', async () => {
    const result = await plan({ new_facilities: 1 });
    assert.equal(result.outcomes.new_facilities, 1);
    assert.match(result.counties[0].reason, /all the new sites that it is allowed, 1\./);
  });

  await t.test('are named when they conflict', async () => {
    const limits = [
      { name: 'North floor', group: 'North', min_share: 0.7 },
      { counties: [FIPS.Fir], max_budget: 1e6 },
      { name: 'South floor', group: 'South', min_share: 0.4 },
    ];
    const { errors, detail } = assertProblem(await post({ limits }), 422, { code: 'infeasible' });
    const blamed = errors.map(({ pointer }) => pointer).filter((pointer) => /limits/.test(pointer));
    assert.deepEqual(blamed.sort(), ['/limits/0/min_share', '/limits/2/min_share']);
    assert.match(detail, /"North floor"/);
    assert.match(detail, /"South floor"/);
  });

  await t.test('are refused at the field that is wrong', async () => {
    await putHills(haven, 'vague', { counties: withCounties({ Elm: { rural: null } }) });
    const refusals = [
      [{ group: 'North' }, '/limits/0', /sets nothing/],
      [{ group: 'East', max_sites: 1 }, '/limits/0/group', /"East"/],
      [{ group: 'North', rural: true, max_sites: 1 }, '/limits/0', /No county meets/],
      [{ counties: [FIPS.Elm, '1'], max_sites: 1 }, '/limits/0/counties/1', /"1"/],
      [{ programmes: ['van'], max_sites: 1 }, '/limits/0/programmes/0', /"van"/],
      [{ years: [3], max_share: 1 }, '/limits/0/years/0', /ends in year 2/],
      [{ rural: true, max_sites: 1 }, '/limits/0/rural', /Elm/, 'vague'],
    ];
    for (const [limit, pointer, detail, region = 'hills'] of refusals) {
      assertProblem(await post({ region, limits: [limit] }), 422, { pointer, detail });
    }
  });
});
