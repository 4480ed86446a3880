// The user's choices, as the address holds them, and the requests that they make.
import { setQuery } from '../../app/router.js';

export const MOST_SITES = 40;
const USUAL_SITES = 5;
const USUAL_MORE_SITES = 2;
const USUAL_MILES = 17;
const SECONDS = { siting: 3, curve: 6 };

/** @type {Record<string, string[]>} the new sites are of the first kind */
const KINDS = { otp: ['otp'], any: ['office', 'otp'] };

/** @param {string | undefined} text */
function listIn(text) {
  try {
    const list = JSON.parse(text ?? '[]');
    return Array.isArray(list) ? list.map(String) : [];
  } catch {
    return [];
  }
}

/** @param {string[]} list */
const asText = (list) => (list.length > 0 ? JSON.stringify(list) : null);

/** @param {Record<string, string>} query */
export function choicesOf(query) {
  const keep = listIn(query.keep);
  const sites = /^\d+$/.test(query.sites ?? '') ? Number(query.sites) : USUAL_SITES;
  return {
    plan: query.plan,
    programme: query.programme,
    // A plan says how many sites there are, unless more are asked for beside its funded ones.
    isPlacing: Boolean(query.plan) && !query.sites,
    sites: Math.max(sites, keep.length),
    care: query.care === 'any' ? 'any' : 'otp',
    miles: Number(query.miles) || USUAL_MILES,
    weight: query.weight ?? 'need',
    objective: query.objective ?? 'graded',
    candidates: query.candidates ?? 'tracts',
    keep,
    exclude: listIn(query.exclude),
  };
}

/** @param {string} plan beside whose funded sites more are to be chosen */
export const moreQuery = (plan) => ({ plan, sites: USUAL_MORE_SITES });

/** @typedef {ReturnType<typeof choicesOf>} Choices */

/**
 * @param {string} region
 * @param {Choices} choices
 */
export function sitingRequest(region, { plan, programme, isPlacing, sites, care, ...rest }) {
  const today = plan ? { plan, programme } : { kinds: KINDS[care] };
  return { region, ...today, ...(!isPlacing && { sites }), ...rest, time_limit: SECONDS.siting };
}

/**
 * It leaves out the number of sites, so that the slider does not ask for it again.
 * @param {string} region
 * @param {Choices} choices
 */
export function curveRequest(region, choices) {
  const request = sitingRequest(region, { ...choices, sites: choices.keep.length });
  return choices.isPlacing ? null : { ...request, curve: MOST_SITES, time_limit: SECONDS.curve };
}

/**
 * @param {Choices} choices
 * @param {string} candidate
 * @param {'keep' | 'exclude' | 'free'} ruling
 */
export function rule({ keep, exclude }, candidate, ruling) {
  /** @type {(list: string[], isIn: boolean) => string | null} */
  const changed = (list, isIn) =>
    asText([...list.filter((other) => other !== candidate), ...(isIn ? [candidate] : [])]);
  setQuery({
    keep: changed(keep, ruling === 'keep'),
    exclude: changed(exclude, ruling === 'exclude'),
  });
}
