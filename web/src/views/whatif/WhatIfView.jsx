import { useEffect } from 'preact/hooks';
import { useAction } from '../../api/hooks.js';
import { submitJob, useJobs } from '../../api/jobs.js';
import { useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, replace, setQuery, useRoute } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { namesOf } from '../../settings/describe.js';
import { SelectField } from '../../ui/controls.jsx';
import { Headline, Section } from '../../ui/page.jsx';
import { Empty, Loaded, ProblemNotice } from '../../ui/states.jsx';
import { modelOf } from '../models.js';
import { Frontier } from './Frontier.jsx';
import { LeverForm } from './LeverForm.jsx';
import { leversOf } from './levers.js';
import { Tornado } from './Tornado.jsx';
/** @import { Job } from '../../api/types.js' */

/** @param {{scenario: Job, jobs: Job[]}} props */
function Sensitivity({ scenario, jobs }) {
  const starting = useAction();
  const job = jobs.find(
    ({ kind, status, request }) =>
      kind === 'sensitivity' && status !== 'cancelled' && request.solve === scenario.id,
  );
  const request = { solve: scenario.id, rates: modelOf(scenario.request).testedRates };
  const button = (
    <>
      <button
        type="button"
        class="primary"
        onClick={() => starting.run(() => submitJob('sensitivities', request))}
      >
        Test the assumptions
      </button>
      <ProblemNotice problem={starting.problem} title="The test was not started" />
    </>
  );
  return (
    <Section
      title="What if an assumption is wrong?"
      intro="Each is moved up and down, one at a time. The longer a bar, the more the result leans on it."
    >
      {job ? (
        <JobResult
          id={job.id}
          kinds={['sensitivity']}
          what="the test"
          doing="Solving each case"
          otherwise={() => button}
        >
          {({ id, result }) => <Tornado key={id} result={result} />}
        </JobResult>
      ) : (
        button
      )}
    </Section>
  );
}

/** @param {{scenario: Job, jobs: Job[]}} props */
function Curves({ scenario, jobs }) {
  const { query } = useRoute();
  const model = modelOf(scenario.request);
  const counties = useRegionTable('counties').data?.counties ?? [];
  const levers = leversOf(scenario.request, namesOf(counties, scenario.request.programmes));
  const lever = levers.find(({ path }) => path === query.lever) ?? levers[0];
  const job = jobs.find(
    ({ kind, based_on: base, specified }) =>
      kind === 'frontier' && base === scenario.id && specified.vary.field === lever.path,
  );
  return (
    <Section
      title="What would more buy, and what does fairness cost?"
      intro="Each point is a plan of its own, solved with one setting changed."
    >
      <SelectField
        label="What to vary"
        options={levers.map(({ path, label }) => ({ value: path, label }))}
        value={lever.path}
        onChange={(path) => setQuery({ lever: path })}
      />
      <LeverForm key={lever.path} scenario={scenario} lever={lever} />
      {job && (
        <JobResult id={job.id} kinds={['frontier']} what="the curves" doing="Solving each case">
          {({ id, result }) => (
            <Frontier key={id} result={result} lever={lever} curves={model.curves} />
          )}
        </JobResult>
      )}
    </Section>
  );
}

/** @param {{jobs: Job[]}} props */
function WhatIf({ jobs }) {
  const { job: id } = useRoute();
  const region = useRegion().id;
  const solves = jobs.filter(
    (job) =>
      job.kind === 'solve' &&
      !modelOf(job.request).isRetired &&
      (job.status === 'succeeded' || job.id === id),
  );
  const scenario = solves.find((job) => job.id === id);
  const accounting = scenario && modelOf(scenario.request).accounting;
  useEffect(() => {
    if (!id && solves.length > 0) {
      replace({ view: 'what-if', region, job: solves[0].id });
    }
  });
  if (solves.length === 0) {
    return (
      <Empty title="There is no plan to test yet">
        <a href={href({ view: 'plan', region })}>Make a plan</a>
      </Empty>
    );
  }
  return (
    <>
      <SelectField
        label="Scenario"
        isAction
        value={scenario?.id ?? ''}
        options={solves.map((job) => ({ value: job.id, label: jobName(job) }))}
        onChange={(job) => go({ view: 'what-if', region, job })}
      />
      {scenario && (
        <div key={scenario.id}>
          {accounting && <p class="intro">These figures are {accounting}.</p>}
          <Sensitivity scenario={scenario} jobs={jobs} />
          <Curves scenario={scenario} jobs={jobs} />
        </div>
      )}
      {id && !scenario && (
        <Empty title="That scenario is no longer here">Choose another above.</Empty>
      )}
    </>
  );
}

export function WhatIfView() {
  const region = useRegion();
  return (
    <>
      <Headline kicker={`${region.name} · What if`} title="How firm is the plan?" />
      <Loaded value={useJobs({ region: region.id })} what="the scenarios">
        {(jobs) => <WhatIf jobs={jobs} />}
      </Loaded>
    </>
  );
}
