import { listJobs, submitJob } from '../../api/jobs.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go } from '../../app/router.js';
import { freeName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { ActionButton, Empty } from '../../ui/states.jsx';
import { PlanReport } from '../plan/PlanReport.jsx';
/** @import { Job } from '../../api/types.js' */

/** @param {{study: Job}} props */
function Row({ study }) {
  const region = useRegion().id;
  const row = study.result.rows.find((/** @type {Job} */ other) => other.region === region);

  async function save() {
    const jobs = await listJobs({ region, kind: 'solve' });
    const earlier = jobs.find((job) => job.based_on === study.id && job.status === 'succeeded');
    const request = { based_on: study.id, region, name: freeName('From the study', jobs) };
    go({ view: 'plan', region, job: (earlier ?? (await submitJob('solves', request))).id });
  }
  const back = <a href={href({ view: 'study', job: study.id })}>Back to the study</a>;
  if (!row || row.error) {
    return <Empty title="The study has no plan for this region">{back}</Empty>;
  }
  const actions = (
    <div class="toolbar screen-only">
      {back}
      <ActionButton class="link" action={save} failure="The scenario was not saved">
        Save as a scenario, to change, compare or print it
      </ActionButton>
    </div>
  );
  return (
    <PlanReport scenario={{ ...study, request: row.request, result: row }} actions={actions} />
  );
}

/**
 * One region's plan, as the study holds it.
 * @param {{study: string}} props
 */
export function PlanOfStudy({ study }) {
  return (
    <JobResult id={study} kind="study">
      {(job) => <Row study={job} />}
    </JobResult>
  );
}
