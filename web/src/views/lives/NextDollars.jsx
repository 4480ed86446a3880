import { dot, ruleX, ruleY, text } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { ACCENT, BLUES } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { compact, compactDollars, money, roundShare, twoFigures } from '../../text/numbers.js';
import { listed, sentences } from '../../text/words.js';
import { isJudged } from './assumptions.js';
import { inSentence } from './story.js';
/** @import { Job, LivesPlan, NextDollar } from '../../api/types.js' */

const ROW_HEIGHT = 36;
const WIDTH_OF_A_LINE = 440; // in which a row's words need no second line
const FONT_SIZE = 12;
const NEAR_NOTHING = 0.01; // of the estimate

/** @param {NextDollar} row */
function textOf(row) {
  const { deaths_averted: deaths, deaths_averted_interval: range } = row;
  const costs = row.dollars_per_death_averted_interval;
  if (!deaths) {
    return deaths === null ? 'not worked out in time' : 'none';
  }
  const mayBeNothing = range && range.low < NEAR_NOTHING * deaths;
  const least = mayBeNothing ? 'near 0' : twoFigures(range?.low);
  const averted = twoFigures(deaths) + (range ? ` (${least} to ${twoFigures(range.high)})` : '');
  const dearest = costs?.high && !mayBeNothing ? compactDollars(costs.high) : 'no limit';
  const within = costs ? ` (${compactDollars(costs.low)} to ${dearest})` : '';
  const cost = row.dollars_per_death_averted;
  return cost ? `${averted}, at ${compactDollars(cost)} each${within}` : averted;
}

/** @param {NextDollar} row */
const lineOf = (row) => `${row.name}: ${textOf(row)}`;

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
        `A further 1% of the budget${plan.amendment ? ' for the quarters left' : ''}, spent on one thing.`,
        level && `Bars are ${roundShare(level)} ranges.`,
      ])}
      note={
        judged.length > 0 && `The effect of ${listed(judged.map(inSentence))} is Haven’s judgement.`
      }
    >
      <Chart
        summary={`${title}. ${rows.map(lineOf).join('. ')}`}
        of={[plan]}
        options={(width) => ({
          height: 56 + (ROW_HEIGHT + (width < WIDTH_OF_A_LINE ? FONT_SIZE : 0)) * rows.length,
          marginTop: 16,
          marginLeft: 6,
          x: { label: 'Deaths averted', tickFormat: compact, ticks: 5, zero: true, nice: true },
          y: { axis: null, grid: false, domain: rows.map(({ id }) => id), padding: 0.5 },
          marks: [
            ruleX([0]),
            ruleY(rows, {
              y: 'id',
              x1: rangeAt('low'),
              x2: rangeAt('high'),
              stroke: BLUES[1],
              strokeWidth: 9,
            }),
            dot(rows, { y: 'id', x: 'deaths_averted', r: 5, fill: ACCENT }),
            text(rows, {
              y: 'id',
              text: lineOf,
              frameAnchor: 'left',
              lineAnchor: 'bottom',
              lineWidth: width / FONT_SIZE - 2,
              dx: 6,
              dy: -9,
            }),
          ],
        })}
      />
    </Figure>
  );
}
