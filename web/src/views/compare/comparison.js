// A comparison as the daemon gives it, and how its scenarios are told apart on the page.
import { CATEGORIES } from '../../charts/colours.js';
import { jobName } from '../../jobs/names.js';
import { dollars, money, tellingApart } from '../../text/numbers.js';
import { capitalised, listed } from '../../text/words.js';
import { modelOf } from '../models.js';
/** @import { Job, Outcome, Warning } from '../../api/types.js' */

/**
 * @typedef {Omit<Outcome, 'warnings'> & {id: string, job: string, row: string | null, name: string, preset: string, colour: string,
 *   violation_count: number, violations: Warning[], money_moved: number}} Scenario
 */

/**
 * @typedef {object} ComparedCounty each list has a value for each scenario
 * @property {string} fips
 * @property {string} county
 * @property {string | null} group
 * @property {(number | null)[]} new_facilities
 * @property {(number | null)[]} total_budget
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

/**
 * The plan that a scored file came from, if it is still there. The file always stands beside it.
 * @param {string} id
 * @param {Job[]} jobs
 */
export function originOf(id, jobs) {
  const scored = jobs.find((job) => job.id === id && job.kind === 'evaluation');
  return jobs.flatMap((job) => (job.id === scored?.based_on ? job.id : []));
}

/**
 * The plans of an address that can be compared, and a note on the others. A rule of thumb has the
 * budget of the scenario that it was scored for, so it stays only while that one does.
 * @param {string[]} wanted each a job, or JOB:ROW
 * @param {Job[]} jobs of the region
 */
export function usable(wanted, jobs) {
  /** @param {string} id */
  function faultOf(id) {
    const job = jobs.find((other) => other.id === id.split(':')[0]);
    if (!job) {
      return 'A plan in this address has been deleted, or is of another region.';
    }
    if (job.status === 'failed') {
      return `“${jobName(job)}” has no plan.`;
    }
    const base = job.kind === 'benchmark' && job.based_on;
    if (base && (!wanted.includes(base) || jobs.every((other) => other.id !== base))) {
      return 'The rules of thumb had the budget of a scenario that is no longer ticked.';
    }
    return null;
  }
  const sound = [
    ...new Set(wanted.flatMap((id) => (faultOf(id) ? [] : [...originOf(id, jobs), id]))),
  ];
  const faults = wanted.flatMap((id) => faultOf(id) ?? []);
  if (sound.length > MOST_SCENARIOS) {
    faults.push(`Only the first ${MOST_SCENARIOS} plans in this address are shown.`);
  }
  const notes = [...new Set(faults)].map((message) => ({ message }));
  return { chosen: sound.slice(0, MOST_SCENARIOS), notes };
}

/** @param {Scenario[]} scenarios */
export const deathsFormat = (scenarios) =>
  tellingApart(scenarios.map(({ outcomes }) => outcomes.deaths_averted));

/** @param {Scenario[]} scenarios */
function rankingOf(scenarios) {
  const ranked = [...scenarios].sort(
    (a, b) => b.outcomes.deaths_averted - a.outcomes.deaths_averted,
  );
  const [best, ...others] = ranked;
  /** @param {Scenario} scenario */
  const deathsOf = ({ outcomes }) => deathsFormat(ranked)(outcomes.deaths_averted);
  const [round, exact] = [money, dollars].map((format) =>
    ranked.map(({ outcomes }) => format(outcomes.budget_available)),
  );
  const budgets = new Set(round).size === new Set(exact).size ? round : exact;
  const against = listed(others.map((other) => `${deathsOf(other)} for “${other.name}”`));
  const { accounting } = modelOf(best);
  return [
    others.every((other) => deathsOf(other) === deathsOf(best))
      ? `${listed(scenarios.map(({ name }) => `“${name}”`))} each avert about ${deathsOf(best)} deaths`
      : `“${best.name}” averts about ${deathsOf(best)} deaths, against ${against}`,
    accounting && `These figures are ${accounting}`,
    new Set(budgets).size > 1 && `Their budgets differ: ${listed(budgets)}`,
    best.violation_count > 0 && `“${best.name}” breaks limits, which are listed below`,
    best.row &&
      !accounting &&
      'A rule of thumb does not weigh evenness or vulnerability, as a plan can',
  ]
    .filter(Boolean)
    .join('. ');
}

/** @param {Comparison} comparison */
export function headlineOf({ scenarios, warnings }) {
  const instead = 'so compare where the money goes rather than the deaths averted';
  const apart = scenarios.filter((scenario) => modelOf(scenario).accounting);
  const isMixed = apart.length > 0 && apart.length < scenarios.length;
  const differ = warnings.some(({ code }) => code === 'baselines_differ');
  if (!isMixed && !differ) {
    return rankingOf(scenarios);
  }
  const causes = [
    apart.length > 0 &&
      `the figures of ${listed(apart.map(({ name }) => `“${name}”`))} are ${modelOf(apart[0]).accounting}`,
    differ && 'these plans rest on different forecasts of the epidemic',
  ];
  return `${capitalised(causes.filter(Boolean).join(', and '))}, ${instead}`;
}
