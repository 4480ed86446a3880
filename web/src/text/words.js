import { whole } from './numbers.js';

const LIST = new Intl.ListFormat('en-US');
const MOMENT = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeStyle: 'short' });
const DAY = new Intl.DateTimeFormat('en-US', { dateStyle: 'long' });

/**
 * "1 county", "3 counties".
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 */
export function counted(count, one, many = one.replace(/([^aeiou])y$/, '$1ie') + 's') {
  return `${whole(count)} ${count === 1 ? one : many}`;
}

/**
 * "A, B, and C", or "A, B, and 7 more".
 * @param {string[]} items
 */
export function listed(items, most = Infinity) {
  if (items.length <= most + 1) {
    return LIST.format(items);
  }
  return LIST.format([...items.slice(0, most), `${whole(items.length - most)} more`]);
}

/** @param {(string | false | null | undefined | 0)[]} parts of which the empty are left out */
export const sentences = (parts) => parts.filter(Boolean).join(' ');

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} name of the API's, such as "in_treatment" */
export const spelledOut = (name) => capitalised(name.replace(/[_.]/g, ' '));

/** @param {string} time RFC 3339 */
export const moment = (time) => MOMENT.format(new Date(time));

/** @param {string} time RFC 3339 */
export const day = (time) => DAY.format(new Date(time));

/** @param {number} quarters */
export function horizon(quarters) {
  return quarters % 4 === 0 ? counted(quarters / 4, 'year') : counted(quarters, 'quarter');
}
