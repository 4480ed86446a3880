// The address of each view. All that a view shows follows from it, so it survives a reload.
import { joinSegments, queryString } from '../api/paths.js';
/** @import { Query } from '../api/paths.js' */

/**
 * @typedef {object} Route
 * @property {string} view
 * @property {string} [region]
 * @property {string} [job]
 * @property {Record<string, string>} query
 */

/** @param {string} segment */
function decoded(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/**
 * @param {string} hash such as "#/regions/OH/plan/ID?county=39001" or "#/study/ID"
 * @returns {Route}
 */
export function parseRoute(hash) {
  const [path, ...search] = hash.replace(/^#/, '').split('?');
  const query = Object.fromEntries(new URLSearchParams(search.join('?')));
  const segments = path.split('/').filter(Boolean).map(decoded);
  if (segments[0] === 'regions' && segments.length > 1) {
    return { region: segments[1], view: segments[2] ?? 'data', job: segments[3], query };
  }
  return { view: segments[0] ?? 'home', job: segments[1], query };
}

/** @param {{view: string, region?: string, job?: string, query?: Query}} route */
export function href({ view, region, job, query = {} }) {
  const segments = region ? ['regions', region, view, job] : [view === 'home' ? '' : view, job];
  return `#/${joinSegments(segments)}${queryString(query)}`;
}
