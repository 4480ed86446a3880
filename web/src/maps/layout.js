// Projects a region once. Every map of it then only changes the fills of the same paths.
import { geoAlbersUsa, geoArea, geoCentroid, geoConicEqualArea, geoPath } from 'd3-geo';
import { sum } from '../text/sums.js';
/** @import { Geometry, Position } from 'geojson' */

/** @typedef {{id: string, name: string, geometry: Geometry | null}} Place */

/**
 * @typedef {object} Shape
 * @property {string} id
 * @property {string} name
 * @property {string | null} path null where the place is drawn as a dot
 * @property {number} x
 * @property {number} y
 */

/**
 * @typedef {object} Layout
 * @property {number} width
 * @property {number} height
 * @property {import('d3-geo').GeoProjection} projection
 * @property {Shape[]} shapes with the dots last, so that they lie on top
 * @property {boolean} [isGrouped] each shape is several outlines, whose shared borders are hidden
 * @property {string[]} unshaped names of the places that have a position but no outline
 * @property {string[]} unplaced names of those with neither
 */

const WIDTH = 600;
const MOST_HEIGHT = 560;
const MARGIN = 8;
// A city smaller than this could be neither seen nor clicked.
const LEAST_AREA = 45;
const MOST_PLACES_WITH_DOTS = 600;

/**
 * GeoJSON winds its rings either way; d3 reads the wrong way as the rest of the globe.
 * @param {Geometry} geometry
 * @returns {Geometry}
 */
function rewound(geometry) {
  /** @param {Position[][]} rings */
  const mend = (rings) =>
    rings.map((ring, index) => {
      const isInsideOut = geoArea({ type: 'Polygon', coordinates: [ring] }) > 2 * Math.PI;
      return isInsideOut === (index === 0) ? [...ring].reverse() : ring;
    });
  if (geometry.type === 'Polygon') {
    return { ...geometry, coordinates: mend(geometry.coordinates) };
  }
  if (geometry.type !== 'MultiPolygon') {
    return geometry;
  }
  return { ...geometry, coordinates: geometry.coordinates.map(mend) };
}

/** @param {import('geojson').GeometryCollection} whole */
function projectionFor(whole) {
  const centres = whole.geometries.map(geoCentroid);
  const hasPacific = centres.some(([longitude]) => longitude < -128);
  const hasMainland = centres.some(([longitude]) => longitude > -125 && longitude < -66);
  if (hasPacific && hasMainland) {
    return geoAlbersUsa();
  }
  const [longitude, latitude] = geoCentroid(whole);
  return geoConicEqualArea()
    .rotate([-longitude, 0])
    .parallels([latitude - 3, latitude + 3]);
}

/**
 * @param {Geometry[]} geometries
 * @returns {{draw: import('d3-geo').GeoPath, height: number}}
 */
function fitted(geometries) {
  /** @type {import('geojson').GeometryCollection} */
  const whole = { type: 'GeometryCollection', geometries };
  const projection = projectionFor(whole);
  /** @param {number} height */
  const fit = (height) =>
    projection.fitExtent(
      [
        [MARGIN, MARGIN],
        [WIDTH - MARGIN, height - MARGIN],
      ],
      whole,
    );
  const [[, top], [, bottom]] = geoPath(fit(MOST_HEIGHT)).bounds(whole);
  const height = Math.ceil(Math.max(bottom - top, WIDTH / 6)) + 2 * MARGIN;
  return { draw: geoPath(fit(height)).digits(2), height };
}

/**
 * @param {Place[]} places
 * @returns {Layout}
 */
export function layOut(places) {
  const located = places.flatMap(({ geometry, ...place }) =>
    geometry ? [{ ...place, geometry: rewound(geometry) }] : [],
  );
  const { draw, height } = fitted(located.map((place) => place.geometry));
  const leastArea = places.length > MOST_PLACES_WITH_DOTS ? 0 : LEAST_AREA;
  const shapes = located
    .map(({ id, name, geometry }) => {
      const [x, y] = draw.centroid(geometry);
      return { id, name, x, y, path: draw.area(geometry) > leastArea ? draw(geometry) : null };
    })
    .filter(({ x, y }) => Number.isFinite(x + y))
    .sort((a, b) => Number(a.path === null) - Number(b.path === null));

  const drawn = new Set(shapes.map((shape) => shape.id));
  const dots = located.filter(({ id, geometry }) => drawn.has(id) && geometry.type === 'Point');
  return {
    width: WIDTH,
    height,
    projection: draw.projection(),
    shapes,
    unshaped: dots.map((place) => place.name),
    unplaced: places.filter((place) => !drawn.has(place.id)).map((place) => place.name),
  };
}

/**
 * The shape that an arrow key leads to: the nearest ahead, with sideways distance counted thrice.
 * @param {Shape[]} shapes
 * @param {Shape} from
 * @param {number[]} direction
 */
export function neighbourTowards(shapes, from, [dx, dy]) {
  let best = from;
  let least = Infinity;
  for (const shape of shapes) {
    const ahead = (shape.x - from.x) * dx + (shape.y - from.y) * dy;
    const aside = Math.abs((shape.x - from.x) * dy + (shape.y - from.y) * dx);
    if (ahead > 0 && ahead + 3 * aside < least) {
      best = shape;
      least = ahead + 3 * aside;
    }
  }
  return best;
}

/**
 * The same map with each group of places as one shape, named at the member nearest to its middle.
 * @param {Layout} layout
 * @param {Map<string, string>} groupOf by a place's id
 * @returns {Layout}
 */
export function grouped(layout, groupOf) {
  const shapes = [...new Set(groupOf.values())].flatMap((name) => {
    const members = layout.shapes.filter(({ id }) => groupOf.get(id) === name);
    /** @param {Shape} shape */
    const remoteness = ({ x, y }) =>
      sum(members.map((other) => Math.hypot(other.x - x, other.y - y)));
    const middle = members
      .map((shape) => ({ shape, far: remoteness(shape) }))
      .sort((a, b) => a.far - b.far)[0]?.shape;
    const path = members.map((shape) => shape.path ?? '').join('') || null;
    return middle ? [{ id: name, name, path, x: middle.x, y: middle.y }] : [];
  });
  return { ...layout, shapes, isGrouped: true };
}
