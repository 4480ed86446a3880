import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { useRoute } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { MapMedium } from '../../maps/Choropleth.jsx';
import { Empty } from '../../ui/states.jsx';
import { modelOf } from '../models.js';
import { standingOf, useAdoptions } from '../plan/adoptions.js';
import { datesOf } from '../plan/story.js';
import { LivesBrief } from './LivesBrief.jsx';
/** @import { Job } from '../../api/types.js' */

/** @param {{job: Job}} props */
function Brief({ job }) {
  const region = useRegion();
  const standing = standingOf(job, useAdoptions());
  const kicker = [region.name, job.request.fund, jobName(job), datesOf(job.result), standing]
    .filter(Boolean)
    .join(' · ');
  const back = (
    <a href={href({ view: 'plan', region: region.id, job: job.id })}>Back to the plan</a>
  );
  if (!modelOf(job.request).isAdoptable) {
    return <Empty title="A plan by the paper’s accounting has no brief">{back}</Empty>;
  }
  return (
    <MapMedium.Provider value="print">
      <div class="actions brief-actions screen-only">
        <button type="button" class="primary" onClick={() => print()}>
          Print, or save as PDF
        </button>
        {back}
      </div>
      <LivesBrief job={job} kicker={kicker} />
    </MapMedium.Provider>
  );
}

export function BriefView() {
  const { job: id } = useRoute();
  if (!id) {
    return <Empty title="Open a plan to print its brief" />;
  }
  return (
    <JobResult id={id} kind="solve">
      {(job) => <Brief job={job} />}
    </JobResult>
  );
}
