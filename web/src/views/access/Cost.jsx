// What funding a siting does to a plan.
import { dollars, oneDecimal, parseNumber, people, signed, whole } from '../../text/numbers.js';
import { counted, horizon, sentences } from '../../text/words.js';
import { Table } from '../../ui/Table.jsx';
import { FundedSites, fundedSentence, fundedSites } from './funded.jsx';
/** @import { Job } from '../../api/types.js' */
/** @import { Format } from '../../text/numbers.js' */

/** @type {[string, Format, (job: Job) => number][]} */
const OUTCOMES = [
  ['Sites chosen for access', whole, (job) => fundedSites(job).length],
  ['Other new sites', whole, ({ result }) => result.outcomes.new_facilities],
  ['Awarded in all', dollars, ({ result }) => result.outcomes.total_cost],
  ['Patients in care at the end', whole, ({ result }) => result.outcomes.in_treatment_added],
  ['Years of care', whole, ({ result }) => result.outcomes.patient_years],
  ['Deaths averted', oneDecimal, ({ result }) => result.outcomes.deaths_averted],
];

/** @param {{before: Job, after: Job}} props */
export function Cost({ before, after }) {
  // Each figure is rounded as it is shown, so that a reader's subtraction gives the change.
  const rows = OUTCOMES.map(([label, format, of]) => {
    const [was, is] = [before, after].map((job) => Number(parseNumber(format(of(job)))));
    return { label, format, figures: [was, is, Number((is - was).toFixed(1))] };
  });
  /** @type {import('../../ui/Table.jsx').Column<typeof rows[number]>[]} */
  const columns = ['The plan as it is', 'With these sites', 'Change'].map((label, c) => ({
    label,
    value: ({ figures }) => figures[c],
    format: whole,
    render: ({ format, figures }) => (label === 'Change' ? signed(format) : format)(figures[c]),
  }));
  const { places, setup_cost: setup, lead } = after.request.site;
  return (
    <div class="cost">
      <p role="status">
        {fundedSentence(after)} That comes out of the same budget. Over{' '}
        {horizon(after.result.quarters.length)}:
      </p>
      <Table
        title="What these sites cost"
        rows={rows}
        columns={[{ label: 'Outcome', value: (row) => row.label }, ...columns]}
      />
      <p class="note">
        A plan counts the deaths that its patients’ care averts. It puts no value on a shorter
        journey, which is what these sites buy.
      </p>
      <h3>How full they would be</h3>
      <FundedSites job={after} />
      <p class="note">
        {sentences([
          `Opening each site added here costs ${dollars(setup)}, and takes ${counted(lead, 'quarter')}.`,
          lead > 0 && 'Its money for that wait goes towards the cost.',
          `It has ${people(places)} places, or fewer where fewer people could be reached.`,
          after.request.commitments.at(-1).programme === 'otp' &&
            'The usual size of a methadone site is Haven’s judgement: a medication unit of an existing programme.',
        ])}
      </p>
    </div>
  );
}
