// What the sliders and pins change in a saved scenario. They live in the address.
import { withValue } from '../../api/merge.js';
import { roundShare } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { budgetChange } from './budget.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job } from '../../api/types.js' */
/** @import { Model } from '../models.js' */

/**
 * @typedef {object} Dial one number that can be tried: a setting, or else a `change` of its own
 * @property {string} name in the address
 * @property {string} [path] of its setting
 * @property {(sent: Tree, value: number) => Tree} [change]
 * @property {(value: number) => string} [describe] in a scenario's name
 * @property {string} [label] of its slider; this and the next two are by default the setting's
 * @property {number} [saved]
 * @property {number} [max]
 * @property {number} [step]
 * @property {(value: number) => string} [show]
 * @property {boolean} [isExplained] by its setting's help
 */

/** @typedef {Map<string, number | null>} Pins by FIPS code; null frees the scenario's pin */

/**
 * @typedef {object} Adjustments
 * @property {number} [budget] percent of the scenario's
 * @property {(Dial & {value?: number})[]} dials with a value where one has been moved
 * @property {Pins} pins
 */

/** @param {string | undefined} text */
const numberIn = (text) => (text && Number.isFinite(Number(text)) ? Number(text) : undefined);

/**
 * @param {Dial[]} dials
 * @param {Record<string, string>} query
 * @returns {Adjustments}
 */
export function adjustmentsIn(dials, query) {
  const pins = (query.pins ?? '').split('_').filter(Boolean);
  return {
    budget: numberIn(query.budget),
    dials: dials.map((dial) => ({ ...dial, value: numberIn(query[dial.name]) })),
    pins: new Map(
      pins.map((pin) => pin.split('-')).map(([fips, count]) => [fips, numberIn(count) ?? null]),
    ),
  };
}

/** @param {Pins} pins */
export const pinsText = (pins) =>
  [...pins].map(([fips, count]) => `${fips}-${count ?? 'free'}`).join('_');

/**
 * The request for the adjusted scenario, or null where nothing is adjusted.
 * @param {Model} model
 * @param {Job} scenario
 * @param {Adjustments} adjustments
 */
export function adjusted(model, scenario, { budget, dials, pins }) {
  let changes = pins.size > 0 ? model.pinned(scenario, pins) : {};
  for (const { path = '', change, value } of dials) {
    if (value !== undefined) {
      changes = change?.(changes, value) ?? withValue(changes, path, value);
    }
  }
  if (budget !== undefined) {
    const scaled = (/** @type {number} */ yearly) => Math.round(yearly * budget) / 100;
    changes = { ...changes, ...budgetChange(scenario.request, scaled) };
  }
  return Object.keys(changes).length > 0 ? { based_on: scenario.id, ...changes } : null;
}

/**
 * A trial counts the funds that are adopted now. Where the saved plan counted others, this asks for
 * it again, so that their effect is not taken for the trial's.
 * @param {Job} scenario
 * @param {Job} [tried]
 */
export const withFundsOf = ({ id, request }, tried) =>
  tried && String(tried.request.alongside) !== String(request.alongside) ? { based_on: id } : null;

/**
 * A name for the adjusted scenario, such as "budget at 120%, 1 county pinned".
 * @param {Adjustments} adjustments
 */
export function describeAdjustments({ budget, dials, pins }) {
  const pinned = [...pins.values()].filter((count) => count !== null).length;
  const parts = [
    budget !== undefined && `budget at ${roundShare(budget / 100)}`,
    ...dials.map(
      ({ name, value, show, describe }) =>
        value !== undefined && (describe?.(value) ?? `${name} ${show?.(value)}`),
    ),
    pinned > 0 && `${counted(pinned, 'county')} pinned`,
    pinned < pins.size && `${counted(pins.size - pinned, 'county')} unpinned`,
  ];
  return parts.filter(Boolean).join(', ');
}
