import { href } from '../../app/route.js';
import { useRoute } from '../../app/router.js';
import { DeleteJob } from '../../jobs/actions.jsx';
import { JobResult } from '../../jobs/Progress.jsx';
import { NewPlan } from '../form/NewPlan.jsx';
import { modelOf } from '../models.js';
import { PlanOfStudy } from '../study/PlanOfStudy.jsx';
import { PlanReport } from './PlanReport.jsx';
/** @import { Job } from '../../api/types.js' */

/** @param {Job} job */
function waysOn(job) {
  const again = href({ view: 'plan', region: job.region ?? '', query: { from: job.id } });
  return (
    <div class="actions">
      {job.kind === 'solve' && !modelOf(job.request).isRetired && (
        <a href={again}>Change the settings and try again</a>
      )}
      <DeleteJob job={job} />
    </div>
  );
}

export function PlanView() {
  const { job, query } = useRoute();
  if (!job) {
    return query.study ? <PlanOfStudy study={query.study} /> : <NewPlan />;
  }
  return (
    <JobResult id={job} kind="solve" otherwise={waysOn}>
      {(scenario) => <PlanReport key={scenario.id} scenario={scenario} />}
    </JobResult>
  );
}
