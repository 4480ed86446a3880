import { useState } from 'preact/hooks';
import { csvText } from '../export/csv.js';
import { saveFile } from '../export/file.js';
import { MISSING, whole } from '../text/numbers.js';
import { Downloads } from './Downloads.jsx';
/** @import { ComponentChildren } from 'preact' */
/** @import { Format } from '../text/numbers.js' */

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} label
 * @property {(row: Row) => string | number | null | undefined} value sorted, searched and saved
 * @property {Format} [format] marks a column of numbers
 * @property {(row: Row) => ComponentChildren} [render] in place of the formatted value
 * @property {boolean} [prose] for sentences, which need room
 */

/** @typedef {{label: string, descending: boolean}} Order */

const MORE_ROWS = 300;

/**
 * Missing values go last, whichever way it runs.
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row> | undefined} column
 * @param {boolean} descending
 */
function sorted(rows, column, descending) {
  if (!column) {
    return rows;
  }
  return [...rows].sort((first, second) => {
    const [a, b] = [column.value(first), column.value(second)];
    if (a == null || b == null) {
      return Number(a == null) - Number(b == null);
    }
    const order = typeof a === 'number' ? a - Number(b) : a.localeCompare(String(b));
    return descending ? -order : order;
  });
}

/**
 * @template Row
 * @param {Column<Row>} column
 * @param {Row} row
 */
function content({ value, format, render }, row) {
  if (render) {
    return render(row);
  }
  const cell = value(row);
  return format && typeof cell === 'number' ? format(cell) : (cell ?? MISSING);
}

/**
 * A cell as it is downloaded: in full, but for money, which is to the cent.
 * @template Row
 * @param {Column<Row>} column
 * @param {Row} row
 */
function saved({ value, format }, row) {
  const cell = value(row);
  return typeof cell === 'number' && format?.(cell).includes('$') ? Number(cell.toFixed(2)) : cell;
}

/** @param {{format?: Format, prose?: boolean}} column */
const classOf = ({ format, prose }) => (format ? 'number' : prose ? 'prose' : undefined);

/** @param {{column: Column<any>, order?: Order, onSort?: (order: Order) => void}} props */
function Heading({ column, order, onSort }) {
  const { label } = column;
  const isSorted = order?.label === label;
  const direction = order?.descending ? 'descending' : 'ascending';
  const descending = isSorted ? !order.descending : Boolean(column.format);
  return (
    <th scope="col" class={classOf(column)} aria-sort={isSorted ? direction : undefined}>
      {onSort ? (
        <button type="button" onClick={() => onSort({ label, descending })}>
          {label}
        </button>
      ) : (
        label
      )}
    </th>
  );
}

/**
 * Those that some row has a value for: presets differ in what they report.
 * @template Row
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 */
export const filled = (columns, rows) =>
  columns.filter((column, index) => index === 0 || rows.some((row) => column.value(row) != null));

/**
 * A table whose first column names its rows.
 * @template Row
 * @param {object} props
 * @param {string} props.title
 * @param {Column<Row>[]} props.columns
 * @param {Row[]} props.rows
 * @param {boolean} [props.sortable]
 * @param {Order} [props.order] at first
 * @param {number} [props.limit] rows shown at first
 * @param {string} [props.search] the label of a box that filters by the first column
 * @param {Record<string, () => unknown>} [props.formats] downloads, in place of the table's own CSV
 */
export function Table({ title, columns, rows, sortable, limit = Infinity, search, ...props }) {
  const [order, setOrder] = useState(props.order);
  const [most, setMost] = useState(limit);
  const [filter, setFilter] = useState('');

  const sought = filter.trim().toLowerCase();
  const found = rows.filter((row) => String(columns[0].value(row)).toLowerCase().includes(sought));
  const orderedBy = columns.find((column) => column.label === order?.label);
  const ordered = sorted(found, orderedBy, order?.descending ?? false);
  const hidden = ordered.length - most;

  function saveCsv() {
    const cells = ordered.map((row) => columns.map((column) => saved(column, row)));
    const text = csvText([columns.map((column) => column.label), ...cells]);
    saveFile(new Blob([text], { type: 'text/csv' }), title, 'csv');
  }

  return (
    <div class="table">
      {search && rows.length > limit && (
        <label class="search screen-only">
          {search}
          <input type="search" value={filter} onInput={(e) => setFilter(e.currentTarget.value)} />
        </label>
      )}
      <div class="table-scroll" role="group" aria-label={title} tabindex={0}>
        <table>
          <caption class="visually-hidden">{title}</caption>
          <thead>
            <tr>
              {columns.map((column) => (
                <Heading column={column} order={order} onSort={sortable ? setOrder : undefined} />
              ))}
            </tr>
          </thead>
          <tbody>
            {ordered.slice(0, most).map((row) => (
              <tr key={rows.indexOf(row)}>
                <th scope="row">{content(columns[0], row)}</th>
                {columns.slice(1).map((column) => (
                  <td class={classOf(column)}>{content(column, row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {sought && found.length === 0 && <p class="note">Nothing here matches “{filter}”.</p>}
      <div class="table-foot screen-only">
        {hidden > 0 && (
          <button type="button" onClick={() => setMost(most + MORE_ROWS)}>
            Show {hidden > MORE_ROWS ? `${MORE_ROWS} more of` : 'all'} {whole(ordered.length)}
          </button>
        )}
        <Downloads what={title} formats={props.formats ?? { CSV: saveCsv }} />
      </div>
    </div>
  );
}
