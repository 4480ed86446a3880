import { useEffect } from 'preact/hooks';
import { useAction } from '../api/hooks.js';
import { cancelJob, isActive, useJob } from '../api/jobs.js';
import { replace, useRoute } from '../app/router.js';
import { roundShare, twoDecimals } from '../text/numbers.js';
import { Empty, Loaded, ProblemNotice } from '../ui/states.jsx';
/** @import { ComponentChildren } from 'preact' */
/** @import { Job } from '../api/types.js' */

/** @param {{progress: Job['progress']}} props */
function Bounds({ progress: { lower_bound: lower, upper_bound: upper } }) {
  const gap = lower !== null && upper ? Math.max(upper - lower, 0) / Math.abs(upper) : null;
  return (
    <dl class="bounds">
      <dt>Score of the best plan so far</dt>
      <dd>{twoDecimals(upper)}</dd>
      <dt>No plan can score below</dt>
      <dd>{twoDecimals(lower)}</dd>
      <dt>Most that is left to gain</dt>
      <dd>{roundShare(gap)}</dd>
    </dl>
  );
}

/**
 * A job under way, with its bounds and a way to stop it.
 * @param {{job: Job, doing: string}} props
 */
function Progress({ job, doing }) {
  const stopping = useAction();
  const { tasks_done: done, tasks_total: total } = job.progress;
  const hasPlan = job.kind === 'solve' && job.progress.upper_bound !== null;
  return (
    <div class="progress">
      <p role="status">
        <strong>{job.status === 'queued' ? 'Waiting for its turn' : doing}…</strong>
        {total > 1 && ` ${done} of ${total} done`}
      </p>
      {total > 1 ? (
        <progress aria-label={doing} max={total} value={done} />
      ) : (
        <progress aria-label={doing} />
      )}
      {job.kind === 'solve' && <Bounds progress={job.progress} />}
      <button type="button" onClick={() => stopping.run(() => cancelJob(job.id))}>
        {hasPlan ? 'Cancel, and keep the best plan so far' : 'Cancel'}
      </button>
      <ProblemNotice problem={stopping.problem} title="It could not be cancelled" />
    </div>
  );
}

/** @param {{id: string, doing: string}} props of a job whose result is awaited elsewhere */
export function LiveProgress({ id, doing }) {
  const job = useJob(id).data;
  return job && isActive(job) ? <Progress job={job} doing={doing} /> : null;
}

/**
 * Follows a job from the queue to its result.
 * @param {object} props
 * @param {string} props.id
 * @param {string[]} props.kinds that this view can show
 * @param {string} props.what such as "the plan"
 * @param {string} props.doing such as "Searching for the best plan"
 * @param {(job: Job) => ComponentChildren} props.children given a job that has a result
 * @param {(job: Job) => ComponentChildren} [props.otherwise] what to offer where it has none
 */
export function JobResult({ id, kinds, what, doing, children, otherwise }) {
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
    if (!kinds.includes(job.kind)) {
      return <Empty title={`This address does not lead to ${what}`} />;
    }
    if (isActive(job)) {
      return <Progress job={job} doing={doing} />;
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
