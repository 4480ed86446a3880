import { useState } from 'preact/hooks';
import { ApiError, read } from '../../api/client.js';
import { useLoad } from '../../api/hooks.js';
import { submitJob, useJobs } from '../../api/jobs.js';
import { apiPath } from '../../api/paths.js';
import { DEMO_REGION, useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, useRoute } from '../../app/router.js';
import { JobList } from '../../jobs/JobList.jsx';
import { freeName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { settingText } from '../../settings/describe.js';
import { money } from '../../text/numbers.js';
import { counted, listed } from '../../text/words.js';
import { Checkbox, Form } from '../../ui/controls.jsx';
import { Headline } from '../../ui/page.jsx';
import { Empty, Loaded, ProblemNotice } from '../../ui/states.jsx';
import { Approach } from '../form/Approach.jsx';
import { planFields } from '../form/fields.js';
import { useForm } from '../form/useForm.jsx';
import { DEFAULT_PRESET, modelOf } from '../models.js';
import { StudyActions, StudyReport } from './StudyReport.jsx';

/** @typedef {{table: string, input: string, needed_for: string[]}} Lack */
/** @typedef {{id: string, name: string, lacks: Lack[]}} Region */

const REGIONS_NAMED = 4;
const SAVED_AS = { annual_budget: 'quarterly_budget', new_facilities: 'new_facilities' };

/** @type {import('../form/values.js').Field} */
const NAME = { path: 'name', kind: 'text', label: 'Study name', blank: 'Named for its budget' };

/** @param {import('../../app/region.js').RegionSummary} region */
async function withLacks(region) {
  const { lacks, paper } = await read(apiPath(['regions', region.id]));
  return { ...region, lacks: [...lacks, ...paper.lacks] };
}

/**
 * Refuses a blank that some region has no figure of its own for.
 * @param {Record<string, unknown>} request
 * @param {Region[]} regions which lack nothing else
 */
function checkBlanks(request, regions) {
  const errors = Object.entries(SAVED_AS).flatMap(([path, saved]) => {
    const without = regions.filter(({ lacks }) => lacks.some(({ input }) => input === saved));
    const names = without.map(({ name }) => name);
    const message = `There is none saved for ${listed(names, REGIONS_NAMED)}. Give one here for every region, or untick those without.`;
    return request[path] == null && names.length > 0 ? [{ pointer: `/${path}`, message }] : [];
  });
  if (errors.length > 0) {
    throw new ApiError({ code: 'region_incomplete', detail: errors[0].message, errors });
  }
}

/** @param {{regions: Region[], studies: import('../../api/types.js').Job[]}} props */
function StudyForm({ regions, studies }) {
  const [unticked, setUnticked] = useState(/** @type {Record<string, boolean>} */ ({}));
  const [preset, setPreset] = useState(DEFAULT_PRESET);
  const { asked, purpose } = modelOf({ preset });
  const judged = regions.map((region) => {
    const lacks = region.lacks.filter((lack) => lack.needed_for.includes(purpose));
    return { ...region, lacks, isReady: lacks.every(({ table }) => table === 'budget') };
  });
  const chosen = judged.filter(({ id, isReady }) => isReady && !unticked[id]);
  const blanks = Object.fromEntries(
    Object.keys(SAVED_AS).map((path) => [path, 'Each region’s own']),
  );
  const fields = [
    ...planFields({ preset, blanks }).filter(({ path }) => asked.includes(path)),
    NAME,
  ];

  const form = useForm(fields, { preset, regions: chosen.map(({ id }) => id) }, async (request) => {
    checkBlanks(request, chosen);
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
          {judged.map(({ id, name, isReady }) => (
            <Checkbox
              key={id}
              checked={isReady && !unticked[id]}
              disabled={!isReady}
              onChange={(isOn) => setUnticked({ ...unticked, [id]: !isOn })}
            >
              {name} {!isReady && <a href={href({ view: 'data', region: id })}>lacks data</a>}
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
  const loaded = useLoad(regions.map(({ id }) => id).join(), () =>
    Promise.all(regions.map(withLacks)),
  );
  const form = (
    <Loaded value={loaded} what="the regions">
      {(some) => <StudyForm regions={some} studies={studies} />}
    </Loaded>
  );
  const nothing = (
    <Empty title="There are no regions yet">
      <a href={href({ view: 'import' })}>Bring your data</a>
    </Empty>
  );
  return (
    <>
      <Headline kicker="Study" title="Every state at once">
        Plan many regions under the same rules, and see them on one map.
      </Headline>
      <div class="with-aside">
        <div>{regions.length > 0 ? form : nothing}</div>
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
    <JobResult id={id} kind="study" otherwise={(job) => <StudyActions job={job} />}>
      {(job) => <StudyReport job={job} />}
    </JobResult>
  );
}
