// Numbers as a reader would say them. A missing one is a dash, never a zero.

export const MISSING = '–';

/** @typedef {(value: number | null | undefined) => string} Format */

/**
 * @param {Intl.NumberFormatOptions} options
 * @returns {Format}
 */
function formatter(options) {
  const format = new Intl.NumberFormat('en-US', options);
  return (value) => {
    if (typeof value !== 'number' || !Number.isFinite(value)) {
      return MISSING;
    }
    const text = format.format(value);
    return /[1-9]/.test(text) ? text.replace('-', '−') : text.replace(/^[-+]/, '');
  };
}

/** @type {Intl.NumberFormatOptions} */
const USD = { style: 'currency', currency: 'USD' };
/** @type {Intl.NumberFormatOptions} */
const COMPACT = { notation: 'compact', maximumSignificantDigits: 3 };

export const whole = formatter({ maximumFractionDigits: 0 });
export const plain = formatter({ maximumFractionDigits: 6 });
export const threeFigures = formatter({ maximumSignificantDigits: 3 });
export const twoFigures = formatter({ maximumSignificantDigits: 2 });
export const oneDecimal = formatter({ minimumFractionDigits: 1, maximumFractionDigits: 1 });
export const twoDecimals = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const compact = formatter(COMPACT);
export const dollars = formatter({ ...USD, minimumFractionDigits: 0, maximumFractionDigits: 0 });
export const dollarsAndCents = formatter(USD);
export const compactDollars = formatter({ ...USD, ...COMPACT });

/** Of a share: 0.123 is "12.3%". */
export const share = formatter({
  style: 'percent',
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});

/** Of a share, without needless decimals: 0.5 is "50%". */
export const roundShare = formatter({ style: 'percent', maximumSignificantDigits: 3 });

const toPercents = formatter({ style: 'percent' });

/** @type {Format} Of a share, to the percent: one that would round to nothing is "under 1%". */
export const wholeShare = (value) =>
  value && toPercents(value) === '0%' ? 'under 1%' : toPercents(value);

/** Of a share that somebody set. */
export const exactShare = formatter({ style: 'percent', maximumSignificantDigits: 6 });

const inWords = formatter({ ...COMPACT, compactDisplay: 'long' });
const toTenths = formatter({ maximumFractionDigits: 1 });
const MILLION = 1e6;

/** @type {Format} "$14.2 million", "$593,000" */
export function money(value) {
  if (typeof value !== 'number') {
    return MISSING;
  }
  const size = Number(Math.abs(value).toPrecision(3));
  return `${value < 0 ? '−' : ''}$${size >= MILLION ? inWords(size) : threeFigures(size)}`;
}

/** @type {Format} Of a number that is a percentage already. */
export const percent = (value) => (typeof value === 'number' ? share(value / 100) : MISSING);

/** @type {Format} An estimate of people: a decimal shows only where a whole number would mislead. */
export const people = (value) => (Math.abs(value ?? 0) < 10 ? toTenths(value) : whole(value));

const MOST_DECIMALS = 3;

/**
 * For estimates of people that are set against each other: with the decimals that tell them apart.
 * @param {number[]} values
 * @returns {Format}
 */
export function tellingApart(values) {
  const finer = Array.from({ length: MOST_DECIMALS }, (_, index) =>
    formatter({ minimumFractionDigits: index + 1, maximumFractionDigits: index + 1 }),
  );
  const formats = [people, ...finer];
  const counts = formats.map((format) => new Set(values.map(format)).size);
  return formats[counts.indexOf(Math.max(...counts))];
}

/**
 * @param {Format} format
 * @returns {Format} the same, with a plus before a gain
 */
export const signed = (format) => (value) => {
  const text = format(value);
  return (value ?? 0) > 0 && /[1-9]/.test(text) ? `+${text}` : text;
};

/**
 * What a person typed: "1,250", "$2.5 million", "40k".
 * @param {string} text
 * @returns {number | null} null for a blank, NaN for what is not plainly a number
 */
export function parseNumber(text) {
  const cleaned = text
    .trim()
    .toLowerCase()
    .replace('−', '-')
    .replace(/^\$\s*/, '');
  if (text.trim() === '') {
    return null;
  }
  const digits = /-?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[-+]?\d+)?/.source;
  const match = cleaned.match(new RegExp(`^(${digits})\\s*(k|thousand|m|million|billion)?$`));
  if (!match || !/\d/.test(match[1])) {
    return NaN;
  }
  /** @type {Record<string, number>} */
  const scales = { k: 1e3, t: 1e3, m: 1e6, b: 1e9 };
  const scale = match[2] ? scales[match[2][0]] : 1;
  const value = Number((Number(match[1].replaceAll(',', '')) * scale).toPrecision(15));
  return Number.isFinite(value) ? value : NaN;
}
