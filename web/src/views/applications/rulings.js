// What the board has kept or excluded since a round was saved. The address holds it as "k3.x17.r5":
// a letter for keep, exclude or rank as usual, and the application's place in the sheet.
import { setQuery } from '../../app/router.js';
/** @import { Round } from './types.js' */

/** @typedef {'k' | 'x' | 'r'} Ruling */

/**
 * @param {Round} saved
 * @param {Record<string, string>} query
 */
export function rulingsOf({ id, request }, { rulings = '', rank }) {
  /** @type {string[]} */
  const ids = request.applications.map((/** @type {{id: string}} */ one) => one.id);
  const steps = rulings.split('.').filter((step) => ids[Number(step.slice(1) || NaN)]);
  /** @type {(letter: Ruling) => (one: string) => [string, string]} */
  const ruled = (letter) => (one) => [one, letter];
  /** @type {Map<string, string>} */
  const letters = new Map([...request.keep.map(ruled('k')), ...request.exclude.map(ruled('x'))]);
  steps.forEach((step) => letters.set(ids[Number(step.slice(1))], step[0]));
  const [keep, exclude] = ['k', 'x'].map((wanted) =>
    ids.filter((one) => letters.get(one) === wanted),
  );
  return {
    request: { based_on: id, keep, exclude, rank_by: rank ?? request.rank_by },
    isChanged: steps.length > 0 || rank !== undefined,
    /** @param {string} one */
    of: (one) => letters.get(one) ?? 'r',
    /** @type {(one: string, letter: Ruling) => void} */
    set: (one, letter) => setQuery({ rulings: [...steps, letter + ids.indexOf(one)].join('.') }),
    undo: () =>
      setQuery(steps.length > 0 ? { rulings: steps.slice(0, -1).join('.') } : { rank: null }),
  };
}

/** @typedef {ReturnType<typeof rulingsOf>} Rulings */
