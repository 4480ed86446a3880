// The catalogue's settings as a form's fields.
import { catalogue, labelWithUnit, nameOf, partsOf, sourceOf } from '../../settings/catalogue.js';
import { sentences } from '../../text/words.js';
import { textOf } from './values.js';
/** @import { Setting } from '../../settings/catalogue.js' */
/** @import { Field } from './values.js' */

/**
 * What only the region or the scenario knows.
 * @typedef {object} Context
 * @property {string} preset
 * @property {Record<string, string>} [blanks] placeholders, by path
 * @property {Record<string, Record<string, string>>} [choices] by a setting's own name, as Field.options
 */

/** These come from the address, or have a control of their own. */
const NOT_TYPED = [
  'region',
  'preset',
  'fit',
  'amends',
  'siting',
  'site',
  'selection',
  'alongside',
  'actuals',
];
/** These can well be a few dollars, and so are never taken for a slip. */
const SMALL_PRICE = /cost_per_unit|^treatment_cost/;
const YEAR_OF_CARE = /cost_per_patient|^medication_costs/;
const YES_OR_NO = { true: 'Yes', false: 'No' };

/**
 * @param {Setting} setting
 * @param {Context} context
 * @returns {Record<string, string> | undefined}
 */
function optionsOf(setting, { preset, choices = {} }) {
  if (setting.type === 'choice') {
    return Object.fromEntries(
      setting.choices.map(({ value, label }) => [JSON.stringify(value), label]),
    );
  }
  if (setting.type === 'boolean' && setting.defaults[preset] == null) {
    return YES_OR_NO;
  }
  return partsOf(setting).length > 0 ? undefined : choices[nameOf(setting)];
}

/**
 * @param {Setting} setting
 * @param {boolean} hasOptions
 * @returns {Field['kind']}
 */
function kindOf(setting, hasOptions) {
  const { type, unit } = setting;
  if (partsOf(setting).length > 0) {
    return 'items';
  }
  if (hasOptions) {
    return type === 'list' ? 'picks' : 'choice';
  }
  if (type === 'boolean' || type === 'switch') {
    return type === 'switch' ? type : 'flag';
  }
  if (type === 'text') {
    return unit === 'date' ? 'date' : 'text';
  }
  if (setting.choices.length > 0) {
    return 'year';
  }
  if (unit?.startsWith('dollars') && !SMALL_PRICE.test(setting.path)) {
    return YEAR_OF_CARE.test(setting.path) ? 'price' : 'money';
  }
  return unit === 'share' ? 'share' : 'number';
}

/**
 * @param {Setting} setting
 * @param {Context} context
 * @returns {Field}
 */
export function fieldOf(setting, context) {
  const options = optionsOf(setting, context);
  const isNumber = setting.type === 'number' || setting.type === 'integer';
  /** @type {Field} */
  const field = {
    path: setting.path.replace(/.*\*\./, ''),
    kind: kindOf(setting, options !== undefined),
    isList: setting.type === 'list' && !options && partsOf(setting).length === 0,
    label: options ? setting.label : labelWithUnit(setting),
    hint: sentences([setting.help, sourceOf(setting.path)]) || undefined,
    section: setting.section ?? undefined,
    rival: setting.rival ?? undefined,
    range: isNumber
      ? { min: setting.minimum, max: setting.maximum, isWhole: setting.type === 'integer' }
      : undefined,
    options,
    parts: partsOf(setting).map((part) => fieldOf(part, context)),
  };
  const usual = textOf({ ...field, path: 'usual' }, { usual: setting.defaults[context.preset] });
  const blank = context.blanks?.[setting.path] ?? ((options?.[usual] ?? usual) || setting.blank);
  return { ...field, blank: blank ?? undefined };
}

/** @param {Context} context */
export const planFields = (context) =>
  catalogue.settings
    .filter(({ presets }) => presets.includes(context.preset))
    .filter(
      ({ path, type }) =>
        type !== 'object' && !path.includes('*') && !NOT_TYPED.includes(path.split('.')[0]),
    )
    .map((setting) => fieldOf(setting, context));
