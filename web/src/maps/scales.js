// Classes of colour for a map, cut at round numbers so that the legend is easy to read.
import { BLUES, GREENS, NONE, NO_DATA, ORANGES } from '../charts/colours.js';
import { compactDollars, whole } from '../text/numbers.js';
/** @import { Format } from '../text/numbers.js' */

/**
 * @typedef {object} Scale
 * @property {(value: number | null | undefined) => string} colour
 * @property {{colour: string, label: string}[]} keys
 */

/** @typedef {{format: Format, ramp?: string[], zeroLabel?: string}} ScaleOptions */

/** @param {number} value */
const rounded = (value) => Number(value.toPrecision(2));

/**
 * The lowest value of each class but the first. Between quantiles, which hide how far the largest
 * counties stand out, and equal steps, which show nothing else, these take the geometric mean.
 * @param {number[]} sorted
 * @param {number} classes
 */
function cuts(sorted, classes) {
  const distinct = [...new Set(sorted)];
  const isWhole = sorted.every(Number.isInteger);
  if (isWhole && distinct.length <= classes) {
    return distinct.slice(1);
  }
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const found = Array.from({ length: classes - 1 }, (_, index) => {
    const part = (index + 1) / classes;
    const quantile = sorted[Math.floor(part * sorted.length)];
    const step = least + part * (most - least);
    const cut = rounded(least > 0 ? Math.sqrt(quantile * step) : (quantile + step) / 2);
    return isWhole ? Math.ceil(cut) : cut;
  });
  return [...new Set(found)].filter((cut) => cut > least && cut <= most);
}

/**
 * @param {number[]} values
 * @param {string[]} ramp
 * @param {Format} format
 */
function classesOf(values, ramp, format) {
  if (values.length === 0) {
    return [];
  }
  const sorted = [...values].sort((a, b) => a - b);
  const starts = [sorted[0], ...cuts(sorted, ramp.length)];
  const isCount = sorted.every(Number.isInteger) && sorted[sorted.length - 1] < 1000;
  return starts.map((from, index) => {
    const next = starts[index + 1];
    const members = sorted.filter((value) => value >= from && !(value >= next));
    const isUniform = members.length > 0 && members[0] === members[members.length - 1];
    const to = next === undefined ? sorted[sorted.length - 1] : next - (isCount ? 1 : 0);
    const ends = isCount && isUniform ? [members[0]] : [from, to];
    const shade = starts.length === 1 ? 0.5 : index / (starts.length - 1);
    return {
      from,
      colour: ramp[Math.round(shade * (ramp.length - 1))],
      label: [...new Set(ends.map(format))].join(ends[0] < 0 ? ' to ' : '–'),
    };
  });
}

/**
 * @param {{from: number, colour: string}[]} classes
 * @param {number} value
 */
const colourIn = (classes, value) =>
  (classes.findLast(({ from }) => value >= from) ?? classes[0])?.colour ?? NO_DATA;

/** @param {(number | null | undefined)[]} values */
const known = (values) => values.filter((value) => typeof value === 'number');

/**
 * A scale that also says where a value is missing.
 * @param {(number | null | undefined)[]} values
 * @param {Scale['keys']} keys
 * @param {(value: number) => string} colourOf
 * @returns {Scale}
 */
const scaleOf = (values, keys, colourOf) => ({
  keys:
    known(values).length < values.length ? [...keys, { colour: NO_DATA, label: 'No data' }] : keys,
  colour: (value) => (typeof value === 'number' ? colourOf(value) : NO_DATA),
});

/**
 * From light to dark. With `zeroLabel`, zero is a class of its own.
 * @param {(number | null | undefined)[]} values of every map that shares the scale
 * @param {ScaleOptions} options
 */
export function sequentialScale(values, { format, ramp = BLUES, zeroLabel }) {
  const isApart = (/** @type {number} */ value) => value === 0 && zeroLabel !== undefined;
  const classed = known(values).filter((value) => !isApart(value));
  const classes = classesOf(classed, ramp, format);
  const zeroKey = known(values).some(isApart) ? [{ colour: NONE, label: zeroLabel ?? '' }] : [];
  return scaleOf(values, [...zeroKey, ...classes], (value) =>
    isApart(value) ? NONE : colourIn(classes, value),
  );
}

/**
 * Orange for losses and blue for gains, cut at the same sizes on both sides.
 * @param {(number | null | undefined)[]} values
 * @param {{format: Format, less: string, more: string}} options
 */
export function divergingScale(values, { format, less, more }) {
  const sizes = known(values).map(Math.abs).filter(Boolean);
  /**
   * @param {string[]} ramp
   * @param {number} sign
   * @param {string} word
   */
  const side = (ramp, sign, word) => {
    const classes = classesOf(sizes, [ramp[1], ramp[2], ramp[4]], format);
    const used = known(values).filter((value) => Math.sign(value) === sign);
    const colours = new Set(used.map((value) => colourIn(classes, Math.abs(value))));
    const keys = classes
      .filter(({ colour }) => colours.has(colour))
      .map(({ colour, label }) => ({ colour, label: `${label} ${word}` }));
    return { classes, keys };
  };
  const losses = side(ORANGES, -1, less);
  const gains = side(BLUES, 1, more);
  const same = { colour: NONE, label: 'The same' };
  return scaleOf(values, [...losses.keys.reverse(), same, ...gains.keys], (value) =>
    value === 0 ? NONE : colourIn((value < 0 ? losses : gains).classes, Math.abs(value)),
  );
}

/** @param {(number | null)[]} amounts */
export const moneyScale = (amounts) =>
  sequentialScale(amounts, { format: compactDollars, ramp: GREENS, zeroLabel: 'No money' });

/** @param {(number | null)[]} counts */
export const facilityScale = (counts) =>
  sequentialScale(counts, { format: whole, zeroLabel: 'None' });
