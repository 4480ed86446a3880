import { useEffect } from 'preact/hooks';
import { useLoad } from '../../api/hooks.js';
import { listJobs, runJob } from '../../api/jobs.js';
import { useRegion } from '../../app/region.js';
import { replace } from '../../app/router.js';
import { freeName } from '../../jobs/names.js';
import { Loaded } from '../../ui/states.jsx';

/**
 * A region's row of a study as a scenario, solved from the study's own data and settings.
 * @param {string} study
 * @param {string} region
 */
async function scenarioOf(study, region) {
  const jobs = await listJobs({ region, kind: 'solve' });
  const earlier = jobs.find((job) => job.based_on === study && job.status === 'succeeded');
  const name = freeName('From the study', jobs);
  return (earlier ?? (await runJob('solves', { based_on: study, region, name }))).id;
}

/** @param {{study: string}} props */
export function PlanOfStudy({ study }) {
  const region = useRegion().id;
  const { data: job, problem } = useLoad(`${study}/${region}`, () => scenarioOf(study, region));
  useEffect(() => {
    if (job) {
      replace({ view: 'plan', region, job });
    }
  }, [job]);
  return (
    <Loaded value={{ problem }} what="the study’s plan">
      {() => null}
    </Loaded>
  );
}
