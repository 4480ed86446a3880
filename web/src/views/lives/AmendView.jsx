import { useJobs } from '../../api/jobs.js';
import { patchBetween } from '../../api/merge.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { useRoute } from '../../app/router.js';
import { freeName, jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { Headline } from '../../ui/page.jsx';
import { labelsOf } from '../form/choices.js';
import { PlanForm } from '../form/PlanForm.jsx';
import { modelOf } from '../models.js';
import { inYearlyDollars } from '../plan/budget.js';
import { quartersOf } from '../plan/story.js';
/** @import { Job, LivesPlan } from '../../api/types.js' */

const OF_ONE_AMENDMENT = {
  amends: null,
  from_period: null,
  spent: null,
  max_cut: null,
  cancel_sites: null,
};

/** @param {{job: Job<LivesPlan>}} props */
function AmendForm({ job }) {
  const region = useRegion();
  const jobs = useJobs({ region: region.id }).data ?? [];
  const open = quartersOf(job.result).slice(job.result.amendment?.from_period ?? 0);
  const today = new Date().toISOString();
  const next = open.find(({ date }) => !date || date > today) ?? open[open.length - 1];
  const settings = inYearlyDollars({ ...job.request, ...OF_ONE_AMENDMENT });
  return (
    <>
      <Headline kicker={`${region.name} · Amend`} title={`Amend “${jobName(job)}”`}>
        Earlier quarters stay as they were, and so do sites already ordered. The rest is planned
        again from the region’s present data. A year’s budget includes its earlier quarters, so a
        cut falls wholly on those that are left, and one new figure leaves finished years as they
        were. Nothing takes effect until you adopt it.{' '}
        <a href={href({ view: 'reports', region: region.id, job: job.id })}>
          Enter each contract’s report
        </a>
      </Headline>
      <div class="with-aside plan-form">
        <PlanForm
          start={{ ...settings, from_period: next.period }}
          blanks={() => ({ annual_budget: 'The region’s', new_facilities: 'No limit' })}
          quarters={labelsOf(open.map(({ period, label }) => [period, label]))}
          suggestName={() => freeName(`${jobName(job)}, amended`, jobs)}
          toSend={(typed) => ({ ...patchBetween(settings, typed), amends: job.id })}
        />
      </div>
    </>
  );
}

/** @param {{View: import('preact').FunctionComponent<{job: Job}>}} props shown for the address's plan */
export function Amendable({ View }) {
  const { job: id } = useRoute();
  const nothing = (
    <Headline kicker="Amend" title="This cannot be amended">
      Only a plan that Haven made, for the most deaths averted, can be.
    </Headline>
  );
  return id ? (
    <JobResult id={id} kind="solve">
      {(job) =>
        job.kind === 'solve' && modelOf(job.request).isAdoptable ? <View job={job} /> : nothing
      }
    </JobResult>
  ) : (
    nothing
  );
}

export const AmendView = () => <Amendable View={AmendForm} />;
