// Money and shares as a person types them. A figure that is more likely a slip of the unit than
// meant is questioned, and is taken once its unit is spelled out.
import { dollars, parseNumber } from './numbers.js';

/** @typedef {{value: number, doubt?: string}} Reading NaN for what is not a number */

const THOUSAND = 1000;
const EXACT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 15 });

/** @param {number} value */
const isSmallSum = (value) => value > 0 && value < THOUSAND;

/** @param {number} percent */
const mayBeFraction = (percent) => percent > 0 && percent <= 1;

/** @param {number} value */
export const exactText = (value) => EXACT.format(value);

/** @param {number} value */
export const moneyText = (value) => (isSmallSum(value) ? `$${value.toFixed(2)}` : exactText(value));

/** @param {number} share */
export const shareText = (share) =>
  exactText(100 * share) + (mayBeFraction(100 * share) ? '%' : '');

/**
 * @param {string} text
 * @param {string} [scale] the word that was most likely left out
 * @returns {Reading}
 */
export function readMoney(text, scale = 'million') {
  const value = parseNumber(text) ?? NaN;
  if (!isSmallSum(value) || /^\$.*\.\d\d$/.test(text.trim())) {
    return { value };
  }
  const [likely, meant] = [`${exactText(value)} ${scale}`, moneyText(value)];
  const doubt = `That is ${Number.isInteger(value) ? dollars(value) : meant}. Did you mean “${likely}”? If not, write “${meant}”.`;
  return { value, doubt };
}

/**
 * @param {string} text a percentage
 * @returns {Reading}
 */
export function readShare(text) {
  const percent = parseNumber(text.replace(/%\s*$/, '')) ?? NaN;
  const value = Number((percent / 100).toPrecision(15));
  if (!mayBeFraction(percent) || text.includes('%')) {
    return { value };
  }
  const meant = shareText(value);
  return {
    value,
    doubt: `That is ${meant}. Did you mean “${exactText(100 * percent)}%”? If not, write “${meant}”.`,
  };
}
