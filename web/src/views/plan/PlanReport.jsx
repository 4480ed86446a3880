import { useRegion } from '../../app/region.js';
import { setQuery, useRoute } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { useCountyLayout } from '../../maps/useLayout.js';
import { Warnings } from '../../ui/page.jsx';
import { Origin } from '../compare/OwnPlan.jsx';
import { FitCredit } from '../fit/FitCredit.jsx';
import { modelOf } from '../models.js';
import { adjusted, adjustmentsIn } from './adjustments.js';
import { standingOf, useAdoptions } from './adoptions.js';
import { brokenLimits, folded } from './cautions.js';
import { ScenarioActions } from './ScenarioActions.jsx';
import { datesOf } from './story.js';
import { useDraft } from './useDraft.js';
/** @import { ComponentChildren } from 'preact' */
/** @import { Job, Plan } from '../../api/types.js' */

/**
 * @typedef {object} MapProps
 * @property {ReturnType<typeof useCountyLayout>} layout
 * @property {string} [selected]
 * @property {(fips: string) => void} [onSelect]
 */

/**
 * @typedef {object} Trial a saved scenario under the sliders and pins
 * @property {import('../models.js').Model} model
 * @property {Job<Plan>} scenario
 * @property {import('./adjustments.js').Adjustments} adjustments
 * @property {import('./useDraft.js').Draft} draft
 */

/**
 * What the report of every model has, for its own layout to place.
 * @typedef {object} ReportParts
 * @property {string} title for files
 * @property {string} kicker
 * @property {ComponentChildren} asides sentences that follow the standfirst
 * @property {ComponentChildren} actions
 * @property {ComponentChildren} warnings
 * @property {Trial} [trial] where the plan can be solved again
 * @property {MapProps} map
 */

/**
 * A saved scenario, or what the sliders and pins have made of it.
 * @param {{scenario: Job<Plan>, actions?: ComponentChildren}} props
 */
export function PlanReport({ scenario, actions }) {
  const { query } = useRoute();
  const region = useRegion();
  const { request } = scenario;
  const model = modelOf(request);
  // Solved again, an earlier release's plan would differ by more than what the slider did.
  const canVary =
    scenario.kind === 'solve' && !model.isRetired && !scenario.result.before_contracts;
  const adjustments = adjustmentsIn(model.dials(scenario), canVary ? query : {});
  const changed = adjusted(model, scenario, adjustments);
  const draft = useDraft(changed && { ...changed, ...model.draft });
  /** @type {Job} */
  const job = draft.job ?? scenario;
  const plan = job.result;
  const standing = standingOf(scenario, useAdoptions());
  const name = `${jobName(scenario)}${draft.job ? ', adjusted' : ''}`;

  /** @type {ReportParts} */
  const parts = {
    title: `${region.name} ${name}`,
    kicker: [region.name, request.fund, name, datesOf(plan), !draft.job && standing]
      .filter(Boolean)
      .join(' · '),
    asides: (
      <>
        {scenario.kind === 'evaluation' && <Origin job={scenario} />}{' '}
        {request.fit && <FitCredit id={request.fit} />}{' '}
        {model.isRetired &&
          'It was made with rules that Haven no longer has, and cannot be solved again.'}
        {draft.problem && <strong>These figures are from before your latest change.</strong>}
      </>
    ),
    actions: actions ?? (
      <ScenarioActions job={scenario} standing={standing} isAdjusted={changed !== null} />
    ),
    warnings: (
      <>
        <Warnings title="Limits that this plan breaks" items={brokenLimits(plan)} />
        <Warnings
          title="Before you rely on this plan"
          items={folded(plan.warnings, plan.counties)}
        />
      </>
    ),
    trial: canVary ? { model, scenario, adjustments, draft } : undefined,
    map: {
      layout: useCountyLayout(plan.counties),
      selected: query.county,
      onSelect: (county) => setQuery({ county }),
    },
  };
  return (
    <article class={draft.problem ? 'report outdated' : 'report'} aria-busy={draft.busy}>
      <model.Report job={job} {...parts} />
    </article>
  );
}
