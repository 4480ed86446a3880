// What a plan rests on, in sentences for its brief.
import {
  dollars,
  money,
  roundShare,
  threeFigures,
  twoDecimals,
  whole,
} from '../../text/numbers.js';
import { NEED_BASES, RATE_SOURCES } from '../../text/terms.js';
import { counted, sentences } from '../../text/words.js';
import { meanYearlyBudget, perYear } from '../plan/budget.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job, Plan } from '../../api/types.js' */

// The model moves a quarter of a year's patients in each step, so one patient takes four such costs.
const COSTS_PER_PATIENT = 4;

/** @param {Tree} request */
function moneyOf(request) {
  const cap = request.rules.hard_cap ? 'no more than' : 'money for';
  return sentences([
    `There is ${money(meanYearlyBudget(request))} ${perYear(request)} for treatment, and ${cap} ${counted(request.new_facilities, 'new facility')} at ${money(request.facility_cost)} each.`,
    `Starting one patient costs ${dollars(COSTS_PER_PATIENT * request.treatment_cost)}.`,
  ]);
}

/** @param {Tree} rules */
function capacityOf(rules) {
  return sentences([
    rules.funding !== 'capacity' &&
      'Only the new facilities’ share of a county’s money starts patients.',
    rules.patients_per_facility != null &&
      `In a quarter, a new facility can start ${whole(rules.patients_per_facility)} patients and an existing one ${whole(rules.patients_per_existing_facility)} more than today.`,
    rules.county_patient_share != null &&
      `A county can start at most ${roundShare(rules.county_patient_share)} of its untreated people in a quarter.`,
  ]);
}

/**
 * @param {Tree} request
 * @param {Plan} plan
 */
function fairnessOf({ rules, spatial }, plan) {
  return sentences([
    rules.base_share &&
      `${roundShare(rules.base_share)} of the budget is shared out by need, as far as clinics can use it.`,
    `A county’s need is measured by ${NEED_BASES[plan.need_basis]}.`,
    rules.svi_priority &&
      `A patient counts from ${twoDecimals(1 - rules.svi_priority)} in the least vulnerable county to ${twoDecimals(1 + rules.svi_priority)} in the most.`,
    rules.cover_every_county && !spatial && 'Every county gets a facility.',
    spatial && 'Counties served by nearby facilities get none.',
    rules.counties?.length &&
      `Limits were set by hand for ${counted(rules.counties.length, 'county')}.`,
    rules.group_floors?.length &&
      `A least share of the money is kept for ${counted(rules.group_floors.length, 'group')} of counties.`,
  ]);
}

/**
 * @param {Tree} request
 * @param {Plan} plan
 */
function epidemicOf(
  { what_if: whatIf, robust },
  { start, parameters, parameter_sources: sources, imputed },
) {
  /** @param {string} rate */
  const basis = (rate) => RATE_SOURCES[sources[rate]].toLowerCase();
  return sentences([
    start.year && `The forecast starts from the counts of ${start.year}.`,
    `The yearly rate of death among the untreated is ${threeFigures(100 * parameters.mu)}% (${basis('mu')}), and of entering treatment ${threeFigures(100 * parameters.zeta)}% (${basis('zeta')}).`,
    whatIf?.death_rate_cut &&
      `That supposes a cut of ${roundShare(whatIf.death_rate_cut)} in the death rate.`,
    whatIf?.prescribing_cut &&
      `Prescribing is supposed to fall by ${roundShare(whatIf.prescribing_cut)}.`,
    robust && 'The plan is chosen for an epidemic worse than this forecast.',
    imputed.length &&
      `${counted(imputed.length, 'missing county value was', 'missing county values were')} filled in.`,
  ]);
}

/** @param {Job<Plan>} job */
export function assumptionsOf({ request, result }) {
  return [
    moneyOf(request),
    capacityOf(request.rules),
    fairnessOf(request, result),
    epidemicOf(request, result),
  ].filter(Boolean);
}

export const LIMITS = [
  'These are a model’s estimates. “Optimal” means the best plan within the model, not a promise of what will happen.',
  'The epidemic is modelled for the region as a whole. Its rates stay as they are, so a change in the drug supply is not foreseen.',
  'New facilities open at once and find their staff and patients. Their costs and capacities are assumptions.',
  'Nobody in treatment dies of an overdose in the model, though many relapse. Benefits after the last quarter are not counted.',
];
