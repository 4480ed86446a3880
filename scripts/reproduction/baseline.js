// The paper measures a plan, which moves by Euler steps, against a baseline that moves
// continuously. Haven steps both alike. This restates Haven's outcomes in the paper's way.

/** @typedef {Record<string, number>} Values people by compartment, or rates by name */

const YEARS_PER_PERIOD = 0.25;
const STEPS_PER_PERIOD = 50;

/** Each rate, with the compartment that it leaves and the one that it enters. */
const FLOWS = [
  ['alpha', 'susceptible', 'prescribed'],
  ['epsilon', 'prescribed', 'susceptible'],
  ['gamma', 'prescribed', 'oud'],
  ['beta', 'prescribed', 'illicit'],
  ['phi', 'illicit', 'oud'],
  ['zeta', 'oud', 'in_treatment'],
  ['mu', 'oud', 'cumulative_deaths'],
  ['delta', 'in_treatment', 'susceptible'],
  ['sigma', 'in_treatment', 'oud'],
];

/**
 * `origin` after `years` of the flows that `state` has.
 * @param {Values} origin
 * @param {Values} state
 * @param {Values} rates
 * @param {number} years
 */
function advance(origin, state, rates, years) {
  const moved = { ...origin };
  for (const [rate, from, to] of FLOWS) {
    const people = years * rates[rate] * state[from];
    moved[from] -= people;
    moved[to] += people;
  }
  return moved;
}

/**
 * The state after `periods` with no plan. Each step is the Taylor series of exp(hM) to the fourth
 * power, in Horner's form, which for a linear model is the classic Runge-Kutta step.
 * @param {Values} start
 * @param {Values} rates
 * @param {number} periods
 */
export function continuousBaseline(start, rates, periods) {
  const years = YEARS_PER_PERIOD / STEPS_PER_PERIOD;
  let state = start;
  for (let step = 0; step < periods * STEPS_PER_PERIOD; step++) {
    const origin = state;
    state = [4, 3, 2, 1].reduce((sum, order) => advance(origin, sum, rates, years / order), origin);
  }
  return state;
}

/**
 * Percentage changes from a result's Euler baseline, as changes from the continuous one.
 * @param {{baseline: Values[], parameters: Values}} result
 * @param {Values} changes
 * @returns {Values}
 */
export function inThePapersWay({ baseline, parameters }, changes) {
  const periods = baseline.length - 1;
  const continuous = continuousBaseline(baseline[0], parameters, periods);
  const restated = Object.entries(changes).map(([compartment, percent]) => {
    const people = baseline[periods][compartment] * (1 + percent / 100);
    return [compartment, (people / continuous[compartment] - 1) * 100];
  });
  return Object.fromEntries(restated);
}
