// What the sliders and pins change in a saved scenario. They live in the address.
import { isLives } from '../../settings/catalogue.js';
import { plain, roundShare, twoDecimals } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { budgetChange } from './budget.js';
/** @import { Tree } from '../../api/merge.js' */

/**
 * @typedef {object} Adjustments
 * @property {number} [budget] percent of the scenario's
 * @property {number} [allowance]
 * @property {number} [evenness]
 * @property {number} [priority]
 * @property {Map<string, number | null>} pins by FIPS code: new sites under `lives`, and all
 *   facilities otherwise. Null frees the scenario's pin.
 */

export const NO_ADJUSTMENTS = {
  budget: null,
  allowance: null,
  evenness: null,
  priority: null,
  pins: null,
};

/** @param {string | undefined} text */
const numberIn = (text) => (text && Number.isFinite(Number(text)) ? Number(text) : undefined);

/**
 * @param {Record<string, string>} query
 * @returns {Adjustments}
 */
export function adjustmentsIn(query) {
  const pins = (query.pins ?? '').split('_').filter(Boolean);
  return {
    budget: numberIn(query.budget),
    allowance: numberIn(query.allowance),
    evenness: numberIn(query.evenness),
    priority: numberIn(query.priority),
    pins: new Map(
      pins.map((pin) => pin.split('-')).map(([fips, count]) => [fips, numberIn(count) ?? null]),
    ),
  };
}

/** @param {Adjustments['pins']} pins */
export const pinsText = (pins) =>
  [...pins].map(([fips, count]) => `${fips}-${count ?? 'free'}`).join('_');

/**
 * Whether a limit fixes one county's new sites, and does nothing else.
 * @param {Tree} limit
 * @param {string} fips
 */
function isPinOf({ counties, min_sites: least, max_sites: most, ...rest }, fips) {
  const isAlone = Object.entries(rest).every(
    ([field, value]) => field === 'name' || String(value ?? '') === '',
  );
  return String(counties) === fips && least != null && least === most && isAlone;
}

/**
 * @param {Tree[]} limits
 * @param {Adjustments['pins']} pins
 */
const withSitePins = (limits, pins) => [
  ...limits.filter((limit) => ![...pins.keys()].some((fips) => isPinOf(limit, fips))),
  ...[...pins]
    .filter(([, count]) => count !== null)
    .map(([fips, count]) => ({
      name: 'Pinned sites',
      counties: [fips],
      min_sites: count,
      max_sites: count,
    })),
];

/**
 * The count that a scenario holds a county to, or null.
 * @param {Record<string, any>} request
 * @param {string} fips
 * @returns {number | null}
 */
export function savedPin(request, fips) {
  if (isLives(request)) {
    return (
      request.limits.find((/** @type {Tree} */ limit) => isPinOf(limit, fips))?.min_sites ?? null
    );
  }
  const limit = request.rules.counties?.find(
    (/** @type {{fips: string}} */ row) => row.fips === fips,
  );
  return limit?.min_facilities === limit?.max_facilities ? (limit?.min_facilities ?? null) : null;
}

/**
 * @param {{fips: string, [limit: string]: unknown}[]} limits the scenario's, by county
 * @param {Adjustments['pins']} pins
 */
function withPins(limits, pins) {
  const byCounty = new Map(limits.map((limit) => [limit.fips, limit]));
  for (const [fips, count] of pins) {
    byCounty.set(fips, {
      ...byCounty.get(fips),
      fips,
      min_facilities: count,
      max_facilities: count,
    });
  }
  return [...byCounty.values()]
    .map((limit) => Object.fromEntries(Object.entries(limit).filter(([, value]) => value !== null)))
    .filter((limit) => Object.keys(limit).length > 1);
}

/**
 * The fields to send beside `based_on`, or null where nothing is adjusted.
 * @param {Record<string, any>} request the scenario's, with its defaults
 * @param {Adjustments} adjustments
 */
export function changesFor(request, { budget, allowance, evenness, priority, pins }) {
  /** @type {Record<string, any>} */
  const changes = {};
  if (budget !== undefined) {
    Object.assign(
      changes,
      budgetChange(request, (yearly) => Math.round(yearly * budget) / 100),
    );
  }
  if (allowance !== undefined) {
    changes.new_facilities = allowance;
  }
  if (priority !== undefined) {
    changes.rules = { svi_priority: priority };
  }
  if (evenness !== undefined) {
    changes.rules = { ...changes.rules, evenness };
  }
  if (pins.size > 0 && isLives(request)) {
    changes.limits = withSitePins(request.limits, pins);
  } else if (pins.size > 0) {
    changes.rules = { ...changes.rules, counties: withPins(request.rules.counties ?? [], pins) };
  }
  return Object.keys(changes).length > 0 ? changes : null;
}

/**
 * A name for the adjusted scenario, such as "Budget 120%, 1 county pinned".
 * @param {Adjustments} adjustments
 */
export function describeAdjustments({ budget, allowance, evenness, priority, pins }) {
  const pinned = [...pins.values()].filter((count) => count !== null).length;
  const parts = [
    budget !== undefined && `budget at ${roundShare(budget / 100)}`,
    allowance !== undefined && `up to ${counted(allowance, 'new facility')}`,
    evenness !== undefined && `evenness ${plain(evenness)}`,
    priority !== undefined && `priority ${twoDecimals(priority)}`,
    pinned > 0 && `${counted(pinned, 'county')} pinned`,
    pinned < pins.size && `${counted(pins.size - pinned, 'county')} unpinned`,
  ];
  return parts.filter(Boolean).join(', ');
}
