import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { DeleteJob, RenameJob } from '../../jobs/actions.jsx';
import { jobName } from '../../jobs/names.js';
import { sentences } from '../../text/words.js';
import { ConfirmButton } from '../../ui/ConfirmButton.jsx';
import { fundedSites } from '../access/funded.jsx';
import { modelOf } from '../models.js';
import { ADOPTED, adopt, useAdoptions } from './adoptions.js';

/** @param {{job: import('../../api/types.js').Job}} props */
export function AdoptButton({ job }) {
  const { name } = useRegion();
  const { fund = null, amends } = job.request;
  const question = sentences([
    `Adopt “${jobName(job)}” as the plan for ${fund ? `the fund “${fund}”` : name}?`,
    useAdoptions().some((one) => one.current && one.fund === fund) &&
      'It replaces the one that is adopted now.',
    'Dashboards will show it, and it can never be deleted. You can withdraw it, or adopt another in its place.',
    !fund &&
      !amends &&
      job.kind === 'solve' &&
      'It names no fund, so plans for other funds will not count it. “Duplicate and change” lets you name one.',
  ]);
  return (
    <ConfirmButton isSafe label="Adopt this plan" question={question} action={() => adopt(job)} />
  );
}

/** @param {{job: import('../../api/types.js').Job, standing: string | null, isAdjusted: boolean}} props */
export function ScenarioActions({ job, standing, isAdjusted }) {
  const { id: region, exists } = useRegion();
  const { isAdoptable, isRetired } = modelOf(job.request);
  const canVary = job.kind === 'solve' && !isRetired;
  // Each of these acts on the saved scenario, which is not the plan on the page.
  if (isAdjusted) {
    return (
      <p class="toolbar">Save this change as a scenario to compare it, test it or print it.</p>
    );
  }
  return (
    <div class="toolbar screen-only">
      {isAdoptable && standing !== ADOPTED && exists && <AdoptButton job={job} />}
      {isAdoptable && canVary && <a href={href({ view: 'amend', region, job: job.id })}>Amend</a>}
      {canVary && standing === ADOPTED && isAdoptable && (
        <a href={href({ view: 'reports', region, job: job.id })}>Enter reports</a>
      )}
      {canVary && !job.request.amends && (
        <a href={href({ view: 'plan', region, query: { from: job.id } })}>Duplicate and change</a>
      )}
      <a href={href({ view: 'compare', region, query: { jobs: job.id } })}>Compare with others</a>
      {canVary && <a href={href({ view: 'what-if', region, job: job.id })}>Test its assumptions</a>}
      {canVary && exists && job.result.outcomes.new_facilities + fundedSites(job).length > 0 && (
        <a href={href({ view: 'access', region, query: { plan: job.id } })}>Where exactly?</a>
      )}
      {isAdoptable && <a href={href({ view: 'brief', region, job: job.id })}>Two-page brief</a>}
      <RenameJob job={job} />
      {!standing && <DeleteJob job={job} />}
    </div>
  );
}
