import { useState } from 'preact/hooks';
import { listJobs, runJob, submitJob, useJobs } from '../../api/jobs.js';
import { href } from '../../app/route.js';
import { go } from '../../app/router.js';
import { freeName, jobName } from '../../jobs/names.js';
import { money } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { Checkbox, Form, SelectField } from '../../ui/controls.jsx';
import { ActionButton, ProblemNotice } from '../../ui/states.jsx';
import { useForm } from '../form/useForm.jsx';
import { DEFAULT_PRESET, modelOf } from '../models.js';
import { moreQuery } from './choices.js';
import { Cost } from './Cost.jsx';
import { fundedSites } from './funded.jsx';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job } from '../../api/types.js' */
/** @import { SitingJob } from './types.js' */

/** @typedef {{key: string, before: Job, after: Job, request: object}} Costing */

const NEW_PLAN = 'new';
const NAME_ENDING = /, with [\d,]+ sites? chosen for access( \d+)?$/;

/** @type {import('../form/values.js').Field[]} */
const [BUDGET, ...SIZE] = [
  { path: 'annual_budget', kind: 'money', label: 'Budget a year', blank: 'The region’s own' },
  { path: 'site.places', kind: 'number', label: 'Places at each', blank: 'The usual' },
  { path: 'site.setup_cost', kind: 'money', label: 'Cost of opening each', blank: 'The usual' },
  { path: 'site.lead', kind: 'number', label: 'Quarters until they open', blank: 'The usual' },
];

/**
 * A name that tells which plan the sites were funded out of.
 * @param {Job | undefined} base none for a new plan
 * @param {Job} funded
 */
function fundedName(base, funded) {
  const budget = funded.request.annual_budget;
  const fresh = typeof budget === 'number' ? `${money(budget)} a year` : 'The region’s budget';
  const stem = base ? jobName(base).replace(NAME_ENDING, '') : fresh;
  return `${stem}, with ${counted(fundedSites(funded).length, 'site')} chosen for access`;
}

/** @param {Job} plan an amendment is amended again, so that its past stays as it was */
const startFrom = ({ id, request }) =>
  request.amends ? { amends: id, from_period: request.from_period } : { based_on: id };

/** @param {{siting: SitingJob}} props */
export function Fund({ siting }) {
  const region = siting.region ?? '';
  const plans = (useJobs({ region, kind: 'solve' }).data ?? []).filter(
    ({ id, request, status }) =>
      modelOf(request).isAdoptable &&
      (!request.amends || id === siting.request.plan) &&
      status === 'succeeded',
  );
  const [picked, setPicked] = useState(siting.request.plan);
  const [keepsEarlier, setKeepsEarlier] = useState(true);
  const typed = useState(/** @type {Record<string, string>} */ ({}));
  const [costing, setCosting] = useState(/** @type {Costing | null} */ (null));
  const [tried, setTried] = useState('');
  const base =
    picked === NEW_PLAN ? undefined : (plans.find(({ id }) => id === picked) ?? plans[0]);
  const key = JSON.stringify([siting.id, base?.id, keepsEarlier, typed[0]]);
  const fields = base ? SIZE : [BUDGET, ...SIZE];
  const start = base ? startFrom(base) : { region, preset: DEFAULT_PRESET };
  const form = useForm(fields, start, work, typed);

  /** @type {Tree[]} */
  const commitments = base?.request.commitments ?? [];
  const others = commitments.filter(({ place, other_fund }) => !place || other_fund);
  const earlier = base?.id === siting.request.plan ? 0 : commitments.length - others.length;

  /** @param {Tree} request */
  async function work({ site, ...plain }) {
    setTried(key);
    const kept = earlier > 0 && !keepsEarlier && { commitments: others };
    const request = { ...plain, ...kept, site, siting: siting.id };
    const after = await runJob('solves', { ...request, draft: true });
    const before = await runJob('solves', { ...plain, draft: true });
    setCosting({ key, before, after, request });
  }

  /** @param {Costing} costed */
  async function save({ after, request }) {
    const name = freeName(fundedName(base, after), await listJobs({ region, kind: 'solve' }));
    const { id } = await submitJob('solves', { ...request, name });
    go({ view: 'plan', region, job: id });
  }

  const options = plans.map((plan) => ({ value: plan.id, label: jobName(plan) }));
  return (
    <>
      <Form label="Fund these sites" class="fund" onSubmit={form.submit}>
        <SelectField
          label="Out of"
          value={base?.id ?? NEW_PLAN}
          options={[...options, { value: NEW_PLAN, label: 'A new plan' }]}
          onChange={setPicked}
        />
        {base && earlier > 0 && (
          <Checkbox checked={keepsEarlier} onChange={setKeepsEarlier}>
            Keep the {counted(earlier, 'site')} that it funds already. The places above were chosen
            without regard to that.{' '}
            <a href={href({ view: 'access', region, query: moreQuery(base.id) })}>
              Choose more beside them
            </a>
          </Checkbox>
        )}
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
          <Cost before={costing.before} after={costing.after} />
          <ActionButton action={() => save(costing)} failure="The scenario was not saved">
            Save as a scenario
          </ActionButton>
        </>
      )}
    </>
  );
}
