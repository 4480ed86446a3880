import { dot, lineY, ruleX, ruleY, text } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { ACCENT, BASELINE, MUTED, PAPER } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import {
  compact,
  compactDollars,
  dollars,
  oneDecimal,
  people,
  roundShare,
  share,
  whole,
} from '../../text/numbers.js';
import { Warnings } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
/** @import { Outcome, Problem } from '../../api/types.js' */
/** @import { Format } from '../../text/numbers.js' */
/** @import { Lever } from './levers.js' */

/** @typedef {Outcome & {value: number, termination: string, error?: Problem}} Row */
/** @typedef {{label: string, unit: string, value: (row: Row) => number | null, format: Format, ticks: Format}} Measure */

/** @type {Measure[]} */
const MEASURES = [
  {
    label: 'Deaths averted',
    unit: 'People',
    value: (row) => row.outcomes.deaths_averted,
    format: people,
    ticks: compact,
  },
  {
    label: 'Cost of each death averted',
    unit: 'Dollars',
    value: (row) => row.outcomes.dollars_per_death_averted,
    format: dollars,
    ticks: compactDollars,
  },
  {
    label: 'Equity loss',
    unit: 'Facilities away from siting by vulnerability',
    value: (row) => row.equity_loss,
    format: oneDecimal,
    ticks: compact,
  },
  {
    label: 'People with a facility in their county',
    unit: 'Share of people',
    value: (row) => row.access.overall.in_county.after,
    format: share,
    ticks: roundShare,
  },
];

/** @param {{rows: Row[], lever: Lever, measure: Measure, present: number}} props */
function Curve({ rows, lever, measure, present }) {
  /** @param {Row} row */
  const point = (row) => `${measure.format(measure.value(row))} at ${lever.format(row.value)}`;
  const subtitle = `From ${point(rows[0])} to ${point(rows[rows.length - 1])}`;
  return (
    <Figure title={measure.label} subtitle={subtitle}>
      <Chart
        summary={`${measure.label} against ${lever.axis.toLowerCase()}. ${subtitle}`}
        of={[lever, rows.length]}
        options={(width) => ({
          x: { label: lever.axis, tickFormat: lever.format, ticks: width / 90, inset: 8 },
          y: { label: measure.unit, tickFormat: measure.ticks, zero: true },
          marks: [
            ruleX([present], { stroke: BASELINE, strokeDasharray: '3 3' }),
            text([present], {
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

/** @param {{result: {rows: Row[]}, lever: Lever, present: number}} props */
export function Frontier({ result, lever, present }) {
  const rows = result.rows.filter((row) => !row.error);
  const failures = result.rows.flatMap(({ value, error }) =>
    error ? [{ message: `At ${lever.format(value)}: ${error.detail}` }] : [],
  );
  return (
    <>
      <div class="columns">
        {rows.length > 0 &&
          MEASURES.map((measure) => (
            <Curve rows={rows} lever={lever} measure={measure} present={present} />
          ))}
      </div>
      <Warnings title="Values that have no plan" items={failures} />
      <Table
        title={`Frontier: ${lever.axis}`}
        rows={rows}
        columns={[
          {
            label: lever.axis,
            value: (row) => row.value,
            render: (row) => lever.format(row.value),
          },
          { label: 'New facilities', value: (row) => row.outcomes.new_facilities, format: whole },
          {
            label: 'Treatment money spent',
            value: (row) => row.outcomes.treatment_spending,
            format: dollars,
          },
          ...MEASURES,
          {
            label: 'Proven optimal',
            value: (row) => (row.termination === 'optimal' ? 'Yes' : 'No'),
          },
        ]}
      />
    </>
  );
}
