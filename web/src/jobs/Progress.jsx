import { useEffect } from 'preact/hooks';
import { cancelJob, isActive, useJob } from '../api/jobs.js';
import { replace, useRoute } from '../app/router.js';
import { roundShare, twoDecimals } from '../text/numbers.js';
import { Facts } from '../ui/page.jsx';
import { ActionButton, Empty, Loaded, ProblemNotice } from '../ui/states.jsx';
import { KINDS } from './names.js';
/** @import { ComponentChildren } from 'preact' */
/** @import { Job } from '../api/types.js' */

/** @param {{progress: Job['progress']}} props */
function Bounds({ progress: { lower_bound: lower, upper_bound: upper } }) {
  const gap = lower !== null && upper ? Math.max(upper - lower, 0) / Math.abs(upper) : null;
  const items = {
    'Score of the best plan so far': twoDecimals(upper),
    'No plan can score below': twoDecimals(lower),
    'Most that is left to gain': roundShare(gap),
  };
  return <Facts items={items} />;
}

/**
 * A job under way, with its bounds and a way to stop it.
 * @param {{job: Job}} props
 */
function Progress({ job }) {
  const { doing } = KINDS[job.kind];
  const { tasks_done: done, tasks_total: total } = job.progress;
  const hasPlan = job.kind === 'solve' && job.progress.upper_bound !== null;
  return (
    <div class="progress">
      <p role="status">
        <strong>{job.status === 'queued' ? 'Waiting for its turn' : doing}…</strong>
        {total > 1 && ` ${done} of ${total} done`}
      </p>
      <progress aria-label={doing} {...(total > 1 && { max: total, value: done })} />
      {job.kind === 'solve' && <Bounds progress={job.progress} />}
      <ActionButton action={() => cancelJob(job.id)} failure="It could not be cancelled">
        {hasPlan ? 'Cancel, and keep the best plan so far' : 'Cancel'}
      </ActionButton>
    </div>
  );
}

/** @param {{id: string}} props of a job whose result is awaited elsewhere */
export function LiveProgress({ id }) {
  const job = useJob(id).data;
  return job && isActive(job) ? <Progress job={job} /> : null;
}

/**
 * Follows a job from the queue to its result.
 * @param {object} props
 * @param {string} props.id
 * @param {string} props.kind that this view can show
 * @param {(job: Job) => ComponentChildren} props.children given a job that has a result
 * @param {(job: Job) => ComponentChildren} [props.otherwise] what to offer where it has none
 */
export function JobResult({ id, kind, children, otherwise }) {
  const { what } = KINDS[kind];
  const loaded = useJob(id);
  const route = useRoute();
  const home = loaded.data?.region;
  const isAstray = route.job === id && route.region && home && home !== route.region;
  useEffect(() => {
    if (isAstray) {
      replace({ ...route, region: home });
    }
  });

  /** @param {Job} job */
  function show(job) {
    if ((KINDS[job.kind]?.shownAs ?? job.kind) !== kind) {
      return <Empty title={`This address does not lead to ${what}`} />;
    }
    if (isActive(job)) {
      return <Progress job={job} />;
    }
    if (job.result) {
      return children(job);
    }
    if (job.status === 'cancelled') {
      return <Empty title="Cancelled before there was a result">{otherwise?.(job)}</Empty>;
    }
    return (
      <ProblemNotice problem={job.error} title={`Haven could not work out ${what}`}>
        {otherwise?.(job)}
      </ProblemNotice>
    );
  }
  return (
    <Loaded value={isAstray ? {} : loaded} what={what}>
      {show}
    </Loaded>
  );
}
