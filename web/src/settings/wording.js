// The daemon writes for programs too, and so names settings and routes. This puts its messages in
// the words and units of the form.
import { dollars, parseNumber } from '../text/numbers.js';
import { catalogue, formatOf, settingAt } from './catalogue.js';

const NAME = /[a-z][a-z_]*(?:\.\w+|\[\d+\])*/.source;
const AMOUNT = /\$?\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?/.source;
const MENTION = new RegExp(`("?)\\b(${NAME})\\1(?: (at|to|of) (${AMOUNT})(?![\\d%]))?`, 'g');
const FOR_PROGRAMS = /\/v1\/|\b(curl|null|preset)\b/;
const OF_A_FILE = /\bcolumns?\b/i;
const QUARTERS_A_YEAR = 4;

/** The fields of a fit, which the catalogue does not have. */
export const OTHER_LABELS = {
  breakpoints: 'The death rate',
  holdout_years: 'Last years to keep back as a test',
  first_year: 'First year',
  last_year: 'Last year',
};

/** @param {string} name */
const otherLabel = (name) =>
  Object.entries(OTHER_LABELS).find(([field]) => field === name)?.[1] ??
  catalogue.programmes.find(({ id }) => id === name)?.name;

/** @param {string} name a path, or the end of one */
const settingNamed = (name) =>
  settingAt(name) ?? catalogue.settings.find(({ path }) => path.endsWith(`.${name}`));

/** @type {(whole: string, quote: string, name: string, link?: string, amount?: string) => string} */
function mention(whole, quote, name, link, amount) {
  if (!quote && !/[_.[]/.test(name) && name !== 'otp') {
    return whole;
  }
  const setting = settingNamed(name);
  if (!setting) {
    const label = otherLabel(name);
    return label ? whole.replace(quote + name + quote, `“${label}”`) : whole;
  }
  const value = amount ? Number(parseNumber(amount)) : null;
  // A conflict is worked out by the quarter, and the form asks for a year.
  if (setting.path === 'quarterly_budget' && !quote) {
    const yearly = value === null ? '' : ` ${link} ${dollars(QUARTERS_A_YEAR * value)} a year`;
    return `“${settingAt('annual_budget')?.label}”${yearly}`;
  }
  return `“${setting.label}”${value === null ? '' : ` ${link} ${formatOf(setting)(value)}`}`;
}

/** @param {string} message */
export function plainly(message) {
  const sentences = message.split(/(?<=[.?]) (?=[A-Z"])/);
  const kept = sentences.filter((sentence, index) => index === 0 || !FOR_PROGRAMS.test(sentence));
  return kept.map((one) => (OF_A_FILE.test(one) ? one : one.replace(MENTION, mention))).join(' ');
}
