// Saving cells, and what the page says of the last save.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { ApiError, readTagged, send } from '../../api/client.js';
import { refresh } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { Warnings } from '../../ui/page.jsx';
import { UndoButton } from './UndoButton.jsx';
/** @import { Report } from './changes.js' */

/** @typedef {{table: string, report?: Report}} LastSave it has no report once it is undone */
/** @typedef {[LastSave | undefined, (save: LastSave | undefined) => void]} LastSaveState */

export const LastSaveContext = createContext(/** @type {LastSaveState} */ ([undefined, () => {}]));

/** @param {string} table */
export function useSave(table) {
  const path = apiPath(['regions', useRegion().id, table]);
  const [, setLastSave] = useContext(LastSaveContext);
  /**
   * Other cells may have changed since the page read the table, and stay as they now are.
   * @param {object} edits
   * @param {(stored: any) => void} [check] throws if the stored table rules the edits out
   */
  return async (edits, check) => {
    const { data, tag } = await readTagged(path).catch((error) => {
      const isGone = error instanceof ApiError && error.problem.code === 'region_not_found';
      throw isGone
        ? new Error('This region has been deleted. Reload the page to restore it.')
        : error;
    });
    check?.(data);
    setLastSave({ table, report: await send('PATCH', path, edits, tag) });
    refresh();
  };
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
