// What a frontier can vary, and the values that it tries.
import { compactDollars, roundShare, twoDecimals, whole } from '../../text/numbers.js';
import { meanYearlyBudget } from '../plan/budget.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Format } from '../../text/numbers.js' */

/**
 * @typedef {object} Lever
 * @property {string} value its name in the address
 * @property {string} label
 * @property {string} axis
 * @property {string} field
 * @property {Format} format
 * @property {(request: Tree) => number} present
 * @property {(present: number) => number[]} values
 * @property {(request: Tree) => Tree} [prepare] changes without which the field is not there to vary
 */

const MULTIPLES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3];
const TENTHS = Array.from({ length: 11 }, (_, index) => index / 10);
const VULNERABLE_QUARTER = 0.25;
const LEAST_ALLOWANCE = 4;

/** @param {Tree} request */
const floorsOf = (request) => /** @type {Tree[]} */ (request.rules.group_floors ?? []);

/** @param {Tree} floor */
const isVulnerableFloor = (floor) => floor.svi_top_share === VULNERABLE_QUARTER;

/** @type {Lever[]} */
export const LEVERS = [
  {
    value: 'budget',
    label: 'More money',
    axis: 'Treatment budget, dollars a year',
    field: 'annual_budget',
    format: compactDollars,
    present: meanYearlyBudget,
    values: (present) => MULTIPLES.map((multiple) => Math.round(multiple * present)),
    prepare: () => ({ quarterly_budget: null }),
  },
  {
    value: 'allowance',
    label: 'More facilities',
    axis: 'New facilities paid for',
    field: 'new_facilities',
    format: whole,
    present: (request) => request.new_facilities,
    values: (present) =>
      [0, ...MULTIPLES].map((multiple) =>
        Math.round(multiple * Math.max(present, LEAST_ALLOWANCE)),
      ),
  },
  {
    value: 'priority',
    label: 'Priority on vulnerability',
    axis: 'Priority on vulnerable counties',
    field: 'rules.svi_priority',
    format: twoDecimals,
    present: (request) => request.rules.svi_priority ?? 0,
    values: () => TENTHS,
  },
  {
    value: 'floor',
    label: 'A floor for the most vulnerable',
    axis: 'Least share of money for the most vulnerable quarter of counties',
    field: 'rules.group_floors.0.min_budget_share',
    format: roundShare,
    present: (request) => floorsOf(request).find(isVulnerableFloor)?.min_budget_share ?? 0,
    values: () => TENTHS.slice(0, 9),
    prepare(request) {
      const others = floorsOf(request).filter((floor) => !isVulnerableFloor(floor));
      const own = { svi_top_share: VULNERABLE_QUARTER, min_budget_share: 0 };
      return { rules: { group_floors: [own, ...others] } };
    },
  },
];

/**
 * The fields of a frontier, to send beside `based_on`.
 * @param {Lever} lever
 * @param {Tree} request the scenario's, with its defaults
 */
export function frontierFields(lever, request) {
  const present = lever.present(request);
  const values = [...new Set([...lever.values(present), present])].sort((a, b) => a - b);
  return { ...lever.prepare?.(request), interval: null, vary: { field: lever.field, values } };
}
