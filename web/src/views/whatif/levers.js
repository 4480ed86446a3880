// What a frontier can vary in a scenario, and the values that it tries unless told otherwise.
import { valueAt } from '../../api/merge.js';
import { catalogue, formatOf, settingAt } from '../../settings/catalogue.js';
import { itemName } from '../../settings/describe.js';
import { compactDollars } from '../../text/numbers.js';
import { isBudgetFlat, meanYearlyBudget } from '../plan/budget.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Setting } from '../../settings/catalogue.js' */

/**
 * @typedef {object} Lever
 * @property {string} path as a frontier's `vary.field`
 * @property {string} label
 * @property {Setting} setting
 * @property {number | null} present the scenario's own value, where it has just one
 * @property {number[]} values
 * @property {Tree} [prepare] changes without which the setting is not there to vary
 */

const MULTIPLES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3];
const NEAR_MULTIPLES = [0.5, 0.75, 1, 1.25, 1.5];
const TENTHS = Array.from({ length: 10 }, (_, index) => index / 10);
const OF_SITES = ['setup_cost', 'running_cost', 'room'];
const SHARES_FOR_A_MEASURE = [0, 0.025, 0.05, 0.1, 0.2, 0.4];
const LARGEST_SCALE = 10;
const LEAST_COUNT = 4;
const VULNERABLE_QUARTER = 0.25;

/**
 * Steps along a setting that is a scale, and multiples of one that is an amount.
 * @param {Setting} setting
 * @param {number | null} centre
 */
function valuesOf({ path, type, minimum, maximum }, centre) {
  const [least, most] = [minimum ?? 0, maximum ?? Infinity];
  let values = MULTIPLES.map((multiple) => multiple * (centre ?? 0));
  if (type === 'integer') {
    values = [0, ...MULTIPLES].map((one) => Math.round(one * Math.max(centre ?? 0, LEAST_COUNT)));
  } else if (centre && /^(programmes|measures)/.test(path)) {
    values = NEAR_MULTIPLES.map((multiple) => multiple * centre);
  } else if (most <= LARGEST_SCALE) {
    values = TENTHS.map((part) => part * most);
  } else if (!centre) {
    return [];
  }
  const rounded = [...new Set(values.map((value) => Number(value.toPrecision(9))))];
  return rounded.filter((value) => value >= least && value < most);
}

/**
 * @param {Setting} setting
 * @param {string} path
 * @param {string} label
 * @param {unknown} value
 * @returns {Lever}
 */
function leverOf(setting, path, label, value) {
  const present = typeof value === 'number' ? value : null;
  return { setting, path, label, present, values: valuesOf(setting, present) };
}

/**
 * One lever, or one for each item of a list that has the setting.
 * @param {Setting} setting
 * @param {Tree} request
 * @param {Map<string, string>} names
 */
function leversAt(setting, request, names) {
  const [list, part] = setting.path.split('.*.');
  if (!part) {
    return [leverOf(setting, setting.path, setting.label, valueAt(request, setting.path))];
  }
  /** @type {Tree[]} */
  const items = valueAt(request, list) ?? [];
  return items.flatMap((item, index) => {
    const path = `${list}.${item.id ?? index}.${part}`;
    if (typeof item[part] !== 'number' || (OF_SITES.includes(part) && item.capacity == null)) {
      return [];
    }
    const lever = leverOf(setting, path, `${itemName(item, names)}: ${setting.label}`, item[part]);
    const values = SHARES_FOR_A_MEASURE.map((one) => Math.round(one * meanYearlyBudget(request)));
    return [part === 'annual_budget' ? { ...lever, values } : lever];
  });
}

/** @param {Tree} request */
function budgetLever(request) {
  const setting = /** @type {Setting} */ (settingAt('annual_budget'));
  const lever = leverOf(setting, setting.path, setting.label, meanYearlyBudget(request));
  const present = isBudgetFlat(request) ? lever.present : null;
  const values = MULTIPLES.map((multiple) => Math.round(multiple * meanYearlyBudget(request)));
  return { ...lever, present, values: [...new Set(values)], prepare: { quarterly_budget: null } };
}

/**
 * A floor that the scenario does not have yet, where it can have limits.
 * @param {Tree} request
 */
function floorLever({ limits }) {
  const setting = settingAt('limits.0.min_share');
  if (!limits || !setting) {
    return [];
  }
  const label = 'Least share for the most vulnerable quarter of counties';
  const prepare = { limits: [...limits, { svi_top_share: VULNERABLE_QUARTER, min_share: 0 }] };
  return [{ ...leverOf(setting, `limits.${limits.length}.min_share`, label, 0), prepare }];
}

/**
 * @param {Tree} request the scenario's, with its defaults
 * @param {Map<string, string>} names of its counties and programmes
 * @returns {Lever[]}
 */
export function leversOf(request, names) {
  const others = catalogue.settings
    .filter(({ lever, presets }) => lever && presets.includes(request.preset))
    .filter(({ type, path }) => type !== 'list' || path.includes('*'))
    .flatMap((setting) => leversAt(setting, request, names));
  const isRule = (/** @type {Lever} */ { path }) => path.startsWith('rules.');
  return [
    budgetLever(request),
    ...others.filter(isRule),
    ...floorLever(request),
    ...others.filter((one) => !isRule(one)),
  ];
}

/**
 * Short enough for an axis.
 * @param {Lever} lever
 */
export const tickFormatOf = ({ setting }) =>
  setting.unit?.startsWith('dollars') ? compactDollars : formatOf(setting);

/**
 * The fields of a frontier, to send beside `based_on`.
 * @param {Lever} lever
 * @param {number[]} chosen
 */
export function frontierFields({ path, present, prepare }, chosen) {
  const values = [...new Set([...chosen, present ?? []].flat())].sort((a, b) => a - b);
  return { ...prepare, interval: false, vary: { field: path, values } };
}
