// What a siting says, in sentences.
import { plain, roundShare, share, whole } from '../../text/numbers.js';
import { counted, listed, sentences } from '../../text/words.js';
/** @import { Job } from '../../api/types.js' */
/** @import { SitingJob } from './types.js' */

const HALF_HOUR_MILES = 17;
const TOWNS_NAMED = 5;

/** @type {Record<string, string>} */
const SITE_NAMES = { otp: 'methadone programme', office: 'buprenorphine clinic' };

/** @type {Record<string, {whom: string, measure: string}>} */
const WEIGHTS = {
  need: {
    whom: 'people, counted by their county’s need',
    measure: 'more of the need for treatment',
  },
  population: { whom: 'people', measure: 'more people' },
  no_vehicle: { whom: 'people without a car', measure: 'more people without a car' },
};

/** @param {SitingJob} job */
export const siteName = ({ request }) => SITE_NAMES[request.kinds.join()] ?? 'treatment site';

/** @type {(job: SitingJob) => boolean} the plan says how many sites there are */
export const isOfPlan = ({ request }) => request.sites === null && request.target_share === null;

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

/**
 * What the places were chosen for, where that is not the count of people brought within reach.
 * @param {SitingJob} job
 */
function aimOf({ request: { objective, weight }, result: { sites } }) {
  const isGraded = objective === 'graded';
  if (sites.every(({ kept }) => kept) || (!isGraded && weight === 'population')) {
    return '';
  }
  const aim = isGraded ? 'shorten the journeys of' : 'reach';
  return `The choice is made to ${aim} ${WEIGHTS[weight].whom}, so other places may raise that count.`;
}

/** @param {SitingJob} job */
export function standfirstOf(job) {
  const { sites, within } = job.result;
  if (sites.length === 0) {
    return 'No new site is opened.';
  }
  const byGain = [...sites].sort((a, b) => b.people_added - a.people_added);
  const all = [...new Set(byGain.map(({ place }) => place))];
  const rest = all.length - TOWNS_NAMED;
  const towns = listed(
    rest > 1 ? [...all.slice(0, TOWNS_NAMED), `${whole(rest)} more towns`] : all,
  );
  const funded = isOfPlan(job) ? 0 : sites.filter((site) => site.funded).length;
  const opened = `${isOfPlan(job) ? 'The plan’s ' : ''}${counted(sites.length, 'new site')}${isOfPlan(job) ? ' of this kind' : ''}${funded > 0 ? ` (${whole(funded)} funded already)` : ''}`;
  const gain = Math.round(within.after - within.before);
  const effect =
    gain > 0 ? `bring ${persons(gain)} within that reach` : 'bring nobody new within that reach';
  return sentences([`${opened}, in or near ${towns}, would ${effect}.`, aimOf(job)]);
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
export function proofOf({
  request: { miles, objective, weight },
  result: { termination, gap, sites },
}) {
  if (sites.every(({ kept }) => kept)) {
    return '';
  }
  const reach =
    objective === 'graded'
      ? `${plain(miles / 2)}, ${plain(miles)} and ${inMiles(2 * miles)}, taking the mean of the three`
      : inMiles(miles);
  const better = `${WEIGHTS[weight].measure} within ${reach}`;
  return termination === 'optimal'
    ? `Proven: under these choices, no other places bring ${better}.`
    : `The search was stopped. Other places may bring ${better}, but these gain within ${roundShare(gap)} of the most possible.`;
}

/**
 * Which rows of the table of who gains rest on figures that are not the tracts' own.
 * @param {SitingJob} job
 */
export function gapsOf({ result: { tracts, bands } }) {
  /** @type {(groups: string[], count: number, rest: string) => string | false} */
  const gap = (groups, count, rest) =>
    count > 0 &&
    bands.some(({ group }) => groups.includes(group)) &&
    (count === tracts.inhabited
      ? `No tract has its own ${rest}.`
      : `${whole(count)} of the ${whole(tracts.inhabited)} tracts ${count === 1 ? 'lacks its' : 'lack their'} own ${rest}.`);
  const quarters =
    tracts.without_svi === tracts.inhabited
      ? ', and the quarters are groups of whole counties, which can differ in size'
      : '';
  return sentences([
    gap(['svi_quarter'], tracts.without_svi, `vulnerability, so the county’s stands in${quarters}`),
    gap(
      ['rural', 'urban'],
      tracts.without_rural,
      'mark of rural or urban, so the county’s stands in',
    ),
    gap(
      ['no_vehicle'],
      tracts.without_no_vehicle_percent,
      'share without a car, so that of the county’s other tracts, or else the region’s, stands in',
    ),
  ]);
}

/**
 * A plan takes today's sites from the counties' counts, and a siting from the list of sites.
 * @param {SitingJob} job
 * @param {Job} plan
 */
function differentCounts(job, plan) {
  /** @type {{existing_facilities: number, existing_otps?: number}[]} */
  const counties = plan.result.counties;
  const all = counties.reduce((sum, county) => sum + county.existing_facilities, 0);
  const otp = counties.reduce((sum, county) => sum + (county.existing_otps ?? NaN), 0);
  /** @type {Record<string, number>} */
  const counts = { otp, office: all - otp, 'office,otp': all };
  const planned = counts[job.request.kinds.join()];
  const onList = job.result.existing.filter(({ outside }) => !outside).length;
  if (!Number.isFinite(planned) || planned === onList) {
    return [];
  }
  const message = `The plan counts ${counted(planned, siteName(job))} today, from the counties’ figures. This page needs their positions, so it uses the list of sites, which has ${whole(onList)}.`;
  return [{ message }];
}

/**
 * The daemon names a kind of site by its code.
 * @param {SitingJob} job
 * @param {Job} [plan] whose sites it places
 */
export function cautionsOf(job, plan) {
  const { request } = job;
  const { warnings, existing } = job.result;
  /** @type {string[]} */
  const absent = request.kinds.filter(
    (/** @type {string} */ kind) => !existing.some((site) => site.kind === kind && !site.outside),
  );
  return [
    ...absent.map((kind) => ({
      message: `No ${SITE_NAMES[kind] ?? 'such site'} is in this region’s list of sites, so it is taken to have none.`,
    })),
    ...(plan?.result ? differentCounts(job, plan) : []),
    ...warnings.filter(({ code }) => code !== 'no_sites_of_kind'),
  ];
}
