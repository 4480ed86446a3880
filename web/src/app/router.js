import { href, parseRoute } from './route.js';
import { createStore, useStore } from './store.js';
/** @import { Query } from '../api/paths.js' */

// Browsers refuse a page that rewrites its address at the pace of a slider.
const ADDRESS_DELAY_MS = 350;

const current = createStore(parseRoute(location.hash));
let lastWritten = 0;
let pendingWrite = 0;

addEventListener('hashchange', () => {
  clearTimeout(pendingWrite);
  current.set(parseRoute(location.hash));
});

export const useRoute = () => useStore(current);

/**
 * Opens a view as a new step in the browser's history.
 * @param {Parameters<typeof href>[0]} route
 */
export function go(route) {
  location.hash = href(route);
}

/**
 * Changes the address without adding a step to the history.
 * @param {Parameters<typeof href>[0]} route
 */
export function replace(route) {
  const address = href(route);
  const write = () => {
    lastWritten = Date.now();
    history.replaceState(null, '', address);
  };
  clearTimeout(pendingWrite);
  if (Date.now() - lastWritten > ADDRESS_DELAY_MS) {
    write();
  } else {
    pendingWrite = window.setTimeout(write, ADDRESS_DELAY_MS);
  }
  current.set(parseRoute(address));
}

/** @param {Query} changes to the present view's query; null removes one */
export function setQuery(changes) {
  const route = current.get();
  replace({ ...route, query: { ...route.query, ...changes } });
}
