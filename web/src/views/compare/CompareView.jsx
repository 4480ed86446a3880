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

/** @param {{comparison: Comparison, jobs: Job[]}} props */
function Settings({ comparison: { scenarios, settings, counties }, jobs }) {
  if (settings.length === 0) {
    return <p class="intro">These scenarios have the same settings.</p>;
  }
  const requests = scenarios.flatMap(({ job }) => jobs.find(({ id }) => id === job)?.request ?? []);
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
      <Section title="Outcomes">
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
