import { useState } from 'preact/hooks';
import { useAction } from '../../api/hooks.js';
import { listJobs, runJob, submitJob, useJobs } from '../../api/jobs.js';
import { go } from '../../app/router.js';
import { freeName, jobName } from '../../jobs/names.js';
import { isLives } from '../../settings/catalogue.js';
import { money, oneDecimal, parseNumber, people, signed, whole } from '../../text/numbers.js';
import { counted, horizon, sentences } from '../../text/words.js';
import { Form, SelectField, TextField } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { Table } from '../../ui/Table.jsx';
import { limitsWithSites } from './funding.js';
/** @import { Job } from '../../api/types.js' */
/** @import { Format } from '../../text/numbers.js' */
/** @import { SitingJob } from './types.js' */

/** @typedef {{key: string, before: Job, after: Job, request: object}} Costing */

const NEW_PLAN = 'new';

/** @type {(job: Job, id: string) => any} */
const totalsOf = ({ result }, id) => result.programmes.find((/** @type {any} */ p) => p.id === id);

/** @param {{siting: SitingJob, costing: Costing}} props */
function Cost({ siting, costing: { before, after } }) {
  const [id, count] = [siting.request.kinds[0], siting.result.sites.length];
  const programme = after.request.programmes.find((/** @type {any} */ p) => p.id === id);
  /** @type {{label: string, of: (job: Job) => number, format: Format}[]} */
  const rows = [
    {
      label: `New sites: ${programme.name}`,
      of: (job) => totalsOf(job, id).new_sites,
      format: whole,
    },
    {
      label: 'Spent in all',
      of: (job) => Math.round(job.result.outcomes.total_cost),
      format: money,
    },
    {
      label: 'Patients in care at the end',
      of: (job) => job.result.outcomes.in_treatment_added,
      format: people,
    },
    { label: 'Years of care', of: (job) => job.result.outcomes.patient_years, format: people },
    {
      label: 'Deaths averted',
      of: (job) => job.result.outcomes.deaths_averted,
      format: oneDecimal,
    },
  ];
  /** @type {(label: string, value: (row: (typeof rows)[number]) => number, isSigned?: boolean) => any} */
  const column = (label, value, isSigned) => ({
    label,
    value,
    format: whole,
    render: (/** @type {(typeof rows)[number]} */ row) =>
      (isSigned ? signed(row.format) : row.format)(value(row)),
  });
  const paid = 1 - programme.paid_by_others;
  return (
    <>
      <p role="status">
        {sentences([
          `Setting up ${counted(count, 'site')} costs ${money(count * programme.setup_cost)}.`,
          programme.running_cost > 0 &&
            `Running them costs the plan ${money(count * programme.running_cost * paid)} a year, before any patient.`,
          `That comes out of the same budget. Over ${horizon(after.request.periods)}:`,
        ])}
      </p>
      <Table
        title="What these sites cost"
        rows={rows}
        columns={[
          { label: 'Outcome', value: (row) => row.label },
          column('The plan as it is', (row) => row.of(before)),
          column('With these sites', (row) => row.of(after)),
          column('Change', (row) => row.of(after) - row.of(before), true),
        ]}
      />
      <p class="note">
        A plan counts the deaths that its patients’ care averts. It puts no value on a shorter
        journey, which is what these sites buy.
      </p>
    </>
  );
}

/** @param {{siting: SitingJob}} props */
export function Fund({ siting }) {
  const region = siting.region ?? '';
  const plans = (useJobs({ region, kind: 'solve' }).data ?? []).filter(
    ({ request, status }) => isLives(request) && !request.amends && status === 'succeeded',
  );
  const [picked, setPicked] = useState('');
  const [typed, setTyped] = useState('');
  const [costing, setCosting] = useState(/** @type {Costing | null} */ (null));
  const [tried, setTried] = useState('');
  const action = useAction();
  const planId = picked || (plans[0]?.id ?? NEW_PLAN);
  const budget = parseNumber(typed);
  const isUnreadable = planId === NEW_PLAN && Number.isNaN(budget);
  const key = [siting.id, planId, budget].join();

  async function work() {
    setTried(key);
    const isNew = planId === NEW_PLAN;
    const start = isNew ? { region, preset: 'lives', annual_budget: budget } : { based_on: planId };
    const before = await runJob('solves', { ...start, draft: true });
    const request = { ...start, limits: limitsWithSites(before.request.limits, siting) };
    const after = await runJob('solves', { ...request, draft: true });
    setCosting({ key, before, after, request });
  }

  async function save() {
    const wanted = `With ${counted(siting.result.sites.length, 'site')} chosen for access`;
    const name = freeName(wanted, await listJobs({ region, kind: 'solve' }));
    const { id } = await submitJob('solves', { ...costing?.request, name });
    go({ view: 'plan', region, job: id });
  }

  const options = plans.map((plan) => ({ value: plan.id, label: jobName(plan) }));
  return (
    <>
      <Form label="Fund these sites" class="fund" onSubmit={() => isUnreadable || action.run(work)}>
        <SelectField
          label="Out of"
          value={planId}
          options={[...options, { value: NEW_PLAN, label: 'A new plan' }]}
          onChange={setPicked}
        />
        {planId === NEW_PLAN && (
          <TextField
            label="Budget a year"
            value={typed}
            placeholder="The region’s own"
            error={isUnreadable ? 'Give a sum of dollars, such as 20 million.' : undefined}
            onChange={setTyped}
          />
        )}
        <button type="submit" class="primary" aria-busy={action.busy}>
          Fund these sites
        </button>
      </Form>
      {tried === key && (
        <ProblemNotice problem={action.problem} title="These sites were not funded" />
      )}
      {costing?.key === key && (
        <>
          <Cost siting={siting} costing={costing} />
          <button type="button" onClick={() => action.run(save)}>
            Save as a scenario
          </button>
        </>
      )}
    </>
  );
}
