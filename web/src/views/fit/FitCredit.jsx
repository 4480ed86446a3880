import { useJob } from '../../api/jobs.js';
import { href } from '../../app/route.js';
import { jobName } from '../../jobs/names.js';
import { moment } from '../../text/words.js';

/**
 * Names the fit that a plan takes its rates from.
 * @param {{id: string}} props
 */
export function FitCredit({ id }) {
  const { data: fit, problem } = useJob(id);
  if (!fit) {
    return <>{problem?.code === 'job_not_found' && 'The forecast is from a fit since deleted.'}</>;
  }
  return (
    <>
      The forecast is from the fit{' '}
      <a href={href({ view: 'fit', region: fit.region ?? '', job: id })}>{jobName(fit)}</a> of{' '}
      {moment(fit.created_at)}.
    </>
  );
}
