import { useJobs } from '../../api/jobs.js';
import { useRegion } from '../../app/region.js';
import { useRoute } from '../../app/router.js';
import { DeleteJob } from '../../jobs/actions.jsx';
import { JobList } from '../../jobs/JobList.jsx';
import { JobResult } from '../../jobs/Progress.jsx';
import { Headline } from '../../ui/page.jsx';
import { Loaded } from '../../ui/states.jsx';
import { RoundForm } from './RoundForm.jsx';
import { RoundReport } from './RoundReport.jsx';

/** @param {{from?: string}} props */
function NewRound({ from }) {
  const region = useRegion();
  const rounds = useJobs({ region: region.id, kind: 'selection' });
  return (
    <>
      <Headline kicker={`${region.name} · Applications`} title="Which applications should we fund?">
        {from
          ? 'The original stays as it is. Its applications are used again, with those kept and excluded, unless you drop another sheet.'
          : 'Drop your sheet and say what you have to award. Haven goes down the ranking, keeps every limit, and gives each application its reason.'}
      </Headline>
      <div class="with-aside plan-form">
        <div>
          {from ? (
            <JobResult id={from} kind="selection">
              {(job) => <RoundForm original={job} />}
            </JobResult>
          ) : (
            <RoundForm />
          )}
        </div>
        <Loaded value={rounds} what="the rounds">
          {(jobs) => <JobList title="Saved rounds" jobs={jobs} />}
        </Loaded>
      </div>
    </>
  );
}

export function ApplicationsView() {
  const { job, query } = useRoute();
  return job ? (
    <JobResult id={job} kind="selection" otherwise={(failed) => <DeleteJob job={failed} />}>
      {(saved) => <RoundReport saved={saved} />}
    </JobResult>
  ) : (
    <NewRound from={query.from} />
  );
}
