import { useCountyLayout } from '../../maps/useLayout.js';
import { share } from '../../text/numbers.js';
import { Headline, KeyFigures } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { reachOf } from '../access/basis.js';
import { COUNTY_FIGURES } from '../plan/CountyTable.jsx';
import { FacilitiesMap, TotalBudgetMap } from '../plan/maps.jsx';
import {
  facilitiesOf,
  flatteryOf,
  headlineOf,
  keyFiguresOf,
  proofOf,
  whatIfOf,
} from '../plan/story.js';
import { Trajectories } from '../plan/Trajectories.jsx';
import { LIMITS, assumptionsOf } from './assumptions.js';
import { Sheet } from './Sheet.jsx';
import { SmallPrint } from './SmallPrint.jsx';
/** @import { Job, Plan } from '../../api/types.js' */

// What two pages have room for.
const MOST_COUNTIES = 8;
const CHART_HEIGHT = 150;

/** @param {Plan} plan */
function inCountyOf({ access }) {
  const { overall } = access;
  const [before, after] = [overall.in_county.before, overall.in_county.after].map(share);
  if (before === after) {
    return `${after} of people have a facility in their county, with the plan or without.`;
  }
  return `The share of people with a facility in their county goes from ${before} to ${after}.`;
}

/** @param {{job: Job<Plan>, kicker: string}} props */
export function PaperBrief({ job, kicker }) {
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
      <Sheet>
        <Headline kicker={kicker} title={headlineOf(plan)}>
          <strong>{flatteryOf(plan)}</strong> {facilitiesOf(plan)}{' '}
          {plan.access.basis !== 'tracts' && inCountyOf(plan)} {reachOf(plan.access)}{' '}
          {proofOf(plan)} {whatIfOf(plan)}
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
      </Sheet>
      <Sheet>
        <h2>The epidemic, with and without the plan</h2>
        <Trajectories plan={plan} height={CHART_HEIGHT} />
        <SmallPrint
          job={job}
          assumptions={assumptionsOf(job)}
          caveats={LIMITS}
          imprint={`By the method of Luo and Stellato (arXiv 2301.06179), from inputs ${job.inputs_digest}.`}
        />
      </Sheet>
    </>
  );
}
