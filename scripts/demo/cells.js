/** Voronoi cells in a rectangle, by cutting it with one bisector after another. */

/** @typedef {[number, number]} Point miles east and north */

/**
 * A corner of a cell, and the site across the edge that leaves it: FRAME for the rectangle.
 * @typedef {{ at: Point, across: number }} Corner
 */

export const FRAME = -1;

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number} share
 * @returns {Point}
 */
export function along(a, b, share) {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/**
 * The part of a cell that is nearer to `own` than to `rival`.
 * @param {Corner[]} cell
 * @param {Point} own
 * @param {Point} rival
 * @param {number} rivalIndex
 */
function cut(cell, own, rival, rivalIndex) {
  const excess = (/** @type {Point} */ at) => distance(at, own) ** 2 - distance(at, rival) ** 2;
  /** @type {Corner[]} */
  const kept = [];
  cell.forEach((corner, i) => {
    const next = cell[(i + 1) % cell.length];
    const [here, there] = [excess(corner.at), excess(next.at)];
    if (here <= 0) {
      kept.push(corner);
    }
    if (here <= 0 !== there <= 0) {
      const at = along(corner.at, next.at, here / (here - there));
      kept.push({ at, across: here <= 0 ? rivalIndex : corner.across });
    }
  });
  return kept;
}

/**
 * Each site's cell, counterclockwise.
 * @param {Point[]} sites
 * @param {Point} size
 */
export function cellsOf(sites, [width, height]) {
  /** @type {Point[]} */
  const frame = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
  return sites.map((own) =>
    sites.reduce(
      (cell, rival, index) => (rival === own ? cell : cut(cell, own, rival, index)),
      frame.map((at) => ({ at, across: FRAME })),
    ),
  );
}

/**
 * The mean of a cell's corners.
 * @param {Corner[]} cell
 * @returns {Point}
 */
export function middleOf(cell) {
  const mean = (/** @type {number} */ axis) =>
    cell.reduce((sum, corner) => sum + corner.at[axis], 0) / cell.length;
  return [mean(0), mean(1)];
}
