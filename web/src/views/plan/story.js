// A plan's figures as sentences.
import { people, roundShare, whole } from '../../text/numbers.js';
import { counted, horizon } from '../../text/words.js';
import { brokenLimits } from './cautions.js';
/** @import { Plan } from '../../api/types.js' */

/**
 * The quarters in which money treats people: the paper's problem has one more, with no effect.
 * @param {Plan} plan
 */
export const quartersOf = (plan) =>
  plan.quarters
    .slice(0, plan.trajectory.length - 1)
    .map((q) => ({ ...q, label: q.label ?? `Quarter ${q.period + 1}` }));

/** @param {Plan} plan */
export const spanOf = (plan) => horizon(quartersOf(plan).length);

const MONTH = new Intl.DateTimeFormat('en-US', {
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

/**
 * @param {string} first a date
 * @param {number} months after it
 */
export function monthOf(first, months) {
  const date = new Date(first);
  date.setUTCMonth(date.getUTCMonth() + months);
  return date;
}

/**
 * A quarter that is not the calendar's is labelled by its first month, and ends two later.
 * @param {{label: string, date: string | null}} quarter
 */
export const endOf = ({ label, date }) =>
  date && !/Q\d/.test(label) ? MONTH.format(monthOf(date, 2)) : label;

/** @param {Plan} plan */
export function datesOf(plan) {
  const quarters = quartersOf(plan);
  return [...new Set([quarters[0].label, endOf(quarters[quarters.length - 1])])].join(' to ');
}

/** @param {number} averted */
export function deathsText(averted) {
  const deaths = people(averted);
  return deaths === '0'
    ? 'no overdose deaths'
    : `about ${deaths} overdose death${deaths === '1' ? '' : 's'}`;
}

/**
 * Rounded up, so that it never claims more than was proven.
 * @param {number} gap
 */
function boundText(gap) {
  const least = 1e-6;
  if (gap <= least) {
    return roundShare(least);
  }
  const unit = 10 ** (Math.floor(Math.log10(gap)) - 1);
  return roundShare(Math.ceil(gap / unit - least) * unit);
}

/** @type {Record<string, string>} */
const ENDINGS = {
  optimal: 'Proven optimal.',
  precision_limit: 'The search stopped at the limit of the computer’s precision.',
  time_limit: 'The search ran out of time.',
  cancelled: 'The search was cancelled.',
  relaxation_solved: 'This is the paper’s approximate method.',
};

/**
 * How near to the best possible the plan is proven to be.
 * @param {Plan} plan
 */
export function proofOf(plan) {
  if (!plan.termination) {
    const broken = brokenLimits(plan).length;
    const rules = broken > 0 ? `It breaks ${counted(broken, 'limit')}.` : 'It keeps every rule.';
    return `This plan was uploaded and scored, not optimised. ${rules}`;
  }
  const opening = ENDINGS[plan.termination] ?? 'The search stopped early.';
  if (plan.gap === null) {
    return `${opening} How near this plan is to the best is not known.`;
  }
  const claim = `${opening} No plan under the same rules scores more than ${boundText(plan.gap)} better`;
  if (plan.termination === 'optimal' || plan.benefit_gap == null) {
    return `${claim}.`;
  }
  return `${claim}, which is ${boundText(plan.benefit_gap)} of the good that this one does.`;
}

/** @param {Pick<Plan, 'outcomes'>} plan */
export function deathsNote({ outcomes }) {
  const range = outcomes.deaths_averted_interval;
  const of = `of ${whole(outcomes.baseline_deaths)} expected without the plan`;
  if (!range) {
    return of;
  }
  return `${of}; ${roundShare(range.level)} range ${people(range.low)} to ${people(range.high)}`;
}
