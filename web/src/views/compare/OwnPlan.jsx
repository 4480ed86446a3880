import { useEffect, useState } from 'preact/hooks';
import { problemOf } from '../../api/client.js';
import { refresh, useAction } from '../../api/hooks.js';
import { runJob, useJob, useJobs } from '../../api/jobs.js';
import { href } from '../../app/route.js';
import { setQuery } from '../../app/router.js';
import { freeName, jobName } from '../../jobs/names.js';
import { tellingApart } from '../../text/numbers.js';
import { FileButton } from '../../ui/FileButton.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { MOST_SCENARIOS, originOf } from './comparison.js';
/** @import { Job } from '../../api/types.js' */

/** Where a refusal points if the file names no plan that is still here. */
const OF_ITS_ORIGIN = ['/region', '/based_on'];

/**
 * @param {Job} scored
 * @param {Job[]} jobs
 */
function reportOf(scored, jobs) {
  if (scored.region !== jobs[0].region) {
    return `“${scored.name}” is a plan for ${scored.region}, and is among that region’s scenarios.`;
  }
  const base = jobs.find((job) => job.id === scored.based_on);
  const rules = base ? `the budget and rules of “${jobName(base)}”` : 'the plan that it came from';
  return `“${scored.name}” was scored by ${rules}.`;
}

/**
 * Scores a spreadsheet by the plan that it was downloaded from, or else by `fallback`.
 * @param {{fallback: Job, jobs: Job[], chosen: string[]}} props
 */
export function OwnPlan({ fallback, jobs, chosen }) {
  const scoring = useAction();
  const [scored, setScored] = useState(/** @type {Job | null} */ (null));
  const isListed = jobs.some((job) => job.id === scored?.id);
  useEffect(() => {
    // Not in score(): boxes may be ticked while that waits.
    if (scored && isListed) {
      const pair = [...originOf(scored.id, jobs), scored.id];
      const others = chosen.filter((id) => !pair.includes(id));
      const all = new Set([...chosen, ...pair]);
      const shown =
        all.size > MOST_SCENARIOS ? [...pair, ...others].slice(0, MOST_SCENARIOS) : [...all];
      setQuery({ jobs: shown.join(',') });
    }
  }, [isListed]);

  /** @param {File} file */
  async function score(file) {
    setScored(null);
    const name = freeName(file.name, jobs);
    const job = await runJob('evaluations', file, undefined, { name }).catch((error) => {
      if (!problemOf(error).errors?.some(({ pointer = '' }) => OF_ITS_ORIGIN.includes(pointer))) {
        throw error;
      }
      return runJob('evaluations', file, undefined, { name, based_on: fallback.id });
    });
    setScored(job);
    refresh();
  }
  return (
    <>
      <p class="note">Or download a plan, edit it in a spreadsheet, and have it scored.</p>
      <FileButton label="Score my own plan" onFiles={([file]) => scoring.run(() => score(file))} />
      <p class="note" role="status">
        {scoring.busy ? 'Scoring your plan…' : scored && reportOf(scored, jobs)}
      </p>
      <ProblemNotice problem={scoring.problem} title="That plan could not be scored" />
    </>
  );
}

/**
 * On a scored file's own page: how it stands to the plan that it came from.
 * @param {{job: Job}} props
 */
export function Origin({ job }) {
  const origin = useJob(originOf(job.id, useJobs({ region: job.region }).data ?? [])[0]).data;
  if (!origin?.result) {
    return null;
  }
  const deaths = [job, origin].map(({ result }) => result.outcomes.deaths_averted);
  const [own, other] = deaths.map(tellingApart(deaths));
  const both = href({ view: 'compare', region: job.region ?? '', query: { jobs: job.id } });
  return (
    <>
      This file averts about {own} deaths, {own === other ? 'as does' : `against ${other} for`} “
      {jobName(origin)}”, which it was scored by.{' '}
      <a class="screen-only" href={both}>
        See them side by side
      </a>
    </>
  );
}
