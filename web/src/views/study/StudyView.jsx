import { useState } from 'preact/hooks';
import { submitJob, useJobs } from '../../api/jobs.js';
import { DEMO_REGION, useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, useRoute } from '../../app/router.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { settingText } from '../../settings/describe.js';
import { counted, moment } from '../../text/words.js';
import { Checkbox, Form } from '../../ui/controls.jsx';
import { Headline } from '../../ui/page.jsx';
import { Empty, ProblemNotice } from '../../ui/states.jsx';
import { Approach, RECOMMENDED } from '../form/Approach.jsx';
import { planFields } from '../form/fields.js';
import { useForm } from '../form/useForm.jsx';
import { StudyReport } from './StudyReport.jsx';
/** @import { RegionSummary } from '../../app/region.js' */

/** @param {{regions: RegionSummary[]}} props */
function StudyForm({ regions }) {
  const [chosen, setChosen] = useState(regions.map(({ id }) => id));
  const [preset, setPreset] = useState(RECOMMENDED);
  const blanks = { annual_budget: 'Each region’s own' };
  const fields = planFields({ preset, blanks }).filter(({ path }) => path in blanks);

  const form = useForm(fields, { preset, regions: chosen }, async (request) => {
    const name = `${settingText('preset', preset)}, ${counted(chosen.length, 'region')}`;
    const job = await submitJob('studies', { ...request, name });
    go({ view: 'study', job: job.id });
  });
  return (
    <Form label="Study settings" onSubmit={form.submit}>
      <Approach value={preset} onChange={setPreset} />
      {form.inputs(fields)}
      <fieldset>
        <legend>Regions</legend>
        <div class="region-choices">
          {regions.map(({ id, name }) => (
            <Checkbox
              key={id}
              checked={chosen.includes(id)}
              onChange={(isOn) =>
                setChosen(isOn ? [...chosen, id] : chosen.filter((other) => other !== id))
              }
            >
              {name}
            </Checkbox>
          ))}
        </div>
      </fieldset>
      <ProblemNotice problem={form.problem} title="The study was not started" />
      <button type="submit" class="primary" disabled={chosen.length === 0}>
        Plan {counted(chosen.length, 'region')}
      </button>
    </Form>
  );
}

function NewStudy() {
  const all = useRegions();
  const regions = all.filter(({ id }) => id !== DEMO_REGION || all.length === 1);
  const studies = useJobs({ kind: 'study' }).data ?? [];
  const nothing = (
    <Empty title="There are no regions yet">
      <a href={href({ view: 'import' })}>Bring your data</a>
    </Empty>
  );
  return (
    <>
      <Headline kicker="Study" title="Every state at once">
        Fit and plan many regions under the same rules, and see them on one map.
      </Headline>
      <div class="with-aside">
        <div>{regions.length > 0 ? <StudyForm regions={regions} /> : nothing}</div>
        <section class="panel" aria-label="Earlier studies">
          <h2>Earlier studies</h2>
          {studies.length === 0 && <p class="note">None yet.</p>}
          <ul class="link-list">
            {studies.map((job) => (
              <li key={job.id}>
                <a href={href({ view: 'study', job: job.id })}>{job.name ?? 'Study'}</a>
                <small>{moment(job.created_at)}</small>
              </li>
            ))}
          </ul>
        </section>
      </div>
    </>
  );
}

export function StudyView() {
  const { job: id } = useRoute();
  if (!id) {
    return <NewStudy />;
  }
  return (
    <JobResult
      id={id}
      kinds={['study']}
      what="the study"
      doing="Planning each region"
      otherwise={() => <a href={href({ view: 'study' })}>Run another study</a>}
    >
      {(job) => <StudyReport job={job} />}
    </JobResult>
  );
}
