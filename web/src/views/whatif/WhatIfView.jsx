import { useEffect } from 'preact/hooks';
import { useAction } from '../../api/hooks.js';
import { submitJob, useJobs } from '../../api/jobs.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, replace, setQuery, useRoute } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { Segments, SelectField } from '../../ui/controls.jsx';
import { Headline, Section } from '../../ui/page.jsx';
import { Empty, Loaded, ProblemNotice } from '../../ui/states.jsx';
import { Frontier } from './Frontier.jsx';
import { LEVERS, frontierFields } from './levers.js';
import { Tornado } from './Tornado.jsx';
/** @import { ComponentChildren } from 'preact' */
/** @import { Job } from '../../api/types.js' */

/**
 * An analysis that is shown if it has been run, and offered if not.
 * @param {object} props
 * @param {Job | undefined} props.job
 * @param {string} props.what
 * @param {string} props.offer
 * @param {() => Promise<unknown>} props.start
 * @param {(job: Job) => ComponentChildren} props.children
 */
function Analysis({ job, what, offer, start, children }) {
  const starting = useAction();
  const button = (
    <>
      <button type="button" class="primary" onClick={() => starting.run(start)}>
        {offer}
      </button>
      <ProblemNotice problem={starting.problem} title={`Could not start ${what}`} />
    </>
  );
  if (!job || job.status === 'cancelled') {
    return button;
  }
  return (
    <JobResult
      id={job.id}
      kinds={[job.kind]}
      what={what}
      doing="Solving each case"
      otherwise={() => button}
    >
      {children}
    </JobResult>
  );
}

/** @param {{scenario: Job, jobs: Job[]}} props */
function Analyses({ scenario, jobs }) {
  const { query } = useRoute();
  const lever = LEVERS.find(({ value }) => value === query.lever) ?? LEVERS[0];
  const sensitivity = jobs.find(
    (job) => job.kind === 'sensitivity' && job.request.solve === scenario.id,
  );
  const frontier = jobs.find(
    (job) =>
      job.kind === 'frontier' &&
      job.based_on === scenario.id &&
      job.specified.vary.field === lever.field,
  );
  return (
    <>
      <Section
        title="What if the model’s rates are wrong?"
        intro="Three rates are moved up and down, one at a time. The longer a bar, the more the result leans on that rate."
      >
        <Analysis
          job={sensitivity}
          what="the sensitivity test"
          offer="Test the rates"
          start={() => submitJob('sensitivities', { solve: scenario.id })}
        >
          {(job) => <Tornado key={job.id} result={job.result} />}
        </Analysis>
      </Section>
      <Section
        title="What would more buy, and what does fairness cost?"
        intro="Each point is a plan of its own, solved with one setting changed."
      >
        <Segments
          label="What to vary"
          options={LEVERS}
          value={lever.value}
          onChange={(value) => setQuery({ lever: value })}
        />
        <Analysis
          key={lever.value}
          job={frontier}
          what="the frontier"
          offer="Draw the curves"
          start={() =>
            submitJob('frontiers', {
              based_on: scenario.id,
              ...frontierFields(lever, scenario.request),
            })
          }
        >
          {(job) => (
            <Frontier
              key={job.id}
              result={job.result}
              lever={lever}
              present={lever.present(scenario.request)}
            />
          )}
        </Analysis>
      </Section>
    </>
  );
}

/** @param {{jobs: Job[]}} props */
function WhatIf({ jobs }) {
  const { job: id } = useRoute();
  const region = useRegion().id;
  const solves = jobs.filter(
    (job) => job.kind === 'solve' && (job.status === 'succeeded' || job.id === id),
  );
  const scenario = solves.find((job) => job.id === id);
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
        value={scenario?.id ?? ''}
        options={solves.map((job) => ({ value: job.id, label: jobName(job) }))}
        onChange={(job) => go({ view: 'what-if', region, job })}
      />
      {scenario && <Analyses key={scenario.id} scenario={scenario} jobs={jobs} />}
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
