// Where the names of the new sites go, so that they hide as little as they can.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {halfWidth: number, halfHeight: number}} Box */

export const LABEL_SIZE = 11;
const MARKER = 7;
const CLEARANCE = 4; // for the halo of the letters
const DOT = 3;
const DOTS_A_CLINIC = 20; // hiding one of today's sites is as bad as hiding so many tracts
const HALF_LETTER = 0.3; // of the size
const DOTS_A_DOUBT = 100; // and so is lying close to a second new site
const SIDES = [
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth &&
  Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

/** @type {(box: Box, points: Point[]) => number} */
const countUnder = (box, points) =>
  points.filter(
    ({ x, y }) =>
      Math.abs(x - box.x) < box.halfWidth + DOT && Math.abs(y - box.y) < box.halfHeight + DOT,
  ).length;

/** @type {(box: Box, point: Point) => number} */
const distance = (box, { x, y }) =>
  Math.hypot(
    Math.max(Math.abs(x - box.x) - box.halfWidth, 0),
    Math.max(Math.abs(y - box.y) - box.halfHeight, 0),
  );

/**
 * Each name takes the side of its marker where it hides least. It never covers another name, or lies
 * nearer to another new site than to its own. One with no such side is left out.
 * @param {(Point & {name: string})[]} spots in order of importance
 * @param {{clinics: Point[], dots: Point[]}} ground
 * @param {number} width of the map
 */
export function placeLabels(spots, { clinics, dots }, width) {
  /** @type {Box[]} */
  const taken = spots.map(({ x, y }) => ({ x, y, halfWidth: MARKER, halfHeight: MARKER }));
  return spots.flatMap(({ name, x, y }) => {
    const [halfWidth, halfHeight] = [name.length * LABEL_SIZE * HALF_LETTER + 1, LABEL_SIZE / 2];
    const [best] = SIDES.map(([across, down]) => {
      const apart = across && down ? MARKER + 1 : MARKER + CLEARANCE;
      return {
        x: x + across * (halfWidth + apart),
        y: y + down * (halfHeight + apart),
        halfWidth,
        halfHeight,
      };
    })
      .filter((box) => box.x > halfWidth && box.x < width - halfWidth)
      .filter((box) => !taken.some((other) => overlap(box, other)))
      .filter((box) => spots.every((other) => distance(box, other) >= distance(box, { x, y })))
      .map((box) => ({
        box,
        hidden:
          DOTS_A_CLINIC * countUnder(box, clinics) +
          countUnder(box, dots) +
          DOTS_A_DOUBT * spots.filter((other) => distance(box, other) < 3 * MARKER).length,
      }))
      .sort((a, b) => a.hidden - b.hidden);
    if (!best) {
      return [];
    }
    taken.push(best.box);
    return [{ name, x: best.box.x, y: best.box.y }];
  });
}
