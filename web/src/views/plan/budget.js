// A request's budget, which may be given by year or by quarter, as one amount or as several.
/** @import { Tree } from '../../api/merge.js' */

export const QUARTERS_A_YEAR = 4;

/**
 * The yearly rate of each quarter that counts.
 * @param {Tree} request with its defaults
 * @returns {number[]}
 */
function ratesOf({ annual_budget: annual, quarterly_budget: quarterly, periods }) {
  /** @type {(amounts: number | number[], index: number) => number} */
  const at = (amounts, index) =>
    Array.isArray(amounts) ? (amounts[index] ?? amounts[0]) : amounts;
  return Array.from({ length: periods }, (_, quarter) =>
    annual == null
      ? QUARTERS_A_YEAR * at(quarterly, quarter)
      : at(annual, Math.floor(quarter / QUARTERS_A_YEAR)),
  );
}

/** @param {Tree} request */
export const meanYearlyBudget = (request) =>
  ratesOf(request).reduce((sum, rate) => sum + rate, 0) / request.periods;

/** @param {Tree} request */
export const isBudgetFlat = (request) => new Set(ratesOf(request)).size === 1;

/**
 * The fields that change each of the budget's amounts, to send beside `based_on`.
 * @param {Tree} request
 * @param {(yearly: number) => number} change
 */
export function budgetChange({ annual_budget: annual, quarterly_budget: quarterly }, change) {
  /** @type {(amounts: number | number[], parts: number) => number | number[]} */
  const changed = (amounts, parts) => {
    const one = (/** @type {number} */ amount) => change(amount * parts) / parts;
    return Array.isArray(amounts) ? amounts.map(one) : one(amounts);
  };
  return annual == null
    ? { annual_budget: null, quarterly_budget: changed(quarterly, QUARTERS_A_YEAR) }
    : { annual_budget: changed(annual, 1), quarterly_budget: null };
}

/**
 * "a year", or "a year on average".
 * @param {Tree} request
 */
export const perYear = (request) => (isBudgetFlat(request) ? 'a year' : 'a year on average');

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
