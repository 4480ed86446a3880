// The daemon's own account of every setting of a plan: GET /v1/settings. The form, the levers and
// the wording of messages all read it, and keep no list of their own.
import { dollars, exactShare, plain } from '../text/numbers.js';
/** @import { Format } from '../text/numbers.js' */

/**
 * @typedef {object} Setting
 * @property {string} path such as "rules.evenness" or "limits.*.min_share"
 * @property {'number' | 'integer' | 'boolean' | 'choice' | 'text' | 'object' | 'switch' | 'list'} type
 * @property {string} label
 * @property {string | null} unit
 * @property {string | null} help
 * @property {string | null} blank what leaving it out means, where it has no default
 * @property {string | null} section
 * @property {number | null} minimum
 * @property {number | null} maximum
 * @property {string[]} presets
 * @property {Record<string, any>} defaults by preset
 * @property {{value: string, label: string}[]} choices
 * @property {boolean} lever
 * @property {string | null} rival a setting that says the same thing another way
 */

/** @typedef {{id: string, name: string} & Record<string, any>} Programme */

/** Filled in once, before any view is drawn. */
export const catalogue = {
  settings: /** @type {Setting[]} */ ([]),
  programme_sources:
    /** @type {{programme: string | null, setting: string, source: string}[]} */ ([]),
  programmes: /** @type {Programme[]} */ ([]),
  measures: /** @type {Programme[]} */ ([]),
};

/**
 * Where a default comes from.
 * @param {string} name of a setting
 * @param {string | null} [id] of the programme or measure that has it
 */
export const sourceOf = (name, id = null) =>
  catalogue.programme_sources.find(({ programme, setting }) => programme === id && setting === name)
    ?.source;

/** @param {string} path such as "limits.0.min_share", "limits[0].min_share" or "programmes.otp.reach" */
export function settingAt(path) {
  /** @type {Setting | undefined} */
  let found;
  let prefix = '';
  for (const step of path.match(/[^.[\]]+/g) ?? []) {
    if (found?.type === 'list' && !prefix.endsWith('.*.')) {
      prefix = `${found.path}.*.`;
      continue;
    }
    found = catalogue.settings.find((setting) => setting.path === prefix + step);
    if (!found) {
      return undefined;
    }
    prefix = `${found.path}.`;
  }
  return found;
}

/** @param {Setting} list */
export const partsOf = (list) =>
  catalogue.settings.filter(({ path }) => path.startsWith(`${list.path}.*.`));

/** @param {Setting} setting */
export const nameOf = ({ path }) => path.replace(/.*\./, '');

/**
 * "Treatment budget, dollars a year".
 * @param {Setting} setting
 */
export function labelWithUnit({ label, unit }) {
  return unit && unit !== 'date' ? `${label}, ${unit === 'share' ? '%' : unit}` : label;
}

/**
 * @param {Setting} setting
 * @returns {Format}
 */
export function formatOf({ unit, choices }) {
  if (unit === 'share') {
    return exactShare;
  }
  if (unit?.startsWith('dollars')) {
    return dollars;
  }
  // The one number that also takes a word is a year, which has no comma.
  return choices.length > 0 ? String : plain;
}
