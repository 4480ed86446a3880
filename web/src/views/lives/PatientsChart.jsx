import { barY, ruleY } from '@observablehq/plot';
import { periodAxis } from '../../charts/axes.js';
import { Chart } from '../../charts/Chart.jsx';
import { CATEGORIES } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { compact, people } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { quartersOf } from '../plan/story.js';
/** @import { LivesPlan } from '../../api/types.js' */

/** @param {{plan: LivesPlan, height?: number}} props */
export function PatientsChart({ plan, height = 190 }) {
  const labels = quartersOf(plan).map((quarter) => quarter.label);
  const used = plan.programmes
    .map(({ name, patient_years: years }, index) => ({
      label: name,
      colour: CATEGORIES[index],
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
  const summary = `${people(plan.outcomes.in_treatment_added)} in the last quarter`;
  return (
    <Figure title="Further people in care" subtitle={summary}>
      <Legend keys={used} />
      <Chart
        summary={`Further people in care by quarter: ${summary}`}
        of={[plan]}
        options={(width) => ({
          height,
          x: { ...periodAxis(labels, width, 'Quarter'), type: 'band', padding: 0.25 },
          y: { label: 'People', tickFormat: compact, ticks: 3, zero: true },
          color: { type: 'identity' },
          marks: [
            barY(bars, { x: 'period', y: 'patients', fill: 'colour', title: 'title' }),
            ruleY([0]),
          ],
        })}
      />
    </Figure>
  );
}
