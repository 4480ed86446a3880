// A setting and its value in the words of the plan form.
import { listed, spelledOut } from '../text/words.js';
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

/** @param {string} path */
export function settingLabel(path) {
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
  const item = path.slice(list.length + 1).split('.')[0];
  const name = /^\d+$/.test(item)
    ? `${settingAt(list)?.label} (${Number(item) + 1})`
    : (catalogue.programmes.find(({ id }) => id === item)?.name ?? item);
  return `${name}: ${own}`;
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
  const parts = setting.type === 'list' ? partsOf(setting).map(nameOf) : Object.keys(value);
  return parts
    .filter((name) => name !== 'id' && value[name] != null)
    .map((name) => [`${path}.${name}`, value[name]])
    .map(([inner, part]) => `${settingAt(inner)?.label}: ${settingText(inner, part, names)}`)
    .join(', ');
}
