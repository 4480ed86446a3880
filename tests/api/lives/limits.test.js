import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem } from '../../support/index.js';
import { countyOf, sum } from '../planning/valley.js';
import { BUDGET, FIPS, byYear, putHills, seeded, startHills, withCounties } from './hills.js';

const yearlyOf = (result, names) =>
  byYear(result.quarters.map((_, k) => sum(names.map((name) => countyOf(result, name).budget[k]))));

/** The request with the changes of a refusal's sentence made. */
function mended(fields, sentence) {
  const changed = structuredClone(fields);
  for (const change of sentence.split(/, | and /)) {
    const [, figure = 0, percent] = /(?:to|least) \$?([\d,.]+)(%)?/.exec(change) ?? [];
    const value = String(figure).replaceAll(',', '') / (percent ? 100 : 1);
    const limit = changed.limits.find(({ name }) => change.includes(`"${name}"`));
    if (limit) {
      const bound = Object.keys(limit).find((name) => /^m(in|ax)_/.test(name));
      limit[bound] = change.startsWith('drop the maximum') ? 1 : value;
    } else if (change.includes('cap')) {
      changed.new_facilities = change.startsWith('drop') ? null : value;
    } else {
      assert.ok(value > fields.annual_budget, sentence);
      changed.annual_budget = value;
    }
  }
  return changed;
}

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
        { counties: [FIPS.Elm], years: [2], min_budget: 400000 },
        { counties: [FIPS.Cedar], programmes: ['otp'], min_sites: 1 },
        { programmes: ['office'], max_sites: 2 },
      ],
    });
    const [first, second] = yearlyOf(result, ['Elm']);
    assert.ok(first < 300000);
    assertNear(second, 400000, 1);
    assert.deepEqual(
      countyOf(result, 'Cedar').programmes[1].sites_opened,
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

  await t.test('are prorated in a short last year', async () => {
    const result = await plan({
      periods: 6,
      limits: [{ counties: [FIPS.Elm], min_budget: 400000 }],
    });
    assert.deepEqual(yearlyOf(result, ['Elm']).map(Math.round), [400000, 200000]);
  });

  await t.test(
    'are named for what they pick, and point to a siting for a site too large',
    async () => {
      const limits = [{ counties: [FIPS.Elm], programmes: ['otp'], min_sites: 1 }];
      assertProblem(await post({ limits }), 422, {
        code: 'infeasible',
        detail: /the limit on "Methadone programme" in Elm .* fund a siting/,
      });
      const floor = { rural: true, group: 'South', min_budget: 5e7 };
      assertProblem(await post({ limits: [floor] }), 422, { detail: /on rural counties of South/ });
    },
  );

  await t.test('that no plan meets are refused with mends that work', async () => {
    const seen = new Set();
    for (let seed = 0; seed < 40; seed++) {
      const { between, pick } = seeded(seed);
      const limit = (name) => ({
        name,
        ...pick([{ group: 'North' }, { group: 'South' }, { rural: true }, { programmes: ['otp'] }]),
        ...pick([
          { min_budget: Math.round(between(1e6, 9e6)) },
          { min_share: Math.round(between(30, 90)) / 100 },
          { max_share: Math.round(between(1, 20)) / 100 },
          { min_sites: pick([3, 9]) },
        ]),
      });
      const fields = {
        annual_budget: Math.round(between(1e6, 9e6)),
        periods: pick([5, 6, 8]),
        new_facilities: pick([null, 0, 2]),
        commitments: pick([[], [{ annual_budget: 9e5, group: 'North' }], [{ annual_budget: 3e6 }]]),
        limits: ['A', 'B', 'C'].map(limit),
        interval: false,
      };
      const { status, body } = await post(fields);
      for (const mend of status === 422
        ? /To mend it, (.*?)\.(?: |$)/.exec(body.detail)[1].split('; or else ')
        : []) {
        await plan(mended(fields, mend));
        seen.add(mend.split(' ')[0]);
      }
    }
    assert.deepEqual([...seen].sort(), ['drop', 'lower', 'make', 'raise']);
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
