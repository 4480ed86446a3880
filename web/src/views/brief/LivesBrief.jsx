import { useCountyLayout } from '../../maps/useLayout.js';
import { sum } from '../../text/sums.js';
import { counted, sentences } from '../../text/words.js';
import { Headline, KeyFigures } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { reachOf } from '../access/basis.js';
import { Origin } from '../compare/OwnPlan.jsx';
import { decidedText } from '../funds/Commitments.jsx';
import { amendmentText } from '../lives/Amendment.jsx';
import { Arithmetic } from '../lives/Arithmetic.jsx';
import { AwardMap, MEASURES } from '../lives/AwardMap.jsx';
import {
  contractsOf,
  groupsOf,
  hasGroups,
  headlineOf,
  keyFiguresOf,
  standfirstOf,
  undrawnOf,
} from '../lives/story.js';
import { placeColumns, placesOf, unplaced } from '../lives/tables.jsx';
import { Context } from '../lives/LivesReport.jsx';
import { NextDollars } from '../lives/NextDollars.jsx';
import { PatientsChart } from '../lives/PatientsChart.jsx';
import { Sheet } from './Sheet.jsx';
import { SmallPrint } from './SmallPrint.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Place } from '../lives/tables.jsx' */

// What two pages have room for.
const MOST_COUNTIES = 7;
const MOST_COUNTIES_WITH_GROUPS = 4;
const MOST_GROUPS = 9;
const CHART_HEIGHT = 160;

const ADDED = /** @type {const} */ ([
  'dollars',
  'patients',
  'new_sites',
  'deaths_averted',
  'need_share',
  'population',
]);

/**
 * The largest, and the rest as one row, so that the rows add up to the whole plan.
 * @param {Place[]} places
 * @param {number} most
 * @param {string} noun
 */
function leading(places, most, noun) {
  const ranked = [...places].sort((a, b) => b.dollars - a.dollars);
  const rest = ranked.slice(most);
  const totals = ADDED.map((field) => [field, sum(rest.map((place) => place[field] ?? 0))]);
  const others = { ...Object.fromEntries(totals), name: counted(rest.length, `other ${noun}`) };
  return rest.length > 1 ? [...ranked.slice(0, most), others] : ranked;
}

/** @param {{plan: LivesPlan, title: string, label: string, rows: Place[]}} props */
function Places({ plan, title, label, rows }) {
  return (
    <>
      <h2>{title}</h2>
      <Table
        title={title}
        rows={[...rows, ...unplaced(plan)]}
        columns={[{ label, value: (row) => row.name }, ...placeColumns(plan)]}
      />
    </>
  );
}

/** @param {{job: Job<LivesPlan>, kicker: string}} props */
export function LivesBrief({ job, kicker }) {
  const plan = job.result;
  const layout = useCountyLayout(plan.counties);
  const [perResident, inAll, sites] = MEASURES;
  const isGrouped = hasGroups(plan);
  const second = plan.outcomes.new_facilities > 0 && !isGrouped ? sites : inAll;
  return (
    <>
      <Sheet>
        <Headline kicker={kicker} title={headlineOf(plan)}>
          {standfirstOf(plan)} {decidedText(plan)}{' '}
          {job.kind === 'evaluation' && <Origin job={job} />}{' '}
          {plan.amendment && `It is an amendment. ${amendmentText(plan, plan.amendment)}`}{' '}
          {reachOf(plan.access)}
        </Headline>
        <KeyFigures items={keyFiguresOf(plan)} />
        <Context job={job} />
        {layout.data?.shapes.length !== 0 && (
          <div class="columns spare">
            <AwardMap plan={plan} layout={layout} measure={perResident} />
            <AwardMap plan={plan} layout={layout} measure={second} byGroup={isGrouped} />
          </div>
        )}
        <Places
          plan={plan}
          title="Who gets what"
          label="County"
          rows={leading(
            placesOf(plan),
            isGrouped ? MOST_COUNTIES_WITH_GROUPS : MOST_COUNTIES,
            'county',
          )}
        />
        {isGrouped && (
          <Places
            plan={plan}
            title="Group by group"
            label="Group"
            rows={leading(groupsOf(plan), MOST_GROUPS, 'group')}
          />
        )}
        <p class="note">{sentences([undrawnOf(plan), contractsOf(job)])}</p>
      </Sheet>
      <Sheet>
        <h2>What the money buys, and how the deaths averted add up</h2>
        <Arithmetic job={job} />
        <div class="columns spare">
          <PatientsChart plan={plan} height={CHART_HEIGHT} />
          <NextDollars job={job} />
        </div>
        <SmallPrint job={job} />
      </Sheet>
    </>
  );
}
