// Nested requests: values by dotted path, and the merge patch (RFC 7386) that `based_on` takes.

/** @typedef {Record<string, any>} Tree */

/**
 * @param {unknown} value
 * @returns {value is Tree}
 */
const isTree = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * @param {Tree} tree
 * @param {string} path
 * @returns {any}
 */
export const valueAt = (tree, path) => path.split('.').reduce((node, name) => node?.[name], tree);

/**
 * A copy with one value changed. Null removes the value, and any object that this leaves empty.
 * @param {Tree} tree
 * @param {string} path
 * @param {unknown} value
 * @returns {Tree}
 */
export function withValue(tree, path, value) {
  const [name, ...rest] = path.split('.');
  const { [name]: old, ...others } = tree;
  const next = rest.length > 0 ? withValue(isTree(old) ? old : {}, rest.join('.'), value) : value;
  const isEmpty = next === null || (isTree(next) && Object.keys(next).length === 0);
  return isEmpty ? others : { ...others, [name]: next };
}

/**
 * @param {Tree} before
 * @param {Tree} after
 * @returns {Tree}
 */
export function patchBetween(before, after) {
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  const changed = [...names].filter((name) => !isSame(before[name] ?? null, after[name] ?? null));
  return Object.fromEntries(
    changed.map((name) => {
      const isNested = isTree(before[name]) && isTree(after[name]);
      return [name, isNested ? patchBetween(before[name], after[name]) : (after[name] ?? null)];
    }),
  );
}

/**
 * Whether two values are alike, in whatever order their objects' members stand.
 * @param {any} first
 * @param {any} second
 * @returns {boolean}
 */
export function isSame(first, second) {
  if (!first || !second || typeof first !== 'object' || typeof second !== 'object') {
    return first === second;
  }
  return Object.keys({ ...first, ...second }).every((name) => isSame(first[name], second[name]));
}
