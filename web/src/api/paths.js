/** @typedef {Record<string, string | number | boolean | null | undefined>} Query */

/**
 * Empty values are left out.
 * @param {Query} query
 */
export function queryString(query) {
  const pairs = Object.entries(query)
    .filter(([, value]) => value !== undefined && value !== null && value !== '')
    .map(([name, value]) => [name, String(value)]);
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

/** @param {(string | undefined)[]} segments */
export const joinSegments = (segments) =>
  segments.flatMap((segment) => (segment ? [encodeURIComponent(segment)] : [])).join('/');

/**
 * @param {string[]} segments after /v1
 * @param {Query} [query]
 */
export const apiPath = (segments, query = {}) =>
  `v1/${joinSegments(segments)}${queryString(query)}`;
