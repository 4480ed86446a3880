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
