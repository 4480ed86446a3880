import { plain, roundShare, share, twoDecimals } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { OUTCOMES } from '../plan/columns.js';
/** @import { Tree } from '../../api/merge.js' */

/**
 * Whether a limit fixes one county's new sites, and does nothing else.
 * @param {Tree} limit
 * @param {string} fips
 */
function isPinOf({ counties, min_sites: least, max_sites: most, ...rest }, fips) {
  const isAlone = Object.entries(rest).every(
    ([field, value]) => field === 'name' || String(value ?? '') === '',
  );
  return String(counties) === fips && least != null && least === most && isAlone;
}

/** @type {import('../models.js').Model['pinned']} */
function pinned({ request, result }, pins) {
  /** @type {Tree[]} */
  const limits = request.limits;
  const kept = limits.filter((limit) => ![...pins.keys()].some((fips) => isPinOf(limit, fips)));
  const added = [...pins].flatMap(([fips, count]) => {
    const county = result.counties.find((/** @type {Tree} */ row) => row.fips === fips)?.county;
    const name = `New sites in ${county ?? fips}`;
    return count === null ? [] : [{ name, counties: [fips], min_sites: count, max_sites: count }];
  });
  return { limits: [...kept, ...added] };
}

/** @type {import('../models.js').Model} */
export const LIVES = {
  note: 'One budget pays for care and for any new sites. It goes where it averts the most overdose deaths, with each county near its share of the need.',
  asked: ['annual_budget'],
  purpose: 'solve',
  isAdoptable: true,
  dials: () => [
    { name: 'evenness', path: 'rules.evenness', step: 0.5, show: plain, isExplained: true },
    { name: 'priority', path: 'rules.svi_priority', max: 0.9, step: 0.05, show: twoDecimals },
  ],
  savedPin: ({ limits }, fips) =>
    limits.find((/** @type {Tree} */ limit) => isPinOf(limit, fips))?.min_sites ?? null,
  unpinnable: () => 0,
  pinned,
  curves: [
    { ...OUTCOMES.patients, unit: 'People' },
    {
      label: 'Money above a county’s share of the need',
      unit: 'Share of the money',
      value: ({ counties }) => sum(counties.map((c) => Math.max(c.budget_share - c.need_share, 0))),
      format: share,
      ticks: roundShare,
    },
  ],
};
