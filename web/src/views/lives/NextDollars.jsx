import { axisY, dot, ruleX, ruleY, text } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { ACCENT, BLUES } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { compact, compactDollars, money, roundShare, twoFigures } from '../../text/numbers.js';
import { listed, sentences } from '../../text/words.js';
import { isJudged } from './assumptions.js';
import { inSentence } from './story.js';
/** @import { Job, LivesPlan, NextDollar } from '../../api/types.js' */

const ROW_HEIGHT = 38;

/** @param {NextDollar} row */
function textOf(row) {
  const { deaths_averted: deaths, deaths_averted_interval: range } = row;
  const costs = row.dollars_per_death_averted_interval;
  if (!deaths) {
    return deaths === null ? 'Not worked out in time' : 'None';
  }
  const highest = costs?.high ? compactDollars(costs.high) : 'no limit';
  return [
    twoFigures(deaths) + (range ? ` (${twoFigures(range.low)} to ${twoFigures(range.high)})` : ''),
    row.dollars_per_death_averted &&
      `${compactDollars(row.dollars_per_death_averted)} each${costs ? ` (${compactDollars(costs.low)} to ${highest})` : ''}`,
  ]
    .filter(Boolean)
    .join(', at ');
}

/**
 * What a little more money would do in care and in each measure.
 * @param {{job: Job<LivesPlan>}} props
 */
export function NextDollars({ job }) {
  const plan = job.result;
  const rows = plan.next_dollars ?? [];
  if (rows.length === 0) {
    return null;
  }
  const title = `Deaths averted by the next ${money(rows[0].dollars)}`;
  const judged = plan.measures.filter(({ id }) => isJudged(job, 'most_averted', id));
  const level = plan.outcomes.deaths_averted_interval?.level;
  /** @type {(end: 'low' | 'high') => (row: NextDollar) => number | undefined} */
  const rangeAt = (end) => (row) => row.deaths_averted_interval?.[end];
  return (
    <Figure
      title={title}
      subtitle={sentences([
        'A further 1% of the budget, spent on one thing.',
        level && `Bars are ${roundShare(level)} ranges.`,
      ])}
      note={
        judged.length > 0 && `The effect of ${listed(judged.map(inSentence))} is Haven’s judgement.`
      }
    >
      <Chart
        summary={`${title}. ${rows.map((row) => `${row.name}: ${textOf(row)}.`).join(' ')}`}
        of={[plan]}
        options={() => ({
          height: 52 + ROW_HEIGHT * rows.length,
          marginTop: 12,
          marginLeft: 84,
          x: { label: 'Deaths averted', tickFormat: compact, ticks: 5, zero: true, nice: true },
          y: { axis: null, grid: false, domain: rows.map(({ id }) => id), padding: 0.5 },
          marks: [
            axisY({
              label: null,
              tickSize: 0,
              tickFormat: (id) => rows.find((row) => row.id === id)?.name,
              lineWidth: 6,
              fontWeight: 600,
            }),
            ruleX([0]),
            ruleY(rows, {
              y: 'id',
              x1: rangeAt('low'),
              x2: rangeAt('high'),
              stroke: BLUES[1],
              strokeWidth: 9,
            }),
            dot(rows, { y: 'id', x: 'deaths_averted', r: 5, fill: ACCENT }),
            text(rows, { y: 'id', text: textOf, frameAnchor: 'left', dx: 6, dy: -13 }),
          ],
        })}
      />
    </Figure>
  );
}
