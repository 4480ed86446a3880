import { useAction } from '../../api/hooks.js';
import { submitJob, useJob } from '../../api/jobs.js';
import { go, setQuery } from '../../app/router.js';
import { Progress } from '../../jobs/Progress.jsx';
import { money, twoDecimals, whole } from '../../text/numbers.js';
import { capitalised } from '../../text/words.js';
import { Slider } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { NO_ADJUSTMENTS, changesFor, describeAdjustments, yearlyBudget } from './adjustments.js';
/** @import { Job } from '../../api/types.js' */
/** @import { Adjustments } from './adjustments.js' */
/** @import { Draft } from './useDraft.js' */

const MOST_BUDGET_PERCENT = 300;
const LEAST_ALLOWANCE_RANGE = 20;

/** @param {{id: string}} props */
function SlowDraft({ id }) {
  const job = useJob(id).data;
  return job && !job.result ? <Progress job={job} doing="Solving again" /> : null;
}

/** @param {{scenario: Job, adjustments: Adjustments, draft: Draft}} props */
function DraftStatus({ scenario, adjustments, draft }) {
  const saving = useAction();
  const changes = changesFor(scenario.request, adjustments);
  if (!changes) {
    return <p class="note">Move a slider and the plan is solved again.</p>;
  }

  async function save() {
    const name = capitalised(describeAdjustments(adjustments));
    const job = await submitJob('solves', { based_on: scenario.id, name, ...changes });
    go({ view: 'plan', region: job.region ?? '', job: job.id });
  }
  return (
    <>
      <p class="note" role="status">
        {draft.busy ? 'Solving again…' : `Not saved: ${describeAdjustments(adjustments)}.`}
      </p>
      <div class="actions">
        <button
          type="button"
          class="primary"
          disabled={Boolean(draft.problem)}
          onClick={() => saving.run(save)}
        >
          Save as a scenario
        </button>
        <button type="button" onClick={() => setQuery(NO_ADJUSTMENTS)}>
          Reset
        </button>
      </div>
      {draft.busy && draft.slow && <SlowDraft id={draft.slow} />}
      <ProblemNotice problem={draft.problem} title="No plan for these settings" />
      <ProblemNotice problem={saving.problem} title="The scenario was not saved" />
    </>
  );
}

/** @param {{scenario: Job, adjustments: Adjustments, draft: Draft}} props */
export function Sliders(props) {
  const { request } = props.scenario;
  const saved = {
    budget: 100,
    allowance: request.new_facilities,
    priority: request.rules.svi_priority ?? 0,
  };
  const {
    budget = saved.budget,
    allowance = saved.allowance,
    priority = saved.priority,
  } = props.adjustments;

  /** @param {keyof typeof saved} name */
  const change = (name) => (/** @type {number} */ value) =>
    setQuery({ [name]: value === saved[name] ? null : value });

  return (
    <section class="panel" aria-label="Try a change">
      <h2>Try a change</h2>
      <Slider
        label="Treatment budget"
        min={0}
        max={MOST_BUDGET_PERCENT}
        step={5}
        value={budget}
        shown={`${money((yearlyBudget(request) * budget) / 100)} a year`}
        onChange={change('budget')}
      />
      <Slider
        label="New facilities allowed"
        min={0}
        max={Math.max(2 * saved.allowance, LEAST_ALLOWANCE_RANGE)}
        step={1}
        value={allowance}
        shown={whole(allowance)}
        onChange={change('allowance')}
      />
      <Slider
        label="Priority on vulnerable counties"
        min={0}
        max={1}
        step={0.05}
        value={priority}
        shown={priority === 0 ? 'None' : twoDecimals(priority)}
        onChange={change('priority')}
      />
      <DraftStatus {...props} />
    </section>
  );
}
