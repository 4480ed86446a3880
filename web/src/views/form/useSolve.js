import { useEffect, useRef, useState } from 'preact/hooks';
import { refresh } from '../../api/hooks.js';
import { runJob } from '../../api/jobs.js';
import { go } from '../../app/router.js';

/** Solves while the form stays on the page, and opens the result if the user is still there. */
export function useSolve(route = 'solves', view = 'plan') {
  const [slow, setSlow] = useState('');
  const isShown = useRef(true);
  useEffect(() => () => (isShown.current = false), []);

  /** @param {object} request */
  async function solve(request) {
    const job = await runJob(route, request, ({ id }) => setSlow(id)).finally(() => {
      setSlow('');
      refresh();
    });
    if (isShown.current) {
      go({ view, region: job.region ?? '', job: job.id });
    }
  }
  return { solve, slow };
}
