import { barY, ruleY, tickY } from '@observablehq/plot';
import { periodAxis } from '../../charts/axes.js';
import { Chart } from '../../charts/Chart.jsx';
import { CATEGORIES, INK } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { compact, people } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { quartersOf } from '../plan/story.js';
/** @import { LivesPlan } from '../../api/types.js' */

/** @param {{plan: LivesPlan, height?: number}} props */
export function PatientsChart({ plan, height = 190 }) {
  const quarters = quartersOf(plan);
  const labels = quarters.map((quarter) => quarter.label);
  const used = plan.programmes
    .map(({ name, patient_years: years }, index) => ({
      label: name,
      colour: CATEGORIES[index % CATEGORIES.length],
      index,
      years,
    }))
    .filter(({ years }) => years > 0);
  const bars = used.flatMap(({ label, colour, index }) =>
    labels.map((quarter, period) => {
      const patients = sum(
        plan.counties.map((county) => county.programmes[index].patients[period]),
      );
      return { period, patients, colour, title: `${quarter}, ${label}: ${people(patients)}` };
    }),
  );
  const summary = `${people(quarters[0].patients)} in the first quarter, ${people(plan.outcomes.in_treatment_added)} in the last`;
  return (
    <Figure title="People in funded care" subtitle={summary}>
      <Legend keys={[...used, { colour: INK, label: 'Places under contract', mark: 'line' }]} />
      <Chart
        summary={`People in funded care by quarter: ${summary}`}
        of={[plan]}
        options={(width) => ({
          height,
          x: { ...periodAxis(labels, width, 'Quarter'), type: 'band', padding: 0.25 },
          y: { label: 'People', tickFormat: compact, ticks: 3, zero: true },
          color: { type: 'identity' },
          marks: [
            barY(bars, { x: 'period', y: 'patients', fill: 'colour', title: 'title' }),
            tickY(quarters, { x: 'period', y: 'places', stroke: INK, strokeWidth: 2 }),
            ruleY([0]),
          ],
        })}
      />
    </Figure>
  );
}
