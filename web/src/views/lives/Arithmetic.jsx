import { dollars, exactShare, oneDecimal, roundShare, whole } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { sentences } from '../../text/words.js';
import { Table } from '../../ui/Table.jsx';
import { QUARTERS_A_YEAR } from '../plan/budget.js';
import { isJudged } from './assumptions.js';
import { usesOf } from './tables.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */

/** @typedef {import('./tables.jsx').Row & {risk?: number, isNew?: number, prevented?: number}} Row */

/**
 * What a programme's years of care are multiplied by.
 * @param {Job<LivesPlan>} job
 * @param {number} index
 */
function factorsOf({ request, result: plan }, index) {
  const years = plan.programmes[index].patient_years;
  const risks = plan.counties.map(
    (county) => (county.death_rate * sum(county.programmes[index].patients)) / QUARTERS_A_YEAR,
  );
  return {
    risk: years > 0 ? sum(risks) / years : undefined,
    isNew: plan.before_contracts ? 1 : request.new_to_care,
    prevented: 1 - request.programmes[index].rate_ratio,
  };
}

/** @param {{job: Job<LivesPlan>}} props */
export function Arithmetic({ job }) {
  const plan = job.result;
  /** @type {Row[]} */
  const rows = usesOf(plan)
    .map((row, index) => ({ ...row, ...(index < plan.programmes.length && factorsOf(job, index)) }))
    .filter((row) => row.dollars > 0);
  const marked = isJudged(job, 'new_to_care') ? ' (Haven’s judgement)' : '';
  return (
    <>
      <Table
        title="The sum behind the deaths averted"
        rows={rows}
        columns={[
          { label: 'Use', value: (row) => row.name },
          { label: 'Awarded', value: (row) => row.dollars, format: dollars },
          { label: 'Years of care', value: (row) => row.patient_years, format: whole },
          { label: `× share new to care${marked}`, value: (row) => row.isNew, format: exactShare },
          {
            label: '× yearly risk of death without it',
            value: (row) => row.risk,
            format: roundShare,
          },
          {
            label: '× share of that risk removed',
            value: (row) => row.prevented,
            format: exactShare,
          },
          { label: '= deaths averted', value: (row) => row.deaths_averted, format: oneDecimal },
        ]}
      />
      <p class="note">
        {sentences([
          plan.measures.some(({ budget }) => budget > 0) &&
            'A measure has no patients: it averts a share of each county’s deaths, and each further unit does less.',
          plan.amendment &&
            'The quarters before the amendment keep their own figures, so a row may not multiply out.',
        ])}
      </p>
    </>
  );
}
