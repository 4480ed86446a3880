import { areaY, dot, lineY, pointerX, ruleX, ruleY, tip } from '@observablehq/plot';
import { yearAxis } from '../../charts/axes.js';
import { Chart } from '../../charts/Chart.jsx';
import { ACCENT, BASELINE, CONTRAST, INK, PAPER } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { compact, percent, roundShare, whole } from '../../text/numbers.js';
import { COMPARTMENTS } from '../../text/terms.js';
/** @import { Key } from '../../charts/Legend.jsx' */
/** @import { Fit } from './types.js' */

const BAND = '#c9dfe8';
const DASHED = { stroke: BASELINE, strokeDasharray: '5 4' };
// The literature's rates can be off tenfold. Past this, their line leaves the chart.
const MOST_HEADROOM = 2;

/**
 * @param {Fit} fit
 * @param {string} name
 */
function rowsOf(fit, name) {
  return fit.trajectory.map((row, index) => ({
    year: row.year,
    fitted: row[name],
    observed: fit.observed[index][name],
    colour: fit.observed[index].held_out ? CONTRAST : INK,
    literature: fit.literature_trajectory[index][name],
    low: fit.intervals?.trajectory[index][name]?.low,
    high: fit.intervals?.trajectory[index][name]?.high,
  }));
}

/** @param {ReturnType<typeof rowsOf>} rows */
function topOf(rows) {
  const own = Math.max(...rows.flatMap((row) => [row.fitted, row.observed ?? 0, row.high ?? 0]));
  const literature = Math.max(...rows.map((row) => row.literature));
  return Math.max(own, Math.min(literature, MOST_HEADROOM * own), 1);
}

/** @type {(fit: Fit) => Key[]} */
function keysOf({ backtest, intervals }) {
  /** @type {Key} */
  const heldOut = { colour: CONTRAST, label: 'Held out', mark: 'dot' };
  return [
    { colour: INK, label: 'Data', mark: 'dot' },
    ...(backtest ? [heldOut] : []),
    { colour: ACCENT, label: 'Fit', mark: 'line' },
    ...(intervals ? [{ colour: BAND, label: `${roundShare(intervals.level)} range` }] : []),
    { colour: BASELINE, label: 'Literature rates', mark: 'dashed' },
  ];
}

/** @param {{fit: Fit, name: string}} props */
export function CompartmentChart({ fit, name }) {
  const rows = rowsOf(fit, name);
  const { mape } = fit.errors[name];
  const subtitle =
    mape === null ? 'No data to check it against' : `The fit is off by ${percent(mape)} on average`;
  /** @param {(typeof rows)[number]} row */
  const title = (row) =>
    `${row.year}\nData: ${whole(row.observed)}\nFit: ${whole(row.fitted)}\nLiterature rates: ${whole(row.literature)}`;
  return (
    <Figure title={COMPARTMENTS[name]} subtitle={subtitle}>
      <Legend keys={keysOf(fit)} />
      <Chart
        summary={`${COMPARTMENTS[name]} by year. ${subtitle}`}
        of={[fit]}
        options={(width) => ({
          height: 250,
          x: yearAxis(rows, width),
          y: { label: 'People', tickFormat: compact, domain: [0, topOf(rows)] },
          marks: [
            areaY(rows, { x: 'year', y1: 'low', y2: 'high', fill: BAND }),
            ruleX(fit.breakpoints, { stroke: BASELINE, strokeDasharray: '1 3' }),
            lineY(rows, { x: 'year', y: 'literature', ...DASHED, clip: true }),
            lineY(rows, { x: 'year', y: 'fitted', stroke: ACCENT, strokeWidth: 2.5 }),
            ruleY([0]),
            dot(rows, { x: 'year', y: 'observed', r: 3.5, fill: 'colour', stroke: PAPER }),
            tip(rows, pointerX({ x: 'year', y: 'fitted', title })),
          ],
        })}
      />
    </Figure>
  );
}
