import { useCountyLayout } from '../../maps/useLayout.js';
import { counted } from '../../text/words.js';
import { Headline, KeyFigures } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { reachOf } from '../access/basis.js';
import { amendmentText } from '../lives/Amendment.jsx';
import { Arithmetic } from '../lives/Arithmetic.jsx';
import { AwardMap, MEASURES } from '../lives/AwardMap.jsx';
import {
  groupsOf,
  hasGroups,
  headlineOf,
  keyFiguresOf,
  poolOf,
  standfirstOf,
} from '../lives/story.js';
import { awardsOf, placeColumns, together } from '../lives/tables.jsx';
import { PatientsChart } from '../lives/PatientsChart.jsx';
import { Sheet } from './Sheet.jsx';
import { SmallPrint } from './SmallPrint.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Place } from '../lives/tables.jsx' */

// What two pages have room for.
const MOST_COUNTIES = 7;
const MOST_GROUPS = 9;
const CHART_HEIGHT = 160;

/**
 * The largest, and the rest as one row, so that the rows add up to the whole plan.
 * @param {Place[]} places
 * @param {number} most
 * @param {string} noun
 */
function leading(places, most, noun) {
  const ranked = [...places].sort((a, b) => b.dollars - a.dollars);
  const rest = ranked.slice(most);
  return rest.length > 1
    ? [...ranked.slice(0, most), together(counted(rest.length, `other ${noun}`), rest)]
    : ranked;
}

/** @param {{plan: LivesPlan, title: string, label: string, rows: Place[]}} props */
function Places({ plan, title, label, rows }) {
  return (
    <>
      <h2>{title}</h2>
      <Table
        title={title}
        rows={rows}
        columns={[{ label, value: (row) => row.name }, ...placeColumns(plan)]}
      />
    </>
  );
}

/** @param {{job: Job<LivesPlan>, kicker: string}} props */
export function LivesBrief({ job, kicker }) {
  const plan = job.result;
  const layout = useCountyLayout(plan.counties);
  const { own, pool } = awardsOf(plan);
  const [perResident, inAll, sites] = MEASURES;
  const isGrouped = hasGroups(plan);
  const second = plan.outcomes.new_facilities > 0 && !isGrouped ? sites : inAll;
  return (
    <>
      <Sheet>
        <Headline kicker={kicker} title={headlineOf(plan)}>
          {standfirstOf(plan)}{' '}
          {plan.amendment && `It is an amendment. ${amendmentText(plan, plan.amendment)}`}{' '}
          {reachOf(plan.access)}
        </Headline>
        <KeyFigures items={keyFiguresOf(plan)} />
        {layout.data?.shapes.length !== 0 && (
          <div class="columns">
            <AwardMap plan={plan} layout={layout} measure={perResident} />
            <AwardMap plan={plan} layout={layout} measure={second} byGroup={isGrouped} />
          </div>
        )}
        <Places
          plan={plan}
          title="Who gets what"
          label="County"
          rows={[...leading(own, MOST_COUNTIES, 'county'), ...pool]}
        />
        <p class="note">{poolOf(plan)}</p>
      </Sheet>
      <Sheet>
        {isGrouped && (
          <Places
            plan={plan}
            title="Group by group"
            label="Group"
            rows={leading(groupsOf(plan), MOST_GROUPS, 'group')}
          />
        )}
        <h2>What the money buys, and how the deaths averted add up</h2>
        <Arithmetic job={job} />
        {!isGrouped && <PatientsChart plan={plan} height={CHART_HEIGHT} />}
        <SmallPrint job={job} />
      </Sheet>
    </>
  );
}
