import { href } from '../app/route.js';
import { useRoute } from '../app/router.js';
import { capitalised, moment } from '../text/words.js';
import { jobName } from './names.js';
/** @import { Job } from '../api/types.js' */

/**
 * Links to the saved jobs of the present view.
 * @param {{title: string, jobs: Job[], noteOf?: (job: Job) => string | null}} props
 */
export function JobList({ title, jobs, noteOf }) {
  const { view, region } = useRoute();
  /** @param {Job} job */
  const notesOf = (job) => [
    noteOf?.(job),
    job.status !== 'succeeded' && capitalised(job.status),
    moment(job.created_at),
  ];
  return (
    <section class="panel" aria-label={title}>
      <h2>{title}</h2>
      {jobs.length === 0 && <p class="note">None yet.</p>}
      <ul class="link-list">
        {jobs.map((job) => (
          <li key={job.id}>
            <a href={href({ view, region, job: job.id })}>{jobName(job)}</a>
            <small>{notesOf(job).filter(Boolean).join(' · ')}</small>
          </li>
        ))}
      </ul>
    </section>
  );
}
