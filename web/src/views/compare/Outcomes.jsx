import { barX, ruleX, text } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { Figure } from '../../charts/Figure.jsx';
import { compact, compactDollars, dollars, money, whole } from '../../text/numbers.js';
import { Table, filled } from '../../ui/Table.jsx';
import { OUTCOMES } from '../plan/columns.js';
import { deathsFormat } from './comparison.js';
/** @import { Format } from '../../text/numbers.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Scenario } from './comparison.js' */

const BAR_ROW_HEIGHT = 44;

const { deaths, patients, sites, unpaid, care, cost, perDeath, inCounty, equity } = OUTCOMES;

/** @type {Column<Scenario>[]} */
const AGAINST = [
  {
    label: 'Moved between counties, against the first',
    value: (row) => row.money_moved,
    format: dollars,
  },
  { label: 'Limits broken', value: (row) => row.violation_count, format: whole },
];

/**
 * @param {import('../plan/columns.js').Outcome & {scenarios: Scenario[], subtitle: string, unit?: string,
 *   tickFormat?: Format}} props
 */
function Bars({
  scenarios,
  label: title,
  subtitle,
  unit = 'People',
  value,
  format,
  tickFormat = compact,
}) {
  const shown = (/** @type {Scenario} */ scenario) => format(value(scenario));
  const end = (/** @type {Scenario} */ scenario) => Math.max(value(scenario) ?? 0, 0);
  return (
    <Figure title={title} subtitle={subtitle}>
      <Chart
        summary={`${title}: ${scenarios.map((one) => `${one.name}, ${shown(one)}`).join('; ')}`}
        of={[scenarios]}
        options={(width) => ({
          height: 50 + BAR_ROW_HEIGHT * scenarios.length,
          marginTop: 8,
          marginLeft: 6,
          marginRight: 84,
          x: { label: unit, tickFormat, ticks: 3, zero: true },
          y: { axis: null, grid: false, domain: scenarios.map(({ id }) => id) },
          color: { type: 'identity' },
          marks: [
            barX(scenarios, { y: 'id', x: value, fill: 'colour', insetTop: 20, insetBottom: 2 }),
            text(scenarios, {
              y: 'id',
              text: 'name',
              frameAnchor: 'left',
              dx: 4,
              dy: -9,
              lineWidth: width / 13,
              textOverflow: 'ellipsis',
            }),
            text(scenarios, {
              y: 'id',
              x: end,
              text: shown,
              textAnchor: 'start',
              dx: 5,
              dy: 9,
              fontWeight: 600,
            }),
            ruleX([0]),
          ],
        })}
      />
    </Figure>
  );
}

/** @param {{scenarios: Scenario[]}} props */
export function Outcomes({ scenarios }) {
  const averted = { ...deaths, format: deathsFormat(scenarios) };
  const name = { label: 'Scenario', value: (/** @type {Scenario} */ row) => row.name };
  const columns = [
    name,
    averted,
    patients,
    sites,
    unpaid,
    care,
    cost,
    inCounty,
    equity,
    ...AGAINST,
  ];
  const inDollars = { unit: 'Dollars', format: money, tickFormat: compactDollars };
  return (
    <>
      <div class="columns three">
        <Bars
          scenarios={scenarios}
          {...averted}
          subtitle="Each against its own forecast without a plan"
        />
        <Bars
          scenarios={scenarios}
          {...perDeath}
          {...inDollars}
          subtitle="Sites included. Lower is better"
        />
        <Bars scenarios={scenarios} {...patients} subtitle="At the end of the plan" />
      </div>
      <Table
        title="Outcomes of each scenario"
        columns={filled(columns, scenarios)}
        rows={scenarios}
      />
    </>
  );
}
