import { useEffect, useState } from 'preact/hooks';
import { problemOf } from '../../api/client.js';
import { refresh, useAction } from '../../api/hooks.js';
import { runJob } from '../../api/jobs.js';
import { setQuery } from '../../app/router.js';
import { freeName, jobName } from '../../jobs/names.js';
import { FileButton } from '../../ui/FileButton.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { MOST_SCENARIOS } from './comparison.js';
/** @import { Job } from '../../api/types.js' */

/** Where a refusal points if the file names no plan that is still here. */
const OF_ITS_ORIGIN = ['/region', '/based_on'];

/**
 * @param {Job} scored
 * @param {Job[]} jobs
 * @param {string[]} chosen
 */
function reportOf(scored, jobs, chosen) {
  if (scored.region !== jobs[0].region) {
    return `“${scored.name}” is a plan for ${scored.region}, and is among that region’s scenarios.`;
  }
  const base = jobs.find((job) => job.id === scored.based_on);
  const rules = base ? `the budget and rules of “${jobName(base)}”` : 'the plan that it came from';
  const isLeftOut = !chosen.includes(scored.id) && chosen.length >= MOST_SCENARIOS;
  return `“${scored.name}” was scored by ${rules}.${isLeftOut ? ' Untick a plan to make room for it.' : ''}`;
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
    if (isListed && chosen.length < MOST_SCENARIOS) {
      setQuery({ jobs: [...chosen, scored?.id].join(',') });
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
        {scoring.busy ? 'Scoring your plan…' : scored && reportOf(scored, jobs, chosen)}
      </p>
      <ProblemNotice problem={scoring.problem} title="That plan could not be scored" />
    </>
  );
}
