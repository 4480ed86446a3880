import { setQuery, useRoute } from '../../app/router.js';
import { AccessCharts } from '../../charts/AccessChart.jsx';
import { ACCENT } from '../../charts/colours.js';
import { dollars, money, people, percent, share, twoDecimals, whole } from '../../text/numbers.js';
import { NEED_BASES } from '../../text/terms.js';
import { counted } from '../../text/words.js';
import { Facts, Headline, KeyFigures, Section } from '../../ui/page.jsx';
import { Table, filled } from '../../ui/Table.jsx';
import { CountyTrends, SpendingChart } from '../plan/BudgetTrends.jsx';
import { CountyPanel } from '../plan/CountyPanel.jsx';
import { CountyButton, ROWS_AT_FIRST, exportsOf } from '../plan/CountyTable.jsx';
import { Sliders } from '../plan/Sliders.jsx';
import { deathsNote, deathsText, proofOf, spanOf } from '../plan/story.js';
import { FacilitiesMap, QuarterBudgetMap } from './maps.jsx';
import { PAPER } from './model.js';
import { Trajectories } from './Trajectories.jsx';
/** @import { Job, Plan, PlannedCounty } from '../../api/types.js' */

/** @type {import('../../ui/Table.jsx').Column<PlannedCounty>[]} */
const COLUMNS = [
  {
    label: 'County',
    value: (row) => row.county,
    render: (row) => <CountyButton fips={row.fips} name={row.county} />,
  },
  { label: 'Facilities today', value: (row) => row.existing_facilities, format: whole },
  { label: 'New facilities', value: (row) => row.new_facilities, format: whole },
  { label: 'Treatment money', value: (row) => row.total_budget, format: dollars },
  { label: 'Share of money', value: (row) => row.budget_share, format: share },
  { label: 'Share of need', value: (row) => row.need_share, format: share },
  { label: 'Vulnerability', value: (row) => row.svi, format: twoDecimals },
  { label: 'Why', value: (row) => row.reason, prose: true },
];

/** @param {Plan} plan */
function headlineOf(plan) {
  const { treatment_spending: spent, deaths_averted: averted } = plan.outcomes;
  return `${money(spent)} for treatment would avert ${deathsText(averted)} in ${spanOf(plan)}, ${PAPER.accounting}`;
}

/**
 * Said apart from the deaths: the paper's problem opens facilities whether or not they avert any.
 * @param {Plan} plan
 */
const facilitiesOf = ({ outcomes: { new_facilities: opened, facility_spending: cost } }) =>
  opened > 0
    ? `The plan also opens ${counted(opened, 'facility')}, for ${money(cost)}.`
    : 'The plan opens no facility.';

/** @param {Plan} plan */
function keyFiguresOf(plan) {
  const { outcomes } = plan;
  const gain = plan.change_pct.in_treatment;
  return [
    { value: people(outcomes.deaths_averted), label: 'deaths averted', note: deathsNote(plan) },
    {
      value: people(outcomes.in_treatment_added),
      label: 'more people in treatment',
      note:
        gain === null ? 'by the end' : `by the end, ${percent(gain)} more than without the plan`,
    },
    {
      value: money(outcomes.total_cost),
      label: 'in all',
      note: `${money(outcomes.treatment_spending)} for treatment, ${money(outcomes.facility_spending)} for facilities`,
    },
    {
      value: money(outcomes.dollars_per_death_averted),
      label: 'per death averted',
      note: `facilities included; ${money(outcomes.dollars_per_patient)} per patient started`,
    },
  ];
}

/** @param {Plan} plan */
function whatIfOf({ outcomes: { what_if: whatIf } }) {
  if (!whatIf) {
    return null;
  }
  return `The cuts that this scenario supposes would avert ${people(whatIf.deaths_averted_alone)} deaths by themselves, and ${people(whatIf.deaths_averted_with_plan)} together with the plan. The figures here are the plan’s own part.`;
}

/** @param {{county: PlannedCounty}} props */
function Reason({ county }) {
  return (
    <>
      <p class="reason">{county.reason}</p>
      <Facts
        items={{
          Facilities: `${whole(county.existing_facilities)} today, ${whole(county.total_facilities)} planned`,
          'Treatment money': money(county.total_budget),
          'Share of money, and of need': `${share(county.budget_share)} and ${share(county.need_share)}`,
          'Patients started': people(county.patients),
          'Social vulnerability, 0 to 1': twoDecimals(county.svi),
        }}
      />
    </>
  );
}

/** @param {import('../plan/PlanReport.jsx').ReportParts & {job: Job<Plan>}} props */
export function PaperReport({ job, title, kicker, asides, actions, warnings, map, trial }) {
  const { query } = useRoute();
  const plan = job.result;
  return (
    <>
      <Headline kicker={kicker} title={headlineOf(plan)}>
        <strong>Such a plan is for study, and cannot be adopted.</strong> {facilitiesOf(plan)}{' '}
        {proofOf(plan)} {whatIfOf(plan)} {asides}
      </Headline>
      {actions}
      <KeyFigures items={keyFiguresOf(plan)} />
      {trial && <Sliders {...trial} />}
      <div class="with-aside">
        <div>
          <FacilitiesMap plan={plan} {...map} />
          {warnings}
        </div>
        <CountyPanel counties={plan.counties} trial={trial}>
          {(county) => <Reason county={county} />}
        </CountyPanel>
      </div>
      <Section title="The money">
        <div class="columns">
          <QuarterBudgetMap
            plan={plan}
            {...map}
            period={Number(query.quarter ?? 1) - 1}
            onPeriod={(period) => setQuery({ quarter: period + 1 })}
          />
          <div>
            <SpendingChart
              plan={plan}
              title="Spending by quarter"
              summary={`The plan spends ${money(plan.outcomes.treatment_spending)} of the ${money(plan.outcomes.budget_available)} available`}
              bars={['spent', 'Spent']}
              lines={['budget', 'The quarter’s part of the budget']}
            />
            <CountyTrends plan={plan} selected={query.county} />
          </div>
        </div>
      </Section>
      <Section title="The epidemic, with and without the plan">
        <Trajectories plan={plan} />
      </Section>
      <Section title="Who can reach treatment">
        <AccessCharts series={[{ name: 'With the plan', colour: ACCENT, access: plan.access }]} />
      </Section>
      <Section
        title="County by county"
        intro={`A county’s need is measured by ${NEED_BASES[plan.need_basis]}.`}
      >
        <Table
          title="The plan by county"
          columns={filled(COLUMNS, plan.counties)}
          rows={plan.counties}
          sortable
          order={{ label: 'Treatment money', descending: true }}
          limit={ROWS_AT_FIRST}
          search="Find a county"
          formats={exportsOf(job, title)}
        />
      </Section>
    </>
  );
}
