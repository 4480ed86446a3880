const TICK_SPACING = 80;

/**
 * An axis of a plan's periods, with as many labels as fit.
 * @param {string[]} labels one for each period
 * @param {number} width
 * @param {string} label
 * @returns {import('@observablehq/plot').ScaleOptions}
 */
export function periodAxis(labels, width, label) {
  const room = Math.max(Math.floor(width / TICK_SPACING) - 1, 2);
  const every = [1, 2, 4, 8].find((step) => labels.length / step <= room) ?? 16;
  const ticks = labels.map((_, period) => period).filter((period) => period % every === 0);
  return { label, ticks, tickFormat: (period) => labels[period] };
}

/**
 * @param {{year: number}[]} rows
 * @param {number} width
 * @returns {import('@observablehq/plot').ScaleOptions}
 */
export function yearAxis(rows, width) {
  const years = rows.map(({ year }) => year);
  const span = Math.max(...years) - Math.min(...years);
  return { label: 'Year', tickFormat: 'd', inset: 8, ticks: Math.min(width / TICK_SPACING, span) };
}
