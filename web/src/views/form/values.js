// Between a request and the text in a form's fields.
import { valueAt, withValue } from '../../api/merge.js';
import { parseNumber } from '../../text/numbers.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Problem } from '../../api/types.js' */

/**
 * @typedef {object} Field
 * @property {string} path in the request
 * @property {keyof typeof KINDS} kind
 * @property {string} label
 * @property {string} [hint]
 * @property {string | ((preset: string) => string)} [blank] what leaving it empty means
 * @property {Record<string, string>} [options] a choice's labels, by their values as JSON
 * @property {(value: any) => unknown} [unwrap] for a field that is only part of the value at `path`
 * @property {(part: unknown, old: any) => unknown} [wrap]
 */

/** @typedef {Record<string, string>} Texts what has been typed, by path */

const EXACT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 15 });

/** @param {string} text */
const asPercent = (text) =>
  Number((Number(parseNumber(text.replace(/%$/, ''))) / 100).toPrecision(15));

/** @param {string} text */
function asNumbers(text) {
  const numbers = text
    .split(';')
    .filter((part) => part.trim())
    .map(parseNumber);
  return numbers.length === 1 ? numbers[0] : numbers;
}

/** @param {string} text */
const asYear = (text) => (/^(latest|auto)$/i.test(text) ? text.toLowerCase() : parseNumber(text));

/** @satisfies {Record<string, {show: (value: any) => string, read: (text: string) => unknown}>} */
const KINDS = {
  number: { show: EXACT.format, read: parseNumber },
  numbers: { show: (value) => [value].flat().map(EXACT.format).join('; '), read: asNumbers },
  percent: { show: (value) => EXACT.format(100 * value), read: asPercent },
  year: { show: String, read: asYear },
  date: { show: String, read: String },
  choice: { show: JSON.stringify, read: JSON.parse },
  flag: { show: (value) => (value ? 'true' : ''), read: Boolean },
};

/**
 * @param {Field} field
 * @param {Tree} request
 */
export function textOf({ path, kind, unwrap }, request) {
  const whole = valueAt(request, path);
  const value = unwrap && whole ? unwrap(whole) : whole;
  return value == null ? '' : KINDS[kind].show(value);
}

/**
 * `request` with what was typed over it. A field that was left alone keeps its value, even one that
 * the form cannot express.
 * @param {Field[]} fields
 * @param {Tree} request
 * @param {Texts} texts
 */
export function withTexts(fields, request, texts) {
  /** @type {Record<string, string>} */
  const errors = {};
  for (const { path, kind, wrap } of fields.filter((field) => field.path in texts)) {
    const text = texts[path].trim();
    const value = text === '' ? null : KINDS[kind].read(text);
    if ([value].flat().some(Number.isNaN)) {
      errors[path] = `“${text}” is not a number.`;
    } else {
      request = withValue(request, path, wrap ? wrap(value, valueAt(request, path)) : value);
    }
  }
  return { request, errors };
}

/**
 * The daemon's complaints, by the field that each is about.
 * @param {Field[]} fields
 * @param {Problem | undefined} problem
 * @returns {Record<string, string>}
 */
export function fieldErrors(fields, problem) {
  const found = (problem?.errors ?? []).flatMap(({ pointer = '', message }) => {
    const place = `${pointer.slice(1).replaceAll('/', '.')}.`;
    const field = fields.find(({ path }) => place.startsWith(`${path}.`));
    return field ? [[field.path, message]] : [];
  });
  return Object.fromEntries(found);
}
