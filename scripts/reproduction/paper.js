// The paper's printed figures, from paper/*.csv.
import { readFileSync } from 'node:fs';

/** @typedef {Record<string, string>} PrintedRow Its cells are text, as the paper rounds them. */

/**
 * @param {string} name a file in paper/, without its ending
 * @returns {PrintedRow[]}
 */
export function printedTable(name) {
  const text = readFileSync(new URL(`../../paper/${name}.csv`, import.meta.url), 'utf8');
  const [headings, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(headings.map((key, i) => [key, cells[i]])));
}

/** The states of the paper's study. */
export const paperStates = () => printedTable('plans').map((row) => row.state);

/** The API's name for each compartment, by the paper's letter. */
export const COMPARTMENTS = Object.freeze({
  s: 'susceptible',
  p: 'prescribed',
  i: 'illicit',
  a: 'oud',
  r: 'in_treatment',
  d: 'cumulative_deaths',
});

/** The compartments whose change is a plan's outcome. */
export const OUTCOME_LETTERS = /** @type {const} */ (['a', 'r', 'd']);
