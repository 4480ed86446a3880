import { useRegion } from '../../app/region.js';
import { setQuery, useRoute } from '../../app/router.js';
import { AccessCharts } from '../../charts/AccessChart.jsx';
import { ACCENT } from '../../charts/colours.js';
import { jobName } from '../../jobs/names.js';
import { useCountyLayout } from '../../maps/useLayout.js';
import { NEED_BASES } from '../../text/terms.js';
import { Headline, KeyFigures, Section, Warnings } from '../../ui/page.jsx';
import { FitCredit } from '../fit/FitCredit.jsx';
import { adjustmentsIn, changesFor } from './adjustments.js';
import { CountyTrends, SpendingChart } from './BudgetTrends.jsx';
import { folded } from './cautions.js';
import { CountyPanel } from './CountyPanel.jsx';
import { CountyTable } from './CountyTable.jsx';
import { FacilitiesMap, QuarterBudgetMap } from './maps.jsx';
import { Margins } from './Margins.jsx';
import { ScenarioActions } from './ScenarioActions.jsx';
import { Sliders } from './Sliders.jsx';
import { datesOf, headlineOf, facilitiesOf, keyFiguresOf, proofOf, whatIfOf } from './story.js';
import { Trajectories } from './Trajectories.jsx';
import { useDraft } from './useDraft.js';
/** @import { Job, Plan } from '../../api/types.js' */

/**
 * A saved scenario, or what the sliders and pins have made of it.
 * @param {{scenario: Job<Plan>}} props
 */
export function PlanReport({ scenario }) {
  const { query } = useRoute();
  const region = useRegion();
  const isSolve = scenario.kind === 'solve';
  const adjustments = adjustmentsIn(isSolve ? query : {});
  const changes = changesFor(scenario.request, adjustments);
  // A range takes hundreds of refits, which would slow the sliders. Saving brings it back.
  const draft = useDraft(changes && { based_on: scenario.id, ...changes, interval: false });
  const job = draft.job ?? scenario;
  const plan = job.result;
  const name = `${jobName(scenario)}${draft.job ? ', adjusted' : ''}`;
  const map = {
    plan,
    layout: useCountyLayout(plan.counties),
    selected: query.county,
    onSelect: (/** @type {string} */ county) => setQuery({ county }),
  };

  return (
    <article class={draft.problem ? 'report outdated' : 'report'} aria-busy={draft.busy}>
      <Headline kicker={`${region.name} · ${name} · ${datesOf(plan)}`} title={headlineOf(plan)}>
        {draft.problem
          ? 'These figures are from before your latest change.'
          : `${facilitiesOf(plan)} ${proofOf(plan)}`}{' '}
        {whatIfOf(plan)} {scenario.request.fit && <FitCredit id={scenario.request.fit} />}
      </Headline>
      <ScenarioActions job={scenario} isAdjusted={changes !== null} />
      <KeyFigures items={keyFiguresOf(plan)} />

      <div class="with-aside">
        <div>
          <FacilitiesMap {...map} />
          <Warnings title="Limits that this plan breaks" items={plan.violations} />
          <Warnings
            title="Before you rely on this plan"
            items={folded(plan.warnings, plan.counties)}
          />
        </div>
        <div>
          {isSolve && <Sliders scenario={scenario} adjustments={adjustments} draft={draft} />}
          <CountyPanel
            plan={plan}
            fips={query.county}
            scenario={scenario}
            pins={adjustments.pins}
            draft={draft}
          />
        </div>
      </div>

      <Section title="The money">
        <div class="columns">
          <QuarterBudgetMap
            {...map}
            period={Number(query.quarter ?? 1) - 1}
            onPeriod={(period) => setQuery({ quarter: period + 1 })}
          />
          <div>
            <SpendingChart plan={plan} />
            <CountyTrends plan={plan} selected={query.county} />
          </div>
        </div>
        {isSolve && <Margins key={job.id} job={job} />}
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
        <CountyTable job={job} title={`${region.name} ${name}`} />
      </Section>
    </article>
  );
}
