// What a siting says, in sentences.
import { plain, roundShare, share, whole } from '../../text/numbers.js';
import { counted, listed } from '../../text/words.js';
/** @import { SitingJob } from './types.js' */

const HALF_HOUR_MILES = 17;
const TOWNS_NAMED = 5;

/** @type {Record<string, string>} */
const SITE_NAMES = { otp: 'methadone programme', office: 'buprenorphine clinic' };

/** @param {SitingJob} job */
export const siteName = ({ request }) => SITE_NAMES[request.kinds.join()] ?? 'treatment site';

/** @param {number} miles */
export const inMiles = (miles) => `${plain(miles)} ${miles === 1 ? 'mile' : 'miles'}`;

/** @param {number} count */
export const persons = (count) => counted(Math.round(count), 'person', 'people');

/**
 * A share that is neither none nor all never reads as either.
 * @param {number} part
 */
export function shareOf(part) {
  const text = share(part);
  if (text === '0.0%' && part > 0) {
    return 'under 0.1%';
  }
  return text === '100.0%' && part < 1 ? 'over 99.9%' : text;
}

/** @param {SitingJob} job */
export function headlineOf(job) {
  const { population, within } = job.result;
  const far = Math.round(population - within.before);
  const [reach, site] = [inMiles(job.request.miles), siteName(job)];
  return far === 0
    ? `Everyone lives within ${reach} of a ${site}`
    : `${persons(far)} ${far === 1 ? 'lives' : 'live'} more than ${reach} from a ${site}`;
}

/** @param {SitingJob} job */
export function standfirstOf({ request, result: { sites, within } }) {
  if (sites.length === 0) {
    return 'No new site is opened.';
  }
  const byGain = [...sites].sort((a, b) => b.people_added - a.people_added);
  const towns = listed([...new Set(byGain.map(({ place }) => place))], TOWNS_NAMED);
  const opened = `${request.plan ? 'The plan’s ' : ''}${counted(sites.length, 'new site')}`;
  const gain = Math.round(within.after - within.before);
  const effect =
    gain > 0 ? `bring ${persons(gain)} within that reach` : 'bring nobody new within that reach';
  return `${opened}, in or near ${towns}, would ${effect}.`;
}

/** @param {SitingJob} job */
export function keyFiguresOf({ request, result: { population, within, sites, existing } }) {
  const own = existing.filter(({ outside }) => !outside).length;
  const abroad = existing.length - own;
  return [
    {
      value: shareOf(within.before / population),
      label: `within ${inMiles(request.miles)} today`,
      note: request.miles === HALF_HOUR_MILES ? 'About half an hour’s drive' : undefined,
    },
    {
      value: shareOf(within.after / population),
      label: `with ${counted(sites.length, 'new site')}`,
      note: `${persons(population - within.after)} still farther away`,
    },
    {
      value: whole(own),
      label: own === 1 ? 'site today' : 'sites today',
      note: abroad > 0 ? `Some people are nearest to ${whole(abroad)} more, over the border` : '',
    },
  ];
}

/** @param {SitingJob} job */
export function proofOf({ result: { termination, gap, sites } }) {
  if (sites.every(({ kept }) => kept)) {
    return '';
  }
  return termination === 'optimal'
    ? 'Proven: under these choices, no other places do better.'
    : `The search was stopped. These places gain within ${roundShare(gap)} of the most possible.`;
}

/**
 * The daemon names a kind of site by its code.
 * @param {SitingJob} job
 */
export function cautionsOf({ request, result: { warnings, existing } }) {
  /** @type {string[]} */
  const absent = request.kinds.filter(
    (/** @type {string} */ kind) => !existing.some((site) => site.kind === kind && !site.outside),
  );
  return [
    ...absent.map((kind) => ({
      message: `No ${SITE_NAMES[kind] ?? 'such site'} is in this region’s list of sites, so it is taken to have none.`,
    })),
    ...warnings.filter(({ code }) => code !== 'no_sites_of_kind'),
  ];
}
