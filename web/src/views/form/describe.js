// A setting and its value in the words of the plan form.
import { compactDollars, dollars, plain, roundShare } from '../../text/numbers.js';
import { counted, spelledOut } from '../../text/words.js';
import { PLAN_FIELDS } from './fields.js';

/** @type {Record<string, string>} */
const OTHER_LABELS = {
  preset: 'Approach',
  fit: 'Fit that gave the rates',
  quarterly_budget: 'Treatment budget, dollars a quarter',
  'rules.counties': 'Counties with pins or limits',
  'rules.group_floors': 'Least shares for groups of counties',
  facilities_rule: 'Facilities shared out by',
  budget_rule: 'Money shared out by',
};

/** @param {string} path */
const fieldAt = (path) => PLAN_FIELDS.find((field) => field.path === path && !field.unwrap);

/** @param {string} path */
export const settingLabel = (path) =>
  OTHER_LABELS[path] ?? fieldAt(path)?.label.replace(/, %$/, '') ?? spelledOut(path);

/**
 * @param {string} path
 * @param {any} value
 * @returns {string}
 */
export function settingText(path, value) {
  const field = fieldAt(path);
  const option = field?.options?.[JSON.stringify(value)];
  if (option) {
    return option;
  }
  if (value === null || value === undefined || value.length === 0) {
    return 'Not set';
  }
  if (typeof value === 'boolean') {
    return value ? 'Yes' : 'No';
  }
  if (typeof value === 'string') {
    return /^[a-z_]+$/.test(value) ? spelledOut(value) : value;
  }
  if (path === 'rules.counties') {
    return counted(value.length, 'county');
  }
  if (path === 'quarterly_budget') {
    return Array.isArray(value) ? value.map(compactDollars).join('; ') : dollars(value);
  }
  if (typeof value === 'number') {
    if (field?.kind === 'percent' || path.endsWith('share')) {
      return roundShare(value);
    }
    return field?.kind === 'year' ? String(value) : plain(value);
  }
  if (Array.isArray(value)) {
    return value.map((item) => settingText(path, item)).join('; ');
  }
  const parts = Object.entries(value).filter(([, part]) => part !== null);
  return parts.map(([name, part]) => `${spelledOut(name)}: ${settingText(name, part)}`).join(', ');
}
