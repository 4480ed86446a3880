// A siting as limits of a plan.
/** @import { SitingJob } from './types.js' */

const LIMIT_NAME = 'Chosen for access: ';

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
