import { areaY, lineY, pointerX, ruleY, tip } from '@observablehq/plot';
import { periodAxis } from '../../charts/axes.js';
import { Chart } from '../../charts/Chart.jsx';
import { ACCENT, BASELINE } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { compact, people } from '../../text/numbers.js';
import { quartersOf } from '../plan/story.js';
/** @import { PeriodRow, Plan } from '../../api/types.js' */

const MONTH = new Intl.DateTimeFormat('en-US', {
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

/** @type {import('../../charts/Legend.jsx').Key[]} */
const KEYS = [
  { colour: ACCENT, label: 'With the plan', mark: 'line' },
  { colour: BASELINE, label: 'Without', mark: 'dashed' },
];

/** @param {PeriodRow} row */
const dateOf = ({ date, period }) => (date ? MONTH.format(new Date(date)) : `Month ${3 * period}`);

/**
 * @param {object} props
 * @param {Plan} props.plan
 * @param {string} props.title
 * @param {string} props.subtitle
 * @param {string} props.unit
 * @param {string[]} props.labels
 * @param {(rows: PeriodRow[], period: number) => number} props.value
 */
function Trajectory({ plan, title, subtitle, unit, labels, value }) {
  const rows = labels.map((label, x) => {
    const [planned, baseline] = [value(plan.trajectory, x), value(plan.baseline, x)];
    const text = `${label}\nWith the plan: ${people(planned)}\nWithout: ${people(baseline)}`;
    return { x, planned, baseline, text };
  });
  const marker = rows.length === 1;
  return (
    <Figure title={title} subtitle={subtitle}>
      <Legend keys={KEYS} />
      <Chart
        summary={`${title}: ${subtitle}`}
        of={[plan]}
        options={(width) => ({
          height: 240,
          marginLeft: 44,
          marginRight: 28,
          x: periodAxis(labels, width, 'Date'),
          y: { label: unit, tickFormat: compact, zero: true, ticks: 4 },
          marks: [
            areaY(rows, { x: 'x', y1: 'baseline', y2: 'planned', fill: ACCENT, fillOpacity: 0.12 }),
            lineY(rows, { x: 'x', y: 'baseline', stroke: BASELINE, strokeDasharray: '5 4' }),
            lineY(rows, { x: 'x', y: 'planned', stroke: ACCENT, strokeWidth: 2.5, marker }),
            ruleY([0]),
            tip(rows, pointerX({ x: 'x', y: 'planned', title: 'text' })),
          ],
        })}
      />
    </Figure>
  );
}

/** @param {{plan: Plan}} props */
export function Trajectories(props) {
  const { outcomes, trajectory } = props.plan;
  const dates = trajectory.map(dateOf);
  return (
    <div class="columns three">
      <Trajectory
        {...props}
        title="People in treatment"
        subtitle={`${people(outcomes.in_treatment_added)} more by the end`}
        unit="People"
        labels={dates}
        value={(rows, period) => rows[period].in_treatment}
      />
      <Trajectory
        {...props}
        title="Untreated opioid use disorder"
        subtitle={`${people(outcomes.oud_reduced)} fewer by the end`}
        unit="People"
        labels={dates}
        value={(rows, period) => rows[period].oud}
      />
      <Trajectory
        {...props}
        title="Overdose deaths"
        subtitle={`${people(outcomes.deaths_averted)} fewer in all`}
        unit="Deaths a quarter"
        labels={quartersOf(props.plan).map((quarter) => quarter.label)}
        value={(rows, period) =>
          rows[period + 1].cumulative_deaths - rows[period].cumulative_deaths
        }
      />
    </div>
  );
}
