import { barY, dot, lineY, ruleY, tickY } from '@observablehq/plot';
import { periodAxis } from '../../charts/axes.js';
import { Chart } from '../../charts/Chart.jsx';
import { CATEGORIES, GREENS, INK, RULE } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { compactDollars, dollars } from '../../text/numbers.js';
import { listed } from '../../text/words.js';
import { quartersOf } from './story.js';
/** @import { Plan, PlannedCounty } from '../../api/types.js' */

const NAMED_COUNTIES = 4;
const MOST_GREY_LINES = 300;
const DOLLAR_AXIS = { label: 'Dollars a quarter', tickFormat: compactDollars, zero: true };

/**
 * One of a quarter's sums as bars, against another as lines.
 * @param {{plan: Plan, title: string, summary: string,
 *   bars: [field: 'spent' | 'expected_spending', label: string],
 *   lines: [field: 'spent' | 'budget', label: string]}} props
 */
export function SpendingChart({ plan, title, summary, bars, lines }) {
  const quarters = quartersOf(plan);
  const labels = quarters.map((quarter) => quarter.label);
  /** @param {(typeof quarters)[number]} quarter */
  const tip = (quarter) => `${quarter.label}: ${dollars(quarter[bars[0]])}`;
  return (
    <Figure title={title} subtitle={summary}>
      <Legend
        keys={[
          { colour: GREENS[2], label: bars[1] },
          { colour: INK, label: lines[1], mark: 'line' },
        ]}
      />
      <Chart
        summary={summary}
        of={[plan]}
        options={(width) => ({
          height: 190,
          x: { ...periodAxis(labels, width, 'Quarter'), type: 'band', padding: 0.25 },
          y: { ...DOLLAR_AXIS, ticks: 3 },
          marks: [
            barY(quarters, { x: 'period', y: bars[0], fill: GREENS[2], title: tip }),
            tickY(quarters, { x: 'period', y: lines[0], stroke: INK, strokeWidth: 2 }),
            ruleY([0]),
          ],
        })}
      />
    </Figure>
  );
}

/** @param {{plan: Plan, selected?: string}} props */
export function CountyTrends({ plan, selected }) {
  const labels = quartersOf(plan).map((quarter) => quarter.label);
  const ranked = [...plan.counties].sort((a, b) => b.total_budget - a.total_budget);
  const named = ranked.filter((row, rank) => rank < NAMED_COUNTIES || row.fips === selected);
  /** @param {PlannedCounty} row */
  const pathOf = ({ fips, budget }) => labels.map((_, x) => ({ fips, x, y: budget[x] }));
  const others = ranked.slice(NAMED_COUNTIES, MOST_GREY_LINES).flatMap(pathOf);
  /** @type {import('../../charts/Legend.jsx').Key[]} */
  const keys = named.map((row, i) => ({ colour: CATEGORIES[i], label: row.county, mark: 'line' }));
  return (
    <Figure title="Each county’s budget over time" subtitle="The largest are named">
      <Legend keys={[...keys, { colour: RULE, label: 'Others', mark: 'line' }]} />
      <Chart
        summary={`Budgets by quarter, led by ${listed(named.map((row) => row.county))}`}
        of={[plan, selected]}
        options={(width) => ({
          x: { ...periodAxis(labels, width, 'Quarter'), inset: 12 },
          y: DOLLAR_AXIS,
          marks: [
            lineY(others, { x: 'x', y: 'y', z: 'fips', stroke: RULE, strokeWidth: 1 }),
            ruleY([0]),
            named.map((row, i) => [
              lineY(pathOf(row), { x: 'x', y: 'y', stroke: CATEGORIES[i], strokeWidth: 2 }),
              dot(pathOf(row), {
                x: 'x',
                y: 'y',
                r: 2.5,
                fill: CATEGORIES[i],
                title: ({ x, y }) => `${row.county}, ${labels[x]}: ${dollars(y)}`,
              }),
            ]),
          ],
        })}
      />
    </Figure>
  );
}
