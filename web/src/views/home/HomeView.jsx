import { useLoad } from '../../api/hooks.js';
import { listJobs, runJob } from '../../api/jobs.js';
import { isSame } from '../../api/merge.js';
import { DEMO_REGION, useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go } from '../../app/router.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { useCountyLayout } from '../../maps/useLayout.js';
import { Headline, KeyFigures, Section } from '../../ui/page.jsx';
import { Loaded } from '../../ui/states.jsx';
import { AwardMap, MEASURES } from '../lives/AwardMap.jsx';
import { PatientsChart } from '../lives/PatientsChart.jsx';
import { headlineOf, keyFiguresOf, standfirstOf } from '../lives/story.js';
import { ProgrammeTotals } from '../lives/tables.jsx';
import { DEFAULT_PRESET } from '../models.js';
import { RegionList } from './RegionList.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */

const EXAMPLE_MEASURES = [
  { id: 'naloxone', today: 60_000, annual_budget: 500_000 },
  { id: 'jail', today: 500 },
];

/** The demo's example plan, which is solved now if it has none. */
async function demoPlanId() {
  const request = {
    region: DEMO_REGION,
    preset: DEFAULT_PRESET,
    name: 'Example plan',
    measures: EXAMPLE_MEASURES,
  };
  const solves = await listJobs({ region: DEMO_REGION, kind: 'solve' });
  const first = solves.findLast(
    ({ status, submitted }) =>
      isSame(submitted, request) && status !== 'failed' && status !== 'cancelled',
  );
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
          <strong>Say what you can spend.</strong> Haven divides it among the counties and kinds of
          care, and gives the reason for every award.
        </li>
        <li>
          <strong>Compare, adopt and print.</strong> Set plans against each other and against rules
          of thumb, and take a two-page brief to the meeting.
        </li>
      </ol>
      <a class="button primary" href={href({ view: 'import' })}>
        Start with your data
      </a>
    </section>
  );
}

/** @param {{job: Job<LivesPlan>}} props */
function DemoPlan({ job }) {
  const plan = job.result;
  const route = { view: 'plan', region: DEMO_REGION, job: job.id };
  return (
    <>
      <Headline kicker="An example, from a made-up state" title={headlineOf(plan)}>
        Haven works out where a state’s opioid treatment money does the most good.{' '}
        {standfirstOf(plan)}
      </Headline>
      <KeyFigures items={keyFiguresOf(plan)} />
      <div class="with-aside">
        <div>
          <AwardMap
            plan={plan}
            measure={MEASURES[0]}
            layout={useCountyLayout(plan.counties, DEMO_REGION)}
            onSelect={(county) => go({ ...route, query: { county } })}
          />
          <PatientsChart plan={plan} />
        </div>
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
      <Section title="What the money buys">
        <ProgrammeTotals plan={plan} />
      </Section>
    </>
  );
}

function RegionIndex() {
  return (
    <>
      <Headline kicker="Haven" title="Where should a state’s opioid treatment money go?">
        Haven divides a treatment budget among the counties for the most overdose deaths averted,
        and keeps each county near its share of the need.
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
        <JobResult id={id} kind="solve">
          {(job) => <DemoPlan job={job} />}
        </JobResult>
      )}
    </Loaded>
  );
}
