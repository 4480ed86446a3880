import { submitJob, useJobs } from '../../api/jobs.js';
import { useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, useRoute } from '../../app/router.js';
import { DeleteJob, RenameJob } from '../../jobs/actions.jsx';
import { JobList } from '../../jobs/JobList.jsx';
import { jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { OTHER_LABELS as LABELS } from '../../settings/wording.js';
import { percent } from '../../text/numbers.js';
import { listed, sentences } from '../../text/words.js';
import { Headline } from '../../ui/page.jsx';
import { Loaded } from '../../ui/states.jsx';
import { Lacking } from '../data/Checklist.jsx';
import { RequestForm } from '../form/useForm.jsx';
import { FitReport } from './FitReport.jsx';
/** @import { Fit } from './types.js' */

const HELD_OUT_YEARS = 3;
const MOST_HELD_OUT_YEARS = 20;
const LEAST_YEARS_FOR_A_TEST = 10;
const ITS_PART =
  'A fit shapes only the forecast of the epidemic. A plan for the most deaths averted takes its death rate from its start year, so its awards and deaths averted do not change with the fit.';

/** @type {import('../form/values.js').Field[]} */
const FIELDS = [
  {
    path: 'breakpoints',
    kind: 'choice',
    label: LABELS.breakpoints,
    options: {
      '"auto"': 'May change, as when fentanyl arrived',
      '': 'Is constant, as in the paper',
    },
  },
  {
    path: 'holdout_years',
    kind: 'number',
    label: LABELS.holdout_years,
    blank: '0',
    range: { min: 0, max: MOST_HELD_OUT_YEARS, isWhole: true },
  },
  { path: 'first_year', kind: 'year', label: LABELS.first_year, blank: 'The earliest' },
  { path: 'last_year', kind: 'year', label: LABELS.last_year, blank: 'The latest' },
];

/** @param {{years: number}} props */
function FitForm({ years }) {
  const region = useRegion().id;
  const holdout = years >= LEAST_YEARS_FOR_A_TEST ? HELD_OUT_YEARS : undefined;
  return (
    <RequestForm
      fields={FIELDS}
      start={{ region, breakpoints: 'auto', holdout_years: holdout }}
      action={async (request) =>
        go({ view: 'fit', region, job: (await submitJob('fits', request)).id })
      }
      button="Fit the model"
      failure="The fit was not started"
    />
  );
}

function NewFit() {
  const region = useRegion();
  const fits = useJobs({ region: region.id, kind: 'fit' }).data ?? [];
  return (
    <>
      <Headline
        kicker={`${region.name} · Fit`}
        title="How well does the model follow the epidemic?"
      >
        Haven estimates how fast people move between prescriptions, disorder and treatment, from the
        yearly counts. A plan does this for itself. {ITS_PART}
      </Headline>
      <div class="with-aside">
        <div>
          <Lacking purpose="fit" />
          <Loaded value={useRegionTable('series')} what="the yearly counts">
            {({ series }) => <FitForm years={series.length} />}
          </Loaded>
        </div>
        <JobList title="Earlier fits" jobs={fits} />
      </div>
    </>
  );
}

/** @param {Fit} fit */
function headlineOf(fit) {
  const error = fit.errors.cumulative_deaths.mape;
  const years = `${fit.first_year} to ${fit.last_year}`;
  if (error === null) {
    return `The model, fitted to ${years}`;
  }
  return `The model misses the death toll of ${years} by ${percent(error)} on average`;
}

/** @param {Fit} fit */
function standfirstOf({ literature_errors: errors, breakpoints, backtest }) {
  const { mape } = errors.cumulative_deaths;
  const forecast = backtest?.mape.plan_baseline;
  return sentences([
    mape !== null && `Rates from the literature miss it by ${percent(mape)}.`,
    breakpoints.length > 0 && `The rates change in ${listed(breakpoints.map(String))}.`,
    forecast != null &&
      `On the years kept back, a plan’s forecast of yearly deaths is off by ${percent(forecast)}.`,
  ]);
}

export function FitView() {
  const { job: id } = useRoute();
  const { id: region, name } = useRegion();
  if (!id) {
    return <NewFit />;
  }
  const again = <a href={href({ view: 'fit', region })}>Fit again with other settings</a>;
  return (
    <JobResult id={id} kind="fit" otherwise={() => again}>
      {(job) => (
        <>
          <Headline kicker={`${name} · ${jobName(job)}`} title={headlineOf(job.result)}>
            {standfirstOf(job.result)}
          </Headline>
          <div class="toolbar">
            <a href={href({ view: 'plan', region })}>Plan with a fresh fit of all the years</a>
            <a href={href({ view: 'plan', region, query: { fit: id } })}>
              Plan with this fit’s forecast
            </a>
            {again}
            <RenameJob job={job} />
            <DeleteJob job={job} />
          </div>
          <p class="note">{ITS_PART}</p>
          <FitReport job={job} />
        </>
      )}
    </JobResult>
  );
}
