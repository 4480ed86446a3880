import { href, parseRoute } from './route.js';
import { createStore, useStore } from './store.js';
/** @import { Query } from '../api/paths.js' */

// Browsers refuse a page that rewrites its address at the pace of a slider, so past a first burst
// the address waits for a pause.
const BURST_WRITES = 15;
const BURST_MS = 30_000;
const ADDRESS_DELAY_MS = 350;

const current = createStore(parseRoute(location.hash));
/** @type {number[]} */
let writeTimes = [];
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
    writeTimes.push(Date.now());
    history.replaceState(null, '', address);
  };
  clearTimeout(pendingWrite);
  writeTimes = writeTimes.filter((time) => Date.now() - time < BURST_MS);
  if (writeTimes.length < BURST_WRITES) {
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
