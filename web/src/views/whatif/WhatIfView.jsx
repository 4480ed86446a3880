import { useEffect } from 'preact/hooks';
import { submitJob, useJobs } from '../../api/jobs.js';
import { useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, replace, setQuery, useRoute } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { labelWithUnit } from '../../settings/catalogue.js';
import { namesOf } from '../../settings/describe.js';
import { SelectField } from '../../ui/controls.jsx';
import { Headline, Section } from '../../ui/page.jsx';
import { ActionButton, Empty, Loaded } from '../../ui/states.jsx';
import { fieldOf } from '../form/fields.js';
import { RequestForm } from '../form/useForm.jsx';
import { textOf } from '../form/values.js';
import { modelOf } from '../models.js';
import { Frontier } from './Frontier.jsx';
import { frontierFields, leversOf } from './levers.js';
import { Tornado } from './Tornado.jsx';
/** @import { Job } from '../../api/types.js' */

/** @param {{scenario: Job, jobs: Job[]}} props */
function Sensitivity({ scenario, jobs }) {
  const job = jobs.find(
    ({ kind, status, request }) =>
      kind === 'sensitivity' && status !== 'cancelled' && request.solve === scenario.id,
  );
  const request = { solve: scenario.id, rates: modelOf(scenario.request).testedRates };
  const start = () => submitJob('sensitivities', request);
  const button = (
    <ActionButton class="primary" action={start} failure="The test was not started">
      Test the assumptions
    </ActionButton>
  );
  return (
    <Section
      title="What if an assumption is wrong?"
      intro="Each is moved up and down, one at a time. The longer a bar, the more the result leans on it."
    >
      {job ? (
        <JobResult id={job.id} kind="sensitivity" otherwise={() => button}>
          {({ id, result }) => <Tornado key={id} result={result} request={scenario.request} />}
        </JobResult>
      ) : (
        button
      )}
    </Section>
  );
}

/** @param {{scenario: Job, lever: import('./levers.js').Lever}} props */
function LeverForm({ scenario, lever }) {
  const { kind, range } = fieldOf(lever.setting, { preset: scenario.request.preset });
  const label = labelWithUnit({ ...lever.setting, label: 'Values to try' });
  const hint = 'One, or several with semicolons between.';
  const field = { path: 'values', kind, range, label, hint, isList: true };
  /** @param {{values?: number[]}} typed */
  function draw({ values = lever.values }) {
    if (values.length === 0) {
      throw new Error('Give at least one value.');
    }
    return submitJob('frontiers', {
      based_on: scenario.id,
      ...frontierFields(lever, [values].flat()),
    });
  }
  return (
    <RequestForm
      class="lever-form"
      fields={[{ ...field, blank: textOf(field, lever) }]}
      action={draw}
      button="Draw the curves"
      failure="The curves could not be drawn"
    />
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
        <JobResult id={job.id} kind="frontier">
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
