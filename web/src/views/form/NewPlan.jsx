import { useJob, useJobs } from '../../api/jobs.js';
import { patchBetween } from '../../api/merge.js';
import { useRegion, useRegionTable } from '../../app/region.js';
import { useRoute } from '../../app/router.js';
import { useKept } from '../../app/store.js';
import { JobList } from '../../jobs/JobList.jsx';
import { PLAN_NAMES, freeName, isScenario, jobName } from '../../jobs/names.js';
import { money, parseNumber, whole } from '../../text/numbers.js';
import { Checkbox } from '../../ui/controls.jsx';
import { Headline } from '../../ui/page.jsx';
import { Empty, Loaded } from '../../ui/states.jsx';
import { Lacking } from '../data/Checklist.jsx';
import { FitCredit } from '../fit/FitCredit.jsx';
import { DEFAULT_PRESET, modelOf } from '../models.js';
import { ADOPTED, standingOf, useAdoptions } from '../plan/adoptions.js';
import { QUARTERS_A_YEAR, inYearlyDollars } from '../plan/budget.js';
import { PlanForm } from './PlanForm.jsx';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job } from '../../api/types.js' */

const BUDGET_AS_NAME = /^\$[\d.,]+( \w+)? a year( \d+)?(?=,|$)/;

/**
 * What the budget's two fields come to when they are blank.
 * @param {string} preset
 * @param {Tree} budget the region's, as far as it is known
 * @param {string} otherwise
 */
function blanksOf(preset, { quarterly_budget: quarterly, new_facilities: allowance }, otherwise) {
  const facilities = allowance == null ? otherwise : whole(allowance);
  return {
    annual_budget: quarterly == null ? otherwise : whole(QUARTERS_A_YEAR * quarterly),
    new_facilities: modelOf({ preset }).asked.includes('new_facilities') ? facilities : 'No limit',
  };
}

/** @param {string} preset */
function nameFor(preset, typedBudget = '') {
  const yearly = parseNumber(typedBudget);
  return preset === DEFAULT_PRESET && yearly ? `${money(yearly)} a year` : PLAN_NAMES[preset];
}

/** @param {{jobs: Job[], budget: Tree, fit?: string}} props */
function FreshForm({ jobs, budget, fit }) {
  const region = useRegion();
  if (!region.exists) {
    return (
      <Empty title="This region has been deleted, or never was">
        Any plans made for it are kept.
      </Empty>
    );
  }
  return (
    <PlanForm
      start={{
        region: region.id,
        preset: DEFAULT_PRESET,
        interval: true,
        ...(fit && { fit, anchor_rates: false }),
      }}
      blanks={(preset) => blanksOf(preset, budget, '')}
      suggestName={(preset, typed) => freeName(nameFor(preset, typed), jobs)}
    >
      {(preset) => (
        <>
          {fit && (
            <p class="intro">
              <FitCredit id={fit} />
            </p>
          )}
          <Lacking purpose={modelOf({ preset }).purpose} />
        </>
      )}
    </PlanForm>
  );
}

/** @param {{jobs: Job[], budget: Tree, original: Job}} props */
function DuplicateForm({ jobs, budget, original }) {
  const [usesPresentData, setUsesPresentData] = useKept(`present/${original.id}`, false);
  const { specified, request } = original;
  if (modelOf(request).isRetired) {
    return <Empty title="This plan was made with rules that Haven no longer has" />;
  }
  // The original's request shows the region's figures of that day only where it set none itself.
  const budgetThen = {
    quarterly_budget:
      (specified.annual_budget ?? specified.quarterly_budget) == null
        ? request.quarterly_budget
        : null,
    new_facilities: specified.new_facilities == null ? request.new_facilities : null,
  };
  return (
    <PlanForm
      start={{ ...inYearlyDollars(specified), preset: request.preset }}
      blanks={(preset) =>
        usesPresentData
          ? blanksOf(preset, budget, '')
          : blanksOf(preset, budgetThen, 'The region’s')
      }
      suggestName={(preset, typed) =>
        freeName(
          jobName(original).replace(BUDGET_AS_NAME, (old) =>
            typed ? nameFor(preset, typed) : old,
          ),
          jobs,
        )
      }
      toSend={(typed) =>
        usesPresentData ? typed : { based_on: original.id, ...patchBetween(specified, typed) }
      }
    >
      {() => (
        <>
          {specified.fit && (
            <p class="intro">
              <FitCredit id={specified.fit} />
            </p>
          )}
          <Checkbox checked={usesPresentData} onChange={(on) => setUsesPresentData(() => on)}>
            Use the region’s data as it is now, not as it was for the original
          </Checkbox>
        </>
      )}
    </PlanForm>
  );
}

/** @param {{jobs: Job[]}} props */
function ScenarioList({ jobs }) {
  const adoptions = useAdoptions();
  const noteOf = (/** @type {Job} */ job) => standingOf(job, adoptions);
  const isAdopted = (/** @type {Job} */ job) => Number(noteOf(job) === ADOPTED);
  const scenarios = jobs.filter(isScenario).sort((a, b) => isAdopted(b) - isAdopted(a));
  return <JobList title="Saved scenarios" jobs={scenarios} noteOf={noteOf} />;
}

export function NewPlan() {
  const { query } = useRoute();
  const region = useRegion();
  const listed = useJobs({ region: region.id });
  const original = useJob(query.from);
  const form = { jobs: listed.data ?? [], budget: useRegionTable('budget').data ?? {} };

  return (
    <>
      <Headline
        kicker={`${region.name} · Plan`}
        title={
          original.data
            ? `Change one thing in “${jobName(original.data)}”`
            : 'Where should the money go?'
        }
      >
        {query.from
          ? 'The original stays as it is, so that you can compare the two.'
          : 'Say what you have to spend in a year. Haven divides it among the counties, and gives the reason for every award.'}
      </Headline>
      <div class="with-aside plan-form">
        <div>
          {query.from ? (
            <Loaded value={original} what="the scenario">
              {(job) => <DuplicateForm key={job.id} {...form} original={job} />}
            </Loaded>
          ) : (
            <FreshForm key={query.fit} {...form} fit={query.fit} />
          )}
        </div>
        <Loaded value={listed} what="the scenarios">
          {(jobs) => <ScenarioList jobs={jobs} />}
        </Loaded>
      </div>
    </>
  );
}
