import { href } from '../../app/route.js';
import { isScenario, jobName } from '../../jobs/names.js';
import { capitalised, moment } from '../../text/words.js';
import { ADOPTED, standingOf, useAdoptions } from '../plan/adoptions.js';
/** @import { Job } from '../../api/types.js' */

/** @param {{jobs: Job[]}} props */
export function ScenarioList({ jobs }) {
  const adoptions = useAdoptions();
  const isAdopted = (/** @type {Job} */ job) => Number(standingOf(job, adoptions) === ADOPTED);
  const scenarios = jobs.filter(isScenario).sort((a, b) => isAdopted(b) - isAdopted(a));
  return (
    <section class="panel" aria-label="Saved scenarios">
      <h2>Saved scenarios</h2>
      {scenarios.length === 0 && <p class="note">None yet. Each plan you make is kept here.</p>}
      <ul class="link-list">
        {scenarios.map((job) => (
          <li key={job.id}>
            <a href={href({ view: 'plan', region: job.region ?? '', job: job.id })}>
              {jobName(job)}
            </a>
            <small>
              {[
                standingOf(job, adoptions),
                job.status !== 'succeeded' && capitalised(job.status),
                moment(job.created_at),
              ]
                .filter(Boolean)
                .join(' · ')}
            </small>
          </li>
        ))}
      </ul>
    </section>
  );
}
