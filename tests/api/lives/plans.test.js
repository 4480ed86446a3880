import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem } from '../../support/index.js';
import { countyOf, sum, warningsOf } from '../planning/valley.js';
import {
  BUDGET,
  COUNTIES,
  FIPS,
  SERIES,
  byYear,
  codesOf,
  dollars,
  putHills,
  seeded,
  startHills,
  withCounties,
} from './hills.js';

const shares = (values) => values.map((value) => value / sum(values));
const ONE_PROGRAMME = [{ id: 'pill', cost_per_patient: 4000, rate_ratio: 0.5, reach: 0.5 }];

test('a lives plan', async (t) => {
  const { haven, solve, plan, post } = await startHills(t);
  const usual = await solve({ annual_budget: 2 * BUDGET });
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
      ['office', 'otp', 'remote', 'transport'],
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
    const years = (BUDGET / 4000) * (0.25 + 0.5 + 0.75 + 5) * 0.25;
    assertNear(result.outcomes.patient_years, years, 1e-3);
    assertNear(result.outcomes.expected_spending, 4000 * years, 1);
    assertNear(result.outcomes.undrawn, 2 * BUDGET - 4000 * years, 1);
    assertNear(result.outcomes.to_continue, BUDGET, 1);
    assertNear(result.outcomes.patients_started, BUDGET / 4000 + years / 0.6, 1e-3);
    const byDeaths =
      sum(result.counties.map((c) => c.death_rate ** 2 * c.need_share)) /
      result.outcomes.death_rate;
    assertNear(result.outcomes.deaths_averted_if_by_deaths, years * byDeaths * 0.8 * 0.5, 1e-6);
    for (const { award, total_budget } of result.counties) {
      assertNear(award.for_costs_and_limits, 0, 1e-3 * total_budget);
    }
    const worst = Math.max(...result.counties.map((county) => county.death_rate));
    assertNear(result.outcomes.deaths_averted_if_uneven, years * worst * 0.8 * 0.5, 0.01);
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
      assert.ok((rate - typicalRate) * award.for_risk > 0, reason);
      assert.ok((svi - typicalSvi) * award.for_vulnerability > 0, reason);
    }
  });

  await t.test('says that places are full or reach is used up only where they are', async () => {
    const seen = new Set();
    for (const annual_budget of [2e6, 3e7, 2e8]) {
      const { request, result } = await solve({ annual_budget });
      for (const county of result.counties) {
        request.programmes.forEach(({ name, reach, room, capacity, existing }, p) => {
          const { places, new_sites } = county.programmes[p];
          const clause = county.reason.split(`${name}: `)[1]?.split('.')[0] ?? '';
          const today =
            existing === 'otps'
              ? county.existing_otps
              : county.existing_facilities - county.existing_otps;
          const reached = places[1] > reach * 30000 * county.need_share - 1e-3;
          const filled =
            places[1] > 0 && capacity && places[1] > room * today + capacity * new_sites - 1e-3;
          assert.equal(/can reach/.test(clause), reached, county.reason);
          assert.equal(/taken up/.test(clause), !reached && Boolean(filled), county.reason);
          assert.equal(Number(/(\d+) new site/.exec(clause)?.[1] ?? 0), new_sites);
          seen.add(clause.replace(/.*, and /, ''));
        });
      }
    }
    assert.ok(seen.size >= 4, [...seen].join());
  });

  await t.test('has no award below an evenness of 1, and prices evenness', async () => {
    const uneven = await plan({
      annual_budget: 2 * BUDGET,
      rules: { evenness: 0, svi_priority: 0 },
    });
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
    assert.deepEqual(small_awards.counties, []);
    assert.ok(countyOf(usual.result, 'Fir').total_budget < 2 * 50000);
  });

  await t.test('calls an award small only for its money at sites', async () => {
    const result = await plan({
      limits: [{ counties: [FIPS.Cedar], programmes: ['office'], max_budget: 30000 }],
    });
    assert.deepEqual(result.small_awards.counties, [FIPS.Cedar]);
    assertNear(result.small_awards.dollars, 60000, 0.1);
  });

  await t.test('raises the usual prices to its year, and never your own', async () => {
    const programmes = [{ id: 'OTP' }, { id: 'office', cost_per_patient: 5000, capacity: 30 }];
    const { request } = await solve({
      start_date: '2028-07',
      programmes,
      measures: [{ id: 'jail', today: 1 }],
    });
    const [otp, office] = request.programmes;
    assert.deepEqual([otp.id, otp.cost_per_patient, otp.setup_cost], ['otp', 8960, 1092727]);
    assert.deepEqual(
      [office.cost_per_patient, office.running_cost, office.least_caseload],
      [5000, 76978, 10],
    );
    assert.equal(request.measures[0].cost_per_unit, 3497);
  });

  await t.test("counts what others pay, by the plan's share or a programme's own", async () => {
    for (const fields of [
      { paid_by_others: 0.75, programmes: [{ id: 'office' }] },
      { paid_by_others: 0.2, programmes: [{ id: 'office', paid_by_others: 0.75 }] },
    ]) {
      const { outcomes } = await plan(fields);
      const setUp = 9212 * outcomes.new_facilities;
      assertNear(outcomes.paid_by_others, 3 * (outcomes.expected_spending - setUp), 0.1);
      assertNear(
        outcomes.dollars_per_death_averted_all_payers * outcomes.deaths_averted,
        outcomes.expected_spending + outcomes.paid_by_others,
        0.1,
      );
      assertNear(outcomes.treatment_spending, 2 * 0.25 * 5560 * outcomes.places, 0.1);
    }
  });

  await t.test('awards only what arrives in time', async () => {
    const fields = {
      annual_budget: null,
      quarterly_budget: [1, 1, 1, 5, 3, 1, 1, 1].map((m) => m * 1e6),
    };
    const awards = (result) => byYear(result.quarters.map(({ spent }) => spent)).map(Math.round);
    const late = await plan(fields);
    assert.deepEqual(awards(late), [4e6, 6e6]);
    assert.match(warningsOf(late, 'budget_arrives_late')[0].message, /^\$4,000,000 .*Carry/);
    const carried = await plan({ ...fields, carry_forward: true });
    assert.deepEqual(awards(carried), [4e6, 10e6]);
    assert.deepEqual(warningsOf(carried, 'budget_arrives_late'), []);
  });

  await t.test('takes its death rate from the start year, whatever the fit', async () => {
    const fit = await haven.run('fits', { region: 'hills', last_year: 2023, bootstrap: false });
    const fitted = await plan({ fit: fit.id, annual_budget: 2 * BUDGET });
    assert.equal(fitted.outcomes.deaths_averted, usual.result.outcomes.deaths_averted);
    assert.equal((await plan({ start_year: 2022 })).parameters.mu, 640 / 29000);
  });

  await t.test('gives a few counties only their share of the state', async () => {
    const result = await plan({ region: await variant({ counties: [COUNTIES[3]] }) });
    assertNear(result.start.observed_deaths, (450 * 75000) / 1498000, 1e-9);
    assertNear(result.start.compartments.oud.people, (30000 * 75000) / 1498000, 1e-9);
    assert.match(warningsOf(result, 'counties_are_part_of_region')[0].message, /hold 5(\.0)?%/);
  });

  await t.test('passes over up to three years of synthetic opioids alone', async () => {
    const planAfter = async (years) => {
      const counties = COUNTIES.map((row) => ({ ...row, fips: row.fips.replace('99', '23') }));
      await putHills(haven, 'ME', { counties });
      const rows = years.map((year) => `\t"Maine"\t"23"\t"${year}"\t"${year}"\t300\t1498000`);
      const heading = '"Notes"\t"State"\t"State Code"\t"Year"\t"Year Code"\tDeaths\tPopulation';
      const notes = [
        '"---"',
        '"Dataset: Multiple Cause of Death"',
        '"Query Parameters:"',
        '"MCD - ICD-10 Codes: T40.4 (Other synthetic narcotics)"',
      ];
      await haven.upload([heading, ...rows, ...notes].join('\n'));
      return plan({ region: 'ME', start_date: '2029-01' });
    };
    const passing = await planAfter([2025, 2026, 2027]);
    assert.deepEqual([passing.start.year, passing.start.observed_deaths], [2024, 450]);
    assert.match(warningsOf(passing, 'later_deaths_passed_over')[0].message, /deaths of 2024/);
    const partial = await planAfter([2025, 2026, 2027, 2028]);
    assert.deepEqual([partial.start.year, partial.start.observed_deaths], [2028, 300]);
    assert.match(partial.start.deaths_counted, /synthetic opioids alone/);
    assert.equal(warningsOf(partial, 'deaths_incomplete').length, 1);
  });

  await t.test('gives no change in treatment from a count over three years old', async () => {
    assert.ok((await plan({ start_date: '2028-01' })).change_pct.in_treatment > 0);
    assert.equal((await plan({ start_date: '2028-02' })).change_pct.in_treatment, null);
  });

  await t.test('drops no one where the money is level', async () => {
    for (let seed = 0; seed < 30; seed++) {
      const { between, pick } = seeded(seed);
      const fields = {
        annual_budget: Math.round(between(1e6, 6e7)),
        periods: pick([5, 8, 11, 16]),
        carry_forward: pick([true, false]),
        paid_by_others: pick([0, 0.5]),
        rules: { evenness: pick([0, 1, 2, 6]) },
        measures: [{ id: 'naloxone', today: 40000, annual_budget: pick([0, 2e5]) }],
        commitments: [{ annual_budget: 2e5, programme: pick(['otp', 'remote', null]) }],
        limits: pick([[], [{ programmes: ['otp'], max_sites: 1 }]]),
        interval: false,
      };
      assert.deepEqual((await plan(fields)).falls, [], JSON.stringify(fields));
    }
  });

  await t.test('says where places fall, and why', async () => {
    const result = await plan({ annual_budget: [8e6, 4e6] });
    const fallen = result.counties.flatMap(({ fips, reason, programmes }) =>
      programmes.flatMap(({ id, places: [before, after] }, p) => {
        const told = `${result.programmes[p].name} falls from ${Math.round(before)} places to ${Math.round(after)} in 2026 Q1, because the plan awards less`;
        assert.equal(reason.includes(told), before - after >= 0.5, reason);
        return before - after >= 0.01 ? [[fips, id, before, after, 'less_money']] : [];
      }),
    );
    assert.deepEqual(
      result.falls.map((f) => [f.fips, f.programme, f.places.before, f.places.after, f.cause]),
      fallen,
    );
    const lost = Math.round(sum(fallen.map(([, , before, after]) => before - after)));
    assert.match(
      warningsOf(result, 'patients_lose_places')[0].message,
      new RegExp(`^In 2026 Q1, ${lost} places end`),
    );
  });

  await t.test('keeps the plan that it is based on, where that is as good', async () => {
    const wide = await solve({ annual_budget: 3e7, gap: 0.05, new_facilities: 12 });
    const again = await haven.run('solves', { based_on: wide.id, new_facilities: null });
    const fresh = await plan({ annual_budget: 3e7 });
    const sites = wide.result.outcomes.new_facilities;
    assert.notEqual(fresh.outcomes.new_facilities, sites);
    assert.equal(again.result.outcomes.new_facilities, sites);
    again.result.counties.forEach((c, i) =>
      assertNear(c.total_budget, wide.result.counties[i].total_budget, 0.01),
    );
    assert.ok(again.result.gap <= 0.05 && again.result.lower_bound <= fresh.objective);
    const strict = await haven.run('solves', {
      based_on: wide.id,
      new_facilities: null,
      gap: 1e-4,
    });
    assertNear(strict.result.objective, fresh.objective, -1e-4 * fresh.objective);
  });

  await t.test('moves its patients and deaths in the trajectory', () => {
    const { trajectory, baseline, outcomes, quarters } = usual.result;
    assert.deepEqual([quarters.length, trajectory.length], [8, 9]);
    const change = (name) => trajectory[8][name] - baseline[8][name];
    assertNear(change('in_treatment'), 0.8 * outcomes.in_treatment_added, 1e-6);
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
    // At 90%, the share that is new to care alone gives 1.86, and the rate ratio 1.19.
    assert.ok(calm > 1.7 && calm < 2.3, `${calm}`);
    assert.ok(wild > 1.3 * calm, `${wild}`);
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
      [{ annual_budget: 2e8 }, 'budget_unspent', /taken every place/],
      [{ annual_budget: 5e7, new_facilities: 0 }, 'budget_unspent', /cap on new sites/],
      [
        { limits: [{ name: 'Half', max_share: 0.5 }] },
        'budget_unspent',
        /\$8,000,000.*50%.*"Half"/,
      ],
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
    const lean = await plan({ annual_budget: [3e6, 2e7] });
    const level = await plan({ annual_budget: 2e7 });
    assert.match(
      warningsOf(lean, 'budgets_unequal')[0].message,
      new RegExp(
        `^Year 1 .*\\$20,000,000 .* open ${level.outcomes.new_facilities} sites, not ${lean.outcomes.new_facilities}\\.`,
      ),
    );
    assert.deepEqual(codesOf(await plan({ annual_budget: [5e5, 1e6] })), []);
    assert.deepEqual(codesOf(await plan({ annual_budget: [8e6, 4e6], carry_forward: true })), []);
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
      [{ programmes: [] }, '/programmes', /1 to 12/],
      [{ programmes: [{ id: 'van' }] }, '/programmes/0/reach', /required/],
      [{ programmes: [own, own] }, '/programmes/1/id', /Two/],
      [{ programmes: [{ ...own, id: 'a.b' }] }, '/programmes/0/id', /letter/],
      [{ programmes: [{ ...own, rate_ratio: 1 }] }, '/programmes/0/rate_ratio', /below 1/],
      [{ programmes: [{ ...own, setup_cost: 1 }] }, '/programmes/0/capacity', /needs/],
      [{ programmes: [own, { id: 'office', reach: 0.6 }] }, '/programmes', /110%/],
      [
        { programmes: [{ id: 'office', least_caseload: 80 }] },
        '/programmes/0/least_caseload',
        /only 75/,
      ],
      [{ programmes: [{ ...own, id: 'naloxone' }] }, '/programmes/0/id', /is a measure/],
      [{ initial_state: { oud: 0 } }, '/initial_state/oud', /none/],
      [{ max_cut: 0.1 }, '/amends', /"max_cut"/],
    ];
    for (const [fields, pointer, detail] of refusals) {
      assertProblem(await post(fields), 422, { pointer, detail });
    }
  });
});
