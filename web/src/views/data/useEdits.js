// What has been typed over or marked for removal in a table, until it is saved.
import { useState } from 'preact/hooks';
import { ApiError } from '../../api/client.js';
import { refresh, useAction } from '../../api/hooks.js';
import { readShare } from '../../text/amounts.js';
import { parseNumber, plain } from '../../text/numbers.js';
import { FIELD_LABELS } from './labels.js';
import { isDoubt, typedSince, useSave } from './saving.jsx';
import { useUnsaved } from './unsaved.js';

/** @typedef {Record<string, any>} Row */

/**
 * @typedef {object} TableSpec
 * @property {string} table its name in the API
 * @property {string[]} keys the fields that say what a row is about
 * @property {(row: Row) => string} nameOf
 * @property {(stored: Row[]) => Row[]} [shown] the rows as the page shows them
 */

/**
 * @typedef {object} Edit
 * @property {Row} row as it was shown at the first keystroke
 * @property {string} [field] absent to remove the row
 * @property {string} [text]
 */

/** @param {string} field */
export const isText = (field) => field === 'group';

/** @param {unknown} value */
export const cellText = (value) => (typeof value === 'number' ? plain(value) : String(value ?? ''));

/**
 * NaN for what should be a number and is none.
 * @param {string} field
 * @param {string} text
 */
export function typedValue(field, text) {
  if (field === 'svi' && text.includes('%')) {
    return readShare(text).value;
  }
  return isText(field) ? text.trim() || null : parseNumber(text);
}

/**
 * The daemon's complaints, with each cell named as the table on the page names it.
 * @param {unknown} error
 * @param {(list: string, index: number) => {place: string, field?: string}} cellAt
 */
function withCellNames(error, cellAt) {
  if (!(error instanceof ApiError) || !error.problem.errors?.length || isDoubt(error.problem)) {
    return error;
  }
  const errors = error.problem.errors.map(({ pointer = '', message }) => {
    const [, list, index] = pointer.split('/');
    const { place, field } = cellAt(list, Number(index));
    return {
      message: `${place}${message.startsWith(`${field} `) ? message.slice(field?.length) : `: ${message}`}`,
    };
  });
  return new ApiError({ ...error.problem, detail: 'Nothing was changed.', errors });
}

/** @param {TableSpec} spec */
export function useEdits({ table, keys, nameOf, shown = (rows) => rows }) {
  const [edits, setEdits] = useState(/** @type {Record<string, Edit>} */ ({}));
  const saving = useAction();
  const { save: saveCells, insist } = useSave(table);
  const keyOf = (/** @type {Row} */ row) => Object.fromEntries(keys.map((key) => [key, row[key]]));
  const idOf = (/** @type {Row} */ row, field = '') => JSON.stringify([keyOf(row), field]);
  const placeOf = (/** @type {Edit} */ { row, field }) =>
    field ? `${nameOf(row)}, ${FIELD_LABELS[table][field]}` : nameOf(row);
  const all = Object.values(edits).filter(({ row, field }) => !field || !edits[idOf(row)]);
  useUnsaved(all.length > 0);

  /**
   * @param {string} id
   * @param {Edit | false} edit
   */
  const put = (id, edit) =>
    setEdits(({ [id]: old, ...others }) =>
      edit ? { ...others, [id]: { ...edit, row: old?.row ?? edit.row } } : others,
    );

  /**
   * Stops once at a cell that somebody else has changed since it was typed over.
   * @param {Record<string, Row[]>} stored
   */
  function checkUnchanged(stored) {
    const rows = new Map(shown(stored[table]).map((row) => [idOf(row), row]));
    const clashes = all.flatMap((edit) => {
      const [{ row, field }, now] = [edit, rows.get(idOf(edit.row))];
      // What was typed may be there already, from a save whose answer was lost.
      const harmless = field ? [row[field] ?? null, typedValue(field, edit.text ?? '')] : [];
      const isSame = !field || harmless.includes(now?.[field] ?? null);
      return isSame && (now || row.isNew) ? [] : [{ ...edit, now }];
    });
    if (clashes.length === 0) {
      return;
    }
    for (const { row, field, text, now } of clashes) {
      put(idOf(row, field), false);
      put(idOf(row, field), now ? { row: now, field, text } : false);
    }
    refresh();
    const told = clashes.map(({ now, ...edit }) =>
      now
        ? `${placeOf(edit)} has been changed to ${cellText(now[edit.field ?? '']) || 'nothing'} elsewhere.`
        : `${nameOf(edit.row)} has been removed elsewhere.`,
    );
    throw new Error(`${told.join(' ')} Save again to store your changes all the same.`);
  }

  /** @param {Edit} edit */
  function cellOf(edit) {
    const { row, field = '', text = '' } = edit;
    const value = typedValue(field, text);
    if (Number.isNaN(value)) {
      throw new Error(`${placeOf(edit)}: “${text}” is not a number.`);
    }
    return { ...keyOf(row), [field]: value };
  }

  async function save() {
    const [typed, removed] = [all.filter(({ field }) => field), all.filter(({ field }) => !field)];
    const body = { set: typed.map(cellOf), remove: removed.map(({ row }) => keyOf(row)) };
    await saveCells(body, checkUnchanged).catch((error) => {
      throw withCellNames(error, (list, index) => {
        const edit = (list === 'set' ? typed : removed)[index];
        return { place: placeOf(edit), field: edit.field };
      });
    });
    setEdits((now) => typedSince(edits, now));
  }

  return {
    count: all.length,
    problem: saving.problem,
    /** @type {(row: Row, field: string) => string | undefined} */
    textOf: (row, field) => edits[idOf(row, field)]?.text,
    /** @type {(row: Row, field: string, text: string) => void} */
    type: (row, field, text) => put(idOf(row, field), { row, field, text }),
    isRemoved: (/** @type {Row} */ row) => idOf(row) in edits,
    /** @type {(row: Row, isRemoved: boolean) => void} */
    setRemoved: (row, isRemoved) => put(idOf(row), isRemoved && { row }),
    /** @param {Row} row */
    forget: (row) =>
      setEdits((old) =>
        Object.fromEntries(Object.entries(old).filter(([, edit]) => idOf(edit.row) !== idOf(row))),
      ),
    save: () => saving.run(save),
    insist() {
      insist();
      saving.run(save);
    },
    discard: () => saving.run(async () => setEdits({})),
  };
}
