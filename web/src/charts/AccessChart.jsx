import { dot, ruleY, text } from '@observablehq/plot';
import { share, roundShare, whole } from '../text/numbers.js';
import { SVI_QUARTERS } from '../text/terms.js';
import { basisOf } from '../views/access/basis.js';
import { Chart } from './Chart.jsx';
import { BASELINE, PAPER, RULE } from './colours.js';
import { Figure } from './Figure.jsx';
import { Legend } from './Legend.jsx';
/** @import { Access } from '../api/types.js' */

/** @typedef {{name: string, colour: string, access: Access}} Series */
/** @typedef {'in_county' | 'within_distance'} Measure */

const EVERYONE = 'Everyone';
const STAGGER = 7;

/**
 * @param {Access} access
 * @param {Measure} measure
 */
function rowsOf(access, measure) {
  return [access.overall, ...access.by_svi_quarter].flatMap((group) => {
    const change = group[measure];
    const name = group.quarter ? SVI_QUARTERS[group.quarter - 1] : EVERYONE;
    return typeof change?.after === 'number' ? [{ name, ...change }] : [];
  });
}

/** @param {{series: Series[], measure: Measure, title: string}} props */
function AccessChart({ series, measure, title }) {
  const today = rowsOf(series[0].access, measure);
  if (today.length === 0) {
    return null;
  }
  const isSingle = series.length === 1;
  const after = series.map(
    ({ name, access }) => `${share(access.overall[measure]?.after)} (${name})`,
  );
  /** @type {import('./Legend.jsx').Key[]} */
  const keys = series.map(({ name, colour }) => ({ colour, label: name, mark: 'dot' }));

  /** @type {(one: Series, index: number) => import('@observablehq/plot').Markish} */
  const marksOf = ({ name, colour, access }, index) => {
    const rows = rowsOf(access, measure);
    const dy = (index - (series.length - 1) / 2) * STAGGER;
    /** @param {(typeof rows)[number]} row */
    const change = (row) => `${share(row.before)} to ${share(row.after)}`;
    return [
      ruleY(rows, { y: 'name', x1: 'before', x2: 'after', dy, stroke: colour, strokeWidth: 1.5 }),
      dot(rows, {
        y: 'name',
        x: 'before',
        dy,
        r: 4,
        fill: BASELINE,
        stroke: PAPER,
        strokeWidth: 1,
      }),
      dot(rows, {
        y: 'name',
        x: 'after',
        dy,
        r: 4,
        fill: colour,
        title: (row) => `${name}: ${change(row)}`,
      }),
      isSingle
        ? text(rows, { y: 'name', text: change, frameAnchor: 'right', textAnchor: 'start', dx: 12 })
        : null,
    ];
  };

  const least = Math.min(...today.map((row) => row.before), 0.9);
  return (
    <Figure
      title={title}
      subtitle="Counties in four groups, by social vulnerability"
      note={measure === 'within_distance' && basisOf(series[0].access)}
    >
      <Legend keys={[{ colour: BASELINE, label: 'Today', mark: 'dot' }, ...keys]} />
      <Chart
        summary={`${title}: ${share(today[0].before)} today, then ${after.join(', ')}`}
        of={series.map(({ access }) => access)}
        options={() => ({
          height: 60 + today.length * (22 + STAGGER * series.length),
          marginTop: 6,
          marginLeft: 108,
          marginRight: isSingle ? 112 : 20,
          x: {
            label: 'Share of people',
            domain: [Math.floor(least * 10 - 0.1) / 10, 1].map((end) => Math.max(end, 0)),
            tickFormat: roundShare,
            ticks: 4,
          },
          y: {
            label: null,
            domain: today.map((row) => row.name),
            grid: RULE,
            ticks: undefined,
            padding: 0.5,
          },
          marks: series.map(marksOf),
        })}
      />
    </Figure>
  );
}

/** @param {{series: Series[], site: string}} props */
function Pair({ series, site }) {
  const { miles, basis } = series[0].access;
  const atOneDistance = series.filter(
    ({ access }) => access.miles === miles && (access.basis === 'tracts') === (basis === 'tracts'),
  );
  return (
    <div class="columns">
      <AccessChart
        series={series}
        measure="in_county"
        title={`People with ${site} in their county`}
      />
      <AccessChart
        series={atOneDistance}
        measure="within_distance"
        title={`People within ${whole(miles)} miles of ${site}`}
      />
    </div>
  );
}

/**
 * Who lives near a site, and near methadone, today and under each plan.
 * @param {{series: (Series & {access: {methadone?: Series['access']}})[], site?: string}} props
 */
export function AccessCharts({ series, site = 'a facility' }) {
  const methadone = series.flatMap(({ access: { methadone: access }, ...one }) =>
    access ? { ...one, access } : [],
  );
  return (
    <>
      <Pair series={series} site={site} />
      {methadone.length > 0 && <Pair series={methadone} site="a methadone programme" />}
    </>
  );
}
