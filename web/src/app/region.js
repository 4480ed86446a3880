// The daemon's regions, and the one that the address names.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { useApi } from '../api/hooks.js';
import { apiPath } from '../api/paths.js';
import { useRoute } from './router.js';

/** @typedef {{id: string, name: string}} RegionSummary */

export const DEMO_REGION = 'demo';

const Regions = createContext(/** @type {RegionSummary[]} */ ([]));

export const RegionsProvider = Regions.Provider;

/** By name. The demo says wherever it is named that it is made up. */
export function useRegions() {
  return useContext(Regions)
    .map(({ id, name }) => ({ id, name: id === DEMO_REGION ? 'Demo (made up)' : (name ?? id) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/**
 * A deleted region's jobs are kept, so a view may be of one that no longer exists.
 * @param {string} [id] in place of the one in the address
 */
export function useRegion(id) {
  const route = useRoute();
  const wanted = id ?? route.region ?? '';
  const found = useRegions().find((region) => region.id === wanted);
  return { id: wanted, name: found?.name ?? wanted, exists: found !== undefined };
}

/**
 * @param {string} table empty for the region's own summary
 * @returns {import('../api/hooks.js').Loadable<any>}
 */
export function useRegionTable(table) {
  const region = useRegion();
  const loaded = useApi(region.exists ? apiPath(['regions', region.id, table]) : null);
  const detail = `There is no region “${region.id}”. It may have been deleted.`;
  return region.exists ? loaded : { problem: { code: 'not_found', detail } };
}
