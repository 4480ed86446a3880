import { useLoad } from '../../api/hooks.js';
import { DEMO_REGION, useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go } from '../../app/router.js';
import { NONE, ORANGES } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { DeleteJob, RenameJob } from '../../jobs/actions.jsx';
import { jobName } from '../../jobs/names.js';
import { atlasShapes } from '../../maps/atlas.js';
import { Choropleth } from '../../maps/Choropleth.jsx';
import { layOut } from '../../maps/layout.js';
import { sequentialScale } from '../../maps/scales.js';
import {
  compactDollars,
  dollars,
  money,
  people,
  percent,
  signed,
  whole,
} from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, horizon, listed } from '../../text/words.js';
import { useChoice } from '../../ui/controls.jsx';
import { Headline, KeyFigures, Section, Warnings } from '../../ui/page.jsx';
import { Loaded } from '../../ui/states.jsx';
import { Table, filled } from '../../ui/Table.jsx';
import { modelOf } from '../models.js';
import { budgetAheadText, meanYearlyBudget } from '../plan/budget.js';
import { OUTCOMES, PROVEN } from '../plan/columns.js';
import { Aggregates } from './Aggregates.jsx';
/** @import { Job, Outcome, Problem } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */

/**
 * @typedef {Outcome & {region: string, name: string, study: string, census_region: string | null,
 *   termination: string, request: Job['request'], counties: {fips: string}[], error?: Problem}} Row
 */

const LAST_STATE_FIPS = '56';

/** @param {Row} row */
const avertedPercent = ({ outcomes }) =>
  outcomes.baseline_deaths > 0 ? (100 * outcomes.deaths_averted) / outcomes.baseline_deaths : null;

const MEASURES = [
  {
    value: 'deaths',
    label: 'Deaths averted',
    title: 'Share of expected overdose deaths that the plan averts',
    read: avertedPercent,
    format: percent,
  },
  {
    value: 'treatment',
    label: 'Treatment',
    title: 'Rise in the number of people in treatment',
    read: (/** @type {Row} */ row) => row.change_pct.in_treatment,
    format: percent,
  },
  {
    value: 'cost',
    label: 'Cost',
    title: 'Dollars for each death averted',
    read: OUTCOMES.perDeath.value,
    format: compactDollars,
    ramp: ORANGES,
  },
  { value: 'sites', label: 'Sites', title: 'New sites', read: OUTCOMES.sites.value, format: whole },
];

/** @param {Row} row */
const planRoute = ({ region, study }) => ({ view: 'plan', region, query: { study } });

/** @param {Row} row */
const regionLink = (row) => <a href={href(planRoute(row))}>{row.name}</a>;

/** @type {Column<Row>[]} */
const COLUMNS = [
  { label: 'Region', value: (row) => row.name, render: regionLink },
  { label: 'Budget a year', value: (row) => meanYearlyBudget(row.request), format: dollars },
  OUTCOMES.deaths,
  { label: 'As % of those expected', value: avertedPercent, format: percent },
  {
    label: 'People in treatment, % change',
    value: (row) => row.change_pct.in_treatment,
    format: signed(percent),
  },
  OUTCOMES.sites,
  OUTCOMES.unpaid,
  OUTCOMES.cost,
  OUTCOMES.perDeath,
  PROVEN,
];

const nationLayout = async () =>
  layOut(await atlasShapes('states', (fips) => fips <= LAST_STATE_FIPS));

/** @param {{rows: Row[]}} props */
function NationMap({ rows }) {
  const [measure, controls] = useChoice(
    'map',
    MEASURES.filter(({ read }, index) => index === 0 || rows.some((row) => read(row) !== null)),
  );
  const states = new Map(
    rows.filter((row) => row.census_region).map((row) => [row.counties[0].fips.slice(0, 2), row]),
  );
  const others = rows.filter((row) => !row.census_region).map((row) => row.name);
  const values = new Map([...states].map(([id, row]) => [id, measure.read(row)]));
  const scale = sequentialScale([...values.values()], measure);
  /** @param {string} id */
  function open(id) {
    const row = states.get(id);
    if (row) {
      go(planRoute(row));
    }
  }
  return (
    <Figure
      title={measure.title}
      subtitle="Click a state to open its plan"
      controls={controls}
      note={others.length > 0 && `Not states, and so in the table only: ${listed(others)}.`}
    >
      <Legend keys={[...scale.keys, { colour: NONE, label: 'No plan' }]} />
      <Loaded value={useLoad('nation', nationLayout)} what="the map">
        {(layout) => (
          <Choropleth
            layout={layout}
            label={measure.title}
            colourOf={(id) => (values.has(id) ? scale.colour(values.get(id)) : NONE)}
            describe={(id) => (values.has(id) ? measure.format(values.get(id)) : 'no plan')}
            onSelect={open}
          />
        )}
      </Loaded>
    </Figure>
  );
}

/** @param {{job: Job}} props */
export const StudyActions = ({ job }) => (
  <div class="toolbar">
    <a href={href({ view: 'study' })}>Run another study</a>
    <RenameJob job={job} />
    <DeleteJob job={job} />
  </div>
);

/** @param {{job: Job}} props */
export function StudyReport({ job }) {
  const names = new Map(useRegions().map(({ id, name }) => [id, name]));
  /** @type {Row[]} */
  const listedRows = job.result.rows;
  const all = listedRows
    .filter((row) => row.region !== DEMO_REGION || listedRows.length === 1)
    .map((row) => ({ ...row, name: names.get(row.region) ?? row.region, study: job.id }));
  const hasDemo = all.length < listedRows.length;
  const rows = all.filter((row) => !row.error);
  const failures = all.flatMap(({ name, error }) =>
    error ? [{ message: `${name}: ${error.detail}` }] : [],
  );
  /** @param {'deaths_averted' | 'in_treatment_added' | 'new_facilities' | 'total_cost'} name */
  const total = (name) => sum(rows.map((row) => row.outcomes[name]));
  const { accounting } = modelOf(job.request);
  const budgets = new Set(rows.map((row) => budgetAheadText(row.request, 1)));
  const budget = budgets.size === 1 ? [...budgets][0] : 'its own budget';
  const title =
    rows.length > 0
      ? `Plans for ${counted(rows.length, 'region')} would avert about ${people(total('deaths_averted'))} overdose deaths${accounting ? `, ${accounting}` : ''}`
      : 'No region of this study has a plan';
  return (
    <>
      <Headline kicker={`Study · ${jobName(job)}`} title={title}>
        Each region is planned from its own data, with {budget}, over {horizon(job.request.periods)}
        .{hasDemo && ' The demo is made up, and is left out.'}
      </Headline>
      <StudyActions job={job} />
      <KeyFigures
        items={[
          { value: people(total('deaths_averted')), label: 'deaths averted' },
          { value: people(total('in_treatment_added')), label: 'patients at the end' },
          { value: whole(total('new_facilities')), label: 'new sites' },
          { value: money(total('total_cost')), label: 'in all' },
        ]}
      />
      <div class="wide-map">
        <NationMap rows={rows} />
      </div>
      <Warnings title="Regions without a plan" items={failures} />
      <Section title="Region by region">
        <Table
          title="The study by region"
          columns={filled(COLUMNS, rows)}
          rows={rows}
          sortable
          order={{ label: 'Deaths averted', descending: true }}
        />
      </Section>
      <Section title="Averages over groups of regions">
        <Aggregates aggregates={job.result.aggregates} hasAllowance={Boolean(accounting)} />
      </Section>
    </>
  );
}
