import { useLoad } from '../../api/hooks.js';
import { listJobs, runJob } from '../../api/jobs.js';
import { DEMO_REGION, useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go } from '../../app/router.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { useCountyLayout } from '../../maps/useLayout.js';
import { Headline, KeyFigures, Section } from '../../ui/page.jsx';
import { Loaded } from '../../ui/states.jsx';
import { FacilitiesMap } from '../plan/maps.jsx';
import { headlineOf, keyFiguresOf, proofOf } from '../plan/story.js';
import { Trajectories } from '../plan/Trajectories.jsx';
import { RegionList } from './RegionList.jsx';
/** @import { Job, Plan } from '../../api/types.js' */

/** The demo's first practical plan, which is solved now if it has none. */
async function demoPlanId() {
  const solves = await listJobs({ region: DEMO_REGION, kind: 'solve' });
  const first = solves.findLast(
    ({ status, request }) =>
      request.preset === 'practical' && status !== 'failed' && status !== 'cancelled',
  );
  const request = {
    region: DEMO_REGION,
    preset: 'practical',
    interval: true,
    name: 'Practical plan',
  };
  return (first ?? (await runJob('solves', request))).id;
}

function Invitation() {
  return (
    <section class="panel invitation" aria-label="Bring your own state">
      <h2>Bring your own state</h2>
      <ol>
        <li>
          <strong>Drop your files.</strong> CDC, Census and SAMHSA downloads as they come, or your
          own spreadsheet. Haven says what is still missing.
        </li>
        <li>
          <strong>Say what you can spend.</strong> Haven places facilities, splits the budget, and
          gives the reason for every county.
        </li>
        <li>
          <strong>Compare and print.</strong> Set plans against each other and against rules of
          thumb, and take a two-page brief to the meeting.
        </li>
      </ol>
      <a class="button primary" href={href({ view: 'import' })}>
        Start with your data
      </a>
    </section>
  );
}

/** @param {{job: Job<Plan>}} props */
function DemoPlan({ job }) {
  const plan = job.result;
  const route = { view: 'plan', region: DEMO_REGION, job: job.id };
  return (
    <>
      <Headline kicker="An example, from a made-up state" title={headlineOf(plan)}>
        Haven works out where a state’s opioid treatment money does the most good. {proofOf(plan)}
      </Headline>
      <KeyFigures items={keyFiguresOf(plan)} />
      <div class="with-aside">
        <FacilitiesMap
          plan={plan}
          layout={useCountyLayout(plan.counties, DEMO_REGION)}
          onSelect={(county) => go({ ...route, query: { county } })}
        />
        <div>
          <Invitation />
          <RegionList />
          <section class="panel" aria-label="Or look around first">
            <h2>Or look around first</h2>
            <p>
              Click a county to see why it got what it got, or{' '}
              <a href={href(route)}>open this plan</a> and move its budget.
            </p>
          </section>
        </div>
      </div>
      <Section title="The epidemic, with and without the plan">
        <Trajectories plan={plan} />
      </Section>
    </>
  );
}

function RegionIndex() {
  return (
    <>
      <Headline kicker="Haven" title="Where should a state’s opioid treatment money go?">
        Haven fits a model of the epidemic to your data, places new facilities, splits the budget
        among the counties, and proves that no plan does better.
      </Headline>
      <div class="columns">
        <Invitation />
        <RegionList />
      </div>
    </>
  );
}

export function HomeView() {
  const hasDemo = useRegions().some(({ id }) => id === DEMO_REGION);
  const demo = useLoad(hasDemo ? DEMO_REGION : null, demoPlanId);
  // A read-only token cannot solve the demo, which is no reason to greet its holder with an error.
  if (!hasDemo || demo.problem) {
    return <RegionIndex />;
  }
  return (
    <Loaded value={demo} what="the example">
      {(id) => (
        <JobResult id={id} kinds={['solve']} what="the example" doing="Solving the example">
          {(job) => <DemoPlan job={job} />}
        </JobResult>
      )}
    </Loaded>
  );
}
