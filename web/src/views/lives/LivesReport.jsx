import { AccessCharts } from '../../charts/AccessChart.jsx';
import { ACCENT } from '../../charts/colours.js';
import { money } from '../../text/numbers.js';
import { NEED_BASES } from '../../text/terms.js';
import { sentences } from '../../text/words.js';
import { useChoice } from '../../ui/controls.jsx';
import { Headline, KeyFigures, Section } from '../../ui/page.jsx';
import { FundedSites } from '../access/funded.jsx';
import { Commitments } from '../funds/Commitments.jsx';
import { Variances } from '../funds/Variances.jsx';
import { SpendingChart } from '../plan/BudgetTrends.jsx';
import { CountyPanel } from '../plan/CountyPanel.jsx';
import { Sliders } from '../plan/Sliders.jsx';
import { proofOf } from '../plan/story.js';
import { Amendment } from './Amendment.jsx';
import { Arithmetic } from './Arithmetic.jsx';
import { assumptionsOf, caveatsOf } from './assumptions.js';
import { Award } from './Award.jsx';
import { AwardMap, MEASURES } from './AwardMap.jsx';
import { AwardTable } from './AwardTable.jsx';
import { Choices } from './Choices.jsx';
import { PatientsChart } from './PatientsChart.jsx';
import {
  contextOf,
  contractsOf,
  evennessOf,
  hasGroups,
  headlineOf,
  keyFiguresOf,
  standfirstOf,
  undrawnOf,
} from './story.js';
import { Falls, GroupTotals, LimitTotals, ProgrammeTotals } from './tables.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { ReportParts } from '../plan/PlanReport.jsx' */

const LEVELS = [
  { value: 'county', label: 'Counties' },
  { value: 'group', label: 'Groups' },
];

/** @param {{plan: LivesPlan, map: ReportParts['map']}} props */
function ChosenMap({ plan, map }) {
  const [measure, measures] = useChoice('map', MEASURES);
  const [level, levels] = useChoice('by', LEVELS, 'By');
  const byGroup = level.value === 'group' && hasGroups(plan);
  const controls = (
    <div class="map-choices">
      {measures}
      {hasGroups(plan) && levels}
    </div>
  );
  return <AwardMap plan={plan} {...map} measure={measure} byGroup={byGroup} controls={controls} />;
}

/** @param {{job: Job<LivesPlan>}} props */
export const Context = ({ job }) => (
  <ul class="context">
    {contextOf(job).map((line) => (
      <li>{line}</li>
    ))}
  </ul>
);

/** @param {{plan: LivesPlan}} props */
function Purchases({ plan }) {
  const { expected_spending: drawn, total_cost: awarded } = plan.outcomes;
  return (
    <Section title="What the money buys" intro={undrawnOf(plan)}>
      <ProgrammeTotals plan={plan} />
      <div class="columns">
        <PatientsChart plan={plan} />
        <SpendingChart
          plan={plan}
          title="Awarded and drawn"
          summary={`${money(drawn)} of the ${money(awarded)} awarded is expected to be drawn`}
          bars={['expected_spending', 'Drawn']}
          lines={['spent', 'Awarded']}
        />
      </div>
    </Section>
  );
}

/** @param {{job: Job<LivesPlan>}} props */
function Reach({ job }) {
  const series = { name: 'With the plan', colour: ACCENT, access: job.result.access };
  return (
    <Section title="Who can reach treatment">
      <FundedSites job={job} />
      <AccessCharts series={[series]} site="a site with any medication" />
    </Section>
  );
}

/** @param {ReportParts & {job: Job<LivesPlan>}} props */
export function LivesReport({ job, title, kicker, asides, actions, warnings, map, trial }) {
  const plan = job.result;
  return (
    <>
      <Headline kicker={kicker} title={headlineOf(plan)}>
        {standfirstOf(plan)} {asides}
      </Headline>
      {actions}
      <KeyFigures items={keyFiguresOf(plan)} />
      <Context job={job} />
      <details class="workings">
        <summary>How the deaths averted add up, and what they assume</summary>
        <Arithmetic job={job} />
        <ul class="note">
          {[...assumptionsOf(job), ...caveatsOf(job)].map((caveat) => (
            <li>{caveat}</li>
          ))}
        </ul>
      </details>
      {trial && (
        <Sliders {...trial}>
          <Choices job={job} {...trial} />
        </Sliders>
      )}
      {plan.amendment && <Amendment job={job} amendment={plan.amendment} />}
      <Variances job={job} />
      <div class="with-aside">
        <div>
          <ChosenMap plan={plan} map={map} />
          {warnings}
          <p class="note">{evennessOf(plan)}</p>
        </div>
        <CountyPanel counties={plan.counties} trial={trial}>
          {(county) => <Award plan={plan} county={county} />}
        </CountyPanel>
      </div>
      <Purchases plan={plan} />
      <Commitments job={job} />
      {plan.falls.length > 0 && (
        <Section title="Where places fall">
          <Falls plan={plan} />
        </Section>
      )}
      {hasGroups(plan) && (
        <Section title="Group by group">
          <GroupTotals plan={plan} />
        </Section>
      )}
      <Section
        title="County by county"
        intro={sentences([
          `A county’s need is measured by ${NEED_BASES[plan.need_basis]}.`,
          contractsOf(job),
        ])}
      >
        <AwardTable job={job} title={title} />
      </Section>
      {plan.limits.length > 0 && (
        <Section title="Your limits">
          <LimitTotals job={job} />
        </Section>
      )}
      <Reach job={job} />
      <p class="note proof">{proofOf(plan)}</p>
    </>
  );
}
