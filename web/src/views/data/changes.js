// What a change did to a region, in the analyst's words.
import { dollars, plain } from '../../text/numbers.js';
import { counted, listed } from '../../text/words.js';
import { FIELD_LABELS, ROW_NAMES } from './labels.js';

/**
 * @typedef {object} CellChange
 * @property {string} table
 * @property {string | null} label the row's name
 * @property {string} field
 * @property {number} from
 * @property {number | null} to
 * @property {boolean} derived
 */

/**
 * @typedef {object} TableChanges
 * @property {number} rows_added
 * @property {number} rows_removed
 * @property {number} values_added
 * @property {number} values_changed
 * @property {number} values_removed
 */

/** @typedef {{tables: Record<string, TableChanges>, overwritten: CellChange[]}} Changes */
/** @typedef {Changes & {region: string, version: number | null, previous_version: number | null}} RegionChanges */
/** @typedef {{changes: RegionChanges[], warnings: {code: string, message: string}[]}} Report */

export const QUARTERS_A_YEAR = 4;

/**
 * "Kent, Facilities: from 3 to 4".
 * @param {CellChange} change
 */
export function describeCell({ table, label, field, from, to }) {
  const format = (/** @type {number} */ value) =>
    field === 'quarterly_budget' ? dollars(QUARTERS_A_YEAR * value) : plain(value);
  const place = [label, FIELD_LABELS[table]?.[field] ?? field].filter(Boolean).join(', ');
  return `${place}: ${to === null ? `${format(from)} removed` : `from ${format(from)} to ${format(to)}`}`;
}

/**
 * "2 counties added and 3 values changed".
 * @param {Changes['tables']} tables
 */
export function describeCounts(tables) {
  const all = Object.entries(tables);
  const rows = all.flatMap(([table, counts]) => {
    // A border is stored both ways.
    const each = table === 'adjacency' ? 2 : 1;
    return [
      counts.rows_added > 0 && `${counted(counts.rows_added / each, ROW_NAMES[table])} added`,
      counts.rows_removed > 0 && `${counted(counts.rows_removed / each, ROW_NAMES[table])} removed`,
    ];
  });
  const values = /** @type {const} */ (['added', 'changed', 'removed']).map((way) => {
    const count = all.reduce((sum, [, counts]) => sum + counts[`values_${way}`], 0);
    return count > 0 && `${counted(count, 'value')} ${way}`;
  });
  return listed([...rows, ...values].flatMap((part) => part || []));
}
