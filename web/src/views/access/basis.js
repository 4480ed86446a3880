// What a plan's own figures of access rest on.
import { inMiles, shareOf } from './story.js';
/** @import { Access } from '../../api/types.js' */

/** @param {Access} access */
export const basisOf = ({ basis }) =>
  basis === 'tracts'
    ? 'In straight lines from census tracts, with each new site where it was funded, or else well placed in its county.'
    : 'This is rough, and tends to flatter: it puts everyone, and every facility, at the centre of their county. Census tracts give a truer figure.';

/**
 * @param {Access} access
 * @param {string} site
 */
function reachOfOne({ miles, overall: { within_distance: within } }, site) {
  const [before, after] = [within?.before, within?.after].map((part) => shareOf(Number(part)));
  const then = before === after ? '' : ` (${after} with the plan)`;
  return `${before} of people live within ${inMiles(miles)} of ${site}${then}`;
}

/**
 * A sentence for a brief, or nothing where the counties have no position.
 * @param {Access & {methadone?: Access}} access
 */
export function reachOf({ methadone, ...any }) {
  if (typeof any.overall.within_distance?.before !== 'number') {
    return '';
  }
  const isRough = [any, methadone].some((one) => one && one.basis !== 'tracts');
  const basis = isRough ? 'county centres, a rough measure that tends to flatter' : 'census tracts';
  const parts = [
    methadone && reachOfOne(methadone, 'a methadone programme'),
    reachOfOne(any, 'any known treatment site'),
  ];
  return `By ${basis}, ${parts.filter(Boolean).join(', and ')}.`;
}
