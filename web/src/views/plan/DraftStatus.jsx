import { useState } from 'preact/hooks';
import { useAction } from '../../api/hooks.js';
import { listJobs, submitJob } from '../../api/jobs.js';
import { isSame } from '../../api/merge.js';
import { go, setQuery } from '../../app/router.js';
import { freeName } from '../../jobs/names.js';
import { LiveProgress } from '../../jobs/Progress.jsx';
import { money, people, signed, whole } from '../../text/numbers.js';
import { capitalised } from '../../text/words.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { Facts } from '../../ui/page.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { NO_ADJUSTMENTS, changesFor, describeAdjustments } from './adjustments.js';
import { effectOf } from './effect.js';
/** @import { Job, Plan, Problem } from '../../api/types.js' */
/** @import { Adjustments } from './adjustments.js' */
/** @import { Draft } from './useDraft.js' */

const UNPROCESSABLE = 422;

/**
 * Whether the settings are at fault, and not the connection or the token.
 * @param {Problem | undefined} problem
 */
export const isRefusal = (problem) => problem?.status === UNPROCESSABLE;

/** @param {{before: Plan, after: Plan}} props */
function Effect({ before, after }) {
  const effect = effectOf(before, after);
  return (
    <section class="effect" aria-label="Against the saved plan">
      <h3>Against the saved plan</h3>
      <Facts
        items={{
          'Deaths averted': signed(people)(effect.deaths),
          'Patients in care at the end': signed(people)(effect.patients),
          'New sites': signed(whole)(effect.sites),
          'Cost in all': signed(money)(Math.round(effect.cost)),
          'Money moved between counties': money(Math.round(effect.moved)),
        }}
      />
    </section>
  );
}

/** @param {{scenario: Job, changes: object, suggestion: string}} props */
function SaveForm({ scenario, changes, suggestion }) {
  const [typed, setTyped] = useState('');
  const saving = useAction();
  const region = scenario.region ?? '';

  async function save() {
    const jobs = await listJobs({ region, kind: 'solve' });
    const request = { based_on: scenario.id, ...changes };
    const twin = jobs.find(
      ({ submitted: { name, ...sent }, status }) =>
        isSame(sent, request) && [name, ''].includes(typed.trim()) && status !== 'cancelled',
    );
    const name = freeName(typed.trim() || suggestion, jobs);
    const job = twin ?? (await submitJob('solves', { ...request, name }));
    go({ view: 'plan', region, job: job.id });
  }
  return (
    <Form label="Save the change" onSubmit={() => saving.run(save)}>
      <div class="field-row">
        <TextField label="Name it" value={typed} placeholder={suggestion} onChange={setTyped} />
        <button type="submit" class="primary">
          Save as a scenario
        </button>
      </div>
      <ProblemNotice problem={saving.problem} title="The scenario was not saved" />
    </Form>
  );
}

/**
 * What the sliders and pins have done, and the ways on from there.
 * @param {{scenario: Job<Plan>, adjustments: Adjustments, draft: Draft}} props
 */
export function DraftStatus({ scenario, adjustments, draft }) {
  const changes = changesFor(scenario.request, adjustments);
  if (!changes) {
    return null;
  }
  const description = describeAdjustments(adjustments);
  const isRefused = isRefusal(draft.problem);
  return (
    <>
      <p class="note">
        <span role="status">{draft.busy ? 'Solving again…' : `Not saved: ${description}.`}</span>{' '}
        <button type="button" class="link" onClick={() => setQuery(NO_ADJUSTMENTS)}>
          Reset
        </button>
      </p>
      {draft.busy && draft.slow && <LiveProgress id={draft.slow} doing="Solving again" />}
      <ProblemNotice
        problem={draft.problem}
        title={isRefused ? 'No plan for these settings' : 'The change was not tried'}
      >
        {!isRefused && (
          <button type="button" onClick={draft.retry}>
            Try again
          </button>
        )}
      </ProblemNotice>
      {!draft.problem && (
        <div class="draft">
          {draft.job && <Effect before={scenario.result} after={draft.job.result} />}
          <SaveForm scenario={scenario} changes={changes} suggestion={capitalised(description)} />
        </div>
      )}
    </>
  );
}
