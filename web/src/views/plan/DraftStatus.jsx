import { listJobs, submitJob } from '../../api/jobs.js';
import { isSame } from '../../api/merge.js';
import { go, setQuery } from '../../app/router.js';
import { freeName } from '../../jobs/names.js';
import { LiveProgress } from '../../jobs/Progress.jsx';
import { money, people, signed, whole } from '../../text/numbers.js';
import { moved } from '../../text/sums.js';
import { capitalised } from '../../text/words.js';
import { Facts } from '../../ui/page.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { RequestForm } from '../form/useForm.jsx';
import { adjusted, describeAdjustments, withFundsOf } from './adjustments.js';
import { isRefusal, useDraft } from './useDraft.js';
/** @import { Job, Plan } from '../../api/types.js' */

/**
 * @param {Plan} before
 * @param {Plan} after
 */
function moneyMoved(before, after) {
  const old = new Map(before.counties.map((county) => [county.fips, county.total_budget]));
  return moved(after.counties.map((county) => county.total_budget - (old.get(county.fips) ?? 0)));
}

/** @param {{before: Plan, after: Plan}} props */
function Effect({ before, after }) {
  /** @param {'deaths_averted' | 'deaths_averted_by_care' | 'in_treatment_added' | 'new_facilities' | 'total_cost'} name */
  const change = (name) => (after.outcomes[name] ?? NaN) - (before.outcomes[name] ?? NaN);
  const byMeasures = change('deaths_averted') - change('deaths_averted_by_care');
  /** @type {Record<string, string>} */
  const deaths = byMeasures
    ? {
        'Deaths averted by care': signed(people)(change('deaths_averted_by_care')),
        'By measures': signed(people)(byMeasures),
      }
    : { 'Deaths averted': signed(people)(change('deaths_averted')) };
  return (
    <section class="effect" aria-label="Against the saved plan">
      <h3>Against the saved plan</h3>
      <Facts
        items={{
          ...deaths,
          'Patients in care at the end': signed(people)(change('in_treatment_added')),
          'New sites': signed(whole)(change('new_facilities')),
          'Cost in all': signed(money)(Math.round(change('total_cost'))),
          'Money moved between counties': money(Math.round(moneyMoved(before, after))),
        }}
      />
    </section>
  );
}

/** @param {{draft: Pick<import('./useDraft.js').Draft, 'problem' | 'retry'>}} props */
export const Retry = ({ draft }) =>
  isRefusal(draft.problem) ? null : (
    <button type="button" onClick={draft.retry}>
      Try again
    </button>
  );

/** @param {{scenario: Job, request: object, suggestion: string}} props */
function SaveForm({ scenario, request, suggestion }) {
  const region = scenario.region ?? '';

  /** @param {{name?: string}} typed */
  async function save({ name: typed = '' }) {
    const jobs = await listJobs({ region, kind: 'solve' });
    const twin = jobs.find(
      ({ submitted: { name, ...sent }, status }) =>
        isSame(sent, request) && [name, ''].includes(typed) && status !== 'cancelled',
    );
    const name = freeName(typed || suggestion, jobs);
    const job = twin ?? (await submitJob('solves', { ...request, name }));
    go({ view: 'plan', region, job: job.id });
  }
  return (
    <RequestForm
      class="field-row"
      fields={[{ path: 'name', kind: 'text', label: 'Name it', blank: suggestion }]}
      action={save}
      button="Save as a scenario"
      failure="The scenario was not saved"
    />
  );
}

/**
 * What the sliders and pins have done, and the ways on from there.
 * @param {import('./PlanReport.jsx').Trial} props
 */
export function DraftStatus({ model, scenario, adjustments, draft }) {
  const request = adjusted(model, scenario, adjustments);
  const again = withFundsOf(scenario, draft.job);
  const redone = useDraft(again && { ...again, ...model.draft });
  const before = again ? redone.job : scenario;
  if (!request) {
    return null;
  }
  const names = ['budget', 'pins', ...adjustments.dials.map(({ name }) => name)];
  const reset = () => setQuery(Object.fromEntries(names.map((name) => [name, null])));
  const description = describeAdjustments(adjustments);
  const isRefused = isRefusal(draft.problem);
  return (
    <>
      <p class="note">
        <span role="status">{draft.busy ? 'Solving again…' : `Not saved: ${description}.`}</span>{' '}
        <button type="button" class="link" onClick={reset}>
          Reset
        </button>
      </p>
      {again && (
        <p class="note">
          Other funds have been adopted or withdrawn since this plan was saved. The figures count
          them as they are now, and so does the saved plan in the comparison below.
        </p>
      )}
      {draft.busy && draft.slow && <LiveProgress id={draft.slow} />}
      <ProblemNotice
        problem={draft.problem}
        title={isRefused ? 'No plan for these settings' : 'The change was not tried'}
      >
        <Retry draft={draft} />
      </ProblemNotice>
      {!draft.problem && (
        <div class="draft">
          {draft.job && before && <Effect before={before.result} after={draft.job.result} />}
          <SaveForm scenario={scenario} request={request} suggestion={capitalised(description)} />
        </div>
      )}
    </>
  );
}
