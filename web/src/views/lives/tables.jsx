import { dollars, dollarsAndCents, oneDecimal, people, share, whole } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { Table } from '../../ui/Table.jsx';
import { boundsOf, groupsOf, limitNameIn, perResident, poolOf } from './story.js';
/** @import { Job, LivesCounty, LivesPlan, Total } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */

/** @typedef {Omit<Total, 'patient_years'> & {name: string}} Row */
/** @typedef {Row & {need_share: number, population: number, fips?: string, group?: string | null}} Place */

/** @type {Column<Row>[]} */
const RESULTS = [
  { label: 'In care at the end', value: (row) => row.patients, format: people },
  { label: 'New sites', value: (row) => row.new_sites, format: whole },
  { label: 'Deaths averted', value: (row) => row.deaths_averted, format: oneDecimal },
];

/**
 * @param {LivesPlan} plan
 * @returns {Column<Row>[]}
 */
const moneyColumns = ({ programmes }) => [
  { label: 'Money', value: (row) => row.dollars, format: dollars },
  {
    label: 'Share of money',
    value: (row) =>
      row.dollars && row.dollars / sum(programmes.map((programme) => programme.dollars)),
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
    value: (row) => perResident(plan, row.dollars, row.population),
    format: dollarsAndCents,
  },
  ...RESULTS,
];

/**
 * @param {LivesCounty} county
 * @returns {Place}
 */
const placeOf = (county) => ({
  ...county,
  name: county.county,
  dollars: county.total_budget,
  new_sites: county.new_facilities,
});

/**
 * @param {string} name
 * @param {Place[]} places
 * @returns {Place}
 */
export function together(name, places) {
  /** @param {Exclude<keyof Place, 'name' | 'fips' | 'group'>} field */
  const total = (field) => sum(places.map((place) => place[field]));
  return {
    name,
    dollars: total('dollars'),
    patients: total('patients'),
    new_sites: total('new_sites'),
    deaths_averted: total('deaths_averted'),
    need_share: total('need_share'),
    population: total('population'),
  };
}

/**
 * The counties with an award of their own, largest first, and those in the pool of small awards.
 * @param {LivesPlan} plan
 */
export function awardsOf(plan) {
  const small = new Set(poolOf(plan) ? plan.small_awards.counties : []);
  const places = plan.counties.map(placeOf).sort((a, b) => b.dollars - a.dollars);
  const pooled = places.filter(({ fips = '' }) => small.has(fips));
  return {
    own: places.filter(({ fips = '' }) => !small.has(fips)),
    pooled,
    pool:
      pooled.length > 0 ? [together(`Pool of ${whole(pooled.length)} small awards`, pooled)] : [],
  };
}

/** @param {{plan: LivesPlan}} props */
export function ProgrammeTotals({ plan }) {
  return (
    <Table
      title="The plan by programme"
      rows={plan.programmes}
      columns={[
        { label: 'Programme', value: (row) => row.name },
        ...moneyColumns(plan),
        ...RESULTS,
      ]}
    />
  );
}

/** @param {{plan: LivesPlan}} props */
export function GroupTotals({ plan }) {
  return (
    <Table
      title="The plan by group"
      rows={groupsOf(plan)}
      sortable
      order={{ label: 'Money', descending: true }}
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
          label: `Spent in year ${year + 1}`,
          value: (/** @type {{dollars: number[]}} */ row) => row.dollars[year],
          format: dollars,
        })),
        { label: 'What it asks', value: (row) => row.bounds, prose: true },
      ]}
    />
  );
}
