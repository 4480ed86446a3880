import { counted, moment } from '../text/words.js';
/** @import { Job } from '../api/types.js' */

// The daemon takes 200 characters.
const TOO_LONG = /^(.{130}).{6,}(.{60})$/su;

/** @type {Record<string, string>} */
export const PLAN_NAMES = { lives: 'Plan', practical: 'Practical plan', paper: 'Paper’s method' };

/** @type {Record<string, {what: string, doing: string, name?: string, shownAs?: string}>} */
export const KINDS = {
  solve: { what: 'the plan', doing: 'Searching for the best plan' },
  evaluation: { what: 'the plan', doing: 'Scoring it', name: 'Uploaded plan', shownAs: 'solve' },
  benchmark: { what: 'the rules of thumb', doing: 'Scoring the rules of thumb' },
  sensitivity: { what: 'the test', doing: 'Solving each case' },
  frontier: { what: 'the curves', doing: 'Solving each case' },
  siting: { what: 'the places', doing: 'Choosing places' },
  selection: { what: 'the awards', doing: 'Choosing applications', name: 'Round' },
  study: { what: 'the study', doing: 'Planning each region', name: 'Study' },
  fit: { what: 'the fit', doing: 'Fitting the model' },
};

/** @param {Job} job */
export function jobName(job) {
  if (job.name) {
    return job.name;
  }
  if (job.kind === 'fit') {
    return fitName(job);
  }
  const kind = KINDS[job.kind].name ?? PLAN_NAMES[job.request.preset];
  return `${kind}, ${moment(job.created_at)}`;
}

/** @param {Job} job */
function fitName({ request }) {
  const changes = request.breakpoints?.length > 0 ? 'Changing rates' : 'Constant rates';
  const heldOut = Array.isArray(request.holdout_years)
    ? request.holdout_years.length
    : request.holdout_years;
  return heldOut ? `${changes}, ${counted(heldOut, 'year')} kept back` : changes;
}

/** @param {Job} job */
export const isScenario = (job) => job.kind === 'solve' || job.kind === 'evaluation';

/**
 * A scenario that ran to its end. A cancelled one may or may not have kept a plan.
 * @param {Job} job
 */
export const isFinishedScenario = (job) => isScenario(job) && job.status === 'succeeded';

/**
 * `wanted`, or with a number after it where a job has that name already. Names grow as plans are
 * funded and amended, so one that the daemon would refuse loses its middle.
 * @param {string} wanted
 * @param {Job[]} jobs
 */
export function freeName(wanted, jobs) {
  const taken = new Set(jobs.map((job) => job.name));
  const stem = wanted.replace(TOO_LONG, '$1…$2');
  let name = stem;
  for (let copy = 2; taken.has(name); copy++) {
    name = `${stem} ${copy}`;
  }
  return name;
}
