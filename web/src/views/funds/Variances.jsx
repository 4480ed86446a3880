import { dollars, money, people, twoDecimals } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, sentences } from '../../text/words.js';
import { Section } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { ROWS_AT_FIRST } from '../plan/CountyTable.jsx';
import { nameOfUse } from './Commitments.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Variance } from './types.js' */

/** @param {Variance[]} variances */
function reportText(variances) {
  /** @param {'spent' | 'deaths_averted'} figure */
  const totalsOf = (figure) =>
    /** @type {const} */ (['actual', 'planned']).map((side) =>
      sum(variances.map((row) => row[figure][side])),
    );
  const [spent, expected] = totalsOf('spent').map(money);
  const [averted, hoped] = totalsOf('deaths_averted').map(twoDecimals);
  const uncounted = variances.filter((row) => !row.verified).length;
  return sentences([
    `The reports cover ${counted(variances.length, 'contract')}, with ${spent} spent where ${expected} was expected, and ${averted} deaths averted so far where ${hoped} were.`,
    uncounted > 0 &&
      `${counted(uncounted, 'has', 'have')} no count of patients, so those figures are inferred from spending, and unverified.`,
  ]);
}

/** @param {{job: Job<LivesPlan>}} props */
export function Variances({ job }) {
  const plan = job.result;
  return plan.variances.length === 0 ? null : (
    <Section title="Planned and reported" intro={reportText(plan.variances)}>
      <Table
        title="Planned and reported"
        rows={plan.variances}
        sortable
        limit={ROWS_AT_FIRST}
        search="Find a report"
        columns={[
          { label: 'County', value: (row) => row.county ?? 'The whole region' },
          { label: 'For', value: (row) => nameOfUse(plan, row.programme) },
          { label: 'Awarded', value: (row) => row.awarded, format: dollars },
          { label: 'Spending, planned', value: (row) => row.spent.planned, format: dollars },
          { label: 'Spent', value: (row) => row.spent.actual, format: dollars },
          { label: 'Patients, planned', value: (row) => row.patients.planned, format: people },
          { label: 'Patients', value: (row) => row.patients.actual, format: people },
          {
            label: 'Deaths averted, planned',
            value: (row) => row.deaths_averted.planned,
            format: twoDecimals,
          },
          {
            label: 'Deaths averted',
            value: (row) => row.deaths_averted.actual,
            format: twoDecimals,
          },
          { label: 'Note', value: (row) => (row.verified ? '' : 'Unverified') },
        ]}
      />
    </Section>
  );
}
