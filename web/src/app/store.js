import { useLayoutEffect, useState } from 'preact/hooks';

/**
 * One value that several components follow.
 * @template T
 * @param {T} value
 */
export function createStore(value) {
  /** @type {Set<() => void>} */
  const listeners = new Set();
  return {
    get: () => value,
    /** @param {T} next */
    set(next) {
      value = next;
      listeners.forEach((listener) => listener());
    },
    /** @param {() => void} listener */
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/**
 * @template T
 * @param {ReturnType<typeof createStore<T>>} store
 */
export function useStore(store) {
  const [, setSeen] = useState(store.get);
  useLayoutEffect(() => {
    const look = () => setSeen(store.get);
    look();
    return store.subscribe(look);
  }, [store]);
  return store.get();
}

/**
 * State that outlives its view, until the tab is closed or it is set to null.
 * @template T
 * @param {string | undefined} key without one, it is plain state
 * @param {T} initial
 * @returns {[T, (change: ((old: T) => T) | null) => void]}
 */
export function useKept(key, initial) {
  const slot = `haven.kept.${key}`;
  const [value, setValue] = useState(
    () => /** @type {T} */ (JSON.parse((key && sessionStorage.getItem(slot)) ?? 'null') ?? initial),
  );
  /** @param {((old: T) => T) | null} change */
  function set(change) {
    if (!change) {
      sessionStorage.removeItem(slot);
      return setValue(initial);
    }
    return setValue((old) => {
      const next = change(old);
      if (key) {
        sessionStorage.setItem(slot, JSON.stringify(next));
      }
      return next;
    });
  }
  return [value, set];
}
