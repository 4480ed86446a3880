import { useState } from 'preact/hooks';
import { problemOf } from '../../api/client.js';
import { useAction } from '../../api/hooks.js';
import { runJob } from '../../api/jobs.js';
import { money, people, signed, whole } from '../../text/numbers.js';
import { Loading, ProblemNotice } from '../../ui/states.jsx';
import { Table } from '../../ui/Table.jsx';
import { budgetChange } from './budget.js';
import { effectOf } from './effect.js';
/** @import { Job, Plan } from '../../api/types.js' */

/** @typedef {{label: string, effect?: ReturnType<typeof effectOf>}} Row */

const EXTRA_DOLLARS = 100_000;

/** @param {Job} job */
const casesOf = ({ request }) => ({
  [`${money(EXTRA_DOLLARS)} more a year`]: budgetChange(
    request,
    (yearly) => yearly + EXTRA_DOLLARS,
  ),
  'One more facility paid for': { new_facilities: request.new_facilities + 1 },
  ...(request.new_facilities > 0 && { 'No facility paid for': { new_facilities: 0 } }),
});

/**
 * @param {Job<Plan>} job
 * @param {string} label
 * @param {object} changes
 * @returns {Promise<Row>}
 */
async function tried(job, label, changes) {
  const request = { based_on: job.id, ...changes, interval: false, draft: true };
  try {
    return { label, effect: effectOf(job.result, (await runJob('solves', request)).result) };
  } catch (error) {
    if (problemOf(error).code !== 'infeasible') {
      throw error;
    }
    return { label: `${label}: no plan keeps the rules` };
  }
}

/**
 * What more would buy, found by solving again: the search's prices are scores, not patients.
 * @param {{job: Job<Plan>}} props
 */
export function Margins({ job }) {
  const [rows, setRows] = useState(/** @type {Row[] | null} */ (null));
  const solving = useAction();
  async function solve() {
    const cases = Object.entries(casesOf(job));
    setRows(await Promise.all(cases.map(([label, changes]) => tried(job, label, changes))));
  }
  if (solving.busy) {
    return <Loading>Solving each case</Loading>;
  }
  if (!rows) {
    return (
      <div class="actions">
        <button type="button" onClick={() => solving.run(solve)}>
          What would more money or facilities buy?
        </button>
        <ProblemNotice problem={solving.problem} title="That could not be worked out" />
      </div>
    );
  }
  return (
    <Table
      title="What more would buy"
      rows={rows}
      columns={[
        { label: 'Solved again with', value: (row) => row.label },
        { label: 'Deaths averted', value: (row) => row.effect?.deaths, format: signed(people) },
        {
          label: 'People in treatment',
          value: (row) => row.effect?.patients,
          format: signed(people),
        },
        { label: 'New facilities', value: (row) => row.effect?.sites, format: signed(whole) },
      ]}
    />
  );
}
