import { roundShare, whole } from '../../text/numbers.js';
import { OUTCOMES } from '../plan/columns.js';
/** @import { Tree } from '../../api/merge.js' */

const LEAST_ALLOWANCE_RANGE = 20;

/** @type {(request: Tree) => Map<string, Tree>} */
const limitsOf = ({ rules }) =>
  new Map(rules.counties?.map((/** @type {Tree} */ limit) => [limit.fips, limit]));

/** @type {import('../models.js').Model['pinned']} */
function pinned({ request }, pins) {
  const limits = limitsOf(request);
  for (const [fips, count] of pins) {
    limits.set(fips, { ...limits.get(fips), fips, min_facilities: count, max_facilities: count });
  }
  const counties = [...limits.values()]
    .map((limit) => Object.fromEntries(Object.entries(limit).filter(([, value]) => value !== null)))
    .filter((limit) => Object.keys(limit).length > 1);
  return { rules: { counties } };
}

/** @type {import('../models.js').Model} */
export const PAPER = {
  note: 'Luo and Stellato’s model as published: every county gets a facility, only new facilities add patients, and the plan may open more than are paid for. Such a plan cannot be adopted.',
  asked: ['annual_budget', 'new_facilities'],
  purpose: 'paper',
  accounting: 'by the paper’s accounting',
  dials({ request: { new_facilities: allowance } }) {
    const max = Math.max(2 * allowance, LEAST_ALLOWANCE_RANGE);
    return [{ name: 'allowance', path: 'new_facilities', max, step: 1, show: whole }];
  },
  // Its range takes hundreds of refits, which would slow the sliders. Saving brings it back.
  draft: { interval: false },
  savedPin(request, fips) {
    const { min_facilities: least = null, max_facilities: most } =
      limitsOf(request).get(fips) ?? {};
    return least === most ? least : null;
  },
  unpinnable: (county) => county.existing_facilities,
  pinned,
  // Those that move deaths averted by more than a trace.
  testedRates: ['mu', 'sigma', 'zeta', 'delta', 'epsilon'],
  curves: [
    { ...OUTCOMES.equity, unit: 'Facilities away from siting by vulnerability' },
    { ...OUTCOMES.inCounty, unit: 'Share of people', ticks: roundShare },
  ],
};
