import { apiPath } from '../../api/paths.js';
import { saveExport } from '../../export/file.js';
import { percent, roundShare, threeFigures, twoFigures } from '../../text/numbers.js';
import { COMPARTMENTS, RATES, RATE_SOURCES } from '../../text/terms.js';
import { Downloads } from '../../ui/Downloads.jsx';
import { Section, Warnings } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { Backtest } from './Backtest.jsx';
import { CompartmentChart } from './CompartmentChart.jsx';
/** @import { Job } from '../../api/types.js' */
/** @import { Fit } from './types.js' */

const NEXT_TO_NOTHING = 1e-6; // a rate per person and year

/** @param {{fit: Fit}} props */
function ErrorTable({ fit: { errors, literature_errors: usual } }) {
  /** @type {import('../../ui/Table.jsx').Column<string>[]} */
  const columns = [
    { label: 'Group', value: (name) => COMPARTMENTS[name] },
    { label: 'Average error, % (MAPE)', value: (name) => errors[name].mape, format: percent },
    { label: 'The same with literature rates', value: (name) => usual[name].mape, format: percent },
    { label: 'As % of the population', value: (name) => errors[name].pmape, format: twoFigures },
  ];
  return <Table title="Errors of the fit" rows={Object.keys(COMPARTMENTS)} columns={columns} />;
}

/** @param {{fit: Fit}} props */
function RateTable({ fit: { parameters, parameter_sources: sources, intervals } }) {
  /** @param {string} rate */
  function rangeOf(rate) {
    const range = intervals?.parameters[rate];
    const low = range && range.low >= NEXT_TO_NOTHING ? range.low : 0;
    return range && `${twoFigures(low)} to ${twoFigures(range.high)}`;
  }
  return (
    <Table
      title="Rates"
      rows={Object.keys(RATES)}
      columns={[
        { label: 'Rate of', value: (rate) => `${RATES[rate]} (${rate})` },
        { label: 'Per person a year', value: (rate) => parameters[rate], format: threeFigures },
        { label: intervals ? `${roundShare(intervals.level)} range` : 'Range', value: rangeOf },
        { label: 'Basis', value: (rate) => RATE_SOURCES[sources[rate]] },
      ]}
    />
  );
}

/** @param {{job: Job<Fit>}} props */
export function FitReport({ job }) {
  const fit = job.result;
  const lastBreak = fit.breakpoints.at(-1);
  const saveCurves = () =>
    saveExport(apiPath(['jobs', job.id, 'trajectory.csv']), `${job.region} fit`);
  return (
    <>
      <Warnings title="What the data cannot tell us" items={fit.warnings} />
      <Section
        title="The model against the data"
        intro={lastBreak && 'A dotted upright line marks a year in which a rate changes.'}
      >
        <div class="columns three">
          {Object.keys(COMPARTMENTS).map((name) => (
            <CompartmentChart key={name} fit={fit} name={name} />
          ))}
        </div>
        <ErrorTable fit={fit} />
      </Section>
      <Backtest fit={fit} />
      <Section title={lastBreak ? `The rates since ${lastBreak}` : 'The rates'}>
        <RateTable fit={fit} />
        <Downloads what="The fitted curves" formats={{ 'Fitted curves as CSV': saveCurves }} />
      </Section>
    </>
  );
}
