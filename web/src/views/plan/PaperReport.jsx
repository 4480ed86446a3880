import { setQuery, useRoute } from '../../app/router.js';
import { AccessCharts } from '../../charts/AccessChart.jsx';
import { ACCENT } from '../../charts/colours.js';
import { NEED_BASES } from '../../text/terms.js';
import { Headline, KeyFigures, Section } from '../../ui/page.jsx';
import { CountyTrends, SpendingChart } from './BudgetTrends.jsx';
import { CountyTable } from './CountyTable.jsx';
import { FacilitiesMap, QuarterBudgetMap } from './maps.jsx';
import { Margins } from './Margins.jsx';
import { facilitiesOf, flatteryOf, headlineOf, keyFiguresOf, proofOf } from './story.js';
import { Trajectories } from './Trajectories.jsx';
/** @import { Job, Plan } from '../../api/types.js' */
/** @import { ReportParts } from './PlanReport.jsx' */

/**
 * A plan of the paper's problem, with its rules or the practical ones.
 * @param {ReportParts & {job: Job<Plan>}} props
 */
export function PaperReport({ job, title, kicker, asides, actions, warnings, map, ...panels }) {
  const { query } = useRoute();
  const plan = job.result;
  return (
    <>
      <Headline kicker={kicker} title={headlineOf(plan)}>
        <strong>{flatteryOf(plan)}</strong> {facilitiesOf(plan)} {proofOf(plan)} {asides}
      </Headline>
      {actions}
      <KeyFigures items={keyFiguresOf(plan)} />
      {panels.sliders}
      <div class="with-aside">
        <div>
          <FacilitiesMap plan={plan} {...map} />
          {warnings}
        </div>
        {panels.countyPanel}
      </div>
      <Section title="The money">
        <div class="columns">
          <QuarterBudgetMap
            plan={plan}
            {...map}
            period={Number(query.quarter ?? 1) - 1}
            onPeriod={(period) => setQuery({ quarter: period + 1 })}
          />
          <div>
            <SpendingChart plan={plan} spent={plan.outcomes.treatment_spending} />
            <CountyTrends plan={plan} selected={query.county} />
          </div>
        </div>
        {job.kind === 'solve' && <Margins key={job.id} job={job} />}
      </Section>
      <Section title="The epidemic, with and without the plan">
        <Trajectories plan={plan} />
      </Section>
      <Section title="Who can reach treatment">
        <AccessCharts series={[{ name: 'With the plan', colour: ACCENT, access: plan.access }]} />
      </Section>
      <Section
        title="County by county"
        intro={`A county’s need is measured by ${NEED_BASES[plan.need_basis]}.`}
      >
        <CountyTable job={job} title={title} />
      </Section>
    </>
  );
}
