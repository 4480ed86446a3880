// Between a request and the text in a form's fields.
import { valueAt, withValue } from '../../api/merge.js';
import { plainly } from '../../settings/wording.js';
import { exactText, moneyText, readMoney, readShare, shareText } from '../../text/amounts.js';
import { parseNumber } from '../../text/numbers.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Problem } from '../../api/types.js' */

/**
 * @typedef {object} Field
 * @property {string} path in the request, or in an item of a list
 * @property {keyof typeof KINDS} kind
 * @property {string} label
 * @property {string} [hint]
 * @property {string} [blank] what leaving it empty means
 * @property {string} [section]
 * @property {string} [rival] the path of a setting that it replaces
 * @property {{min: number | null, max: number | null, isWhole: boolean}} [range]
 * @property {boolean} [isList] takes several figures, with semicolons between
 * @property {Record<string, string>} [options] labels, by their values as JSON
 * @property {Field[]} [parts] of each item, where the kind is "items"
 */

/** @typedef {Record<string, string>} Texts what has been typed, by path; a list's items as JSON */

/**
 * A program can give a figure for each county, which the form keeps as JSON and does not show.
 * @param {string} text
 */
export const isByCounty = (text) =>
  /^\{("\d+":\d+(\.\d+)?(e[-+]\d+)?(,(?=")|(?=\})))+\}$/.test(text);

/** @param {(text: string) => any} parse */
const undoubted = (parse) => (/** @type {string} */ text) => ({ value: parse(text) });

/** @param {string} text */
const asYear = (text) => (/^(latest|auto)$/i.test(text) ? text.toLowerCase() : parseNumber(text));

const AS_TEXT = { show: String, read: undoubted(String) };
const AS_JSON = {
  show: (/** @type {unknown} */ value) => JSON.stringify(value),
  read: undoubted(JSON.parse),
};

/** @satisfies {Record<string, {show: (value: any) => string, read: (text: string) => object}>} */
const KINDS = {
  number: { show: exactText, read: undoubted(parseNumber) },
  money: { show: moneyText, read: readMoney },
  price: { show: moneyText, read: (text) => readMoney(text, 'thousand') },
  share: { show: shareText, read: readShare },
  year: { show: String, read: undoubted(asYear) },
  date: AS_TEXT,
  text: AS_TEXT,
  choice: AS_JSON,
  picks: AS_JSON,
  items: AS_JSON,
  flag: AS_JSON,
  switch: { ...AS_JSON, show: (value) => String(Boolean(value)) },
};

/**
 * @param {Field} field
 * @param {Tree} request
 * @returns {string}
 */
export function textOf({ path, kind, isList, parts = [] }, request) {
  const value = valueAt(request, path);
  if (value == null || value.length === 0) {
    return '';
  }
  /** @param {Tree} item */
  const textsOf = (item) =>
    Object.fromEntries(parts.map((part) => [part.path, textOf(part, item)]));
  const { show } = KINDS[kind];
  if (isList && typeof value === 'object' && !Array.isArray(value)) {
    return JSON.stringify(value);
  }
  if (isList) {
    return [value].flat().map(show).join('; ');
  }
  return show(kind === 'items' ? value.map(textsOf) : value);
}

/**
 * @param {Field} field
 * @param {string} text
 * @param {{value: unknown, doubt?: string}} reading
 */
function faultOf({ kind, range }, text, { value, doubt }) {
  if (Number.isNaN(value)) {
    return `“${text}” is not a number.`;
  }
  if (doubt) {
    return doubt;
  }
  if (!range || typeof value !== 'number') {
    return null;
  }
  const { min, max, isWhole } = range;
  /** @param {number} bound */
  const shown = (bound) => (kind === 'share' ? `${exactText(100 * bound)}%` : exactText(bound));
  if (min !== null && value < min) {
    return `It cannot be less than ${shown(min)}.`;
  }
  if (max !== null && value > max) {
    return `It cannot be more than ${shown(max)}.`;
  }
  return isWhole && !Number.isInteger(value) ? 'It must be a whole number.' : null;
}

/**
 * @param {Field} field
 * @param {string} text
 * @param {Record<string, string>} errors which it adds to
 * @returns {unknown}
 */
function valueOf(field, text, errors) {
  if (field.isList && isByCounty(text)) {
    return JSON.parse(text);
  }
  const parts = (field.isList ? text.split(';') : [text]).filter((part) => part.trim());
  const readings = parts.map((part) => KINDS[field.kind].read(part));
  const value =
    readings.length > 1 ? readings.map((one) => one.value) : (readings[0]?.value ?? null);
  const fault = readings.map((one) => faultOf(field, text, one)).find(Boolean);
  if (fault) {
    errors[field.path] = fault;
  }
  if (field.kind !== 'items' || !value) {
    return value;
  }
  return value.map((/** @type {Texts} */ texts, /** @type {number} */ index) => {
    const item = withTexts(field.parts ?? [], {}, texts);
    for (const [path, message] of Object.entries(item.errors)) {
      errors[`${field.path}.${index}.${path}`] = message;
    }
    return item.request;
  });
}

/**
 * Whether a switch is on, as typed, as given, or by default.
 * @param {Field} field
 * @param {Tree} request
 * @param {Texts} texts
 */
export const isOn = (field, request, texts) =>
  (texts[field.path] || textOf(field, request) || field.blank) === 'true';

/**
 * The fields but those inside a switch that is off.
 * @param {Field[]} fields
 * @param {Tree} request
 * @param {Texts} texts
 */
export function liveFields(fields, request, texts) {
  const off = fields.filter((field) => field.kind === 'switch' && !isOn(field, request, texts));
  return fields.filter((field) => off.every(({ path }) => !field.path.startsWith(`${path}.`)));
}

/**
 * `start` with what was typed over it. A field that was left alone keeps its value.
 * @param {Field[]} fields
 * @param {Tree} start
 * @param {Texts} texts
 * @returns {{request: Tree, errors: Record<string, string>}}
 */
export function withTexts(fields, start, texts) {
  /** @type {Record<string, string>} */
  const errors = {};
  let request = start;
  const typed = liveFields(fields, start, texts).filter(({ path }) => path in texts);
  for (const field of typed.filter(({ kind }) => kind !== 'switch')) {
    const value = valueOf(field, texts[field.path].trim(), errors);
    request = withValue(request, field.path, value);
    if (field.rival && value !== null && !texts[field.rival]) {
      request = withValue(request, field.rival, null);
    }
  }
  for (const field of fields.filter(({ kind }) => kind === 'switch')) {
    if (typed.some(({ path }) => `${path}.`.startsWith(`${field.path}.`))) {
      const inside = valueAt(request, field.path);
      request = withValue(request, field.path, isOn(field, start, texts) && (inside || true));
    }
  }
  return { request, errors };
}

/**
 * Complaints by the path of the field that each is about. A conflict is told in one
 * place, by the form's notice, and its fields are only marked.
 * @param {Field[]} fields
 * @param {Problem | undefined} problem
 * @param {(field: Field) => boolean} [isFilled] where a field is not, its rival gets the complaint
 * @returns {Record<string, string>}
 */
export function fieldErrors(fields, problem, isFilled = () => true) {
  const found = (problem?.errors ?? []).flatMap(({ pointer = '', message }) => {
    const place = pointer.slice(1).replaceAll('/', '.');
    const field = fields.findLast(({ path }) => `${place}.`.startsWith(`${path}.`));
    if (!field) {
      return [];
    }
    const rival = fields.find(({ path }) => path === field.rival);
    const isRivals =
      rival && !isFilled(field) && (isFilled(rival) || field.path === 'quarterly_budget');
    const own = field.kind === 'items' ? place.replace(/(?<=\.\d+\.\w+)\..*/, '') : field.path;
    const said = problem?.code === 'infeasible' ? 'This is part of the conflict.' : message;
    return [[isRivals ? rival.path : own, plainly(said)]];
  });
  return Object.fromEntries(found.reverse());
}

/**
 * Whether the fields' own messages say all that the problem does.
 * @param {Field[]} fields
 * @param {Problem | undefined} problem
 */
export function isExplained(fields, problem) {
  const placed = (problem?.errors ?? []).map(
    (error) =>
      Object.keys(fieldErrors(fields, { code: '', detail: '', errors: [error] })).length > 0,
  );
  return problem?.code !== 'infeasible' && placed.length > 0 && !placed.includes(false);
}
