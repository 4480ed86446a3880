// A plan for the most deaths averted, as sentences and sums.
import { catalogue, settingAt } from '../../settings/catalogue.js';
import { itemName, namesOf, settingText } from '../../settings/describe.js';
import { money, people, tellingApart, whole, wholeShare } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, listed, sentences } from '../../text/words.js';
import { fundedSentence } from '../access/funded.jsx';
import { QUARTERS_A_YEAR } from '../plan/budget.js';
import { deathsText, quartersOf, spanOf } from '../plan/story.js';
/** @import { Interval, Job, LivesPlan } from '../../api/types.js' */

const MEASURES_IN_HEADLINE = 2;

/** @param {LivesPlan} plan */
const yearsOf = (plan) => quartersOf(plan).length / QUARTERS_A_YEAR;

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

/**
 * Within a sentence. A user's own name stays as it was typed.
 * @param {{name: string}} use a programme or a measure
 */
export const inSentence = ({ name }) =>
  [...catalogue.programmes, ...catalogue.measures].some((usual) => usual.name === name)
    ? name.toLowerCase()
    : `“${name}”`;

/** @param {LivesPlan} plan */
export const fundedMeasures = (plan) => plan.measures.filter(({ budget }) => budget > 0);

/** @param {Interval | null} range */
const within = (range) =>
  range?.high ? ` (range\u00a0${people(range.low)}\u00a0to\u00a0${people(range.high)})` : '';

/** @param {LivesPlan} plan */
const byMeasures = (plan) => sum(plan.measures.map((measure) => measure.deaths_averted));

/**
 * Care and the measures stand apart, since one is far surer than the other.
 * @param {LivesPlan} plan
 */
export function headlineOf(plan) {
  const { outcomes } = plan;
  if (outcomes.total_cost === 0) {
    return 'This plan spends nothing, and averts no overdose deaths';
  }
  const patients = people(outcomes.in_treatment_added);
  const care = patients === '0' ? '' : `put ${patients} people in funded care and `;
  const deaths = deathsText(outcomes.deaths_averted_by_care);
  const opening = `${money(outcomes.total_cost)} over ${spanOf(plan)} would ${care}avert ${deaths}`;
  const range = within(outcomes.deaths_averted_by_care_interval);
  const measures = fundedMeasures(plan);
  if (measures.length === 0) {
    return opening + range;
  }
  const theirs = measures.map(
    (one) =>
      `${people(one.deaths_averted)} by ${inSentence(one)}${within(one.deaths_averted_interval)}`,
  );
  const rest =
    measures.length > MEASURES_IN_HEADLINE
      ? `${people(byMeasures(plan))} by ${measures.length} other measures`
      : listed(theirs);
  return `${opening} by care${range} and, less surely, ${rest}`;
}

/** @param {LivesPlan} plan */
export function standfirstOf(plan) {
  const { counties, outcomes, before_contracts: isOld } = plan;
  const served = counties.filter((county) => county.patient_years > 0).length;
  const all = counted(counties.length, 'county');
  const forAccess = fundedSentence({ result: plan });
  const site = forAccess ? 'other new site' : 'new site';
  const sites = outcomes.new_facilities > 0 ? counted(outcomes.new_facilities, site) : `no ${site}`;
  return sentences([
    forAccess,
    `The plan pays for care in ${served === counties.length && served > 1 ? 'all' : `${whole(served)} of`} ${all}, and opens ${sites}.`,
    outcomes.set_aside > 0 &&
      `It sets ${money(outcomes.set_aside)} aside for other uses, for which no deaths averted are claimed.`,
    'It counts overdose deaths alone, and none averted after it ends.',
    isOld &&
      'An earlier Haven made it, taking every place to be full from its first day and every patient to be new to care. That overstates the deaths averted: solve it again before you quote it.',
  ]);
}

/** @param {LivesPlan} plan */
function deathFigures(plan) {
  const { outcomes } = plan;
  const measures = fundedMeasures(plan);
  const care = {
    value: people(outcomes.deaths_averted_by_care),
    label: 'deaths averted by care',
    note: `of ${whole(outcomes.baseline_deaths)} expected without the plan`,
  };
  if (measures.length === 0) {
    return [care];
  }
  const label = `by ${measures.length === 1 ? inSentence(measures[0]) : 'other measures'}`;
  const note = `with care, ${people(outcomes.deaths_averted)}${within(outcomes.deaths_averted_interval)}`;
  return [care, { value: people(byMeasures(plan)), label, note }];
}

/** @param {LivesPlan} plan */
export function keyFiguresOf(plan) {
  const { outcomes } = plan;
  const awarded = money(outcomes.total_cost);
  const budget = money(outcomes.budget_available);
  const drawn = plan.before_contracts
    ? 'all taken to be spent'
    : `${money(outcomes.expected_spending)} expected to be drawn`;
  const upkeep = {
    value: money(outcomes.to_continue),
    label: 'a year to keep going',
    note: 'for the last year’s contracts, once the plan ends',
  };
  return [
    {
      value: people(outcomes.in_treatment_added),
      label: 'people in funded care',
      note: `in the last quarter; ${people(outcomes.patient_years)} years of care in all`,
    },
    ...deathFigures(plan),
    {
      value: awarded,
      label: 'awarded',
      note: awarded === budget ? drawn : `of a budget of ${budget}; ${drawn}`,
    },
    {
      value: money(outcomes.dollars_per_death_averted),
      label: `drawn for each death averted${outcomes.set_aside > 0 ? ', set-asides apart' : ''}`,
      note:
        outcomes.paid_by_others > 0
          ? `${money(outcomes.dollars_per_death_averted_all_payers)} with what Medicaid and insurers pay`
          : 'with nothing paid by Medicaid or insurers',
    },
    ...(outcomes.to_continue === null ? [] : [upkeep]),
  ];
}

/** @param {LivesPlan} plan */
function mixOf({ programmes }) {
  const all = sum(programmes.map(({ dollars }) => dollars));
  const parts = programmes
    .filter(({ dollars }) => dollars > 0)
    .sort((a, b) => b.dollars - a.dollars)
    .map((one) => `${wholeShare(one.dollars / all)} for ${inSentence(one)}`);
  return all > 0 && `Of the money for care: ${parts.join('; ')}.`;
}

/** @param {LivesPlan} plan */
function formulaOf({ outcomes: { deaths_averted: own, deaths_averted_if_by_deaths: other } }) {
  if (other === null) {
    return null;
  }
  const format = tellingApart([own, other]);
  return `With the money for care divided among the counties by their deaths, and no limits, ${format(other)} deaths would be averted in all, against this plan’s ${format(own)}.`;
}

/** @param {Job<LivesPlan>} job */
function countOf({ request, result: { start } }) {
  if (request.parameters?.mu != null) {
    return 'The risk of death was set for this plan, and is not from a count.';
  }
  const source = start.deaths_counted ? ` (${start.deaths_counted})` : '';
  const cut = request.what_if?.death_rate_cut;
  return (
    start.anchored &&
    start.observed_deaths !== null &&
    `The risk of death rests on the ${whole(start.observed_deaths)} deaths of ${start.year}${source}${cut ? `, less a supposed cut of ${wholeShare(cut)}` : ''}.`
  );
}

/**
 * What a reader should know as soon as they have the headline.
 * @param {Job<LivesPlan>} job
 */
export const contextOf = (job) =>
  [mixOf(job.result), formulaOf(job.result), countOf(job)].filter(Boolean);

/** @param {LivesPlan} plan */
export const undrawnOf = ({ outcomes: { undrawn } }) =>
  undrawn >= 1 &&
  `An award is the most that may be drawn. While places fill, ${money(undrawn)} is expected to stay undrawn, and is free for one-time uses.`;

/** @param {LivesPlan} plan */
export function evennessOf({ outcomes, limits }) {
  const most = outcomes.deaths_averted_if_uneven;
  if (
    most == null ||
    most <= outcomes.deaths_averted ||
    people(most) === people(outcomes.deaths_averted)
  ) {
    return null;
  }
  return `With no regard to evenness or vulnerability, the same budget${limits.length > 0 ? ' and limits' : ''} could avert about ${people(most)} deaths in all, against this plan’s ${people(outcomes.deaths_averted)}.`;
}

/**
 * How the awards can be let as contracts.
 * @param {Job<LivesPlan>} job
 */
export function contractsOf({ request, result: plan }) {
  const small = plan.small_awards;
  const siteless = plan.programmes.filter(
    ({ dollars }, index) => dollars > 0 && request.programmes[index].capacity === null,
  );
  return sentences([
    siteless.length > 0 &&
      `Care that needs no site (${siteless.map(inSentence).join('; ')}) can be one contract of each kind for the region${hasGroups(plan) ? ' or for each group' : ''}.`,
    small.counties.length > 1 &&
      `${whole(small.counties.length)} counties each get under ${money(small.under)} a year${plan.before_contracts ? '' : ' for care at sites'}, too little for a contract of its own: ${money(small.dollars)} in all, which can be one pool.`,
  ]);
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
