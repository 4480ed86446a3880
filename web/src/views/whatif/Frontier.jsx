import { dot, lineY, ruleX, ruleY, text } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { ACCENT, BASELINE, MUTED, PAPER } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { formatOf } from '../../settings/catalogue.js';
import { compact, compactDollars } from '../../text/numbers.js';
import { Warnings } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { OUTCOMES, PROVEN } from '../plan/columns.js';
import { tickFormatOf } from './levers.js';
/** @import { Outcome, PlannedCounty, Problem } from '../../api/types.js' */
/** @import { Format } from '../../text/numbers.js' */
/** @import { Lever } from './levers.js' */

/** @typedef {Outcome & {value: number, termination: string, counties: PlannedCounty[], error?: Problem}} Row */
/** @typedef {{label: string, unit: string, value: (row: Row) => number | null, format: Format, ticks?: Format}} Measure */

/** @type {Measure[]} */
const OF_EVERY_MODEL = [
  { ...OUTCOMES.deaths, unit: 'People' },
  { ...OUTCOMES.perDeath, unit: 'Dollars', ticks: compactDollars },
];

/** @param {Lever} lever */
const axisOf = ({ label, setting: { unit } }) =>
  unit && unit !== 'share' ? `${label}, ${unit}` : label;

/** @param {{rows: Row[], lever: Lever, measure: Measure}} props */
function Curve({ rows, lever, measure }) {
  const format = tickFormatOf(lever);
  const axis = axisOf(lever);
  const present = lever.present === null ? [] : [lever.present];
  /** @param {Row} row */
  const point = (row) => `${measure.format(measure.value(row))} at ${format(row.value)}`;
  const subtitle = `From ${point(rows[0])} to ${point(rows[rows.length - 1])}`;
  return (
    <Figure title={measure.label} subtitle={subtitle}>
      <Chart
        summary={`${measure.label} against ${lever.label.toLowerCase()}. ${subtitle}`}
        of={[lever.path, rows.length]}
        options={(width) => ({
          x: { label: axis, tickFormat: format, ticks: width / 90, inset: 8 },
          y: { label: measure.unit, tickFormat: measure.ticks ?? compact, zero: true },
          marks: [
            ruleX(present, { stroke: BASELINE, strokeDasharray: '3 3' }),
            text(present, {
              x: Number,
              text: () => 'This scenario',
              frameAnchor: 'bottom',
              textAnchor: 'start',
              dx: 5,
              dy: -6,
              fill: MUTED,
            }),
            ruleY([0]),
            lineY(rows, { x: 'value', y: measure.value, stroke: ACCENT, strokeWidth: 2.5 }),
            dot(rows, {
              x: 'value',
              y: measure.value,
              r: 4,
              fill: ACCENT,
              stroke: PAPER,
              title: point,
            }),
          ],
        })}
      />
    </Figure>
  );
}

/** @param {{result: {rows: Row[]}, lever: Lever, curves: Measure[]}} props */
export function Frontier({ result, lever, curves }) {
  const format = formatOf(lever.setting);
  const measures = [...OF_EVERY_MODEL, ...curves];
  const rows = result.rows.filter((row) => !row.error);
  const failures = result.rows.flatMap(({ value, error }) =>
    error ? [{ message: `At ${format(value)}: ${error.detail}` }] : [],
  );
  return (
    <>
      {lever.path === 'annual_budget' && lever.present === null && (
        <p class="note">
          Each point has the same budget throughout. This scenario’s changes over time, so it is not
          among them.
        </p>
      )}
      {lever.path.startsWith('what_if.') && (
        <p class="note">
          These are the plan’s own deaths averted. They leave out those that the supposed cut
          averts, which leaves the plan fewer to avert.
        </p>
      )}
      <div class="columns">
        {rows.length > 0 &&
          measures.map((measure) => <Curve rows={rows} lever={lever} measure={measure} />)}
      </div>
      <Warnings title="Values that have no plan" items={failures} />
      <Table
        title="The plans that were tried"
        rows={rows}
        columns={[
          { label: axisOf(lever), value: (row) => row.value, render: (row) => format(row.value) },
          OUTCOMES.sites,
          OUTCOMES.cost,
          ...measures,
          PROVEN,
        ]}
      />
    </>
  );
}
