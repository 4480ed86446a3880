// Asks before the page is left with edits that are not saved.
import { useLayoutEffect } from 'preact/hooks';
import { href, parseRoute } from '../../app/route.js';
import { useRoute } from '../../app/router.js';

const QUESTION = 'You have changes that are not saved. Leave this page and lose them?';

/** How many forms have such edits, and the address of their page. */
let unsaved = 0;
let address = '';
let hasAgreed = false;

/** @param {string} hash */
function pageOf(hash) {
  const { view, region } = parseRoute(hash);
  return `${region}/${view}`;
}

/** @param {string} destination */
function staysPut(destination) {
  if (unsaved === 0 || hasAgreed || pageOf(address) === pageOf(destination)) {
    return false;
  }
  hasAgreed = confirm(QUESTION);
  return !hasAgreed;
}

// A link is stopped before it adds to the browser's history.
addEventListener('click', (event) => {
  const link = event.target instanceof Element ? event.target.closest('a[href^="#"]') : null;
  const opensTab = event.ctrlKey || event.metaKey || event.shiftKey;
  if (link instanceof HTMLAnchorElement && !opensTab && staysPut(link.hash)) {
    event.preventDefault();
  }
});

// Back and a typed address can only be turned round. This comes before the router's `hashchange`.
addEventListener('popstate', () => staysPut(location.hash) && history.pushState(null, '', address));
addEventListener('hashchange', () => (hasAgreed = false));
addEventListener('beforeunload', (event) => unsaved > 0 && event.preventDefault());

/** @param {boolean} hasEdits */
export function useUnsaved(hasEdits) {
  const here = href(useRoute());
  useLayoutEffect(() => {
    address = here;
    unsaved += Number(hasEdits);
    return () => (unsaved -= Number(hasEdits));
  }, [hasEdits, here]);
}
