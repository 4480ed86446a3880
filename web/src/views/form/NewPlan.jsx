import { useState } from 'preact/hooks';
import { submitJob, useJob, useJobs } from '../../api/jobs.js';
import { patchBetween } from '../../api/merge.js';
import { useRegion, useRegionTable } from '../../app/region.js';
import { go, useRoute } from '../../app/router.js';
import { freeName, jobName } from '../../jobs/names.js';
import { whole } from '../../text/numbers.js';
import { Checkbox } from '../../ui/controls.jsx';
import { Headline } from '../../ui/page.jsx';
import { Loaded } from '../../ui/states.jsx';
import { Lacking } from '../data/Checklist.jsx';
import { FitCredit } from '../fit/FitCredit.jsx';
import { PlanForm } from './PlanForm.jsx';
import { ScenarioList } from './ScenarioList.jsx';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job } from '../../api/types.js' */

/** @typedef {{jobs: Job[], blanks: Record<string, string>}} FormProps */

/** @param {Tree} request */
async function solve(request) {
  const job = await submitJob('solves', request);
  go({ view: 'plan', region: job.region ?? '', job: job.id });
}

/** @param {FormProps & {fit?: string}} props */
function FreshForm({ jobs, blanks, fit }) {
  const region = useRegion();
  return (
    <>
      <Lacking purpose="solve" />
      {fit && (
        <p class="intro">
          <FitCredit id={fit} />
        </p>
      )}
      <PlanForm
        start={{
          region: region.id,
          preset: 'practical',
          interval: true,
          ...(fit && { fit, anchor_rates: false }),
        }}
        blanks={blanks}
        suggestName={(preset) =>
          freeName(preset === 'paper' ? 'Paper’s method' : 'Practical plan', jobs)
        }
        onSubmit={(request, name) => solve({ ...request, name })}
      />
    </>
  );
}

/** @param {FormProps & {original: Job}} props */
function DuplicateForm({ jobs, blanks, original }) {
  const [usesPresentData, setUsesPresentData] = useState(false);
  /** @param {Tree} request */
  const varied = (request) => ({
    based_on: original.id,
    ...patchBetween(original.specified, request),
  });
  return (
    <PlanForm
      start={original.specified}
      blanks={
        usesPresentData ? blanks : { annual_budget: 'As before', new_facilities: 'As before' }
      }
      suggestName={() => freeName(jobName(original), jobs)}
      onSubmit={(request, name) =>
        solve({ ...(usesPresentData ? request : varied(request)), name })
      }
    >
      <Checkbox checked={usesPresentData} onChange={setUsesPresentData}>
        Use the region’s data as it is now, not as it was for the original
      </Checkbox>
    </PlanForm>
  );
}

export function NewPlan() {
  const { query } = useRoute();
  const region = useRegion();
  const listed = useJobs({ region: region.id });
  const original = useJob(query.from);
  const budget = useRegionTable('budget').data;
  /** @type {Record<string, string>} */
  const blanks = {};
  if (budget?.quarterly_budget != null) {
    blanks.annual_budget = whole(4 * budget.quarterly_budget);
  }
  if (budget?.new_facilities != null) {
    blanks.new_facilities = whole(budget.new_facilities);
  }
  const form = { jobs: listed.data ?? [], blanks };

  return (
    <>
      <Headline
        kicker={`${region.name} · Plan`}
        title={
          original.data
            ? `Change one thing in “${jobName(original.data)}”`
            : 'Where should the money go?'
        }
      >
        {query.from
          ? 'The original stays as it is, so that you can compare the two.'
          : 'Say what you have to spend. Haven places the facilities, splits the budget among the counties, and proves that no plan does better. A blank field takes the value shown in grey.'}
      </Headline>
      <div class="with-aside">
        <div>
          {query.from ? (
            <Loaded value={original} what="the scenario">
              {(job) => <DuplicateForm key={job.id} {...form} original={job} />}
            </Loaded>
          ) : (
            <FreshForm {...form} fit={query.fit} />
          )}
        </div>
        <Loaded value={listed} what="the scenarios">
          {(jobs) => <ScenarioList jobs={jobs} />}
        </Loaded>
      </div>
    </>
  );
}
