// A request's budget, which may be given by year or by quarter, as one amount or as several.
import { money } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
/** @import { Tree } from '../../api/merge.js' */

export const QUARTERS_A_YEAR = 4;

/** @type {(amounts: number | number[], index: number) => number} */
const amountAt = (amounts, index) =>
  Array.isArray(amounts) ? (amounts[index] ?? amounts[0]) : amounts;

/**
 * The yearly rate of each quarter that counts.
 * @param {Tree} request with its defaults
 * @returns {number[]}
 */
function ratesOf({ annual_budget: annual, quarterly_budget: quarterly, periods }) {
  return Array.from({ length: periods }, (_, quarter) =>
    annual == null
      ? QUARTERS_A_YEAR * amountAt(quarterly, quarter)
      : amountAt(annual, Math.floor(quarter / QUARTERS_A_YEAR)),
  );
}

/** @param {number[]} rates */
const meanOf = (rates) => sum(rates) / rates.length;

/** @param {number[]} rates */
const areFlat = (rates) => new Set(rates).size === 1;

/** @param {number[]} rates */
const unitOf = (rates) => (areFlat(rates) ? 'a year' : 'a year on average');

/** @param {Tree} request */
export const meanYearlyBudget = (request) => meanOf(ratesOf(request));

/** @param {Tree} request */
export const isBudgetFlat = (request) => areFlat(ratesOf(request));

/**
 * The years that are over when an amendment starts.
 * @param {Tree} request
 */
const yearsPast = (request) => Math.floor((request.from_period ?? 0) / QUARTERS_A_YEAR);

/**
 * The budget of the years that are not over: "$16 million a year from year 2".
 * @param {Tree} request
 * @param {number} share of it
 */
export function budgetAheadText(request, share) {
  const past = yearsPast(request);
  const rates = ratesOf(request).slice(QUARTERS_A_YEAR * past);
  const from = past > 0 ? ` from year ${past + 1}` : '';
  return `${money(share * meanOf(rates))} ${unitOf(rates)}${from}`;
}

/**
 * The fields that change the budget of each year that is not over, to send beside `based_on`.
 * @param {Tree} request
 * @param {(yearly: number) => number} change
 */
export function budgetChange(request, change) {
  const { annual_budget: annual, quarterly_budget: quarterly } = request;
  const past = yearsPast(request);
  /** @type {(amounts: number | number[], parts: number) => number | number[]} */
  const changed = (amounts, parts) => {
    const one = (/** @type {number} */ amount) => change(amount * parts) / parts;
    return Array.isArray(amounts)
      ? amounts.map((amount, index) => (index < past * parts ? amount : one(amount)))
      : one(amounts);
  };
  return annual == null
    ? { annual_budget: null, quarterly_budget: changed(quarterly, QUARTERS_A_YEAR) }
    : { annual_budget: changed(annual, 1), quarterly_budget: null };
}

/**
 * The form speaks of a year's budget, wherever one figure covers every quarter.
 * @param {Tree} request
 * @returns {Tree}
 */
export function inYearlyDollars(request) {
  const { quarterly_budget: quarterly, ...rest } = request;
  if (rest.annual_budget != null) {
    return rest;
  }
  return typeof quarterly === 'number'
    ? { ...rest, annual_budget: QUARTERS_A_YEAR * quarterly }
    : request;
}
