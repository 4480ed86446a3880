// A siting as limits of a plan, and what is said of them.
import { jobName } from '../../jobs/names.js';
import { dollars, money } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
/** @import { Job } from '../../api/types.js' */
/** @import { SitingJob } from './types.js' */

const LIMIT_NAME = 'Chosen for access: ';
const NAME_ENDING = /, with [\d,]+ sites? chosen for access( \d+)?$/;
// With the ending, it stays under the daemon's 200 characters.
const LONGEST_STEM = 150;
const QUARTERS_A_YEAR = 4;

/**
 * The plan's own limits, and one for each county with new sites, in place of an earlier siting's.
 * @param {{name?: string | null}[] | null} limits
 * @param {SitingJob} siting
 */
export function limitsWithSites(limits, { request, result: { sites } }) {
  const own = (limits ?? []).filter(({ name }) => !name?.startsWith(LIMIT_NAME));
  const added = [...new Set(sites.map(({ fips }) => fips))].map((fips) => {
    const there = sites.filter((site) => site.fips === fips);
    return {
      name: LIMIT_NAME + there[0].county,
      counties: [fips],
      programmes: [request.kinds[0]],
      min_sites: there.length,
    };
  });
  return [...own, ...added];
}

/**
 * The plan's programme that the sites would be of, if it has one that needs sites.
 * @param {Job} plan
 * @param {SitingJob} siting
 */
export const programmeOf = (plan, siting) =>
  plan.request.programmes.find(
    (/** @type {any} */ { id, capacity }) => id === siting.request.kinds[0] && capacity !== null,
  );

/**
 * What one site costs the plan in a year that it is open, before any patient.
 * @param {{running_cost: number, paid_by_others: number}} programme
 */
export const runningCostOf = (programme) => programme.running_cost * (1 - programme.paid_by_others);

/**
 * The first year that cannot pay for the sites alone, as a sentence, or nothing if each can.
 * @param {Job} plan
 * @param {SitingJob} siting
 */
export function shortfallOf(plan, siting) {
  const programme = programmeOf(plan, siting);
  const count = siting.result.sites.length;
  /** @type {{period: number, budget: number}[]} */
  const quarters = plan.result.quarters;
  const isCarried = plan.request.carry_forward;
  for (let year = 1; (year - 1) * QUARTERS_A_YEAR < quarters.length; year++) {
    const first = isCarried ? 0 : (year - 1) * QUARTERS_A_YEAR;
    const span = quarters.slice(first, year * QUARTERS_A_YEAR);
    const yearsOpen =
      span.filter(({ period }) => period >= programme.lead).length / QUARTERS_A_YEAR;
    const setup = first === 0 ? count * programme.setup_cost : 0;
    const running = count * runningCostOf(programme) * yearsOpen;
    const [cost, budget] = [setup + running, span.reduce((sum, { budget }) => sum + budget, 0)];
    if (Math.round(cost) > Math.round(budget)) {
      const doing =
        running === 0 ? 'Setting up' : setup === 0 ? 'Running' : 'Setting up and running';
      const when =
        year === 1 ? 'in the first year' : `${isCarried ? 'by the end of' : 'in'} year ${year}`;
      const sum = money(cost) === money(budget) ? dollars : money;
      return `${doing} ${counted(count, 'site')} costs ${sum(cost)} ${when}; this plan has ${sum(budget)}. Choose fewer sites, or a plan with more money.`;
    }
  }
  return '';
}

/**
 * A name that tells which plan the sites were funded out of.
 * @param {Job | undefined} base none for a new plan
 * @param {Job} funded
 * @param {SitingJob} siting
 */
export function fundedName(base, funded, siting) {
  const budget = funded.request.annual_budget;
  const fresh = typeof budget === 'number' ? `${money(budget)} a year` : 'The region’s budget';
  const stem = [...(base ? jobName(base).replace(NAME_ENDING, '') : fresh)];
  const short = stem.slice(0, LONGEST_STEM).join('') + (stem.length > LONGEST_STEM ? '…' : '');
  return `${short}, with ${counted(siting.result.sites.length, 'site')} chosen for access`;
}
