// A made-up region that is small enough to work out by hand.
import { assertStatus, startDaemon } from '../../support/index.js';

const COLUMNS = [
  'fips',
  'county',
  'population',
  'svi',
  'prescribing_rate',
  'facilities',
  'overdose_deaths',
  'latitude',
];
const ROWS = [
  ['99001', 'Alder', 400000, 0.3, 60, 6, 120, 40],
  ['99003', 'Birch', 120000, 0.85, 90, 1, 60, 40.5],
  ['99005', 'Cedar', 60000, 0.55, 70, 1, 12, 39],
  ['99007', 'Dogwood', 15000, 0.95, 110, 0, 5, 40.25],
  ['99009', 'Elm', 4000, 0.1, 40, 0, 1, 41.5],
  ['99011', 'Fir', 1000, 0.7, 50, 0, 0, 39.5],
  ['99013', 'Gum', 25000, 0.45, 80, 0, 2, 43],
];

// All lie on one meridian, so a degree between two is 69.09 miles.
export const COUNTIES = ROWS.map((row) => ({
  ...Object.fromEntries(COLUMNS.map((column, c) => [column, row[c]])),
  longitude: -83,
}));
export const FIPS = Object.fromEntries(COUNTIES.map(({ county, fips }) => [county, fips]));
export const POPULATION = 625000;

// Each border is listed once. Gum is an island.
export const ADJACENCY = [
  ['Dogwood', 'Alder'],
  ['Birch', 'Dogwood'],
  ['Dogwood', 'Cedar'],
  ['Dogwood', 'Elm'],
  ['Elm', 'Birch'],
  ['Alder', 'Fir'],
].map(([one, other]) => ({ fips: FIPS[one], neighbour_fips: FIPS[other] }));

// 2017 is the last complete year. 2019 has 200 deaths.
export const SERIES = [
  [2012, 40000, 2000, 5000, 500, 60],
  [2013, 39000, 2000, 5200, 560, 130],
  [2014, 38000, 2100, 5400, 620, 215],
  [2015, 37000, 2100, 5600, 700, 315],
  [2016, 36000, 2200, 5800, 760, 440],
  [2017, 35000, 2200, 6000, 800, 590],
  [2018, 34000, 2300, 6200, null, 770],
  [2019, 33000, 2300, 6400, null, 970],
].map(([year, prescribed, illicit, oud, in_treatment, cumulative_deaths]) => ({
  year,
  population: POPULATION,
  prescribed,
  illicit,
  oud,
  in_treatment,
  cumulative_deaths,
}));

export const BUDGET = { quarterly_budget: 500000, new_facilities: 6 };
/** The paper's problem with both of its optional rules turned over. */
export const CAPPED = { preset: 'paper', rules: { hard_cap: true, cover_every_county: false } };
export const RATES = { phi: 0.01, epsilon: 2.4, beta: 0.001, zeta: 0.12, mu: 0.025 };

/** Stores the valley as `region`. A table given as null is left out. */
export async function putValley(haven, region, changes = {}) {
  const tables = { counties: COUNTIES, series: SERIES, adjacency: ADJACENCY, budget: BUDGET };
  for (const [table, content] of Object.entries({ ...tables, ...changes })) {
    if (content !== null) {
      const body = table === 'budget' ? content : { [table]: content };
      assertStatus(await haven.put(`/v1/regions/${region}/${table}`, body), 200, 201);
    }
  }
}

/** A daemon that holds the valley, and shorthands for planning it under the paper's model. */
export async function startValley(t) {
  const haven = await startDaemon(t);
  await putValley(haven, 'valley');
  const request = (fields) => ({ region: 'valley', preset: 'paper', parameters: RATES, ...fields });
  return {
    haven,
    solve: (fields) => haven.run('solves', request(fields)),
    plan: async (fields) => (await haven.run('solves', request(fields))).result,
    evaluate: async (fields) => (await haven.run('evaluations', request(fields))).result,
    post: (fields, collection = 'solves') => haven.post(`/v1/${collection}`, request(fields)),
  };
}

/** The counties with some cells changed: changed({Elm: {svi: null}}). */
export const changed = (changes) => COUNTIES.map((row) => ({ ...row, ...changes[row.county] }));

export const countyOf = (result, name) => result.counties.find(({ county }) => county === name);
export const warningsOf = (result, code) => result.warnings.filter((note) => note.code === code);
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
