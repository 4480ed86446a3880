import { useEffect, useMemo } from 'preact/hooks';
import { useApi } from '../../api/hooks.js';
import { useJob, useJobs } from '../../api/jobs.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { setQuery, useRoute } from '../../app/router.js';
import { AccessCharts } from '../../charts/AccessChart.jsx';
import { isFinishedScenario, jobName } from '../../jobs/names.js';
import { namesOf, settingLabel, settingText } from '../../settings/describe.js';
import { whole } from '../../text/numbers.js';
import { listed } from '../../text/words.js';
import { Headline, Section, Warnings } from '../../ui/page.jsx';
import { Empty, Loaded } from '../../ui/states.jsx';
import { Table } from '../../ui/Table.jsx';
import { folded } from '../plan/cautions.js';
import { headlineOf, labelled, usable } from './comparison.js';
import { Groups } from './Groups.jsx';
import { Maps } from './Maps.jsx';
import { Outcomes } from './Outcomes.jsx';
import { Picker } from './Picker.jsx';
/** @import { Job } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Comparison } from './comparison.js' */

/** This page shows no objective, and so needs no warning against comparing them. */
const OF_OBJECTIVES = 'objectives_not_comparable';
const MOST_ROWS_OF_A_LIST = 6;

/**
 * Without these, money that a county could not use would look like a misread file.
 * @param {{id: string}} props of an evaluation
 */
function UploadCautions({ id }) {
  const job = useJob(id).data;
  return job?.result ? (
    <Warnings
      title={`About “${jobName(job)}”`}
      items={folded(job.result.warnings, job.result.counties)}
    />
  ) : null;
}

/**
 * A list that differs in many cells is one row, which counts its items. A siting is not set
 * beside a plan that lacks it, since its sites are among the commitments.
 * @param {Comparison['settings']} settings
 * @param {(Job['request'] | undefined)[]} requests of the scenarios
 */
function briefly(settings, requests) {
  /** @param {{setting: string}} row */
  const listOf = ({ setting }) => setting.split('.')[0];
  const long = ['commitments', 'actuals'].filter(
    (list) => settings.filter((row) => listOf(row) === list).length > MOST_ROWS_OF_A_LIST,
  );
  /** @type {(items?: {name?: string}[]) => string} */
  const summary = (items = []) => {
    const names = listed(
      items.flatMap(({ name }) => name ?? []),
      MOST_ROWS_OF_A_LIST,
    );
    return items.length > 0 ? `${whole(items.length)}${names && `: ${names}`}` : 'None';
  };
  return [
    ...settings.filter((row) => ![...long, 'siting', 'site'].includes(listOf(row))),
    ...long.map((setting) => ({ setting, values: requests.map((one) => summary(one?.[setting])) })),
  ];
}

/** @param {{comparison: Comparison, jobs: Job[]}} props */
function Settings({ comparison: { scenarios, settings: all, counties }, jobs }) {
  const asked = scenarios.map(({ job }) => jobs.find(({ id }) => id === job)?.request);
  const settings = briefly(all, asked);
  if (settings.length === 0) {
    return <p class="intro">These scenarios have the same settings.</p>;
  }
  const requests = asked.flatMap((request) => request ?? []);
  const names = new Map([
    ...namesOf(
      counties,
      requests.flatMap(({ programmes }) => programmes ?? []),
    ),
    ...jobs.map((job) => /** @type {const} */ ([job.id, jobName(job)])),
  ]);
  /** @type {Column<Comparison['settings'][number]>[]} */
  const columns = scenarios.map(({ name }, index) => ({
    label: name,
    value: (row) => settingText(row.setting, row.values[index], names),
  }));
  return (
    <Table
      title="Settings that differ"
      columns={[
        { label: 'Setting', value: (row) => settingLabel(row.setting, requests, names) },
        ...columns,
      ]}
      rows={settings}
    />
  );
}

/** @param {{comparison: Comparison, jobs: Job[]}} props */
function Findings({ comparison, jobs }) {
  const hasFunded = jobs.some(
    ({ id, request }) =>
      comparison.scenarios.some(({ job }) => job === id) &&
      request.commitments?.some((/** @type {{place?: object}} */ one) => one.place),
  );
  return (
    <>
      <Warnings
        title="Read these with care"
        items={comparison.warnings.filter(({ code }) => code !== OF_OBJECTIVES)}
      />
      {jobs
        .filter(
          ({ id, kind }) =>
            kind === 'evaluation' && comparison.scenarios.some((one) => one.id === id),
        )
        .map(({ id }) => (
          <UploadCautions key={id} id={id} />
        ))}
      {comparison.scenarios.map(({ id, name, violations }) => (
        <Warnings key={id} title={`Limits that “${name}” breaks`} items={violations} />
      ))}
      <Section title="Outcomes" intro={hasFunded && 'New sites leave out those chosen for access.'}>
        <Outcomes scenarios={comparison.scenarios} />
      </Section>
      <Section title="What was set differently">
        <Settings comparison={comparison} jobs={jobs} />
      </Section>
      <Section title="Where they differ">
        <Maps comparison={comparison} />
      </Section>
      <Groups comparison={comparison} />
      <Section title="Equity and access">
        <AccessCharts series={comparison.scenarios} />
      </Section>
    </>
  );
}

/** @param {{jobs: Job[]}} props */
function Compare({ jobs }) {
  const { query } = useRoute();
  const region = useRegion();
  const finished = jobs.filter(isFinishedScenario).map((job) => job.id);
  const wanted =
    query.jobs?.split(',').filter((id) => id !== 'none') ?? finished.slice(0, 2).reverse();
  const { chosen, notes } = usable(wanted, jobs);
  useEffect(() => {
    // The address names the scenarios, so that a link shows the same ones after more are made.
    if (!query.jobs && chosen.length > 0) {
      setQuery({ jobs: chosen.join(',') });
    }
  });
  const loaded = useApi(
    chosen.length > 1 ? apiPath(['comparisons'], { jobs: chosen.join(',') }) : null,
  );
  const comparison = useMemo(() => loaded.data && labelled(loaded.data, jobs), [loaded.data, jobs]);
  const another = href({
    view: 'plan',
    region: region.id,
    query: { from: jobs.find((job) => job.id === chosen[0] && job.kind === 'solve')?.id },
  });

  return (
    <>
      <Headline kicker={`${region.name} · Compare`} title="Scenarios side by side">
        {comparison && `${headlineOf(comparison)}.`}
      </Headline>
      {finished.length + chosen.length > 0 && <Picker jobs={jobs} chosen={chosen} />}
      <Warnings title="Left out of this comparison" items={notes} />
      {chosen.length > 1 ? (
        <Loaded value={{ ...loaded, data: comparison }} what="the comparison">
          {(ready) => <Findings comparison={ready} jobs={jobs} />}
        </Loaded>
      ) : (
        <Empty
          title={
            finished.length > 0
              ? 'Choose at least two to compare'
              : 'There is nothing to compare yet'
          }
        >
          <a href={another}>
            {chosen.length > 0 ? 'Duplicate this scenario and change one thing' : 'Make a plan'}
          </a>
        </Empty>
      )}
    </>
  );
}

export function CompareView() {
  return (
    <Loaded value={useJobs({ region: useRegion().id })} what="the scenarios">
      {(jobs) => <Compare jobs={jobs} />}
    </Loaded>
  );
}
