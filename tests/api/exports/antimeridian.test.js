import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertStatus, startDaemon } from '../../support/index.js';

/** Anticlockwise, from "west south east north". */
function box(edges) {
  const [west, south, east, north] = edges.split(' ').map(Number);
  return [west, east, east, west, west].map((x, i) => [x, i === 2 || i === 3 ? north : south]);
}
const hole = (edges) => box(edges).reverse();
const corners = (ring) => [...new Set(ring.map(String))].sort();
const area = (ring) =>
  ring.slice(1).reduce((sum, [x, y], i) => sum + ((ring[i][0] - x) * (ring[i][1] + y)) / 2, 0);
const described = (polygons) =>
  polygons.map((rings) => rings.map((ring) => [area(ring), corners(ring)]));

test('GeoJSON is cut at the antimeridian', async (t) => {
  const haven = await startDaemon(t);
  assertStatus(await haven.put('/v1/regions/AK/counties', 'fips,population\n02016,5232\n'), 200);
  async function assertServed(given, expected) {
    const geometry = { type: 'Polygon', coordinates: given };
    const features = [{ type: 'Feature', properties: { fips: '02016' }, geometry }];
    const shapes = { type: 'FeatureCollection', features };
    assertStatus(await haven.put('/v1/regions/AK/shapes', shapes), 200);
    const served = (await haven.read('/v1/regions/AK/shapes')).features[0].geometry;
    assert.equal(served.type, expected.length > 1 ? 'MultiPolygon' : 'Polygon');
    const polygons = expected.length > 1 ? served.coordinates : [served.coordinates];
    assert.deepEqual(described(polygons), described(expected));
  }

  await t.test('however the crossing is written', async () => {
    const sides = [[box('178 51 180 53')], [box('-180 51 -179 53')]];
    for (const edges of ['178 51 -179 53', '178 51 181 53', '-182 51 -179 53']) {
      await assertServed([box(edges)], sides);
      await assertServed([box(edges).reverse()], sides);
    }
  });

  await t.test('a slanting edge is cut where it crosses, and a hole keeps its side', async () => {
    const ring = (points) => JSON.parse(`[${points}]`);
    await assertServed(
      [ring('[178,50], [-178,50], [178,54], [178,50]'), hole('-179.75 50.5 -179.5 51')],
      [
        [ring('[178,50], [180,50], [180,52], [178,54], [178,50]')],
        [ring('[-180,50], [-178,50], [-180,52], [-180,50]'), hole('-179.75 50.5 -179.5 51')],
      ],
    );
  });

  await t.test('an island drawn past it moves, and one that touches it stays whole', async () => {
    await assertServed([box('-188 52 -187 53')], [[box('172 52 173 53')]]);
    await assertServed([box('179 52 180 53')], [[box('179 52 180 53')]]);
    await assertServed([box('179 52 -180 53')], [[box('179 52 180 53')]]);
  });
});
