// A made-up region for `lives`, and the problem written a second time to check any plan by.
import assert from 'node:assert/strict';

import { assertNear, startDaemon } from '../../support/index.js';
import { putValley, sum } from '../planning/valley.js';

const COLUMNS =
  'fips county population svi facilities otps overdose_deaths overdose_deaths_at_most rural group';
const ROWS = [
  ['99001', 'Alder', 900000, 0.3, 9, 3, 260, null, 0, 'North'],
  ['99003', 'Birch', 320000, 0.85, 2, 1, 190, null, 0, 'North'],
  ['99005', 'Cedar', 160000, 0.55, 1, 0, 35, null, 0, 'South'],
  ['99007', 'Dogwood', 75000, 0.95, 0, 0, 40, null, 1, 'South'],
  ['99009', 'Elm', 40000, 0.1, 0, 0, null, 9, 1, 'South'],
  ['99011', 'Fir', 3000, 0.7, 0, 0, null, 9, 1, null],
];

export const COUNTIES = ROWS.map((row) =>
  Object.fromEntries(COLUMNS.split(' ').map((column, c) => [column, row[c]])),
);
export const FIPS = Object.fromEntries(COUNTIES.map(({ county, fips }) => [county, fips]));
export const SERIES = [
  [2021, 600, 28000, 3000],
  [2022, 640, 29000, 3500],
  [2023, 610, 30000, 4000],
  [2024, 450, 30000, 4000],
].map(([year, deaths, oud, in_treatment]) => ({
  year,
  population: 1498000,
  deaths,
  oud,
  in_treatment,
}));

export const BUDGET = 8e6;
const DEFAULTS = { region: 'hills', preset: 'lives', annual_budget: BUDGET, start_date: '2026-01' };

export const putHills = (haven, region, changes) =>
  putValley(haven, region, {
    counties: COUNTIES,
    series: SERIES,
    adjacency: null,
    budget: null,
    ...changes,
  });

export const withCounties = (changes) =>
  COUNTIES.map((row) => ({ ...row, ...changes[row.county] }));

export async function startHills(t) {
  const haven = await startDaemon(t);
  await putHills(haven, 'hills');
  const solve = async (fields) =>
    assertSound(await haven.run('solves', { ...DEFAULTS, ...fields }));
  return {
    haven,
    solve,
    plan: async (fields) => (await solve(fields)).result,
    post: (fields, collection = 'solves') =>
      haven.post(`/v1/${collection}`, { ...DEFAULTS, ...fields }),
  };
}

export const byYear = (quarters) =>
  Array.from({ length: Math.ceil(quarters.length / 4) }, (_, j) =>
    sum(quarters.slice(4 * j, 4 * j + 4)),
  );

const CENT = 0.01;

/** What a quarter's budget would avert for each unit of risk, if sites were no obstacle. */
function fairEffect({ programmes, carry_forward }, budgets, k, untreated) {
  const own = carry_forward ? budgets : budgets.slice(k - (k % 4), k - (k % 4) + 4);
  let money = (4 * sum(own)) / own.length;
  let effect = 0;
  const priced = programmes.map((p) => ({
    ...p,
    cost: p.cost_per_patient * (1 - p.paid_by_others),
  }));
  priced.sort((a, b) => a.cost / (1 - a.rate_ratio) - b.cost / (1 - b.rate_ratio));
  for (const { cost, reach, rate_ratio } of priced) {
    const patients = Math.min(reach * untreated, money / cost);
    money -= patients * cost;
    effect += (1 - rate_ratio) * patients;
  }
  return effect;
}

function assertProgramme(programme, own, county, untreated) {
  const share = 1 - programme.paid_by_others;
  const offices = county.existing_facilities - county.existing_otps;
  const today = { offices, otps: county.existing_otps, none: 0 }[programme.existing];
  let open = 0;
  own.patients.forEach((patients, k) => {
    open += own.sites_opened?.[k] ?? 0;
    const unsited = k >= programme.lead ? Infinity : 0;
    const places = programme.capacity
      ? programme.room * today + programme.capacity * open
      : unsited;
    assert.ok(patients >= 0 && patients <= places + 1e-6);
    assert.ok(patients <= programme.reach * untreated * county.need_share + 1e-6);
    const care = programme.cost_per_patient * patients + programme.running_cost * open;
    const setUp = programme.setup_cost * (own.sites_ordered?.[k] ?? 0);
    assertNear(own.budget[k], (share * care) / 4 + setUp, CENT + 1e-9 * own.budget[k]);
  });
  assert.equal(sum(own.sites_ordered ?? []), own.new_sites);
}

/** Works out a job's money, deaths averted and objective from its patients and sites. */
export function assertSound(job) {
  const { request, result } = job;
  const { evenness, svi_priority } = request.rules;
  const untreated = result.start.compartments.oud.people;
  const budgets = result.quarters.map(({ budget }) => budget);
  let objective = 0;
  for (const county of result.counties) {
    request.programmes.forEach((p, t) =>
      assertProgramme(p, county.programmes[t], county, untreated),
    );
    const rates = budgets.map(
      (_, k) =>
        county.death_rate *
        sum(
          request.programmes.map((p, t) => (1 - p.rate_ratio) * county.programmes[t].patients[k]),
        ),
    );
    assertNear(county.deaths_averted, sum(rates) / 4, 1e-9 * (1 + county.deaths_averted));
    assertNear(county.total_budget, sum(county.programmes.flatMap(({ budget }) => budget)), CENT);
    rates.forEach((z, k) => {
      const f = county.death_rate * county.need_share * fairEffect(request, budgets, k, untreated);
      const worth =
        evenness === 0 || f === 0 ? z : (-f * Math.expm1((-evenness * z) / f)) / evenness;
      objective -= ((1 + svi_priority * (2 * county.svi - 1)) * worth) / 4;
    });
  }
  assertNear(result.objective, objective, 1e-8 * (1 - objective), 'the objective');
  assertNear(
    result.outcomes.deaths_averted,
    sum(result.counties.map((c) => c.deaths_averted)),
    1e-7,
  );
  assertNear(
    result.outcomes.total_cost,
    sum(result.counties.map((c) => c.total_budget)) + sum(result.amendment?.spent_above_plan ?? []),
    CENT,
  );
  if (job.kind === 'solve' && !request.amends) {
    const spent = byYear(result.quarters.map((quarter) => quarter.spent));
    const allowed = byYear(budgets);
    const upTo = (figures, j) =>
      request.carry_forward ? sum(figures.slice(0, j + 1)) : figures[j];
    spent.forEach((_, j) => assert.ok(upTo(spent, j) <= upTo(allowed, j) * (1 + 1e-9) + CENT));
    assert.ok(result.lower_bound <= result.objective + 1e-9);
  }
  return job;
}
