import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem } from '../../support/index.js';
import { countyOf, sum, warningsOf } from '../planning/valley.js';
import { BUDGET, COUNTIES, FIPS, SERIES, putHills, startHills, withCounties } from './hills.js';

const codesOf = (result) => result.warnings.map(({ code }) => code).sort();
const dollars = (amount) => `$${Math.round(Math.abs(amount)).toLocaleString('en-US')}`;
const shares = (values) => values.map((value) => value / sum(values));
const ONE_PROGRAMME = [{ id: 'pill', cost_per_patient: 4000, rate_ratio: 0.5, reach: 0.5 }];

test('a lives plan', async (t) => {
  const { haven, solve, plan, post } = await startHills(t);
  const usual = await solve();
  let variants = 0;
  const variant = async (changes) => {
    await putHills(haven, `variant-${++variants}`, changes);
    return `variant-${variants}`;
  };

  await t.test('is echoed with its own defaults, and gives the same plan from that', async () => {
    const { request, result } = usual;
    assert.deepEqual(request.rules, { svi_priority: 0.25, evenness: 2 });
    assert.deepEqual(
      request.programmes.map(({ id }) => id),
      ['office', 'otp', 'remote'],
    );
    assert.deepEqual([request.gap, request.new_facilities, request.d_min], [1e-4, null, undefined]);
    assert.equal(result.termination, 'optimal');
    assert.ok(result.outcomes.new_facilities > 0);
    assert.deepEqual(codesOf(result), []);
    const again = await haven.run('solves', request);
    assert.deepEqual({ ...again.result, seconds: 0 }, { ...result, seconds: 0 });
  });

  await t.test('smooths small counts into need and risk', () => {
    const rate = (260 + 190 + 35 + 40) / (900000 + 320000 + 160000 + 75000);
    const deaths = shares(
      COUNTIES.map(({ population, overdose_deaths }) => {
        const expected = rate * population;
        return (expected * ((overdose_deaths ?? Math.min(expected, 9)) + 5)) / (expected + 5);
      }),
    );
    const people = shares(COUNTIES.map(({ population }) => population));
    usual.result.counties.forEach((county, i) => {
      const need = (deaths[i] + people[i]) / 2;
      assertNear(county.need_share, need, 1e-12);
      assertNear(county.death_rate, ((450 / (30000 + 0.47 * 4000)) * deaths[i]) / need, 1e-12);
    });
  });

  await t.test("follows the counties' counts of the disorder only if all have one", async () => {
    const counted = COUNTIES.map((row, i) => ({ ...row, oud: 100 * i }));
    const all = await plan({ region: await variant({ counties: counted }) });
    assert.equal(all.need_basis, 'oud');
    assertNear(countyOf(all, 'Fir').need_share, 5 / 15, 1e-12);
    assert.equal(countyOf(all, 'Alder').total_budget, 0);
    const some = await plan({
      region: await variant({ counties: withCounties({ Elm: { oud: 9 } }) }),
    });
    assert.deepEqual([some.need_basis, ...codesOf(some)], ['overdose_deaths', 'oud_incomplete']);
  });

  await t.test('has a closed form with one programme that needs no site', async () => {
    const result = await plan({ programmes: ONE_PROGRAMME, gap: 1e-9 });
    assertNear(result.outcomes.patient_years, (2 * BUDGET) / 4000, 1e-3);
    for (const { award, total_budget } of result.counties) {
      assertNear(award.for_costs_and_limits, 0, 1e-3 * total_budget);
    }
    const worst = Math.max(...result.counties.map((county) => county.death_rate));
    assertNear(result.outcomes.deaths_averted_if_uneven, ((2 * BUDGET) / 4000) * worst * 0.5, 0.01);
  });

  await t.test('splits each award into parts that its reason gives', () => {
    const { counties, outcomes } = usual.result;
    for (const { award, total_budget, need_share, reason } of counties) {
      assertNear(sum(Object.values(award)), total_budget, 0.01);
      assertNear(award.by_need, need_share * outcomes.total_cost, 0.01);
      assert.ok(reason.includes(`gets ${dollars(total_budget)} `), reason);
      assert.ok(reason.includes(`comes to ${dollars(award.by_need)}.`), reason);
      for (const part of [award.for_risk, award.for_vulnerability, award.for_costs_and_limits]) {
        assert.ok(reason.includes(`${part > 0 ? 'adds' : 'takes off'} ${dollars(part)}.`), reason);
      }
    }
    assertNear(sum(counties.map(({ award }) => award.for_risk)), 0, 0.01);
    assertNear(sum(counties.map(({ award }) => award.for_vulnerability)), 0, 0.01);
  });

  await t.test('adds for risk and vulnerability just where they are above the typical', () => {
    for (const { award, reason } of usual.result.counties) {
      const [, rate, typicalRate] = /([\d.]+)% a year against a typical ([\d.]+)%/.exec(reason);
      const [, svi, typicalSvi] = /([\d.]+) against a typical ([\d.]+),/.exec(reason);
      assert.ok((rate - typicalRate) * award.for_risk >= 0, reason);
      assert.ok((svi - typicalSvi) * award.for_vulnerability > 0, reason);
    }
  });

  await t.test('says that places are full or reach is used up only where they are', async () => {
    const seen = new Set();
    for (const annual_budget of [2e6, 3e7, 2e8]) {
      const { request, result } = await solve({ annual_budget });
      for (const county of result.counties) {
        request.programmes.forEach(({ name, reach, room, capacity, existing }, p) => {
          const { patients, new_sites } = county.programmes[p];
          const clause = county.reason.split(`${name}: `)[1]?.split('.')[0] ?? '';
          const today =
            existing === 'otps'
              ? county.existing_otps
              : county.existing_facilities - county.existing_otps;
          const reached = patients[7] > reach * 30000 * county.need_share - 1e-3;
          const filled =
            patients[7] > 0 && capacity && patients[7] > room * today + capacity * new_sites - 1e-3;
          assert.equal(/can reach/.test(clause), reached, county.reason);
          assert.equal(/filled/.test(clause), !reached && Boolean(filled), county.reason);
          assert.equal(Number(/(\d+) new site/.exec(clause)?.[1] ?? 0), new_sites);
          const most = Math.max(...patients);
          const waits = county.programmes.some((own) =>
            own.sites_opened?.slice(patients.indexOf(most) + 1).some(Boolean),
          );
          const [from, to] = [most, patients[7]].map((count) =>
            Math.round(count).toLocaleString('en-US'),
          );
          const fall = new RegExp(
            waits
              ? `${name} carries ${from} patients? before the new sites open, and ${to} `
              : `${name} falls from ${from} patients? to ${to}\\.`,
          );
          assert.equal(
            fall.test(county.reason),
            most - patients[7] >= 1 && patients[7] < 0.9 * most,
            county.reason,
          );
          seen.add(clause.replace(/.*, and /, ''));
        });
      }
    }
    assert.ok(seen.size >= 4, [...seen].join());
  });

  await t.test('has no award below an evenness of 1, and prices evenness', async () => {
    const uneven = await plan({ rules: { evenness: 0, svi_priority: 0 } });
    assert.equal(uneven.counties[0].award, null);
    const { deaths_averted, deaths_averted_if_uneven } = usual.result.outcomes;
    assertNear(deaths_averted_if_uneven, uneven.outcomes.deaths_averted, 1e-3 * deaths_averted);
    assert.ok(deaths_averted < deaths_averted_if_uneven);
  });

  await t.test('adds up by programme, by group and over the small awards', () => {
    const { programmes, groups, small_awards, outcomes, counties } = usual.result;
    for (const rows of [programmes, groups]) {
      assertNear(sum(rows.map((row) => row.dollars)), outcomes.total_cost, 0.01);
      assertNear(sum(rows.map((row) => row.deaths_averted)), outcomes.deaths_averted, 1e-9);
      assertNear(sum(rows.map((row) => row.patient_years)), outcomes.patient_years, 1e-6);
      assert.equal(sum(rows.map((row) => row.new_sites)), outcomes.new_facilities);
    }
    assert.deepEqual(
      groups.map((row) => `${row.group} ${row.counties}`),
      ['North 2', 'South 3', 'null 1'],
    );
    assertNear(groups[0].dollars, counties[0].total_budget + counties[1].total_budget, 0.01);
    assert.deepEqual(small_awards.counties, [FIPS.Fir]);
    assert.equal(small_awards.dollars, countyOf(usual.result, 'Fir').total_budget);
  });

  await t.test('counts what others pay', async () => {
    const programmes = [{ id: 'office', paid_by_others: 0.75 }];
    const { outcomes, counties } = await plan({ programmes });
    const setUp = 9212 * outcomes.new_facilities;
    assertNear(outcomes.paid_by_others, 3 * (outcomes.total_cost - setUp), 0.1);
    assertNear(
      outcomes.dollars_per_death_averted_all_payers * outcomes.deaths_averted,
      outcomes.total_cost + outcomes.paid_by_others,
      0.1,
    );
    assertNear(outcomes.treatment_spending, 0.25 * 5980 * outcomes.patient_years, 0.1);
    assert.equal(counties[0].programmes.length, 1);
  });

  await t.test('moves its patients and deaths in the trajectory', () => {
    const { trajectory, baseline, outcomes, quarters } = usual.result;
    assert.deepEqual([quarters.length, trajectory.length], [8, 9]);
    const change = (name) => trajectory[8][name] - baseline[8][name];
    assertNear(change('in_treatment'), outcomes.in_treatment_added, 1e-6);
    assertNear(change('cumulative_deaths'), -outcomes.deaths_averted, 1e-9);
    assertNear(change('oud') + change('in_treatment') + change('cumulative_deaths'), 0, 1e-6);
  });

  await t.test('has a range that widens as deaths have moved, and as its data ages', async () => {
    const width = ({ outcomes: { deaths_averted, deaths_averted_interval: range } }) => {
      assert.ok(range.low < deaths_averted && deaths_averted < range.high);
      return range.high / range.low;
    };
    const history = (deaths) =>
      Array.from({ length: 25 }, (_, y) => ({ ...SERIES[3], year: 2000 + y, deaths: deaths(y) }));
    const steady = await variant({ series: history(() => 450) });
    const moving = await variant({ series: history((y) => Math.round(450 * 1.15 ** (y - 24))) });
    const calm = width(await plan({ region: steady }));
    const wild = width(await plan({ region: moving }));
    // The rate ratio alone gives 1.19 at 90%.
    assert.ok(calm > 1.15 && calm < 1.5, `${calm}`);
    assert.ok(wild > 2 * calm, `${wild}`);
    assert.ok(width(await plan({ region: moving, start_date: '2032-01' })) > wild);
  });

  await t.test('needs only populations, a year of deaths and a budget', async () => {
    const counties = COUNTIES.map(({ fips, county, population }) => ({ fips, county, population }));
    const region = await variant({ counties, series: [{ year: 2024, deaths: 450 }] });
    const result = await plan({ region });
    assertNear(result.start.compartments.oud.people, 0.0175 * 1498000, 1e-6);
    assertNear(result.parameters.mu * 0.0175 * 1498000, 450, 1e-9);
    assert.ok(result.counties.every(({ svi, total_budget }) => svi === 0.5 && total_budget > 0));
    for (const code of [
      'svi_missing',
      'facilities_missing',
      'otps_missing',
      'need_from_population',
    ]) {
      assert.equal(warningsOf(result, code).length, 1, code);
    }
    const bare = await variant({ counties, series: null });
    const { errors } = assertProblem(await post({ region: bare, annual_budget: null }), 422, {
      code: 'region_incomplete',
    });
    assert.deepEqual(
      errors.map(({ pointer }) => pointer),
      ['/region', '/annual_budget'],
    );
  });

  await t.test('starts with the next quarter by default', async () => {
    const { request, created_at } = await solve({ start_date: null });
    const now = new Date(created_at);
    const next = new Date(
      Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - (now.getUTCMonth() % 3) + 3),
    );
    assert.equal(request.start_date, next.toISOString().slice(0, 10));
  });

  await t.test('warns, with the cause', async () => {
    const old = SERIES.map((row) => ({ ...row, oud: null })).concat({ ...SERIES[0], year: 2019 });
    const cases = [
      [{ annual_budget: 2e8 }, 'budget_unspent', /all the people that they can reach/],
      [{ annual_budget: 5e7, new_facilities: 0 }, 'budget_unspent', /cap on new sites/],
      [
        { limits: [{ name: 'Half', max_share: 0.5 }] },
        'budget_unspent',
        /\$8,000,000.*50%.*"Half"/,
      ],
      [
        { annual_budget: [8e6, 4e6] },
        'patients_lose_places',
        /2027 Q1.*budget falls.*carry unspent/,
      ],
      [{ annual_budget: 5.5e7 }, 'patients_lose_places', /does not fall/],
      [{ annual_budget: [4e6, 8e6] }, 'budgets_unequal', /Year 2.*amend/],
      [{ annual_budget: [4e6, 0] }, 'years_without_budget', /after year 1/],
      [{ parameters: { mu: 0.031 } }, 'death_rate_unlikely', /3.1%.*too many/],
      [{ parameters: { mu: 0.002 } }, 'death_rate_unlikely', /0.2%.*too few/],
      [{ start_date: '2027-02' }, 'data_outdated', /2024/],
      [{ region: await variant({ series: old }) }, 'oud_count_outdated', /2019.*2024/],
    ];
    for (const [fields, code, message] of cases) {
      assert.match(warningsOf(await plan(fields), code)[0]?.message ?? `no ${code}`, message);
    }
  });

  await t.test('is mended as its warnings advise', async () => {
    const falling = await plan({ annual_budget: [8e6, 4e6] });
    const lost = Math.round(falling.quarters[3].patients - falling.quarters[4].patients);
    assert.match(warningsOf(falling, 'patients_lose_places')[0].message, new RegExp(`by ${lost} `));
    assert.deepEqual(codesOf(await plan({ annual_budget: [8e6, 4e6], carry_forward: true })), []);
    assert.deepEqual(codesOf(await plan({ annual_budget: 5.5e7, carry_forward: true })), []);
    assert.equal((await plan({ annual_budget: [4e6, 0] })).quarters.length, 4);
    assert.equal((await plan({ annual_budget: [4e6, 0], carry_forward: true })).quarters.length, 8);
  });

  await t.test('is empty, and proven, with no money', async () => {
    const result = await plan({ annual_budget: 0 });
    assert.deepEqual([result.outcomes.total_cost, result.gap], [0, 0]);
    assert.match(result.counties[0].reason, /^Alder gets no money\./);
  });

  await t.test('is refused at the setting that is wrong', async () => {
    const own = ONE_PROGRAMME[0];
    const refusals = [
      [{ d_max: 1 }, '/d_max', /"d_max" is not a setting of the preset "lives"/],
      [{ rules: { base_share: 0.5 } }, '/rules/base_share', /evenness/],
      [{ preset: 'paper', limits: [] }, '/limits', /"lives"/],
      [{ preset: 'paper', rules: { evenness: 1 } }, '/rules/evenness', /"lives"/],
      [{ rules: { svi_priority: 0.95 } }, '/rules/svi_priority', /0.9/],
      [
        { annual_budget: null, quarterly_budget: Array(9).fill(1) },
        '/quarterly_budget',
        /8 of them/,
      ],
      [{ programmes: [] }, '/programmes', /1 to 6/],
      [{ programmes: [{ id: 'van' }] }, '/programmes/0/reach', /required/],
      [{ programmes: [own, own] }, '/programmes/1/id', /Two/],
      [{ programmes: [{ ...own, id: 'a.b' }] }, '/programmes/0/id', /letter/],
      [{ programmes: [{ ...own, rate_ratio: 1 }] }, '/programmes/0/rate_ratio', /below 1/],
      [{ programmes: [{ ...own, setup_cost: 1 }] }, '/programmes/0/capacity', /needs/],
      [{ programmes: [own, { id: 'office', reach: 0.6 }] }, '/programmes', /110%/],
      [{ initial_state: { oud: 0 } }, '/initial_state/oud', /none/],
      [{ max_cut: 0.1 }, '/amends', /"max_cut"/],
    ];
    for (const [fields, pointer, detail] of refusals) {
      assertProblem(await post(fields), 422, { pointer, detail });
    }
  });
});
