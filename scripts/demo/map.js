/**
 * The demo's map: surveyed lines to the north and west, a river to the south, and a coast with a
 * bay to the east. It lies in the open Atlantic, so that nobody takes it for a real place.
 */
import { FRAME, along, cellsOf, distance, middleOf } from './cells.js';

/** @typedef {import('./cells.js').Point} Point */
/** @typedef {import('./random.js').Random} Random */
/** @typedef {{ centre: Point, outline: Point[], neighbours: number[] }} Area */

/** A letter for each county, from north to south. A dot is water, or another state. */
const LAYOUT = [
  'xxxxxxxx..',
  'xxxxxxxxx.',
  'xxxxxx..x.',
  'xxxxxxx...',
  'xxxxxxx...',
  'xx..xx....',
  '..........',
];
const SPACING_MILES = 29;
const ROW_SQUEEZE = 0.93;
const JITTER = 0.3;

const SOUTH_WEST = { longitude: -71.5, latitude: 33.5 };
const MILES_PER_DEGREE = { longitude: 56.6, latitude: 69 };

/** How far a border bends at its middle, as a share of its length. */
const ROUGHNESS = { shore: 0.21, creek: 0.19, ridge: 0.08, surveyed: 0 };
const FINEST_MILES = 1.7;

/**
 * @param {Point} point
 * @returns {[number, number]} longitude and latitude
 */
export function toDegrees([east, north]) {
  return [
    Number((SOUTH_WEST.longitude + east / MILES_PER_DEGREE.longitude).toFixed(4)),
    Number((SOUTH_WEST.latitude + north / MILES_PER_DEGREE.latitude).toFixed(4)),
  ];
}

/** @param {Random} random */
function scatterSites(random) {
  const sites = LAYOUT.flatMap((line, row) =>
    [...line].map((letter, column) => {
      const east = column + 0.4 + 0.3 * (row % 2) + random.between(-JITTER, JITTER);
      const north = LAYOUT.length - row - 0.5 + random.between(-JITTER, JITTER);
      /** @type {Point} */
      const at = [east * SPACING_MILES, north * SPACING_MILES * ROW_SQUEEZE];
      return { at, isLand: letter !== '.' };
    }),
  );
  const land = sites.filter((site) => site.isLand);
  const outside = sites.filter((site) => !site.isLand);
  return { points: [...land, ...outside].map((site) => site.at), landCount: land.length };
}

/**
 * A line from `from` to `to`, both included, bent at its middle again and again.
 * @param {Point} from
 * @param {Point} to
 * @param {number} roughness
 * @param {Random} random
 * @returns {Point[]}
 */
function meander(from, to, roughness, random) {
  if (roughness === 0 || distance(from, to) < FINEST_MILES) {
    return [from, to];
  }
  const bend = random.between(-roughness, roughness);
  const [east, north] = along(from, to, 0.5);
  /** @type {Point} */
  const middle = [east - bend * (to[1] - from[1]), north + bend * (to[0] - from[0])];
  const firstHalf = meander(from, middle, roughness, random);
  return [...firstHalf.slice(0, -1), ...meander(middle, to, roughness, random)];
}

/**
 * @param {number} across
 * @param {number} landCount
 * @param {Random} random
 */
function roughnessOf(across, landCount, random) {
  if (across === FRAME) {
    return ROUGHNESS.surveyed;
  }
  if (across >= landCount) {
    return ROUGHNESS.shore;
  }
  return random.between(0, 1) < 0.5 ? ROUGHNESS.creek : ROUGHNESS.ridge;
}

/**
 * @param {Random} random
 * @returns {Area[]}
 */
export function drawMap(random) {
  const { points, landCount } = scatterSites(random);
  const cells = cellsOf(points, [
    LAYOUT[0].length * SPACING_MILES,
    LAYOUT.length * SPACING_MILES * ROW_SQUEEZE,
  ]);
  /** @type {Map<string, Point[]>} each border is drawn once, so that both its counties agree */
  const borders = new Map();
  return cells.slice(0, landCount).map((cell, own) => {
    const outline = cell.flatMap(({ at, across }, i) => {
      const next = cell[(i + 1) % cell.length].at;
      const drawn = borders.get(`${across} ${own}`);
      const line = drawn
        ? [...drawn].reverse()
        : meander(at, next, roughnessOf(across, landCount, random), random);
      borders.set(`${own} ${across}`, line);
      return line.slice(0, -1);
    });
    const neighbours = cell
      .map((corner) => corner.across)
      .filter((across) => across !== FRAME && across < landCount);
    return { centre: middleOf(cell), outline, neighbours };
  });
}
