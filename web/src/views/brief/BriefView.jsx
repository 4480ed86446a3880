import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { useRoute } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { MapMedium } from '../../maps/Choropleth.jsx';
import { useCountyLayout } from '../../maps/useLayout.js';
import { plainly } from '../../settings/wording.js';
import { share } from '../../text/numbers.js';
import { counted, day } from '../../text/words.js';
import { Headline, KeyFigures } from '../../ui/page.jsx';
import { Empty } from '../../ui/states.jsx';
import { Table } from '../../ui/Table.jsx';
import { FitCredit } from '../fit/FitCredit.jsx';
import { folded } from '../plan/cautions.js';
import { COUNTY_FIGURES } from '../plan/CountyTable.jsx';
import { FacilitiesMap, TotalBudgetMap } from '../plan/maps.jsx';
import {
  datesOf,
  facilitiesOf,
  headlineOf,
  keyFiguresOf,
  proofOf,
  whatIfOf,
} from '../plan/story.js';
import { Trajectories } from '../plan/Trajectories.jsx';
import { LIMITS, assumptionsOf } from './assumptions.js';
import { BriefSources } from './BriefSources.jsx';
import { Points } from './Points.jsx';
/** @import { Job, Plan } from '../../api/types.js' */

// What two pages have room for.
const MOST_COUNTIES = 8;
const MOST_WARNING_LETTERS = 900;
const CHART_HEIGHT = 150;

/** @param {Plan} plan */
function accessOf({ access: { overall } }) {
  const [before, after] = [overall.in_county.before, overall.in_county.after].map(share);
  if (before === after) {
    return `${after} of people have a facility in their county, with the plan or without.`;
  }
  return `The share of people with a facility in their county goes from ${before} to ${after}.`;
}

/** @param {Plan} plan */
function cautionsOf({ violations = [], warnings, counties }) {
  const all = folded([...violations, ...warnings], counties).map(({ message }) => plainly(message));
  const shown = all.filter(
    (_, index) => all.slice(0, index + 1).join('').length <= MOST_WARNING_LETTERS,
  );
  const rest = all.length - shown.length;
  return rest > 0 ? [...shown, `The workbench lists ${counted(rest, 'further warning')}.`] : shown;
}

/** @param {{job: Job<Plan>}} props */
function Brief({ job }) {
  const region = useRegion();
  const plan = job.result;
  const layout = useCountyLayout(plan.counties);
  const leading = [...plan.counties]
    .sort((a, b) => b.total_budget - a.total_budget)
    .slice(0, MOST_COUNTIES);
  const tableTitle =
    leading.length < plan.counties.length
      ? `The ${leading.length} counties that get the most`
      : 'The counties';
  return (
    <>
      <div class="actions brief-actions screen-only">
        <button type="button" class="primary" onClick={() => print()}>
          Print, or save as PDF
        </button>
        <a href={href({ view: 'plan', region: region.id, job: job.id })}>Back to the plan</a>
      </div>
      <article class="sheet">
        <Headline
          kicker={`${region.name} · ${jobName(job)} · ${datesOf(plan)}`}
          title={headlineOf(plan)}
        >
          {facilitiesOf(plan)} {accessOf(plan)} {proofOf(plan)} {whatIfOf(plan)}
        </Headline>
        <KeyFigures items={keyFiguresOf(plan)} />
        {layout.data?.shapes.length !== 0 && (
          <div class="columns">
            <FacilitiesMap plan={plan} layout={layout} />
            <TotalBudgetMap plan={plan} layout={layout} />
          </div>
        )}
        <h2>{tableTitle}</h2>
        <Table
          title={tableTitle}
          rows={leading}
          columns={[{ label: 'County', value: (row) => row.county }, ...COUNTY_FIGURES]}
        />
      </article>
      <article class="sheet">
        <h2>The epidemic, with and without the plan</h2>
        <Trajectories plan={plan} height={CHART_HEIGHT} />
        <div class="small-print">
          <Points title="What the plan assumes" items={assumptionsOf(job)} />
          <Points title="What the model leaves out" items={LIMITS} />
          <Points title="Cautions for this plan" items={cautionsOf(plan)} />
          <BriefSources job={job} />
        </div>
        <p class="note imprint">
          Made with Haven {job.version} on {day(job.created_at)}, by the method of Luo and Stellato
          (arXiv 2301.06179). Plan {job.id}, from inputs {job.inputs_digest}.{' '}
          {job.request.fit && <FitCredit id={job.request.fit} />}
        </p>
      </article>
    </>
  );
}

export function BriefView() {
  const { job: id } = useRoute();
  if (!id) {
    return <Empty title="Open a plan to print its brief" />;
  }
  return (
    <JobResult
      id={id}
      kinds={['solve', 'evaluation']}
      what="the plan"
      doing="Searching for the best plan"
    >
      {(job) => (
        <MapMedium.Provider value="print">
          <Brief job={job} />
        </MapMedium.Provider>
      )}
    </JobResult>
  );
}
