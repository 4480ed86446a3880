import { barX, ruleX, text } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { Figure } from '../../charts/Figure.jsx';
import {
  compact,
  compactDollars,
  dollars,
  money,
  oneDecimal,
  people,
  share,
  whole,
} from '../../text/numbers.js';
import { Table, filled } from '../../ui/Table.jsx';
import { deathsFormat } from './comparison.js';
/** @import { Format } from '../../text/numbers.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Scenario } from './comparison.js' */

const BAR_ROW_HEIGHT = 44;

/** @type {(deaths: Format) => Column<Scenario>[]} */
const columnsOf = (deaths) => [
  { label: 'Scenario', value: (row) => row.name },
  { label: 'Deaths averted', value: (row) => row.outcomes.deaths_averted, format: deaths },
  { label: 'More in care', value: (row) => row.outcomes.in_treatment_added, format: people },
  { label: 'New sites', value: (row) => row.outcomes.new_facilities, format: whole },
  { label: 'Of those, not paid for', value: (row) => row.facilities_over_allowance, format: whole },
  { label: 'Spent on care', value: (row) => row.outcomes.treatment_spending, format: dollars },
  { label: 'Cost in all', value: (row) => row.outcomes.total_cost, format: dollars },
  {
    label: 'People with a facility in their county',
    value: (row) => row.access.overall.in_county.after,
    format: share,
  },
  { label: 'Equity loss', value: (row) => row.equity_loss, format: oneDecimal },
  {
    label: 'Moved between counties, against the first',
    value: (row) => row.money_moved,
    format: dollars,
  },
  { label: 'Limits broken', value: (row) => row.violation_count, format: whole },
];

/**
 * @param {object} props
 * @param {Scenario[]} props.scenarios
 * @param {string} props.title
 * @param {string} props.subtitle
 * @param {string} props.unit
 * @param {(scenario: Scenario) => number | null} props.value
 * @param {Format} props.format
 * @param {Format} [props.tickFormat]
 */
function Bars({ scenarios, title, subtitle, unit, value, format, tickFormat = compact }) {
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
  const deaths = deathsFormat(scenarios);
  return (
    <>
      <div class="columns three">
        <Bars
          scenarios={scenarios}
          title="Deaths averted"
          subtitle="Each against its own forecast without a plan"
          unit="People"
          value={({ outcomes }) => outcomes.deaths_averted}
          format={deaths}
        />
        <Bars
          scenarios={scenarios}
          title="Cost of each death averted"
          subtitle="Sites included. Lower is better"
          unit="Dollars"
          value={({ outcomes }) => outcomes.dollars_per_death_averted}
          format={money}
          tickFormat={compactDollars}
        />
        <Bars
          scenarios={scenarios}
          title="More people in care"
          subtitle="At the end of the plan"
          unit="People"
          value={({ outcomes }) => outcomes.in_treatment_added}
          format={people}
        />
      </div>
      <Table
        title="Outcomes of each scenario"
        columns={filled(columnsOf(deaths), scenarios)}
        rows={scenarios}
      />
    </>
  );
}
