import { useState } from 'preact/hooks';
import { send } from '../../api/client.js';
import { refresh, useAction } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { parseNumber, plain } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { ProblemNotice } from '../../ui/states.jsx';
import { Table } from '../../ui/Table.jsx';
/** @import { ComponentChildren } from 'preact' */
/** @import { Problem } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */

/** @typedef {Record<string, any>} Row */
/** @typedef {Record<string, Record<string, string>>} Edits what was typed, by row's key and field */

const ROWS_AT_FIRST = 25;

/**
 * The daemon's complaints, with each row named as the table on the page names it.
 * @param {Problem | undefined} problem
 * @param {(index: number) => string | undefined} nameOf
 */
function withRowNames(problem, nameOf) {
  const errors = problem?.errors?.map((error) => {
    const name = nameOf(Number(error.pointer?.split('/')[2]));
    return name ? { ...error, message: `${name}: ${error.message}` } : error;
  });
  return (
    problem && (errors?.length ? { ...problem, detail: 'Nothing was changed.', errors } : problem)
  );
}

/**
 * One of a region's tables, whose numbers can be typed over and saved together.
 * @param {object} props
 * @param {string} props.table its name in the API
 * @param {string} props.title
 * @param {Row[]} props.rows
 * @param {string} props.keyField
 * @param {Column<Row>[]} props.leading the columns that name a row, and cannot be edited
 * @param {Record<string, string>} props.fields the labels of the others, by name
 * @param {string} [props.search]
 * @param {ComponentChildren} [props.children] further actions
 */
export function EditableTable({ table, title, rows, keyField, leading, fields, search, children }) {
  const region = useRegion();
  const [edits, setEdits] = useState(/** @type {Edits} */ ({}));
  const saving = useAction();
  const nameOf = (/** @type {Row} */ row) => String(leading[0].value(row));
  const changed = Object.values(edits).flatMap(Object.keys).length;

  /** @param {Row} row */
  function edited(row) {
    const typed = Object.entries(edits[row[keyField]] ?? {}).map(([field, text]) => {
      const value = parseNumber(text);
      if (Number.isNaN(value)) {
        throw new Error(`${nameOf(row)}, ${fields[field]}: “${text}” is not a number.`);
      }
      return [field, value];
    });
    return { ...row, ...Object.fromEntries(typed) };
  }

  async function save() {
    await send('PUT', apiPath(['regions', region.id, table]), { [table]: rows.map(edited) });
    setEdits({});
    refresh();
  }

  /**
   * @param {Row} row
   * @param {string} field
   */
  function cell(row, field) {
    const key = row[keyField];
    const typed = edits[key]?.[field];
    /** @param {string} text */
    const type = (text) => setEdits((old) => ({ ...old, [key]: { ...old[key], [field]: text } }));
    return (
      <input
        class={typed === undefined ? 'cell' : 'cell edited'}
        inputmode="decimal"
        placeholder="–"
        aria-label={`${fields[field]}, ${nameOf(row)}`}
        aria-invalid={Number.isNaN(parseNumber(typed ?? '')) || undefined}
        value={typed ?? (row[field] == null ? '' : plain(row[field]))}
        onInput={(event) => type(event.currentTarget.value)}
      />
    );
  }

  /** @type {Column<Row>[]} */
  const columns = Object.entries(fields).map(([field, label]) => ({
    label,
    value: (row) => row[field],
    format: plain,
    render: (row) => cell(row, field),
  }));

  return (
    <div>
      <Table
        title={title}
        columns={[...leading, ...columns]}
        rows={rows}
        sortable
        limit={ROWS_AT_FIRST}
        search={search}
      />
      {children}
      {changed > 0 && (
        <div class="save-bar">
          <ProblemNotice
            problem={withRowNames(saving.problem, (index) => rows[index] && nameOf(rows[index]))}
            title="Not saved"
          />
          <div class="actions">
            <button type="button" class="primary" onClick={() => saving.run(save)}>
              Save {counted(changed, 'change')}
            </button>
            <button type="button" onClick={() => saving.run(async () => setEdits({}))}>
              Discard
            </button>
          </div>
        </div>
      )}
    </div>
  );
}
