// What a plan's own figures of access rest on.
import { inMiles, shareOf } from './story.js';
/** @import { Access } from '../../api/types.js' */

/** @param {Access} access */
export const basisOf = ({ basis }) =>
  basis === 'tracts'
    ? 'In straight lines from census tracts, with each new site well placed in its county.'
    : 'This is rough, and tends to flatter: it puts everyone, and every facility, at the centre of their county. Census tracts give a truer figure.';

/**
 * A sentence for a brief, or nothing where the counties have no position.
 * @param {Access} access
 */
export function reachOf({ basis, miles, overall: { within_distance: within } }) {
  if (typeof within?.before !== 'number') {
    return '';
  }
  const [before, after] = [within.before, within.after].map(shareOf);
  const today = `${before} of people live within ${inMiles(miles)} of a known treatment site`;
  if (basis !== 'tracts') {
    const then = before === after ? '' : `, and ${after} would`;
    return `By county centres, a rough measure that tends to flatter, ${today}${then}.`;
  }
  const then = before === after ? '' : `; with the new sites well placed, ${after} would`;
  return `By census tracts, ${today}${then}.`;
}
