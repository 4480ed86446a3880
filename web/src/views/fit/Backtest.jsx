import { dot, lineY, ruleY } from '@observablehq/plot';
import { yearAxis } from '../../charts/axes.js';
import { Chart } from '../../charts/Chart.jsx';
import { CATEGORIES, INK, PAPER } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { compact, percent } from '../../text/numbers.js';
import { Section } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
/** @import { Fit } from './types.js' */

const YEARS_BEFORE = 6;

const FORECASTS = [
  { name: 'plan_baseline', label: 'A plan’s forecast' },
  { name: 'fit', label: 'This fit' },
  { name: 'constant_rates', label: 'Constant rates, as in the paper' },
  { name: 'same_as_last_year', label: 'The same as the last year' },
  { name: 'recent_trend', label: 'The recent trend' },
].map((forecast, index) => ({ ...forecast, colour: CATEGORIES[index] }));

/** @param {{fit: Fit}} props */
export function Backtest({ fit }) {
  const { backtest } = fit;
  if (!backtest) {
    return null;
  }
  const years = backtest.deaths.map((row) => row.year);
  const span = [...new Set([years[0], years[years.length - 1]])].join(' to ');
  const marker = years.length === 1;
  const history = fit.observed.filter((row) => row.year >= years[0] - YEARS_BEFORE);
  const forecasts = FORECASTS.filter(({ name }) => name !== 'fit' || fit.breakpoints.length > 0);
  /** @type {import('../../charts/Legend.jsx').Key[]} */
  const keys = forecasts.map(({ colour, label }) => ({ colour, label, mark: 'line' }));

  return (
    <Section
      title="Would it have seen the last years coming?"
      intro={`The fit was not shown ${span}. Here is what it, and some simple guesses, would have forecast.`}
    >
      <div class="columns">
        <Figure
          title="Overdose deaths each year"
          subtitle={`Forecasts from the data up to ${fit.last_year}`}
        >
          <Legend keys={[{ colour: INK, label: 'What happened', mark: 'dot' }, ...keys]} />
          <Chart
            summary={`Yearly deaths and their forecasts for ${span}. The table gives each forecast’s error`}
            of={[fit]}
            options={(width) => ({
              height: 280,
              x: yearAxis(history, width),
              y: { label: 'Deaths a year', tickFormat: compact, zero: true },
              marks: [
                forecasts.map(({ name, colour: stroke }) =>
                  lineY(backtest.deaths, { x: 'year', y: name, stroke, strokeWidth: 2, marker }),
                ),
                lineY(history, { x: 'year', y: 'deaths', stroke: INK, strokeWidth: 1 }),
                dot(history, { x: 'year', y: 'deaths', r: 4, fill: INK, stroke: PAPER }),
                ruleY([0]),
              ],
            })}
          />
        </Figure>
        <Table
          title="Errors of the forecasts"
          rows={forecasts}
          columns={[
            { label: 'Forecast', value: (row) => row.label },
            { label: 'Average error, %', value: (row) => backtest.mape[row.name], format: percent },
          ]}
        />
      </div>
    </Section>
  );
}
