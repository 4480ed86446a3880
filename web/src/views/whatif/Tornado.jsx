import { axisY, barX, ruleX, text } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { BLUES, ORANGES } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { compact, dollars, people, roundShare, signed, whole } from '../../text/numbers.js';
import { moved, sum } from '../../text/sums.js';
import { sentences } from '../../text/words.js';
import { Warnings } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
/** @import { Job, Outcome, Problem, Warning } from '../../api/types.js' */

/** @typedef {Outcome & {objective_gain: number, counties: Record<'facilities_change' | 'budget_change', number>[]}} Resolved */

/**
 * @typedef {Partial<Outcome> & {rate: string, label: string, rate_change_pct: number, value: number | null,
 *   objective: number, violations?: Warning[], error?: Problem, resolved?: Resolved}} Row
 */

const TRACE = 1e-6;
/** These stop at the ends of their range, and move by points from 0, so a case names where they are. */
const SHARES = ['new_to_care', 'paid_by_others'];

/** @param {number} change */
const changeText = (change) => signed(roundShare)(change / 100);

/** @param {Row} row */
const caseOf = ({ rate, label, value, rate_change_pct: change }) =>
  `${label}, ${SHARES.includes(rate) && value !== null ? `at ${roundShare(value)}` : changeText(change)}`;

/**
 * What solving again takes from some counties for others. A plan that is no better moves nothing.
 * @param {Row} row
 * @param {number} gap the share within which two plans tie
 * @param {'facilities_change' | 'budget_change'} field
 */
function moves({ resolved, objective, violations = [] }, gap, field) {
  if (!resolved?.counties) {
    return null;
  }
  const isTie = violations.length === 0 && resolved.objective_gain <= gap * Math.abs(objective);
  return isTie ? [] : resolved.counties.map((county) => county[field]);
}

/** @param {Row} row */
const averted = (row) => row.outcomes?.deaths_averted ?? NaN;

/**
 * Orange for a lower rate and blue for a higher one, paler the further it is moved.
 * @param {number[]} changes
 */
function shadesOf(changes) {
  const sizes = [...new Set(changes.map(Math.abs))].sort((a, b) => a - b);
  return (/** @type {number} */ change) => {
    const ramp = change < 0 ? ORANGES : BLUES;
    return ramp[Math.max(3 - sizes.indexOf(Math.abs(change)), 0)];
  };
}

/** @param {{rows: Row[], centre: number, isInsured: boolean}} props */
function TornadoChart({ rows, centre, isInsured }) {
  const changes = [...new Set(rows.map((row) => row.rate_change_pct))].sort((a, b) => a - b);
  const shade = shadesOf(changes);
  const labels = new Map(rows.map((row) => [row.rate, row.label]));
  const ranked = [...new Set(rows.map((row) => row.rate))]
    .map((rate) => {
      const values = [centre, ...rows.filter((row) => row.rate === rate).map(averted)];
      return { rate, low: Math.min(...values), high: Math.max(...values) };
    })
    .sort((a, b) => b.high - b.low - (a.high - a.low));
  const [widest] = ranked;
  const idle = ranked.filter((span) => span !== widest && span.high - span.low < TRACE * centre);
  const spans = ranked.filter((span) => !idle.includes(span));
  const widestFirst = [...rows].sort(
    (a, b) => Math.abs(averted(b) - centre) - Math.abs(averted(a) - centre),
  );
  const summary = `“${labels.get(widest.rate)}” matters most: deaths averted run from ${people(widest.low)} to ${people(widest.high)}`;

  return (
    <Figure
      title="Deaths averted if an assumption is wrong, with each county’s money unchanged"
      subtitle={summary}
      note={sentences([
        idle.length > 0 &&
          `These change nothing: ${idle.map(({ rate }) => labels.get(rate)).join('; ')}.`,
        !isInsured &&
          labels.has('paid_by_others') &&
          'Where insurers pay nothing, their share rises by so many points.',
      ])}
    >
      <Legend
        keys={changes.map((change) => ({ colour: shade(change), label: changeText(change) }))}
      />
      <Chart
        summary={summary}
        of={[rows.length, centre]}
        options={() => ({
          height: 80 + 44 * spans.length,
          marginLeft: 240,
          x: { label: 'Deaths averted', tickFormat: compact, inset: 48, grid: true },
          y: { axis: null, grid: false, domain: spans.map(({ rate }) => rate), padding: 0.35 },
          color: { type: 'identity' },
          marks: [
            axisY({
              label: null,
              tickSize: 0,
              tickFormat: (rate) => labels.get(rate),
              lineWidth: 19,
            }),
            barX(widestFirst, {
              y: 'rate',
              x1: () => centre,
              x2: averted,
              fill: (row) => shade(row.rate_change_pct),
              title: (row) => `${caseOf(row)}: ${people(averted(row))}`,
            }),
            ruleX([centre]),
            text([centre], {
              x: Number,
              text: () => `As planned: ${people(centre)}`,
              frameAnchor: 'top',
              dy: -16,
              fontWeight: 600,
            }),
            text(spans, {
              y: 'rate',
              x: 'low',
              text: ({ low }) => people(low),
              textAnchor: 'end',
              dx: -6,
            }),
            text(spans, {
              y: 'rate',
              x: 'high',
              text: ({ high }) => people(high),
              textAnchor: 'start',
              dx: 6,
            }),
          ],
        })}
      />
    </Figure>
  );
}

/** @param {{result: {unchanged: Outcome, rows: Row[]}, request: Job['request']}} props */
export function Tornado({ result: { unchanged, rows }, request }) {
  /** @type {(field: Parameters<typeof moves>[2], total: typeof sum) => (row: Row) => number | null} */
  const column = (field, total) => (row) => {
    const changes = moves(row, request.gap, field);
    return changes && total(changes);
  };
  const scored = rows.filter((row) => row.outcomes);
  const failures = rows.flatMap((row) => (row.error ? [{ message: row.error.detail }] : []));
  return (
    <>
      {scored.length > 0 && (
        <TornadoChart
          rows={scored}
          centre={unchanged.outcomes.deaths_averted}
          isInsured={request.paid_by_others > 0}
        />
      )}
      <Warnings title="Cases that could not be worked out" items={failures} />
      <details>
        <summary>Would the plan itself change?</summary>
        <p class="note">
          A site or a dollar that leaves one county for another counts once. Where solving again
          does no better, nothing moves. A dash means that it found no plan, as when a limit cannot
          be kept.
        </p>
        <Table
          title="Sensitivity to each assumption"
          rows={rows}
          sortable
          columns={[
            { label: 'Case', value: caseOf },
            {
              label: 'Deaths averted, same money',
              value: (row) => row.outcomes?.deaths_averted,
              format: people,
            },
            {
              label: 'Deaths averted, solved again',
              value: (row) => row.resolved?.outcomes?.deaths_averted,
              format: people,
            },
            { label: 'Sites that move', value: column('facilities_change', moved), format: whole },
            {
              label: 'More or fewer sites',
              value: column('facilities_change', sum),
              format: signed(whole),
            },
            { label: 'Money that moves', value: column('budget_change', moved), format: dollars },
          ]}
        />
      </details>
    </>
  );
}
