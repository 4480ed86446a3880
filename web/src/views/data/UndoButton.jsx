import { problemOf, send } from '../../api/client.js';
import { refresh, useAction } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { listed } from '../../text/words.js';
import { ProblemNotice } from '../../ui/states.jsx';
/** @import { RegionChanges } from './changes.js' */

/** @param {unknown} error */
export const isStale = (error) => problemOf(error).code === 'stale_write';

/**
 * @param {string} region
 * @param {number} version
 * @param {number} latest nothing happens if the region has changed since this version
 */
export function restoreVersion(region, version, latest) {
  const path = apiPath(['regions', region, 'versions', String(version), 'restore']);
  return send('POST', path, undefined, `"${latest}"`);
}

/**
 * The version that each undoing made, by the one whose tables it has. With it, changes can be undone
 * one after another, last first.
 * @type {Map<string, number>}
 */
const broughtBack = new Map();

/** @type {WeakSet<RegionChanges>} */
const undone = new WeakSet();

/** @param {RegionChanges} change */
async function undoChange({ region, version, previous_version: previous }) {
  const latest = broughtBack.get(`${region} ${version}`) ?? Number(version);
  if (previous === null) {
    await send('DELETE', apiPath(['regions', region]), undefined, `"${latest}"`);
  } else {
    const restored = await restoreVersion(region, previous, latest);
    broughtBack.set(`${region} ${previous}`, restored.version);
  }
}

/** @param {RegionChanges[]} changes */
async function undoAll(changes) {
  /** @type {string[]} */
  const changedSince = [];
  for (const change of changes.filter((one) => !undone.has(one))) {
    try {
      await undoChange(change);
      undone.add(change);
    } catch (error) {
      if (!isStale(error)) {
        throw error;
      }
      changedSince.push(change.region);
    }
  }
  if (changedSince.length > 0) {
    const others = changedSince.length < changes.length ? ' The other regions were undone.' : '';
    throw new Error(
      `Undoing this would also undo a later change to ${listed(changedSince, 5)}. Undo that first, ` +
        `or restore a version from the region’s history.${others}`,
    );
  }
}

/**
 * Gives the focus to something that stays, where the button that has it is about to go.
 * @param {HTMLElement | null | undefined} element
 */
export function holdFocus(element) {
  element?.setAttribute('tabindex', '-1');
  element?.focus({ preventScroll: true });
}

/**
 * Takes back an import or a save, in every region that has not changed since. It shows nothing if
 * nothing was stored.
 * @param {{changes: RegionChanges[], onUndone: () => void}} props `changes` are those of a report
 */
export function UndoButton({ changes, onUndone }) {
  const undoing = useAction();
  const stored = changes.filter(({ version }) => version !== null);
  /** @param {HTMLElement} button */
  async function undo({ parentElement }) {
    await undoAll(stored).finally(refresh);
    holdFocus(parentElement?.querySelector('[role=status]'));
    onUndone();
  }
  return stored.length === 0 ? null : (
    <>
      <button type="button" onClick={({ currentTarget }) => undoing.run(() => undo(currentTarget))}>
        Undo
      </button>
      <ProblemNotice problem={undoing.problem} title="Not undone" />
    </>
  );
}
