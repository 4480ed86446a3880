/**
 * The demo's yearly counts: the model's own flows, with a death rate that climbs as fentanyl
 * arrives, counted with noise and with gaps like those of the real surveys.
 */

/** @typedef {import('./random.js').Random} Random */

const FIRST_YEAR = 2005;
const LAST_YEAR = 2024;
const YEARLY_GROWTH = 1.003;
const STEPS_PER_YEAR = 50;

const FIRST_SHARES = { prescribed: 0.052, illicit: 0.0021, oud: 0.0062, in_treatment: 0.0009 };

/** The noise of each count, and the years in which nobody took it. */
const SURVEYS = {
  prescribed: { spread: 0.045, gaps: [2024] },
  illicit: { spread: 0.09, gaps: [2006, 2007, 2009, 2010, 2012, 2013, 2015, 2020, 2024] },
  oud: { spread: 0.05, gaps: [2006, 2007, 2009, 2010, 2012, 2013, 2015, 2020] },
  in_treatment: { spread: 0.05, gaps: [2014, 2018] },
};
const DEATHS_SPREAD = 0.03;

/**
 * Rises smoothly from 0 to 1 around `middle`.
 * @param {number} time
 * @param {number} middle
 * @param {number} years
 */
function wave(time, middle, years) {
  return 1 / (1 + Math.exp((middle - time) / years));
}

/**
 * @param {number} time
 * @returns {[from: string, to: string, rate: number][]}
 */
function flowsAt(time) {
  return [
    ['susceptible', 'prescribed', 0.15],
    ['prescribed', 'susceptible', 2.3 + 0.45 * wave(time, 2018, 2)],
    ['prescribed', 'oud', 0.00744],
    ['prescribed', 'illicit', 0.0032],
    ['illicit', 'oud', 0.035],
    ['oud', 'in_treatment', 0.15 + 0.06 * wave(time, 2016, 3)],
    ['oud', 'dead', 0.0125 + 0.011 * wave(time, 2015, 0.7) + 0.0045 * wave(time, 2019.5, 0.5)],
    ['in_treatment', 'susceptible', 0.1],
    ['in_treatment', 'oud', 0.9],
  ];
}

/**
 * Moves `shares` from the end of the year before to the end of `year`.
 * @param {Record<string, number>} shares
 * @param {number} year
 */
function runYear(shares, year) {
  shares.dead = 0;
  for (let step = 0; step < STEPS_PER_YEAR; step++) {
    const before = { ...shares };
    for (const [from, to, rate] of flowsAt(year - 1 + step / STEPS_PER_YEAR)) {
      const moved = (rate * before[from]) / STEPS_PER_YEAR;
      shares[from] -= moved;
      shares[to] += moved;
    }
  }
}

/**
 * The rows of the series, and the deaths of its last year.
 * @param {number} lastPopulation
 * @param {Random} random
 */
export function makeSeries(lastPopulation, random) {
  const counted = Object.values(FIRST_SHARES).reduce((sum, share) => sum + share);
  /** @type {Record<string, number>} */
  const shares = { ...FIRST_SHARES, susceptible: 1 - counted };
  const rows = [];
  let deaths = 0;
  let cumulative = 0;
  for (let year = FIRST_YEAR; year <= LAST_YEAR; year++) {
    runYear(shares, year);
    const population = Math.round(lastPopulation * YEARLY_GROWTH ** (year - LAST_YEAR));
    const counts = Object.entries(SURVEYS).map(([name, { spread, gaps }]) => {
      const count = Math.round(shares[name] * population * random.factor(spread));
      return [name, gaps.includes(year) ? null : count];
    });
    deaths = Math.round(shares.dead * population * random.factor(DEATHS_SPREAD));
    cumulative += deaths;
    rows.push({ year, population, ...Object.fromEntries(counts), cumulative_deaths: cumulative });
  }
  return { rows, lastDeaths: deaths };
}
