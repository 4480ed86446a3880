// Saving cells, and what the page says of the last save.
import { createContext } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import { ApiError, problemOf, readTagged, send } from '../../api/client.js';
import { refresh } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { Warnings } from '../../ui/page.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { UndoButton } from './UndoButton.jsx';
/** @import { Problem } from '../../api/types.js' */
/** @import { Report } from './changes.js' */

/** @typedef {{table: string, report?: Report}} LastSave it has no report once it is undone */
/** @typedef {[LastSave | undefined, (save: LastSave | undefined) => void]} LastSaveState */

export const LastSaveContext = createContext(/** @type {LastSaveState} */ ([undefined, () => {}]));

/** @param {{code: string}} [problem] */
export const isDoubt = (problem) => problem?.code === 'contradiction';

/**
 * The daemon's doubts, without its advice to programs.
 * @param {Problem} problem
 */
function doubtsOf({ code, errors = [] }) {
  const [first, ...others] = errors.map(({ message }) => ({ message }));
  return new ApiError({ code, detail: first.message, errors: others });
}

/** @param {string} table */
export function useSave(table) {
  const path = apiPath(['regions', useRegion().id, table]);
  const [, setLastSave] = useContext(LastSaveContext);
  const doubted = useRef({ text: '', isMeant: false });
  /**
   * Other cells may have changed since the page read the table, and stay as they now are.
   * @param {object} edits
   * @param {(stored: any) => void} [check] throws if the stored table rules the edits out
   */
  async function save(edits, check) {
    const text = JSON.stringify(edits);
    const isMeant = doubted.current.isMeant && doubted.current.text === text;
    doubted.current = { text, isMeant: false };
    const { data, tag } = await readTagged(path).catch((error) => {
      throw problemOf(error).code === 'region_not_found'
        ? new Error('This region has been deleted. Reload the page to restore it.')
        : error;
    });
    check?.(data);
    const report = await send('PATCH', isMeant ? `${path}?confirm=true` : path, edits, tag).catch(
      (error) => {
        throw isDoubt(problemOf(error)) ? doubtsOf(problemOf(error)) : error;
      },
    );
    setLastSave({ table, report });
    refresh();
  }
  /** The next save overrules the doubts, if it is of the very edits that raised them. */
  const insist = () => (doubted.current.isMeant = true);
  return { save, insist };
}

/** @param {{problem?: Problem, onInsist: (event: {currentTarget: HTMLElement}) => void}} props */
export function NotSaved({ problem, onInsist }) {
  return (
    <ProblemNotice problem={problem} title="Not saved">
      {isDoubt(problem) && (
        <button type="button" onClick={onInsist}>
          It is right: save it anyway
        </button>
      )}
    </ProblemNotice>
  );
}

/**
 * What was typed while a save was on its way, and so is still to be saved.
 * @template T
 * @param {Record<string, T>} sent
 * @param {Record<string, T>} now
 */
export const typedSince = (sent, now) =>
  Object.fromEntries(Object.entries(now).filter(([key, typed]) => typed !== sent[key]));

/** @param {{table: string}} props */
export function Saved({ table }) {
  const [last, setLastSave] = useContext(LastSaveContext);
  const report = last?.table === table ? last.report : undefined;
  const outcome = report?.changes[0].version ? 'Saved.' : 'Nothing had changed.';
  return (
    <div class={last?.table === table ? 'saved' : undefined}>
      <Warnings title="Saved, but check this" items={report?.warnings} />
      <div class="actions">
        <span role="status">{last?.table === table && (report ? outcome : 'Undone.')}</span>
        {report && (
          <UndoButton
            key={report.changes[0].version}
            changes={report.changes}
            onUndone={() => setLastSave({ table })}
          />
        )}
      </div>
    </div>
  );
}
