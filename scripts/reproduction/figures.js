// Which of Haven's figures answers to each of the paper's.
import { inThePapersWay } from './baseline.js';
import { COMPARTMENTS, OUTCOME_LETTERS } from './paper.js';

/** @typedef {import('./study.js').StateResults} StateResults */
/** @typedef {(results: StateResults) => number | undefined} Measure undefined where not run */

/**
 * @typedef {object} Figure
 * @property {string} label
 * @property {string} column in the paper's table
 * @property {Measure} measure
 * @property {number} digits after the point
 */

/**
 * @typedef {object} Section
 * @property {string} title
 * @property {string} table in paper/
 * @property {Figure[]} figures
 */

/** @typedef {(results: StateResults) => any} PlanChoice */

const RATE_DIGITS = { phi: 3, epsilon: 3, beta: 6, zeta: 4, mu: 5 };

/**
 * The paper reports the relaxation's own plan, before any repair.
 * @param {any} plan
 */
const asPrinted = (plan) => plan?.relaxation ?? plan;

/**
 * @param {PlanChoice} choose
 * @param {'a' | 'r' | 'd'} letter
 * @param {'continuous' | 'euler'} baseline
 * @returns {Measure}
 */
export const outcome = (choose, letter, baseline) => (results) => {
  const plan = choose(results);
  if (!plan) {
    return undefined;
  }
  const changes = asPrinted(plan).change_pct;
  return (baseline === 'euler' ? changes : inThePapersWay(plan, changes))[COMPARTMENTS[letter]];
};

/**
 * @param {string} id
 * @returns {PlanChoice}
 */
export const ruleOfThumb = (id) => (results) => results.benchmarks.find((row) => row.id === id);

/** @returns {Section} */
const rates = () => ({
  title: 'Fitted rates',
  table: 'parameters',
  figures: Object.entries(RATE_DIGITS).map(([rate, digits]) => ({
    label: rate,
    column: rate,
    measure: ({ fit }) => fit.parameters[rate],
    digits,
  })),
});

/**
 * @param {string} title
 * @param {string} table
 * @param {'errors' | 'literature_errors'} field
 * @returns {Section[]}
 */
const errors = (title, table, field) =>
  ['MAPE', 'pMAPE'].map((kind) => ({
    title: `${kind} under ${title}, %`,
    table,
    figures: Object.entries(COMPARTMENTS).map(([letter, compartment]) => ({
      label: letter.toUpperCase(),
      column: `${letter}_${kind.toLowerCase()}`,
      measure: ({ fit }) => fit[field][compartment][kind.toLowerCase()],
      digits: kind === 'MAPE' ? 2 : 3,
    })),
  }));

/**
 * @param {string} title
 * @param {PlanChoice} choose
 * @param {'continuous' | 'euler'} baseline
 * @returns {Section}
 */
const outcomes = (title, choose, baseline) => ({
  title: `Outcomes of ${title}, % change`,
  table: 'plans',
  figures: OUTCOME_LETTERS.map((letter) => ({
    label: letter.toUpperCase(),
    column: `${letter}_change_pct`,
    measure: outcome(choose, letter, baseline),
    digits: 2,
  })),
});

/** @returns {Section} */
const gaps = () => ({
  title: 'Gap, %',
  table: 'plans',
  figures: [
    { label: 'McCormick', measure: (/** @type {any} */ r) => r.mccormick.relaxation.plan_gap },
    { label: 'exact', measure: (/** @type {any} */ r) => r.exact.gap },
  ].map(({ label, measure }) => ({
    label,
    column: 'gap_pct',
    measure: (results) => 100 * measure(results),
    digits: 2,
  })),
});

/** @returns {Section} */
const overAllowance = () => ({
  title: 'Facilities over the allowance',
  table: 'plans',
  figures: /** @type {const} */ ([
    ['McCormick', 'over_budget', 'mccormick'],
    ['McCormick spatial', 'over_budget_spatial', 'mccormickSpatial'],
    ['exact', 'over_budget', 'exact'],
    ['exact spatial', 'over_budget_spatial', 'exactSpatial'],
  ]).map(([label, column, study]) => ({
    label,
    column,
    measure: (results) => asPrinted(results[study])?.facilities_over_allowance,
    digits: 0,
  })),
});

/** @type {Record<string, PlanChoice>} */
const PLACEMENTS = {
  population: ruleOfThumb('population-even'),
  population_spatial: ruleOfThumb('population-even-spatial'),
  svi: ruleOfThumb('svi-even'),
  svi_spatial: ruleOfThumb('svi-even-spatial'),
  optimized: (results) => results.mccormick,
  optimized_spatial: (results) => results.mccormickSpatial,
};

/** @returns {Section} */
const equityLoss = () => ({
  title: 'Equity loss',
  table: 'equity_loss',
  figures: Object.entries(PLACEMENTS).map(([column, choose]) => ({
    label: column.replace('_', ' '),
    column,
    measure: (results) => choose(results)?.equity_loss,
    digits: 2,
  })),
});

/**
 * @param {string} title
 * @param {PlanChoice} robust
 * @param {PlanChoice} nominal
 * @returns {Section}
 */
const robustLessNominal = (title, robust, nominal) => ({
  title: `Robust less nominal outcomes of ${title}, points`,
  table: 'robust_minus_nominal',
  figures: OUTCOME_LETTERS.map((letter) => ({
    label: letter.toUpperCase(),
    column: `${letter}_extra_pct`,
    measure: (results) =>
      Number(outcome(robust, letter, 'continuous')(results)) -
      Number(outcome(nominal, letter, 'continuous')(results)),
    digits: 2,
  })),
});

/** The tables that have a row for each state. */
export const SECTIONS = [
  rates(),
  ...errors('the fitted rates', 'fit_errors', 'errors'),
  ...errors("the literature's rates", 'literature_errors', 'literature_errors'),
  outcomes('McCormick, continuous baseline', (r) => r.mccormick, 'continuous'),
  outcomes('McCormick, Euler baseline', (r) => r.mccormick, 'euler'),
  outcomes('exact plans, continuous baseline', (r) => r.exact, 'continuous'),
  outcomes('exact plans, Euler baseline', (r) => r.exact, 'euler'),
  gaps(),
  overAllowance(),
  equityLoss(),
  robustLessNominal(
    'McCormick',
    (r) => r.mccormickRobust,
    (r) => r.mccormick,
  ),
  robustLessNominal(
    'exact plans',
    (r) => r.exactRobust,
    (r) => r.exact,
  ),
];

/**
 * The plan behind each row of the paper's table of benchmarks, by its first two cells.
 * @type {Record<string, PlanChoice>}
 */
export const BENCHMARK_PLANS = {
  'Population-based, Population-based': ruleOfThumb('population-population'),
  'Population-based, Uniformly Distributed': PLACEMENTS.population,
  'Population-based Spatial, Uniformly Distributed': PLACEMENTS.population_spatial,
  'SVI-based, Population-based': ruleOfThumb('svi-population'),
  'SVI-based, Uniformly Distributed': PLACEMENTS.svi,
  'SVI-based Spatial, Uniformly Distributed': PLACEMENTS.svi_spatial,
  'Optimized, Optimized': PLACEMENTS.optimized,
  'Optimized Spatial, Optimized Spatial': PLACEMENTS.optimized_spatial,
};
