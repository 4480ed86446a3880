// A made-up region for `lives`.
import { startDaemon } from '../../support/index.js';
import { putValley } from '../planning/valley.js';
import { assertSound } from './model.js';

export { assertSound, byYear } from './model.js';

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
const DEFAULTS = { region: 'hills', annual_budget: BUDGET, start_date: '2025-01' };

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
    amend: async ({ id }, from_period, fields) =>
      assertSound(await haven.run('solves', { amends: id, from_period, ...fields })),
    plan: async (fields) => (await solve(fields)).result,
    post: (fields, collection = 'solves') =>
      haven.post(`/v1/${collection}`, { ...DEFAULTS, ...fields }),
  };
}

export const codesOf = (result) => result.warnings.map(({ code }) => code).sort();
export const dollars = (amount) => `$${Math.round(Math.abs(amount)).toLocaleString('en-US')}`;

/** A small generator, so that a failing case can be run again. */
export function seeded(seed) {
  let state = seed * 2654435761 + 1;
  const next = () => (state = (state * 1664525 + 1013904223) % 2 ** 32) / 2 ** 32;
  return {
    between: (low, high) => low + (high - low) * next(),
    pick: (items) => items[Math.floor(next() * items.length)],
  };
}
