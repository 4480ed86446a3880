import { useEffect, useRef, useState } from 'preact/hooks';
import { problemOf } from '../../api/client.js';
import { cancelJob, runJob } from '../../api/jobs.js';
/** @import { Job, Plan, Problem } from '../../api/types.js' */

/**
 * @typedef {object} Draft
 * @property {Job<Plan>} [job] the latest that was solved
 * @property {Problem} [problem] why the latest request has no plan
 * @property {string} [slow] the id of a solve that is taking a while
 * @property {boolean} busy
 * @property {() => void} retry
 */

const UNPROCESSABLE = 422;

/**
 * Whether the settings are at fault, and not the connection or the token.
 * @param {Problem | undefined} problem
 */
export const isRefusal = (problem) => problem?.status === UNPROCESSABLE;

/**
 * Solves `request` as a draft, which is left out of the list of scenarios. One solve is under way
 * at a time: requests that a slider passes through meanwhile are skipped, and a slow one cancelled.
 * @param {object | null} request
 * @param {string} [route] of the kind of job
 * @returns {Draft}
 */
export function useDraft(request, route = 'solves') {
  const key = request && JSON.stringify({ ...request, draft: true });
  const [state, setState] = useState(
    /** @type {Omit<Draft, 'busy' | 'retry'> & {key?: string}} */ ({}),
  );
  const queue = useRef({ wanted: key, running: false, slow: '', isDropped: false }).current;

  function cancelSlow() {
    // A solve that has ended meanwhile needs no cancelling.
    if (queue.slow) {
      queue.isDropped = true;
      cancelJob(queue.slow).catch(() => {});
    }
    queue.slow = '';
  }

  /**
   * @param {string} asked
   * @returns {Promise<boolean>} false if it was cancelled to make way for another
   */
  async function solve(asked) {
    /** @param {Job} job */
    function onWaiting({ id }) {
      queue.slow = id;
      if (queue.wanted === asked) {
        setState((old) => ({ ...old, slow: id }));
      } else {
        cancelSlow();
      }
    }
    const outcome = await runJob(route, JSON.parse(asked), onWaiting).then(
      (job) => ({ job, problem: undefined }),
      (error) => ({ job: undefined, problem: problemOf(error) }),
    );
    const { isDropped } = queue;
    Object.assign(queue, { slow: '', isDropped: false });
    if (!isDropped && (queue.wanted === asked || (queue.wanted && outcome.job))) {
      setState((old) => ({ key: asked, job: outcome.job ?? old.job, problem: outcome.problem }));
    }
    return !isDropped;
  }

  async function catchUp() {
    queue.running = true;
    for (let solved = ''; queue.wanted && queue.wanted !== solved;) {
      const asked = queue.wanted;
      solved = (await solve(asked)) ? asked : '';
    }
    queue.running = false;
  }

  function retry() {
    setState(({ job }) => ({ job }));
    if (!queue.running) {
      catchUp();
    }
  }

  useEffect(() => {
    queue.wanted = key;
    if (!key) {
      setState({});
    } else if (!queue.running) {
      catchUp();
    }
    return () => {
      queue.wanted = null;
      cancelSlow();
    };
  }, [key]);

  const busy = key !== null && state.key !== key;
  return key
    ? { ...state, problem: busy ? undefined : state.problem, busy, retry }
    : { busy, retry };
}
