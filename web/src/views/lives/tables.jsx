import { dollars, dollarsAndCents, oneDecimal, people, share, whole } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { Table, filled } from '../../ui/Table.jsx';
import { capitalised } from '../../text/words.js';
import { newSitesLabel } from '../access/funded.jsx';
import { quartersOf } from '../plan/story.js';
import { boundsOf, fundedMeasures, groupsOf, limitNameIn, perResident } from './story.js';
/** @import { Job, LivesPlan, Total } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */

/** @typedef {Partial<Total> & {name: string, dollars: number, units?: string}} Row */
/** @typedef {Row & {need_share?: number, population?: number, fips?: string, group?: string | null}} Place */

/** @type {(plan: LivesPlan) => Column<Row>[]} */
const resultColumns = (plan) => [
  { label: 'In care at the end', value: (row) => row.patients, format: people },
  { label: newSitesLabel(plan), value: (row) => row.new_sites, format: whole },
  { label: 'Deaths averted', value: (row) => row.deaths_averted, format: oneDecimal },
];

/**
 * @param {LivesPlan} plan
 * @returns {Column<Row>[]}
 */
const moneyColumns = ({ outcomes }) => [
  { label: 'Awarded', value: (row) => row.dollars, format: dollars },
  {
    label: 'Share of money',
    value: (row) => row.dollars && row.dollars / outcomes.total_cost,
    format: share,
  },
];

/**
 * @param {LivesPlan} plan
 * @returns {Column<Place>[]}
 */
export const placeColumns = (plan) => [
  ...moneyColumns(plan),
  { label: 'Share of need', value: (row) => row.need_share, format: share },
  {
    label: 'A year per resident',
    value: (row) => perResident(plan, row.dollars, row.population ?? 0),
    format: dollarsAndCents,
  },
  ...resultColumns(plan),
];

/**
 * @param {LivesPlan} plan
 * @returns {Place[]}
 */
export const placesOf = (plan) =>
  plan.counties.map((county) => ({
    ...county,
    name: county.county,
    dollars: county.total_budget,
    new_sites: county.new_facilities,
  }));

/**
 * The row without which the counties or the groups would not add up to the plan.
 * @param {LivesPlan} plan
 * @returns {Place[]}
 */
export function unplaced({ outcomes, counties }) {
  const rest = outcomes.set_aside - sum(counties.map((county) => county.set_aside));
  return rest >= 1 ? [{ name: 'Set aside, for no one county', dollars: rest }] : [];
}

/**
 * Every programme in its order, the measures and set-asides that have money, and their total.
 * @param {LivesPlan} plan
 * @returns {Row[]}
 */
export function usesOf(plan) {
  const { outcomes } = plan;
  const measures = fundedMeasures(plan).map((one) => ({
    name: one.name,
    dollars: one.budget,
    deaths_averted: one.deaths_averted,
    units: `${whole(sum(one.units))} ${one.unit}`,
  }));
  const all = {
    ...outcomes,
    name: 'In all',
    dollars: outcomes.total_cost,
    patients: outcomes.in_treatment_added,
    new_sites: outcomes.new_facilities,
  };
  const setAside =
    outcomes.set_aside > 0 ? [{ name: 'Set aside', dollars: outcomes.set_aside }] : [];
  return [...plan.programmes, ...measures, ...setAside, all];
}

/** @param {{plan: LivesPlan}} props */
export function ProgrammeTotals({ plan }) {
  const rows = usesOf(plan);
  /** @type {Column<Row>[]} */
  const columns = [
    { label: 'Use', value: (row) => row.name },
    ...moneyColumns(plan),
    { label: 'Places in the last year', value: (row) => row.places, format: people },
    ...resultColumns(plan),
    { label: 'Over the plan', value: (row) => row.units },
  ];
  return <Table title="The plan by programme" rows={rows} columns={filled(columns, rows)} />;
}

/** @param {{plan: LivesPlan}} props */
export function Falls({ plan }) {
  const names = new Map(plan.programmes.map(({ id, name }) => [id, name]));
  const quarters = quartersOf(plan);
  return (
    <Table
      title="The contracts that have fewer places than before"
      rows={plan.falls}
      sortable
      order={{ label: 'Patients dropped', descending: true }}
      limit={8}
      columns={[
        { label: 'County', value: (row) => row.county },
        { label: 'Programme', value: (row) => names.get(row.programme) },
        { label: 'From', value: (row) => quarters[row.period].label },
        { label: 'Places before', value: (row) => row.places.before, format: oneDecimal },
        { label: 'Places after', value: (row) => row.places.after, format: oneDecimal },
        { label: 'Patients dropped', value: (row) => row.patients_dropped, format: oneDecimal },
        { label: 'Why', value: (row) => capitalised(row.because), prose: true },
      ]}
    />
  );
}

/** @param {{plan: LivesPlan}} props */
export function GroupTotals({ plan }) {
  return (
    <Table
      title="The plan by group"
      rows={/** @type {(Place & {counties?: number})[]} */ ([...groupsOf(plan), ...unplaced(plan)])}
      sortable
      order={{ label: 'Awarded', descending: true }}
      columns={[
        { label: 'Group', value: (row) => row.name },
        { label: 'Counties', value: (row) => row.counties, format: whole },
        ...placeColumns(plan),
      ]}
    />
  );
}

/** @param {{job: Job<LivesPlan>}} props */
export function LimitTotals({ job }) {
  const { request, result: plan } = job;
  const rows = plan.limits.map((limit, index) => {
    const bounds = boundsOf(request, index).map(({ field, text }) =>
      limit.binding.includes(field) ? `${text} (shapes the plan)` : text,
    );
    return { ...limit, name: limitNameIn(job, index), bounds: bounds.join('; ') };
  });
  return (
    <Table
      title="The plan under each limit"
      rows={rows}
      limit={12}
      columns={[
        { label: 'Limit', value: (row) => row.name },
        { label: 'Counties', value: (row) => row.counties, format: whole },
        ...plan.limits[0].dollars.map((_, year) => ({
          label: `Awarded in year ${year + 1}`,
          value: (/** @type {{dollars: number[]}} */ row) => row.dollars[year],
          format: dollars,
        })),
        { label: 'What it asks', value: (row) => row.bounds, prose: true },
      ]}
    />
  );
}
