import { useState } from 'preact/hooks';
import { ApiError } from '../../api/client.js';
import { listJobs, runJob, submitJob, useJobs } from '../../api/jobs.js';
import { go } from '../../app/router.js';
import { freeName, jobName } from '../../jobs/names.js';
import { Form, SelectField } from '../../ui/controls.jsx';
import { ActionButton, ProblemNotice } from '../../ui/states.jsx';
import { useForm } from '../form/useForm.jsx';
import { DEFAULT_PRESET, modelOf } from '../models.js';
import { Cost } from './Cost.jsx';
import { fundedName, limitsWithSites, programmeOf, shortfallOf } from './funding.js';
/** @import { Job } from '../../api/types.js' */
/** @import { SitingJob } from './types.js' */

/** @typedef {{key: string, before: Job, after: Job, request: object}} Costing */

const NEW_PLAN = 'new';

/** @type {import('../form/values.js').Field} */
const BUDGET = {
  path: 'annual_budget',
  kind: 'money',
  label: 'Budget a year',
  blank: 'The region’s own',
};

/**
 * The daemon would refuse these too, but by naming limits that the user never typed.
 * @param {Job} plan
 * @param {SitingJob} siting
 */
function checkFundable(plan, siting) {
  const detail = programmeOf(plan, siting)
    ? shortfallOf(plan, siting)
    : 'This plan has no programme that opens such sites. Choose another plan.';
  if (detail) {
    throw new ApiError({ code: 'infeasible', detail });
  }
}

/** @param {{siting: SitingJob}} props */
export function Fund({ siting }) {
  const region = siting.region ?? '';
  const plans = (useJobs({ region, kind: 'solve' }).data ?? []).filter(
    ({ request, status }) =>
      modelOf(request).isAdoptable && !request.amends && status === 'succeeded',
  );
  const [picked, setPicked] = useState('');
  const typed = useState(/** @type {Record<string, string>} */ ({}));
  const [costing, setCosting] = useState(/** @type {Costing | null} */ (null));
  const [tried, setTried] = useState('');
  const planId = picked || (plans[0]?.id ?? NEW_PLAN);
  const key = [siting.id, planId, typed[0].annual_budget].join();
  const isNew = planId === NEW_PLAN;
  const fields = isNew ? [BUDGET] : [];
  const form = useForm(
    fields,
    isNew ? { region, preset: DEFAULT_PRESET } : { based_on: planId },
    work,
    typed,
  );

  /** @param {object} start */
  async function work(start) {
    setTried(key);
    const before = await runJob('solves', { ...start, draft: true });
    checkFundable(before, siting);
    const request = { ...start, limits: limitsWithSites(before.request.limits, siting) };
    const after = await runJob('solves', { ...request, draft: true });
    setCosting({ key, before, after, request });
  }

  /** @param {Costing} costed */
  async function save({ after, request }) {
    const base = plans.find(({ id }) => id === planId);
    const wanted = fundedName(base, after, siting);
    const name = freeName(wanted, await listJobs({ region, kind: 'solve' }));
    const { id } = await submitJob('solves', { ...request, name });
    go({ view: 'plan', region, job: id });
  }

  const options = plans.map((plan) => ({ value: plan.id, label: jobName(plan) }));
  return (
    <>
      <Form label="Fund these sites" class="fund" onSubmit={form.submit}>
        <SelectField
          label="Out of"
          value={planId}
          options={[...options, { value: NEW_PLAN, label: 'A new plan' }]}
          onChange={setPicked}
        />
        {form.inputs(fields)}
        <button type="submit" class="primary" aria-busy={form.busy}>
          Fund these sites
        </button>
      </Form>
      {tried === key && (
        <ProblemNotice problem={form.problem} title="These sites were not funded" />
      )}
      {costing?.key === key && (
        <>
          <Cost siting={siting} before={costing.before} after={costing.after} />
          <ActionButton action={() => save(costing)} failure="The scenario was not saved">
            Save as a scenario
          </ActionButton>
        </>
      )}
    </>
  );
}
