import { useState } from 'preact/hooks';
import { refresh } from '../../api/hooks.js';
import { runJob, useJobs } from '../../api/jobs.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { setQuery, useRoute } from '../../app/router.js';
import { csvText } from '../../export/csv.js';
import { saveFile } from '../../export/file.js';
import { freeName, jobName } from '../../jobs/names.js';
import { JobResult } from '../../jobs/Progress.jsx';
import { tellingApart } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { Checkbox, SelectField } from '../../ui/controls.jsx';
import { Headline, Section, Warnings } from '../../ui/page.jsx';
import { ActionButton } from '../../ui/states.jsx';
import { SheetDrop } from '../form/SheetDrop.jsx';
import { amendmentText } from '../lives/Amendment.jsx';
import { Amendable } from '../lives/AmendView.jsx';
import { AdoptButton } from '../plan/ScenarioActions.jsx';
import { ADOPTED, standingOf, useAdoptions } from '../plan/adoptions.js';
import { QUARTERS_A_YEAR } from '../plan/budget.js';
import { folded } from '../plan/cautions.js';
import { endOf, quartersOf } from '../plan/story.js';
import { nameOfUse } from './Commitments.jsx';
import { Variances } from './Variances.jsx';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { LedgerLine } from './types.js' */

const LABELS = {
  fips: 'County',
  programme: 'Programme',
  spent: 'Spent since the start',
  patients: 'Patients counted',
};

/**
 * A row for each contract that has had an award, with two columns left to fill in.
 * @param {LivesPlan} plan
 * @param {number} past quarters
 */
function sheetOf(plan, past) {
  const names = new Map(plan.counties.map(({ fips, county }) => [fips, county]));
  /** @type {Map<string, LedgerLine[]>} */
  const contracts = new Map();
  for (const line of plan.ledger) {
    const key = [line.fips, line.programme].join();
    contracts.set(key, [...(contracts.get(key) ?? []), line]);
  }
  const rows = [...contracts.values()].flatMap((lines) => {
    /** @type {(figure: Exclude<keyof LedgerLine, 'fips' | 'programme'>, first?: number) => number} */
    const total = (figure, first = 0) =>
      sum(lines.flatMap((line) => line[figure]?.slice(first, past) ?? []));
    const [{ fips, programme }] = lines;
    const figures = [
      total('budget') + total('returned'),
      total('spending'),
      total('patients', past - 1),
    ];
    const place = [
      fips,
      names.get(fips ?? '') ?? 'The whole region',
      programme,
      nameOfUse(plan, programme),
    ];
    return figures[0] > 0 ? [[...place, ...figures.map(Math.round), '', '']] : [];
  });
  const planned = ['Awarded', 'Spending planned', 'Patients planned'];
  return [
    ['FIPS', 'County', 'Programme', 'For', ...planned, LABELS.spent, LABELS.patients],
    ...rows,
  ];
}

/** @param {{job: Job<LivesPlan>, earlier: LivesPlan}} props */
function Outcome({ job, earlier }) {
  const plan = job.result;
  const deaths = [plan, earlier].map(({ outcomes }) => outcomes.deaths_averted);
  const [now, before] = deaths.map(tellingApart(deaths));
  const changes = plan.amendment ? amendmentText(plan, plan.amendment) : '';
  const isAdopted = standingOf(job, useAdoptions()) === ADOPTED;
  return (
    <>
      <Variances job={job} />
      <Section
        title="3. Adopt the amendment"
        intro={`Over the whole plan it averts about ${now} deaths, where ${before} were expected. ${changes}`}
      >
        <Warnings title="Before you rely on it" items={folded(plan.warnings, plan.counties)} />
        <div class="toolbar">
          {isAdopted ? <strong role="status">It is adopted.</strong> : <AdoptButton job={job} />}
          <a href={href({ view: 'plan', region: job.region ?? '', job: job.id })}>
            See the amendment in full
          </a>
        </div>
      </Section>
    </>
  );
}

/** @param {{job: Job<LivesPlan>}} props */
function Reports({ job }) {
  const { query } = useRoute();
  const region = useRegion();
  const jobs = useJobs({ region: region.id }).data ?? [];
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const [actuals, setActuals] = useState(/** @type {Tree[] | undefined} */ (undefined));
  const quarters = quartersOf(job.result);
  const amended = job.result.amendment?.from_period ?? 0;
  const options = quarters
    .slice(Math.max(amended - 1, 0), -1)
    .map((quarter) => ({ value: String(quarter.period + 1), label: endOf(quarter) }));
  const yearEnd = options.find(
    ({ value }) => Number(value) > amended && Number(value) % QUARTERS_A_YEAR === 0,
  );
  const chosen = options.find(({ value }) => value === query.past) ?? yearEnd ?? options.at(-1);
  if (!chosen) {
    return (
      <Headline kicker="Reports" title="A plan of one quarter has no later quarter to amend" />
    );
  }
  const past = Number(chosen.value);
  const title = `${jobName(job)}, with reports to ${chosen.label}`;
  const carries = query.carry ? query.carry === 'true' : job.request.carry_forward;
  const download = () => saveFile(new Blob([csvText(sheetOf(job.result, past))]), title, 'csv');

  async function amend() {
    const request = {
      amends: job.id,
      from_period: past,
      actuals,
      carry_forward: carries,
      name: freeName(title, jobs),
    };
    setQuery({ amendment: (await runJob('solves', request)).id });
    refresh();
  }
  /** @param {Tree[]} [items] */
  function onItems(items) {
    setActuals(items);
    setQuery({ amendment: null });
  }

  return (
    <>
      <Headline kicker={`${region.name} · Reports`} title={`Reports on “${jobName(job)}”`}>
        Say what each contract has really done. Haven corrects the past, and plans the quarters that
        are left. Nothing takes effect until you adopt it.
      </Headline>
      <Section
        title="1. Fill in the sheet"
        intro={`Give each contract’s spending from ${quarters[0].label} to the end of ${chosen.label}, and its patients at that end if they were counted. A row that is left blank stays as it was.`}
      >
        <div class="fields">
          <SelectField
            label="Reported to the end of"
            {...{ options }}
            value={chosen.value}
            onChange={(value) => setQuery({ past: value, amendment: null })}
          />
        </div>
        <ActionButton action={download} failure="The download failed">
          Download the sheet
        </ActionButton>
      </Section>
      <Section title="2. Bring it back">
        <SheetDrop
          list="actuals"
          noun="reports"
          labels={LABELS}
          file={file}
          onFile={setFile}
          onItems={onItems}
        />
        <Checkbox
          checked={carries}
          onChange={(on) => setQuery({ carry: String(on), amendment: null })}
        >
          Carry unspent money into later years
        </Checkbox>
        {actuals && !query.amendment && (
          <ActionButton class="primary" action={amend} failure="No amendment was made">
            See what would change
          </ActionButton>
        )}
      </Section>
      {query.amendment && (
        <JobResult id={query.amendment} kind="solve">
          {(made) => <Outcome job={made} earlier={job.result} />}
        </JobResult>
      )}
    </>
  );
}

export const ReportsView = () => <Amendable View={Reports} />;
