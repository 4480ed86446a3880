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
 */

/**
 * Solves `request` as a draft, which is left out of the list of scenarios. One solve is under way
 * at a time: requests that a slider passes through meanwhile are skipped, and a slow one cancelled.
 * @param {object | null} request
 * @returns {Draft}
 */
export function useDraft(request) {
  const key = request && JSON.stringify({ ...request, draft: true });
  const [state, setState] = useState(/** @type {Omit<Draft, 'busy'> & {key?: string}} */ ({}));
  const queue = useRef({ wanted: key, running: false, slow: '' }).current;

  function cancelSlow() {
    // A solve that has ended meanwhile needs no cancelling.
    if (queue.slow) {
      cancelJob(queue.slow).catch(() => {});
    }
    queue.slow = '';
  }

  /** @param {string} asked */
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
    try {
      const job = await runJob('solves', JSON.parse(asked), onWaiting);
      const isDropped = !queue.wanted || (job.status === 'cancelled' && queue.wanted !== asked);
      if (!isDropped) {
        setState({ key: asked, job });
      }
    } catch (error) {
      const problem = problemOf(error);
      if (queue.wanted === asked) {
        setState(({ job }) => ({ key: asked, job, problem }));
      }
    }
    queue.slow = '';
  }

  async function catchUp() {
    queue.running = true;
    for (let solved = ''; queue.wanted && queue.wanted !== solved;) {
      solved = queue.wanted;
      await solve(solved);
    }
    queue.running = false;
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

  return key ? { ...state, busy: state.key !== key } : { busy: false };
}
