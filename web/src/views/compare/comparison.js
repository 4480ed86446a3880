// A comparison as the daemon gives it, and how its scenarios are told apart on the page.
import { CATEGORIES } from '../../charts/colours.js';
import { jobName } from '../../jobs/names.js';
/** @import { Job, Outcome, Warning } from '../../api/types.js' */

/**
 * @typedef {Outcome & {id: string, job: string, row: string | null, name: string, colour: string,
 *   violation_count: number}} Scenario
 */

/**
 * @typedef {object} ComparedCounty each list has a value for each scenario
 * @property {string} fips
 * @property {string} county
 * @property {number} existing_facilities
 * @property {(number | null)[]} total_facilities
 * @property {(number | null)[]} total_budget
 * @property {(number | null)[]} facilities_difference
 * @property {(number | null)[]} budget_difference
 */

/**
 * @typedef {object} Comparison
 * @property {Scenario[]} scenarios
 * @property {Warning[]} warnings
 * @property {{setting: string, values: unknown[]}[]} settings
 * @property {ComparedCounty[]} counties
 */

export const MOST_SCENARIOS = 4;

/**
 * Gives each scenario a colour, and a name that no other has.
 * @param {Comparison} comparison
 * @param {Job[]} jobs
 * @returns {Comparison}
 */
export function labelled(comparison, jobs) {
  const names = comparison.scenarios.map((scenario) => {
    const job = jobs.find(({ id }) => id === scenario.id);
    return job ? jobName(job) : (scenario.name ?? 'Unnamed plan');
  });
  const scenarios = comparison.scenarios.map((scenario, index) => {
    const name = names[index];
    const isShared = names.indexOf(name) !== names.lastIndexOf(name);
    const colour = CATEGORIES[index % CATEGORIES.length];
    return { ...scenario, colour, name: isShared ? `${name} (${index + 1})` : name };
  });
  return { ...comparison, scenarios };
}
