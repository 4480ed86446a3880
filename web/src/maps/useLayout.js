import { read } from '../api/client.js';
import { useLoad } from '../api/hooks.js';
import { apiPath } from '../api/paths.js';
import { useRegion } from '../app/region.js';
import { atlasShapes } from './atlas.js';
import { layOut } from './layout.js';
/** @import { Geometry } from 'geojson' */

/**
 * What the region itself says of where its counties are.
 * @param {string} region
 */
async function uploadedGeometry(region) {
  const [shapes, { counties }] = await Promise.all(
    ['shapes', 'counties'].map((table) => read(apiPath(['regions', region, table]))),
  );
  /** @type {Map<string, Geometry>} */
  const outlines = new Map();
  for (const feature of shapes.features) {
    outlines.set(feature.properties.fips, feature.geometry);
  }
  /** @type {Map<string, Geometry>} */
  const centres = new Map();
  for (const { fips, longitude, latitude } of counties) {
    if (longitude != null && latitude != null) {
      centres.set(fips, { type: 'Point', coordinates: [longitude, latitude] });
    }
  }
  return { outlines, centres };
}

/**
 * Each county's uploaded outline, else the built-in one, else its centre.
 * @param {ReturnType<typeof useRegion>} region
 * @param {{fips: string, county: string | null}[]} counties
 */
export async function placesOf(region, counties) {
  const own = region.exists ? await uploadedGeometry(region.id) : undefined;
  const lacking = new Set(
    counties.map(({ fips }) => fips).filter((fips) => !own?.outlines.has(fips)),
  );
  const found = lacking.size > 0 ? await atlasShapes('counties', (fips) => lacking.has(fips)) : [];
  const builtIn = new Map(found.map(({ id, geometry }) => [id, geometry]));
  return counties.map(({ fips, county }) => ({
    id: fips,
    name: county ?? fips,
    geometry: own?.outlines.get(fips) ?? builtIn.get(fips) ?? own?.centres.get(fips) ?? null,
  }));
}

/**
 * @param {{fips: string, county: string | null}[]} counties
 * @param {string} [regionId] in place of the one in the address
 */
export function useCountyLayout(counties, regionId) {
  const region = useRegion(regionId);
  const key = `${region.id}:${counties.map(({ fips }) => fips)}`;
  return useLoad(key, async () => layOut(await placesOf(region, counties)));
}
