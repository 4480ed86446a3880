// The daemon writes for programs too, and so names settings and routes. This puts its messages in
// the words and units of the form.
import { dollars, parseNumber } from '../text/numbers.js';
import { catalogue, formatOf, settingAt } from './catalogue.js';

const NAME = /[a-z][a-z_]*(?:\.\w+|\[\d+\])*/.source;
const AMOUNT = /\$?\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?/.source;
const MENTION = new RegExp(`("?)\\b(${NAME})\\1(?: (at|to|of) (${AMOUNT})(?![\\d%]))?`, 'g');
const FOR_PROGRAMS = /\/v1\/|\bcurl\b/;
const OF_A_FILE = /\bcolumns?\b/i;
const QUARTERS_A_YEAR = 4;

/** @param {string} name a path, or the end of one */
const settingNamed = (name) =>
  settingAt(name) ?? catalogue.settings.find(({ path }) => path.endsWith(`.${name}`));

/** @type {(whole: string, quote: string, name: string, link?: string, amount?: string) => string} */
function mention(whole, quote, name, link, amount) {
  const setting = (quote || /[_.[]/.test(name)) && settingNamed(name);
  if (!setting) {
    return whole;
  }
  const value = amount ? Number(parseNumber(amount)) : null;
  // A conflict is worked out by the quarter, and the form asks for a year.
  if (setting.path === 'quarterly_budget' && !quote) {
    const yearly = value === null ? '' : ` ${link} ${dollars(QUARTERS_A_YEAR * value)} a year`;
    return `“${settingAt('annual_budget')?.label}”${yearly}`;
  }
  return `“${setting.label}”${value === null ? '' : ` ${link} ${formatOf(setting)(value)}`}`;
}

/**
 * @param {string} message
 * @param {{path: string, label: string}[]} [fields] of a form, beside the catalogue's
 */
export function plainly(message, fields = []) {
  const own = fields.filter(({ path }) => path.includes('_') && !settingNamed(path));
  const sentences = own
    .reduce(
      (text, { path, label }) => text.replace(RegExp(`"?\\b${path}\\b"?`, 'g'), `“${label}”`),
      message,
    )
    .split(/(?<=[.?]) (?=[A-Z"])/);
  const kept = sentences.filter((sentence, index) => index === 0 || !FOR_PROGRAMS.test(sentence));
  return kept.map((one) => (OF_A_FILE.test(one) ? one : one.replace(MENTION, mention))).join(' ');
}
