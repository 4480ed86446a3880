import { useRegion } from '../../app/region.js';
import { setQuery, useRoute } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { useCountyLayout } from '../../maps/useLayout.js';
import { isLives } from '../../settings/catalogue.js';
import { Warnings } from '../../ui/page.jsx';
import { FitCredit } from '../fit/FitCredit.jsx';
import { LivesReport } from '../lives/LivesReport.jsx';
import { adjustmentsIn, changesFor } from './adjustments.js';
import { standingOf, useAdoptions } from './adoptions.js';
import { folded } from './cautions.js';
import { CountyPanel } from './CountyPanel.jsx';
import { PaperReport } from './PaperReport.jsx';
import { ScenarioActions } from './ScenarioActions.jsx';
import { Sliders } from './Sliders.jsx';
import { datesOf, whatIfOf } from './story.js';
import { useDraft } from './useDraft.js';
/** @import { ComponentChildren } from 'preact' */
/** @import { Job, Plan } from '../../api/types.js' */
/** @import { PlanMapProps } from './maps.jsx' */

/**
 * What the report of every preset has, for its own layout to place.
 * @typedef {object} ReportParts
 * @property {string} title for files
 * @property {string} kicker
 * @property {ComponentChildren} asides sentences that follow the standfirst
 * @property {ComponentChildren} actions
 * @property {ComponentChildren} warnings
 * @property {ComponentChildren} sliders
 * @property {ComponentChildren} countyPanel
 * @property {Omit<PlanMapProps, 'plan'>} map
 */

/**
 * A saved scenario, or what the sliders and pins have made of it.
 * @param {{scenario: Job<Plan>}} props
 */
export function PlanReport({ scenario }) {
  const { query } = useRoute();
  const region = useRegion();
  const { request } = scenario;
  const isSolve = scenario.kind === 'solve';
  const adjustments = adjustmentsIn(isSolve ? query : {});
  const changes = changesFor(request, adjustments);
  // The paper's range takes hundreds of refits, which would slow the sliders. Saving brings it back.
  const range = isLives(request) ? {} : { interval: false };
  const draft = useDraft(changes && { based_on: scenario.id, ...changes, ...range });
  /** @type {Job} */
  const job = draft.job ?? scenario;
  const plan = job.result;
  const standing = standingOf(scenario, useAdoptions());
  const name = `${jobName(scenario)}${draft.job ? ', adjusted' : ''}`;

  /** @type {ReportParts} */
  const parts = {
    title: `${region.name} ${name}`,
    kicker: [region.name, name, datesOf(plan), !draft.job && standing].filter(Boolean).join(' · '),
    asides: (
      <>
        {whatIfOf(plan)} {request.fit && <FitCredit id={request.fit} />}{' '}
        {draft.problem && <strong>These figures are from before your latest change.</strong>}
      </>
    ),
    actions: <ScenarioActions job={scenario} standing={standing} isAdjusted={changes !== null} />,
    warnings: (
      <>
        <Warnings title="Limits that this plan breaks" items={plan.violations} />
        <Warnings
          title="Before you rely on this plan"
          items={folded(plan.warnings, plan.counties)}
        />
      </>
    ),
    sliders: isSolve && <Sliders scenario={scenario} adjustments={adjustments} draft={draft} />,
    countyPanel: (
      <CountyPanel
        plan={plan}
        fips={query.county}
        scenario={scenario}
        pins={adjustments.pins}
        draft={draft}
      />
    ),
    map: {
      layout: useCountyLayout(plan.counties),
      selected: query.county,
      onSelect: (county) => setQuery({ county }),
    },
  };
  return (
    <article class={draft.problem ? 'report outdated' : 'report'} aria-busy={draft.busy}>
      {isLives(request) ? (
        <LivesReport job={job} {...parts} />
      ) : (
        <PaperReport job={job} {...parts} />
      )}
    </article>
  );
}
