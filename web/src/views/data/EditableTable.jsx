import { useRegion } from '../../app/region.js';
import { csvText } from '../../export/csv.js';
import { saveFile } from '../../export/file.js';
import { plain } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { Table } from '../../ui/Table.jsx';
import { FIELD_LABELS } from './labels.js';
import { NotSaved, Saved } from './saving.jsx';
import { holdFocus } from './UndoButton.jsx';
import { cellText, isText, typedValue, useEdits } from './useEdits.js';
/** @import { ComponentChildren } from 'preact' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Row, TableSpec } from './useEdits.js' */

/** @typedef {ReturnType<typeof useEdits>} Edits */

const ROWS_AT_FIRST = 25;

/** @param {{edits: Edits, row: Row, field: string, label: string}} props */
function Cell({ edits, row, field, label }) {
  const typed = edits.textOf(row, field);
  const bound = row[`${field}_at_most`];
  return (
    <input
      class={typed === undefined ? 'cell' : 'cell edited'}
      inputmode={isText(field) ? 'text' : 'decimal'}
      placeholder={bound == null ? '–' : `at most ${plain(bound)}`}
      disabled={edits.isRemoved(row)}
      aria-label={label}
      aria-invalid={Number.isNaN(typedValue(field, typed ?? '')) || undefined}
      value={typed ?? cellText(row[field])}
      onInput={(event) => edits.type(row, field, event.currentTarget.value)}
      onKeyDown={({ key, isComposing }) =>
        key === 'Enter' && !isComposing && edits.count > 0 && edits.save()
      }
    />
  );
}

/** @param {{edits: Edits, row: Row, name: string, onDropNew?: (row: Row) => void}} props */
function RemoveButton({ edits, row, name, onDropNew }) {
  const isRemoved = edits.isRemoved(row);
  const verb = isRemoved ? 'Keep' : 'Remove';
  function toggle() {
    if (row.isNew) {
      edits.forget(row);
      onDropNew?.(row);
    } else {
      edits.setRemoved(row, !isRemoved);
    }
  }
  return (
    <button
      type="button"
      class={isRemoved ? 'link removed' : 'link'}
      aria-label={`${verb} ${name}`}
      onClick={toggle}
    >
      {verb}
    </button>
  );
}

/** @param {{edits: Edits}} props */
function SaveBar({ edits }) {
  /** @type {(action: () => void) => (event: {currentTarget: HTMLElement}) => void} */
  const thenGo = (action) => (event) => {
    holdFocus(event.currentTarget.closest('.save-bar')?.parentElement);
    action();
  };
  return (
    <>
      <NotSaved problem={edits.problem} onInsist={thenGo(edits.insist)} />
      <div class="actions">
        <button
          type="button"
          class="primary"
          disabled={edits.count === 0}
          onClick={thenGo(edits.save)}
        >
          Save {counted(edits.count, 'change')}
        </button>
        <button type="button" onClick={thenGo(edits.discard)}>
          Discard
        </button>
      </div>
    </>
  );
}

/**
 * The stored table under the headings that an import reads, so that it can be dropped in again.
 * @param {Row[]} stored
 * @param {string | false} region
 * @param {string} title
 */
function download(stored, region, title) {
  const rows = stored.map((row) => (region ? { state: region, ...row } : row));
  const cells = [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)];
  saveFile(new Blob([csvText(cells)], { type: 'text/csv' }), title, 'csv');
}

/**
 * One of a region's tables, whose cells can be typed over and rows removed, and saved together.
 * @param {object} props
 * @param {TableSpec} props.spec
 * @param {string} props.title
 * @param {Row[]} props.stored
 * @param {Row[]} [props.rows] as they are shown; one that is not stored yet has `isNew`
 * @param {(Column<Row> | string)[]} props.columns a field's name stands for cells to type in
 * @param {string} [props.search]
 * @param {(row: Row) => void} [props.onDropNew]
 * @param {ComponentChildren} [props.children] further actions
 */
export function EditableTable({ spec, stored, rows = stored, columns, children, ...props }) {
  const region = useRegion();
  const edits = useEdits(spec);
  const title = `${region.name}: ${props.title}`;

  /** @type {(field: string) => Column<Row>} */
  const editable = (field) => {
    const label = FIELD_LABELS[spec.table][field];
    return {
      label,
      value: (row) => row[field],
      format: plain,
      render: (row) => <Cell {...{ edits, row, field }} label={`${label}, ${spec.nameOf(row)}`} />,
    };
  };
  /** @type {Column<Row>} */
  const removal = {
    label: 'Row',
    value: (row) => Number(edits.isRemoved(row)),
    render: (row) => (
      <RemoveButton {...{ edits, row }} name={spec.nameOf(row)} onDropNew={props.onDropNew} />
    ),
  };

  return (
    <div>
      <Table
        title={title}
        columns={[
          ...columns.map((one) => (typeof one === 'string' ? editable(one) : one)),
          removal,
        ]}
        rows={rows}
        sortable
        limit={ROWS_AT_FIRST}
        search={props.search}
        formats={{ CSV: () => download(stored, spec.table !== 'sites' && region.id, title) }}
      />
      {children}
      <div>
        {(edits.count > 0 || edits.problem) && (
          <div class="save-bar">
            <SaveBar edits={edits} />
          </div>
        )}
        {edits.count === 0 && <Saved table={spec.table} />}
      </div>
    </div>
  );
}
