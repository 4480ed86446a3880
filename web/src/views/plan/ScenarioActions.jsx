import { useState } from 'preact/hooks';
import { refresh, useAction } from '../../api/hooks.js';
import { deleteJob, renameJob } from '../../api/jobs.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { replace } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { isLives } from '../../settings/catalogue.js';
import { ConfirmButton } from '../../ui/ConfirmButton.jsx';
import { Form, TextField } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { ADOPTED, adopt } from './adoptions.js';
/** @import { Job } from '../../api/types.js' */

/** @param {{job: Job, onDone: () => void}} props */
function RenameForm({ job, onDone }) {
  const [name, setName] = useState(jobName(job));
  const saving = useAction();
  const save = () => saving.run(() => renameJob(job.id, name.trim()).then(refresh).then(onDone));
  return (
    <Form label="Rename the scenario" class="rename" onSubmit={save}>
      <div class="field-row">
        <TextField label="Scenario name" value={name} required onChange={setName} />
        <button type="submit">Save the name</button>
      </div>
      <ProblemNotice problem={saving.problem} title="The name was not saved" />
    </Form>
  );
}

/** @param {{job: Job}} props */
export function DeleteScenario({ job }) {
  async function remove() {
    await deleteJob(job.id);
    replace({ view: 'plan', region: job.region ?? '' });
  }
  const question = `Delete the scenario “${jobName(job)}”? This cannot be undone.`;
  return <ConfirmButton label="Delete" question={question} action={remove} />;
}

/** @param {{job: Job}} props */
function AdoptScenario({ job }) {
  const question = `Adopt “${jobName(job)}” as the plan for ${useRegion().name}? Dashboards will show it, and it can never be deleted. You can adopt another in its place later.`;
  return (
    <ConfirmButton isSafe label="Adopt this plan" question={question} action={() => adopt(job)} />
  );
}

/** @param {{job: Job, standing: string | null, isAdjusted: boolean}} props */
export function ScenarioActions({ job, standing, isAdjusted }) {
  const [isRenaming, setRenaming] = useState(false);
  const { id: region, exists } = useRegion();
  const isSolve = job.kind === 'solve';
  // Each of these acts on the saved scenario, which is not the plan on the page.
  if (isAdjusted) {
    return (
      <p class="toolbar">Save this change as a scenario to compare it, test it or print it.</p>
    );
  }
  return (
    <>
      <div class="toolbar screen-only">
        {standing !== ADOPTED && exists && <AdoptScenario job={job} />}
        {isSolve && isLives(job.request) && (
          <a href={href({ view: 'amend', region, job: job.id })}>Amend</a>
        )}
        {isSolve && !job.request.amends && (
          <a href={href({ view: 'plan', region, query: { from: job.id } })}>Duplicate and change</a>
        )}
        <a href={href({ view: 'compare', region, query: { jobs: job.id } })}>Compare with others</a>
        {isSolve && (
          <a href={href({ view: 'what-if', region, job: job.id })}>Test its assumptions</a>
        )}
        {isSolve && exists && job.result.outcomes.new_facilities > 0 && (
          <a href={href({ view: 'access', region, query: { plan: job.id } })}>Where exactly?</a>
        )}
        <a href={href({ view: 'brief', region, job: job.id })}>Two-page brief</a>
        <button
          type="button"
          class="link"
          aria-expanded={isRenaming}
          onClick={() => setRenaming(!isRenaming)}
        >
          Rename
        </button>
        {!standing && <DeleteScenario job={job} />}
      </div>
      {isRenaming && <RenameForm job={job} onDone={() => setRenaming(false)} />}
    </>
  );
}
