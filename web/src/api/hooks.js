import { useEffect, useState } from 'preact/hooks';
import { createStore, useStore } from '../app/store.js';
import { problemOf, read } from './client.js';
/** @import { Problem } from './types.js' */

/**
 * Neither field is set while it loads.
 * @template T
 * @typedef {{data?: T, problem?: Problem}} Loadable
 */

const revision = createStore(0);

/** Makes everything on screen read its data again. Call it after a change. */
export const refresh = () => revision.set(revision.get() + 1);

export const useRevision = () => useStore(revision);

/**
 * Loads when `key` changes and after refresh(), which keeps the old data on screen meanwhile, and if
 * the network is down: taking the view away would lose its files and unsaved cells.
 * @template T
 * @param {string | null | undefined} key nothing is loaded without one
 * @param {(key: string) => Promise<T>} load
 * @returns {Loadable<T>}
 */
export function useLoad(key, load) {
  const [state, setState] = useState(/** @type {Loadable<T> & {key?: string}} */ ({}));
  const round = useRevision();
  useEffect(() => {
    if (!key) {
      return undefined;
    }
    let wanted = true;
    load(key).then(
      (data) => wanted && setState({ key, data }),
      (error) => {
        const problem = problemOf(error);
        const keeps = (/** @type {typeof state} */ old) =>
          problem.code === 'unreachable' && old.key === key && old.data !== undefined;
        return wanted && setState((old) => (keeps(old) ? old : { key, problem }));
      },
    );
    return () => (wanted = false);
  }, [key, round]);
  return key && state.key === key ? state : {};
}

/** @param {string | null | undefined} path */
export const useApi = (path) => useLoad(path, read);

/** The state of something that the user sets off, such as saving or starting a job. */
export function useAction() {
  const [state, setState] = useState(/** @type {{busy?: boolean, problem?: Problem}} */ ({}));
  /** @param {() => Promise<unknown>} action */
  async function run(action) {
    if (state.busy) {
      return;
    }
    setState({ busy: true });
    try {
      await action();
      setState({});
    } catch (error) {
      setState({ problem: problemOf(error) });
    }
  }
  return { ...state, run };
}
