// The built-in county and state outlines, from us-atlas.
import { feature } from 'topojson-client';
/** @import { Geometry } from 'geojson' */

/** @type {Promise<any> | undefined} */
let topology;

async function fetchTopology() {
  const response = await fetch('assets/counties-10m.json');
  if (!response.ok) {
    throw new Error('The built-in map could not be loaded.');
  }
  return response.json();
}

/**
 * @param {'counties' | 'states'} layer
 * @param {(fips: string) => boolean} isWanted
 * @returns {Promise<{id: string, name: string, geometry: Geometry}[]>}
 */
export async function atlasShapes(layer, isWanted) {
  topology ??= fetchTopology().catch((error) => {
    topology = undefined;
    throw error;
  });
  const atlas = await topology;
  /** @type {any[]} */
  const shapes = atlas.objects[layer].geometries;
  return shapes
    .filter((shape) => isWanted(shape.id))
    .map((shape) => ({
      id: shape.id,
      name: shape.properties.name,
      geometry: /** @type {any} */ (feature(atlas, shape)).geometry,
    }));
}
