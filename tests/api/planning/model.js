// The planning model written again from its definition, to check results from outside.
import assert from 'node:assert/strict';

import { assertNear } from '../../support/index.js';
import { sum } from './valley.js';

const QUARTER = 0.25;
const FLOWS = {
  alpha: ['susceptible', 'prescribed'],
  epsilon: ['prescribed', 'susceptible'],
  gamma: ['prescribed', 'oud'],
  beta: ['prescribed', 'illicit'],
  phi: ['illicit', 'oud'],
  zeta: ['oud', 'in_treatment'],
  mu: ['oud', 'cumulative_deaths'],
  delta: ['in_treatment', 'susceptible'],
  sigma: ['in_treatment', 'oud'],
};

/** The states of periods 0 to K, where `patients` has those started in periods 0 to K - 1. */
export function simulate(rates, start, patients) {
  const states = [start];
  for (const started of patients) {
    const now = states.at(-1);
    const next = { ...now, oud: now.oud - started, in_treatment: now.in_treatment + started };
    for (const [rate, [from, to]] of Object.entries(FLOWS)) {
      next[from] -= QUARTER * rates[rate] * now[from];
      next[to] += QUARTER * rates[rate] * now[from];
    }
    states.push(next);
  }
  return states;
}

function treatingShare(county) {
  return county.total_facilities > 0 ? county.new_facilities / county.total_facilities : 0;
}

export function patientsByPeriod({ request, result }) {
  const dollars = (k) => sum(result.counties.map((c) => treatingShare(c) * c.budget[k]));
  const started = (_, k) => (dollars(k) * QUARTER) / request.treatment_cost;
  return Array.from({ length: request.periods }, started);
}

export function healthTerm({ weights, robust }, states) {
  const worstCase = (k) => (robust ? 1 + robust.rho * robust.psi ** k : 1);
  const oud = sum(states.map((state, k) => worstCase(k) * state.oud));
  const deaths = worstCase(states.length - 1) * states.at(-1).cumulative_deaths;
  return (weights.deaths * deaths + weights.oud * oud) / weights.health_scale;
}

const assertClose = (actual, expected, what) =>
  assertNear(actual, expected, 1e-6 + 1e-7 * Math.abs(expected), what);

/** The plan keeps to the request's money and facilities, and its figures follow from it. */
export function assertSound(job) {
  const { request, result } = job;
  const budgets = [request.quarterly_budget].flat();
  for (let k = 0; k <= request.periods; k++) {
    const spent = sum(result.counties.map(({ budget }) => budget[k]));
    const budget = budgets[k] ?? budgets[0];
    assert.ok(spent <= budget * (1 + 1e-9) + 0.01, `period ${k} spends ${spent} of ${budget}`);
  }
  const opened = sum(result.counties.map((county) => county.new_facilities));
  assert.equal(result.facilities_over_allowance, Math.max(0, opened - request.new_facilities));
  assert.ok(!request.rules.hard_cap || opened <= request.new_facilities);

  const states = simulate(result.parameters, result.trajectory[0], patientsByPeriod(job));
  assertClose(result.terms.health, healthTerm(request, states), 'the health term');
  assertClose(result.objective, sum(Object.values(result.terms)), 'the objective');
  assert.ok(result.trajectory.every(({ oud }) => oud >= -1e-6));
  assert.ok(result.lower_bound <= result.objective + 1e-9 * Math.abs(result.objective));
  if (result.termination === 'optimal') {
    assert.ok(result.gap <= Math.max(request.gap, 1e-9), `the gap is ${result.gap}`);
  }
}
