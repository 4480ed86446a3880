// Where the names of the new sites go, so that none hides another, or another's marker.

/** @typedef {{x: number, y: number, halfWidth: number, halfHeight: number}} Box */

export const LABEL_SIZE = 11;
const MARKER = 7;
const HALF_LETTER = 0.3; // of the size
const SIDES = [
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
];

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth &&
  Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

/**
 * Each name takes the first free side of its marker. One with no free side is left out.
 * @param {{name: string, x: number, y: number}[]} spots in order of importance
 * @param {number} width of the map
 */
export function placeLabels(spots, width) {
  /** @type {Box[]} */
  const taken = spots.map(({ x, y }) => ({ x, y, halfWidth: MARKER - 1, halfHeight: MARKER - 1 }));
  return spots.flatMap(({ name, x, y }) => {
    const [halfWidth, halfHeight] = [name.length * LABEL_SIZE * HALF_LETTER + 1, LABEL_SIZE / 2];
    const box = SIDES.map(([across, down]) => ({
      x: x + across * (halfWidth + MARKER),
      y: y + down * (halfHeight + MARKER),
      halfWidth,
      halfHeight,
    })).find(
      (side) =>
        side.x > halfWidth &&
        side.x < width - halfWidth &&
        !taken.some((other) => overlap(side, other)),
    );
    if (!box) {
      return [];
    }
    taken.push(box);
    return [{ name, x: box.x, y: box.y }];
  });
}
