import { submitJob } from '../../api/jobs.js';
import { setQuery } from '../../app/router.js';
import { isFinishedScenario, jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { Checkbox } from '../../ui/controls.jsx';
import { ActionButton } from '../../ui/states.jsx';
import { modelOf } from '../models.js';
import { MOST_SCENARIOS, originOf } from './comparison.js';
import { OwnPlan } from './OwnPlan.jsx';
/** @import { Job } from '../../api/types.js' */

/** @param {Job} job whose rules another plan would be scored by */
const canScore = (job) => job.kind === 'solve' && !modelOf(job.request).isRetired;

/** @param {{id: string, name: string, chosen: string[], jobs?: Job[]}} props */
function Choice({ id, name, chosen, jobs = [] }) {
  const isChosen = chosen.includes(id);
  const next = isChosen
    ? chosen.filter((other) => ![other, ...originOf(other, jobs)].includes(id))
    : [...new Set([...chosen, ...originOf(id, jobs), id])];
  return (
    <Checkbox
      checked={isChosen}
      disabled={next.length > MOST_SCENARIOS}
      onChange={() => setQuery({ jobs: next.join(',') || 'none', against: null })}
    >
      {name}
    </Checkbox>
  );
}

/** @param {{jobs: Job[], base: Job | undefined, chosen: string[]}} props */
function RulesOfThumb({ jobs, base, chosen }) {
  const inUse = jobs.find(
    (job) => job.kind === 'benchmark' && chosen.some((id) => id.startsWith(`${job.id}:`)),
  );
  /** @param {Job} job */
  const isUsable = (job) =>
    job.kind === 'benchmark' &&
    job.based_on === base?.id &&
    !['failed', 'cancelled'].includes(job.status);
  const benchmark = inUse ?? jobs.find(isUsable);

  if (benchmark) {
    const { id } = benchmark;
    const source = jobs.find((job) => job.id === benchmark.based_on);
    return (
      <JobResult id={id} kind="benchmark">
        {({ result }) => (
          <div class="choices">
            {source && <p class="note">With the budget of “{jobName(source)}”.</p>}
            {result.benchmarks.map((/** @type {{id: string, name: string}} */ row) => (
              <Choice key={row.id} id={`${id}:${row.id}`} name={row.name} chosen={chosen} />
            ))}
          </div>
        )}
      </JobResult>
    );
  }
  if (!base) {
    return <p class="note">Choose a scenario first: the rules take its budget.</p>;
  }
  const start = () => submitJob('benchmarks', { based_on: base.id });
  return (
    <>
      <p class="note">
        Simple formulas, such as sharing by population, with the budget of “{jobName(base)}”.
      </p>
      <ActionButton action={start} failure="They could not be scored">
        Score the rules of thumb
      </ActionButton>
    </>
  );
}

/** @param {{jobs: Job[], chosen: string[]}} props */
export function Picker({ jobs, chosen }) {
  const solves = chosen.flatMap((id) => jobs.filter((job) => job.id === id && canScore(job)));
  const fallback = solves[0] ?? jobs.find((job) => canScore(job) && isFinishedScenario(job));
  const offered = jobs.filter((job) => isFinishedScenario(job) || chosen.includes(job.id));
  return (
    <div class="columns picker screen-only">
      <fieldset>
        <legend>Your scenarios, up to four</legend>
        <div class="choices">
          {offered.map((job) => (
            <Choice key={job.id} id={job.id} name={jobName(job)} chosen={chosen} jobs={jobs} />
          ))}
        </div>
        {fallback && <OwnPlan fallback={fallback} jobs={jobs} chosen={chosen} />}
      </fieldset>
      <fieldset>
        <legend>Rules of thumb</legend>
        <RulesOfThumb jobs={jobs} base={solves[0]} chosen={chosen} />
      </fieldset>
    </div>
  );
}
