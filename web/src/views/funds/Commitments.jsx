import { href } from '../../app/route.js';
import { dollars, money, people } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, listed, sentences } from '../../text/words.js';
import { Section } from '../../ui/page.jsx';
import { Table, filled } from '../../ui/Table.jsx';
import { fundedSites } from '../access/funded.jsx';
import { ROWS_AT_FIRST } from '../plan/CountyTable.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Commitment } from './types.js' */

const COUNTIES_NAMED = 3;

/**
 * @param {LivesPlan} plan
 * @param {string | null} id of a programme or a measure
 */
export const nameOfUse = ({ programmes, measures }, id) =>
  [...programmes, ...measures].find((use) => use.id === id)?.name ?? 'Set aside';

/** @param {LivesPlan} plan */
export function decidedText({ commitments, alongside, outcomes }) {
  const own = commitments.filter((one) => !one.other_fund);
  const funds = alongside.map(({ fund }) => (fund ? `“${fund}”` : 'a plan that names no fund'));
  return sentences([
    own.length > 0 &&
      `${money(sum(own.map((one) => one.dollars)))} of the ${money(outcomes.total_cost)} awarded goes to ${counted(own.length, 'commitment')}${fundedSites({ result: { commitments } }).length > 0 ? ', counting the sites chosen for access' : ''}.`,
    funds.length > 0 &&
      `This plan fills in round the places of ${listed(funds)}, and claims none of their patients.`,
  ]);
}

/** @param {{job: Job<LivesPlan>}} props */
export function Commitments({ job }) {
  const plan = job.result;
  const names = new Map(plan.counties.map(({ fips, county }) => [fips, county]));
  /** @type {(figure: 'dollars' | 'patients' | 'deaths_averted') => Column<Commitment>['value']} */
  const claimed = (figure) => (row) =>
    row.other_fund || (!row.programme && figure !== 'dollars') ? null : row[figure];
  /** @type {Column<Commitment>[]} */
  const columns = [
    {
      label: 'Commitment',
      value: (row) => `${row.name ?? 'Unnamed'}${row.ended ? ' (ended)' : ''}`,
    },
    { label: 'For', value: (row) => nameOfUse(plan, row.programme) },
    {
      label: 'Where',
      value: ({ counties }) =>
        counties
          ? listed(
              counties.map((fips) => names.get(fips) ?? fips),
              COUNTIES_NAMED,
            )
          : 'The whole region',
    },
    { label: 'Paid by', value: (row) => (row.other_fund ? 'Another fund' : null) },
    { label: 'Money', value: claimed('dollars'), format: dollars },
    { label: 'Patients at the end', value: claimed('patients'), format: people },
    { label: 'Deaths averted', value: claimed('deaths_averted'), format: people },
  ];
  const funds = (
    <a href={href({ view: 'funds', region: job.region ?? '' })}>See the region’s funds</a>
  );
  return plan.commitments.length + plan.alongside.length === 0 ? null : (
    <Section
      title="Already decided"
      intro={
        <>
          {decidedText(plan)} {plan.alongside.length > 0 && funds}
        </>
      }
    >
      {plan.commitments.length > 0 && (
        <Table
          title="Commitments"
          columns={filled(columns, plan.commitments)}
          rows={plan.commitments}
          sortable
          limit={ROWS_AT_FIRST}
          search="Find a commitment"
        />
      )}
    </Section>
  );
}
