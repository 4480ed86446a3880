// A setting and its value in the words of the plan form.
import { valueAt } from '../api/merge.js';
import { exactShare, plain } from '../text/numbers.js';
import { sum } from '../text/sums.js';
import { capitalised, listed, spelledOut } from '../text/words.js';
import { catalogue, formatOf, partsOf, nameOf, settingAt } from './catalogue.js';

/** What tells rules of thumb apart. They are a result's fields, and so not in the catalogue. */
const RULE_LABELS = new Map([
  ['facilities_rule', 'Facilities shared out by'],
  ['budget_rule', 'Money shared out by'],
]);
const RULE_WORDS = new Map([
  ['svi', 'Vulnerability'],
  ['population_svi', 'Population and vulnerability'],
  ['even', 'Equal parts'],
]);
const MOST_LISTED = 6;
const MOST_IN_A_NAME = 2;

/**
 * What the codes in a request stand for.
 * @param {{fips: string, county: string | null}[]} counties
 * @param {{id: string, name: string}[]} [programmes]
 * @returns {Map<string, string>}
 */
export const namesOf = (counties, programmes = []) =>
  new Map([
    ...counties.map(({ fips, county }) => /** @type {const} */ ([fips, county ?? fips])),
    ...[...catalogue.programmes, ...catalogue.measures, ...programmes].map(
      ({ id, name }) => /** @type {const} */ ([id, name]),
    ),
  ]);

/**
 * An item of a list by its own name or, being a limit without one, by what it picks.
 * @param {Record<string, any>} item
 * @param {Map<string, string>} names
 */
export function itemName(item, names) {
  /** @param {string[]} codes */
  const named = (codes) =>
    listed(
      codes.map((code) => names.get(code) ?? code),
      MOST_IN_A_NAME,
    );
  const places = [
    named([item.fips ?? item.counties ?? []].flat()),
    item.group,
    item.svi_top_share && `the most vulnerable ${exactShare(item.svi_top_share)} of counties`,
    item.rural != null && `${item.rural ? 'rural' : 'urban'} counties`,
  ].filter(Boolean);
  const picks = [
    places.join(', ') || 'all counties',
    item.programmes?.length && named(item.programmes),
    item.years?.length &&
      `${item.years.length > 1 ? 'years' : 'year'} ${listed(item.years.map(String))}`,
  ];
  return item.name || names.get(item.id) || capitalised(picks.filter(Boolean).join(', '));
}

/**
 * @param {string} path
 * @param {Record<string, any>[]} requests which name the item of a list that the path is in
 * @param {Map<string, string>} names
 */
export function settingLabel(path, requests, names) {
  const setting = settingAt(path);
  if (!setting) {
    return RULE_LABELS.get(path) ?? spelledOut(path);
  }
  const { label, unit } = setting;
  const own =
    unit && !/^(share|date|dollars)$/.test(unit) && !label.toLowerCase().includes(unit)
      ? `${label}, ${unit}`
      : label;
  const [list, inside] = setting.path.split('.*.');
  if (!inside) {
    return own;
  }
  const [key] = path.slice(list.length + 1).split('.');
  const items = requests.flatMap((request) =>
    (valueAt(request, list) ?? []).filter((/** @type {any} */ item, /** @type {number} */ index) =>
      [item.id, `${index}`].includes(key),
    ),
  );
  const all = [...new Set(items.map((item) => itemName(item, names)))];
  return `${all.join(' / ') || (names.get(key) ?? key)}: ${own}`;
}

/**
 * @param {string} path
 * @param {any} value
 * @param {Map<string, string>} [names] of the counties, programmes and jobs that it may hold
 * @returns {string}
 */
export function settingText(path, value, names = new Map()) {
  const setting = settingAt(path);
  if (value === null || value === undefined || value.length === 0) {
    return setting?.blank ?? 'Not set';
  }
  if (typeof value === 'boolean') {
    return value ? 'Yes' : 'No';
  }
  if (!setting) {
    return RULE_WORDS.get(value) ?? spelledOut(String(value));
  }
  if (typeof value === 'string') {
    const option = setting.choices.find((other) => other.value === value);
    return option?.label ?? names.get(value) ?? value;
  }
  if (typeof value === 'number') {
    return formatOf(setting)(value);
  }
  if (Array.isArray(value)) {
    const items = value.map((item, index) => settingText(`${path}.${index}`, item, names));
    return typeof value[0] === 'string' ? listed(items, MOST_LISTED) : items.join('; ');
  }
  if (setting.type === 'list' && partsOf(setting).length === 0) {
    return `${plain(sum(Object.values(value)))}, county by county`;
  }
  const parts = setting.type === 'list' ? partsOf(setting).map(nameOf) : Object.keys(value);
  return parts
    .filter((name) => name !== 'id' && value[name] != null)
    .map((name) => [`${path}.${name}`, value[name]])
    .map(([inner, part]) => `${settingAt(inner)?.label}: ${settingText(inner, part, names)}`)
    .join(', ');
}
