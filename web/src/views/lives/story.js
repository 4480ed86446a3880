// A plan for the most deaths averted, as sentences and sums.
import { settingAt } from '../../settings/catalogue.js';
import { itemName, namesOf, settingText } from '../../settings/describe.js';
import { money, people, whole } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, sentences } from '../../text/words.js';
import { QUARTERS_A_YEAR } from '../plan/budget.js';
import { deathsNote, deathsText, quartersOf, spanOf } from '../plan/story.js';
/** @import { Job, LivesCounty, LivesPlan } from '../../api/types.js' */

/** @param {LivesPlan} plan */
export const yearsOf = (plan) => quartersOf(plan).length / QUARTERS_A_YEAR;

/**
 * @param {LivesPlan} plan
 * @param {number} dollars over the plan
 * @param {number} population
 */
export const perResident = (plan, dollars, population) =>
  population > 0 ? dollars / yearsOf(plan) / population : null;

/** @param {LivesPlan} plan */
export const hasGroups = (plan) => plan.groups.some(({ group }) => group !== null);

/** @param {{group: string | null}} row */
export const groupName = ({ group }) => group ?? 'In no group';

/** @param {LivesPlan} plan */
export const groupsOf = (plan) =>
  plan.groups.map((row) => ({
    ...row,
    name: groupName(row),
    population: sum(
      plan.counties.filter(({ group }) => group === row.group).map((county) => county.population),
    ),
  }));

/** @param {LivesPlan} plan */
export function headlineOf(plan) {
  const {
    total_cost: cost,
    deaths_averted: deaths,
    deaths_averted_interval: range,
  } = plan.outcomes;
  if (cost === 0) {
    return 'This plan spends nothing, and averts no overdose deaths';
  }
  const patients = people(plan.outcomes.in_treatment_added);
  const within =
    range && deaths > 0
      ? ` (range\u00a0${people(range.low)}\u00a0to\u00a0${people(range.high)})`
      : '';
  const care = patients === '0' ? '' : `put ${patients} more people in care and `;
  return `${money(cost)} over ${spanOf(plan)} would ${care}avert ${deathsText(deaths)}${within}`;
}

/** @param {LivesPlan} plan */
export function standfirstOf(plan) {
  const { counties, outcomes } = plan;
  const small = new Set(poolOf(plan) ? plan.small_awards.counties : []);
  const pooled = counties.filter(
    ({ fips, total_budget: total }) => total > 0 && small.has(fips),
  ).length;
  const funded = counties.filter((county) => county.total_budget > 0).length;
  const all = counted(counties.length, 'county');
  const sites =
    outcomes.new_facilities > 0 ? counted(outcomes.new_facilities, 'new site') : 'no new site';
  return `The plan pays for care in ${funded === counties.length && funded > 1 ? 'all' : `${whole(funded)} of`} ${all}${pooled > 0 ? `, ${whole(pooled)} of them through one pool` : ''}, and opens ${sites}. It counts overdose deaths alone, and none averted after it ends.`;
}

/** @param {LivesPlan} plan */
export function keyFiguresOf({ outcomes }) {
  const isUnspent = money(outcomes.total_cost) !== money(outcomes.budget_available);
  return [
    {
      value: people(outcomes.in_treatment_added),
      label: 'more people in care',
      note: `in the last quarter; ${people(outcomes.patient_years)} years of care in all`,
    },
    {
      value: people(outcomes.deaths_averted),
      label: 'deaths averted',
      note: deathsNote({ outcomes }),
    },
    {
      value: money(outcomes.total_cost),
      label: 'spent',
      note: isUnspent
        ? `of a budget of ${money(outcomes.budget_available)}`
        : `on care${outcomes.new_facilities > 0 ? ' and new sites' : ''}`,
    },
    {
      value: money(outcomes.dollars_per_death_averted),
      label: 'for each death averted',
      note:
        outcomes.paid_by_others > 0
          ? `${money(outcomes.dollars_per_death_averted_all_payers)} with what Medicaid and insurers pay`
          : 'with nothing paid by Medicaid or insurers',
    },
  ];
}

/**
 * For each programme in use: its years of care, times its patients' risk, times the share of that
 * risk that care takes away.
 * @param {Job<LivesPlan>} job
 */
export function arithmeticOf({ request, result: plan }) {
  return plan.programmes
    .map(({ name, dollars, patient_years: years }, index) => {
      /** @param {LivesCounty} county */
      const risk = (county) =>
        (county.death_rate * sum(county.programmes[index].patients)) / QUARTERS_A_YEAR;
      const deathRate = years > 0 ? sum(plan.counties.map(risk)) / years : 0;
      const prevented = 1 - request.programmes[index].rate_ratio;
      return { name, dollars, years, deathRate, prevented, deaths: years * deathRate * prevented };
    })
    .filter(({ dollars }) => dollars > 0);
}

/** @param {LivesPlan} plan */
export function evennessOf({ outcomes }) {
  const most = outcomes.deaths_averted_if_uneven;
  if (
    most == null ||
    most <= outcomes.deaths_averted ||
    people(most) === people(outcomes.deaths_averted)
  ) {
    return null;
  }
  return `With no regard to evenness or vulnerability, the same budget could avert about ${people(most)} deaths, against this plan’s ${people(outcomes.deaths_averted)}.`;
}

/** @param {LivesPlan} plan */
export function poolOf({ small_awards: pool }) {
  const count = pool.counties.length;
  return count > 1
    ? sentences([
        `${whole(count)} counties would each get under ${money(pool.under)} a year, too little for a contract of its own.`,
        `They are shown as one pool of ${money(pool.dollars)}.`,
      ])
    : null;
}

/** @type {(job: Job<LivesPlan>, index: number) => string} */
export const limitNameIn = ({ request, result }, index) =>
  itemName(request.limits[index], namesOf(result.counties, request.programmes));

/**
 * What one of a request's limits asks.
 * @param {Job['request']} request
 * @param {number} index
 */
export const boundsOf = (request, index) =>
  Object.entries(request.limits[index])
    .filter(([field, value]) => /^(min|max)_/.test(field) && value !== null)
    .map(([field, value]) => {
      const path = `limits.${index}.${field}`;
      const period = field.endsWith('budget') ? ' a year' : '';
      return { field, text: `${settingAt(path)?.label}: ${settingText(path, value)}${period}` };
    });
