// A round of applications, as sentences and sums.
import { dollars, money, people, roundShare, tellingApart, whole } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, horizon, listed, sentences } from '../../text/words.js';
/** @import { Change, Round, Selection } from './types.js' */

const NAMED_AT_MOST = 3;

/** @type {Record<string, string>} */
export const RANKINGS = { score: 'the panel’s score', deaths: 'deaths averted for a dollar' };

export const NO_ESTIMATE =
  'Haven has no estimate of deaths averted for work such as prevention, housing or peer support. That is a limit of Haven, and says nothing against such work.';

export const TAKEN_LATE = `${NO_ESTIMATE} Ranking by deaths averted takes it late for that reason alone, so give it a least share under Limits.`;

/** @param {number | null} deaths neither a small estimate nor the lack of one may read as none */
export function averted(deaths) {
  if (deaths === null) {
    return 'Not estimated';
  }
  return deaths > 0 && people(deaths) === '0' ? 'Under 0.1' : people(deaths);
}

/** @param {{id: string, applicant: string | null}} application */
export const nameOf = ({ id, applicant }) => applicant ?? `Application ${id}`;

/** @param {Selection} result */
export const headlineOf = ({ awarded, funded, applications }) =>
  funded > 0
    ? `${money(awarded)} a year funds ${whole(funded)} of ${counted(applications.length, 'application')}`
    : 'No application is funded';

/** @param {Round} round */
export const standfirstOf = ({ request, result }) =>
  sentences([
    `Applications are taken in order of ${RANKINGS[request.rank_by]}${request.keep.length > 0 ? ', after those that are kept' : ''}.`,
    'Each gets the most that the money and the limits allow, or nothing if it cannot work with that.',
    result.termination !== 'optimal' &&
      'Every limit holds, but Haven cut its search short for some, whose reasons say so.',
    request.rank_by === 'deaths' && TAKEN_LATE,
  ]);

/** @param {Round} round */
export function keyFiguresOf({ request, result }) {
  const estimated = result.applications.filter((row) => row.award && row.deaths_averted !== null);
  const others = result.funded - estimated.length;
  const committed = result.committed > 0 ? `, with ${dollars(result.committed)} committed` : '';
  const deaths = {
    value: averted(result.deaths_averted),
    label: `deaths averted over ${horizon(request.periods)}`,
    note: `by ${counted(estimated.length, 'award')}${others > 0 ? `; no estimate for ${whole(others)} more` : ''}`,
  };
  return [
    { value: dollars(result.awarded), label: 'awarded', note: `of ${dollars(result.asked)} asked` },
    {
      value: dollars(result.unspent),
      label: 'unspent',
      note: `of ${dollars(request.annual_budget)}${committed}`,
    },
    ...(estimated.length > 0 ? [deaths] : []),
  ];
}

/** @param {Selection} result */
export function gapsOf({ counties }) {
  const unasked = counties
    .filter((county) => county.local_applications === 0)
    .sort((a, b) => b.need_share - a.need_share);
  const need = roundShare(sum(unasked.map((county) => county.need_share)));
  const names = unasked.map(({ county }) => county);
  return unasked.length > 0
    ? `${counted(unasked.length, 'county is', 'counties are')} named in no application, with ${need} of the need: ${listed(names, 2 * NAMED_AT_MOST)}.`
    : 'Every county is named in an application, by itself or with its group.';
}

/** @param {Change[]} changes */
export function movesOf(changes) {
  /** @type {(title: string, sign: number) => string | false} */
  const side = (title, sign) => {
    const moved = changes
      .map((change) => ({ name: nameOf(change), by: sign * (change.after - change.before) }))
      .filter(({ by }) => by > 0)
      .sort((a, b) => b.by - a.by)
      .map(({ name, by }) => `${name} (${dollars(by)})`);
    return moved.length > 0 && `${title} ${listed(moved, NAMED_AT_MOST)}.`;
  };
  return sentences([side('More for', 1), side('Less for', -1)]) || 'No award changes.';
}

/**
 * @param {Selection} before
 * @param {Selection} after
 * @returns {Change[]}
 */
export function changesBetween(before, after) {
  const awards = new Map(before.applications.map(({ id, award }) => [id, award]));
  return after.applications
    .map(({ id, applicant, award }) => ({
      id,
      applicant,
      before: awards.get(id) ?? 0,
      after: award,
    }))
    .filter((change) => Math.abs(change.after - change.before) >= 1);
}

/**
 * @param {Round} round
 * @param {Round} other the same under the other ranking
 */
export function contrastOf({ result }, other) {
  const deaths = [result.deaths_averted, other.result.deaths_averted];
  const [before, after] = deaths.map(tellingApart(deaths));
  /** @param {Selection} selection */
  const unestimated = ({ programmes }) =>
    dollars(sum(programmes.map((row) => (row.deaths_averted === null ? row.dollars : 0))));
  const changed = counted(changesBetween(result, other.result).length, 'award');
  return `Ranking by ${RANKINGS[other.request.rank_by]} would change ${changed}. The deaths averted that Haven can estimate would go from ${before} to ${after}, and the money for work that it cannot estimate from ${unestimated(result)} to ${unestimated(other.result)}.`;
}
