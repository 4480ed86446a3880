import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem } from '../../support/index.js';
import { sum, warningsOf } from '../planning/valley.js';
import { BUDGET, FIPS, startHills } from './hills.js';

const KITS = { id: 'naloxone', today: 27000, annual_budget: 650000 };
const JAIL = { id: 'jail', today: 450, annual_budget: 1600000 };

/** The share of a year's deaths, for units today and added, each for one yearly death. */
function shareAverted(a, scale, today, added) {
  const g = Math.exp(-today / scale);
  return ((a * g) / (1 - a + a * g)) * (1 - Math.exp(-added / scale));
}

const deathsOf = ({ death_rate, need_share }) => death_rate * need_share * (30000 + 0.47 * 4000);
const nextOf = (result, id) => result.next_dollars.find((row) => row.id === id);

test('measures', async (t) => {
  const { haven, solve, plan, post } = await startHills(t);
  const both = await solve({ measures: [KITS, JAIL] });

  await t.test('avert a closed form of what care and earlier measures have left', async () => {
    const { measures, outcomes, quarters } = both.result;
    const byKits =
      (900 - outcomes.deaths_averted_by_care) * shareAverted(0.25, 60, 60, 10000 / 450);
    const left = 900 - outcomes.deaths_averted_by_care - byKits;
    assertNear(measures[0].deaths_averted, byKits, 1e-9);
    assertNear(
      measures[1].deaths_averted,
      left * 0.75 * shareAverted(0.06, 10, 1, 500 / 450),
      1e-9,
    );
    assert.deepEqual(
      measures.map(({ units }) => units.map(Math.round)),
      [
        [10000, 10000],
        [500, 500],
      ],
    );

    const care = await plan({ annual_budget: BUDGET - KITS.annual_budget - JAIL.annual_budget });
    assertNear(outcomes.deaths_averted_by_care, care.outcomes.deaths_averted, 1e-3);
    assertNear(quarters[7].patients, care.quarters[7].patients, 0.1);
  });

  await t.test('go first to the counties with the fewest for each death', async () => {
    const today = {
      ...Object.fromEntries(Object.values(FIPS).map((fips) => [fips, 0])),
      [FIPS.Alder]: 40000,
      [FIPS.Birch]: 1000,
    };
    const commitments = [
      { programme: 'naloxone', counties: [FIPS.Cedar], annual_budget: 1, units: 300 },
    ];
    const { request, result } = await solve({ measures: [{ ...KITS, today }], commitments });
    assert.deepEqual(request.measures[0].today, today);
    const [alder, ...others] = result.counties.map(
      (county) => (today[county.fips] + county.measures[0].units[0]) / deathsOf(county),
    );
    others.forEach((level) => assertNear(level, others[0], 1e-9));
    assert.ok(alder > others[0] && result.counties[0].measures[0].budget === 0);
    assertNear(result.measures[0].units[0], 10300, 1e-6);
    const cedar = result.counties[2].measures[0];
    assertNear(
      result.commitments[0].deaths_averted,
      (cedar.deaths_averted * 300) / cedar.units[0],
      1e-9,
    );
  });

  await t.test("take another fund's units as today's", async () => {
    const commitments = [
      { programme: 'naloxone', annual_budget: 0, units: 2000, other_fund: true },
    ];
    const beside = await plan({ measures: [KITS], commitments });
    const more = await plan({ measures: [{ ...KITS, today: 29000 }] });
    assertNear(beside.measures[0].deaths_averted, more.measures[0].deaths_averted, 0.01);
  });

  await t.test('count in limits', async () => {
    const limits = [{ programmes: ['naloxone', 'remote'], max_budget: 700000 }];
    const result = await plan({ measures: [KITS], limits });
    assertNear(result.programmes[2].dollars, 2 * 50000, 0.1);
    assertProblem(
      await post({ measures: [KITS], limits: [{ ...limits[0], max_budget: 1 }] }),
      422,
      {
        code: 'infeasible',
        detail: /raise the maximum .* to \$650,000/,
      },
    );
  });

  await t.test('price the next dollars as solving again does', async () => {
    const step = 0.01 * BUDGET;
    const raised = (measure) => ({ ...measure, annual_budget: measure.annual_budget + step });
    const cases = {
      care: [KITS, JAIL],
      naloxone: [raised(KITS), JAIL],
      jail: [KITS, raised(JAIL)],
    };
    for (const [id, measures] of Object.entries(cases)) {
      const { outcomes } = await plan({ annual_budget: BUDGET + step, measures });
      const next = nextOf(both.result, id);
      const spent = outcomes.expected_spending - both.result.outcomes.expected_spending;
      assertNear(
        next.deaths_averted,
        outcomes.deaths_averted - both.result.outcomes.deaths_averted,
        1e-6,
        id,
      );
      assertNear(next.dollars_per_death_averted * next.deaths_averted, spent, 1);
      assert.equal(next.dollars, 2 * step);
      const { low, high } = next.deaths_averted_interval;
      assert.ok(low < next.deaths_averted && next.deaths_averted < high);
      assertNear(next.dollars_per_death_averted_interval.low, spent / high, 1);
    }
  });

  await t.test(
    "price care's next dollars above its average, whatever site opens next",
    async () => {
      for (let annual_budget = 2e7; annual_budget < 2.4e7; annual_budget += 2e5) {
        const result = await plan({ annual_budget, interval: false });
        const ratio =
          nextOf(result, 'care').dollars_per_death_averted /
          result.outcomes.dollars_per_death_averted;
        assert.ok(ratio > 1 && ratio < 2, `${ratio} at ${annual_budget}`);
      }
    },
  );

  await t.test('have ranges of their own, and naloxone the widest', () => {
    const { outcomes, measures } = both.result;
    const width = ({ low, high }) => high / low;
    const [kits, jail] = measures.map((measure) => measure.deaths_averted_interval);
    assert.ok(
      width(kits) > 3 * width(jail) &&
        width(kits) > 3 * width(outcomes.deaths_averted_by_care_interval),
    );
    const lows = [kits, jail, outcomes.deaths_averted_by_care_interval].map(({ low }) => low);
    assert.ok(outcomes.deaths_averted_interval.low > sum(lows));
  });

  await t.test('are varied by a sensitivity, as are the two shares', async () => {
    const { rows } = (
      await haven.run('sensitivities', { solve: both.id, changes_pct: [50], resolve: false })
    ).result;
    const row = (name) => rows.find(({ rate }) => rate === name);
    assert.deepEqual([rows.length, rows.filter(({ error }) => error)], [14, []]);
    const { outcomes, measures } = both.result;
    assert.deepEqual([row('new_to_care').value, row('paid_by_others').value], [1, 0.5]);
    assertNear(
      row('new_to_care').outcomes.deaths_averted_by_care,
      outcomes.deaths_averted_by_care / 0.8,
      1e-7,
    );
    const ratio = shareAverted(0.25, 60, 90, 10000 / 450) / shareAverted(0.25, 60, 60, 10000 / 450);
    assertNear(
      row('measures.naloxone.today').measures[0].deaths_averted,
      ratio * measures[0].deaths_averted,
      1e-7,
    );
  });

  await t.test('have fewer units where less was spent', async () => {
    const kits = { programme: 'naloxone', annual_budget: 65e3 };
    const { id } = await solve({
      measures: [KITS],
      commitments: [kits],
      annual_budget: 715e3,
    });
    const { result } = await solve({
      amends: id,
      from_period: 2,
      spent: 143e3,
      annual_budget: 715e3,
    });
    // The first half year drew 40% of its money.
    assertNear(result.measures[0].units[0], 11000 * (0.5 * 0.4 + 0.5), 1e-6);
    assertNear(result.measures[0].units[1], 11000, 1e-6);
  });

  await t.test('warn of too few kits today', async () => {
    const warned = async (today) =>
      warningsOf(await plan({ measures: [{ ...KITS, today }] }), 'naloxone_today_low').length;
    assert.deepEqual([await warned(8999), await warned(9001)], [1, 0]);
  });

  await t.test('are refused at the field that is wrong', async () => {
    const refusals = [
      [{ id: 'naloxone' }, '/measures/0/today', /required/],
      [{ id: 'strips', today: 1 }, '/measures/0/scale', /required/],
      [{ ...KITS, id: 'office' }, '/measures/0/id', /Two/],
      [{ ...KITS, annual_budget: [1, 2, 3] }, '/measures/0/annual_budget', /2 years/],
      [{ ...KITS, today: { [FIPS.Elm]: 5 } }, '/measures/0/today', /not given for Alder/],
      [{ ...KITS, today: { 1: 5 } }, '/measures/0/today', /no county/],
      [{ ...KITS, today: { [FIPS.Elm]: -1 } }, `/measures/0/today/${FIPS.Elm}`, /number/],
      [{ ...KITS, annual_budget: BUDGET + 1 }, '/annual_budget', /commitments and measures/],
    ];
    for (const [measure, pointer, detail] of refusals) {
      assertProblem(await post({ measures: [measure] }), 422, { pointer, detail });
    }
  });
});
