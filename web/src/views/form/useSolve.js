import { useEffect, useRef, useState } from 'preact/hooks';
import { refresh } from '../../api/hooks.js';
import { runJob } from '../../api/jobs.js';
import { go } from '../../app/router.js';

/** Solves while the form stays on the page, and opens the plan if the user is still there. */
export function useSolve() {
  const [slow, setSlow] = useState('');
  const isShown = useRef(true);
  useEffect(() => () => (isShown.current = false), []);

  /** @param {object} request */
  async function solve(request) {
    const job = await runJob('solves', request, ({ id }) => setSlow(id)).finally(() => {
      setSlow('');
      refresh();
    });
    if (isShown.current) {
      go({ view: 'plan', region: job.region ?? '', job: job.id });
    }
  }
  return { solve, slow };
}
