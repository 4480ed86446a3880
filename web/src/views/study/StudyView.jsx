import { useState } from 'preact/hooks';
import { ApiError, read } from '../../api/client.js';
import { submitJob, useJobs } from '../../api/jobs.js';
import { apiPath } from '../../api/paths.js';
import { DEMO_REGION, useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, useRoute } from '../../app/router.js';
import { DeleteJob } from '../../jobs/actions.jsx';
import { JobList } from '../../jobs/JobList.jsx';
import { freeName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { settingText } from '../../settings/describe.js';
import { money } from '../../text/numbers.js';
import { counted, listed } from '../../text/words.js';
import { Checkbox, Form } from '../../ui/controls.jsx';
import { Headline } from '../../ui/page.jsx';
import { Empty, ProblemNotice } from '../../ui/states.jsx';
import { Approach } from '../form/Approach.jsx';
import { planFields } from '../form/fields.js';
import { useForm } from '../form/useForm.jsx';
import { DEFAULT_PRESET, modelOf } from '../models.js';
import { StudyReport } from './StudyReport.jsx';
/** @import { RegionSummary } from '../../app/region.js' */

const REGIONS_NAMED = 4;

/** @type {import('../form/values.js').Field} */
const NAME = { path: 'name', kind: 'text', label: 'Study name', blank: 'Named for its budget' };

/**
 * Whether a region has a figure of its own, by the setting that would stand in for it.
 * @param {RegionSummary} region
 * @returns {Promise<Record<string, boolean>>}
 */
async function ownFigures({ id }) {
  const [budget, { schedule }] = await Promise.all(
    ['budget', 'schedule'].map((table) => read(apiPath(['regions', id, table]))),
  );
  return {
    annual_budget: budget.quarterly_budget != null || schedule.length > 0,
    new_facilities: budget.new_facilities != null,
  };
}

/**
 * Refuses a blank that some region has no figure of its own for.
 * @param {string[]} blanks
 * @param {RegionSummary[]} regions
 */
async function checkBlanks(blanks, regions) {
  const own = blanks.length > 0 ? await Promise.all(regions.map(ownFigures)) : [];
  const errors = blanks.flatMap((path) => {
    const names = regions.filter((_, i) => !own[i][path]).map(({ name }) => name);
    const message = `There is none saved for ${listed(names, REGIONS_NAMED)}. Give one here for every region, or untick those without.`;
    return names.length > 0 ? [{ pointer: `/${path}`, message }] : [];
  });
  if (errors.length > 0) {
    throw new ApiError({ code: 'region_incomplete', detail: errors[0].message, errors });
  }
}

/** @param {{regions: RegionSummary[], studies: import('../../api/types.js').Job[]}} props */
function StudyForm({ regions, studies }) {
  const [chosen, setChosen] = useState(regions.map(({ id }) => id));
  const [preset, setPreset] = useState(DEFAULT_PRESET);
  const { asked } = modelOf({ preset });
  const blanks = Object.fromEntries(asked.map((path) => [path, 'Each region’s own']));
  const fields = [...planFields({ preset, blanks }).filter(({ path }) => path in blanks), NAME];

  const form = useForm(fields, { preset, regions: chosen }, async (request) => {
    await checkBlanks(
      asked.filter((path) => request[path] == null),
      regions.filter(({ id }) => chosen.includes(id)),
    );
    const yearly = [request.annual_budget ?? []].flat().map(money);
    const budget = yearly.length > 0 ? `${listed(yearly)} a year` : 'own budgets';
    const usual = `${settingText('preset', preset)}, ${counted(chosen.length, 'region')}, ${budget}`;
    const name = freeName(request.name ?? usual, studies);
    go({ view: 'study', job: (await submitJob('studies', { ...request, name })).id });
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
        <div>
          {regions.length > 0 ? <StudyForm regions={regions} studies={studies} /> : nothing}
        </div>
        <JobList title="Earlier studies" jobs={studies} />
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
      kind="study"
      otherwise={(job) => (
        <div class="actions">
          <a href={href({ view: 'study' })}>Run another study</a>
          <DeleteJob job={job} />
        </div>
      )}
    >
      {(job) => <StudyReport job={job} />}
    </JobResult>
  );
}
