// What funding a siting does to a plan.
import {
  dollars,
  money,
  oneDecimal,
  parseNumber,
  people,
  signed,
  whole,
} from '../../text/numbers.js';
import { counted, horizon, listed, sentences } from '../../text/words.js';
import { Table } from '../../ui/Table.jsx';
import { programmeOf, runningCostOf } from './funding.js';
/** @import { Job } from '../../api/types.js' */
/** @import { Format } from '../../text/numbers.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { SitingJob } from './types.js' */

/** @typedef {{label: string, before: number, after: number, format: Format}} Outcome */

const COUNTIES_SHOWN = 10;

/** @type {(list: any[], id: string) => any} */
const withId = (list, id) => list.find((item) => item.id === id);

/**
 * Each figure is rounded as it is shown, so that a reader's subtraction gives the change.
 * @param {Job} before
 * @param {Job} after
 * @returns {Outcome[]}
 */
function outcomesOf(before, after) {
  /** @type {(label: string, format: Format, of: (result: any) => number) => Outcome} */
  const outcome = (label, format, of) => {
    const shown = (/** @type {Job} */ job) => Number(parseNumber(format(of(job.result))));
    return { label, format, before: shown(before), after: shown(after) };
  };
  /** @type {{id: string, name: string, capacity: number | null}[]} */
  const programmes = after.request.programmes;
  return [
    ...programmes
      .filter(({ capacity }) => capacity !== null)
      .map(({ id, name }) =>
        outcome(`New sites: ${name}`, whole, (result) => withId(result.programmes, id).new_sites),
      ),
    outcome('Spent in all', dollars, ({ outcomes }) => outcomes.total_cost),
    outcome('Patients in care at the end', whole, ({ outcomes }) => outcomes.in_treatment_added),
    outcome('Years of care', whole, ({ outcomes }) => outcomes.patient_years),
    outcome('Deaths averted', oneDecimal, ({ outcomes }) => outcomes.deaths_averted),
  ];
}

/** @type {(label: string, value: (row: Outcome) => number, sign?: typeof signed) => Column<Outcome>} */
const figures = (label, value, sign = (format) => format) => ({
  label,
  value,
  format: whole,
  render: (row) => sign(row.format)(value(row)),
});

/** @type {Column<Outcome>[]} */
const OUTCOME_COLUMNS = [
  { label: 'Outcome', value: (row) => row.label },
  figures('The plan as it is', (row) => row.before),
  figures('With these sites', (row) => row.after),
  figures('Change', (row) => Number((row.after - row.before).toFixed(1)), signed),
];

/** @param {{siting: SitingJob, plan: Job}} props */
function Use({ siting, plan }) {
  const { id, capacity } = programmeOf(plan, siting);
  /** @type {{fips: string, county: string, programmes: any[]}[]} */
  const counties = plan.result.counties;
  const rows = counties.flatMap(({ fips, county, programmes }) => {
    const towns = siting.result.sites
      .filter((site) => site.fips === fips)
      .map(({ place }) => place);
    const { new_sites: sites, patients } = withId(programmes, id);
    return towns.length > 0 ? [{ county, towns, sites, patients: patients.at(-1) }] : [];
  });
  return (
    <>
      <h3>How full they would be</h3>
      <Table
        title="How full they would be"
        rows={rows}
        limit={COUNTIES_SHOWN}
        columns={[
          { label: 'County', value: (row) => row.county },
          { label: 'In or near', value: (row) => listed([...new Set(row.towns)]) },
          { label: 'New sites', value: (row) => row.sites, format: whole },
          { label: 'Places in them', value: (row) => row.sites * capacity, format: whole },
          { label: 'Patients at the end', value: (row) => row.patients, format: people },
        ]}
      />
      <p class="note">
        The patients are all whom the plan pays for in this programme in the county. Where it has a
        site today, some of them may go there.
      </p>
    </>
  );
}

/** @param {{siting: SitingJob, before: Job, after: Job}} props */
export function Cost({ siting, before, after }) {
  const count = siting.result.sites.length;
  const programme = programmeOf(after, siting);
  return (
    <div class="cost">
      <p role="status">
        {sentences([
          `Setting up ${counted(count, 'site')} costs ${money(count * programme.setup_cost)}.`,
          programme.running_cost > 0 &&
            `Running them costs the plan ${money(count * runningCostOf(programme))} a year, before any patient.`,
          `That comes out of the same budget. Over ${horizon(after.result.quarters.length)}:`,
        ])}
      </p>
      <Table
        title="What these sites cost"
        rows={outcomesOf(before, after)}
        columns={OUTCOME_COLUMNS}
      />
      <p class="note">
        A plan counts the deaths that its patients’ care averts. It puts no value on a shorter
        journey, which is what these sites buy.
      </p>
      <Use siting={siting} plan={after} />
    </div>
  );
}
