// What a change did to a plan.
import { sum } from '../../text/sums.js';
/** @import { Plan } from '../../api/types.js' */

/**
 * `moved` is the money that left some counties for others, apart from the change in the total.
 * @param {Plan} before
 * @param {Plan} after
 */
export function effectOf(before, after) {
  const old = new Map(before.counties.map((county) => [county.fips, county.total_budget]));
  const changes = after.counties.map(
    ({ fips, total_budget }) => total_budget - (old.get(fips) ?? 0),
  );
  const gained = sum(changes.filter((change) => change > 0));
  const lost = -sum(changes.filter((change) => change < 0));
  /** @param {'deaths_averted' | 'in_treatment_added' | 'new_facilities' | 'total_cost'} name */
  const change = (name) => after.outcomes[name] - before.outcomes[name];
  return {
    deaths: change('deaths_averted'),
    patients: change('in_treatment_added'),
    sites: change('new_facilities'),
    cost: change('total_cost'),
    moved: Math.min(gained, lost),
  };
}
