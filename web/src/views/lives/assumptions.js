// What a plan for the most deaths averted rests on, in words for a legislator.
import { catalogue } from '../../settings/catalogue.js';
import { dollars, exactShare, money, whole } from '../../text/numbers.js';
import { NEED_BASES } from '../../text/terms.js';
import { counted, listed, sentences } from '../../text/words.js';
import { isBudgetFlat, meanYearlyBudget, perYear } from '../plan/budget.js';
import { boundsOf, evennessOf, limitNameIn } from './story.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job, LivesPlan } from '../../api/types.js' */

const LIMITS_NAMED = 3;

export const CAVEATS = [
  'Every funded patient is taken to be someone who would not otherwise be in care.',
  'Only overdose deaths are counted, and none averted after the plan or the care ends.',
  'The range covers doubt about the effect of care, about how many people have the disorder, and how far deaths have moved from year to year.',
  'This is a budget for treatment. It says nothing against naloxone or other uses of the money.',
];

/** @param {Tree} request */
function budgetOf(request) {
  return isBudgetFlat(request) || !Array.isArray(request.annual_budget)
    ? `${money(meanYearlyBudget(request))} ${perYear(request)}`
    : listed(request.annual_budget.map((amount, year) => `${money(amount)} in year ${year + 1}`));
}

/** @param {Tree} programme */
function costOf({ name, cost_per_patient: cost, paid_by_others: others }) {
  return `${name}, ${dollars(cost)}${others > 0 ? ` (others pay ${exactShare(others)})` : ''}`;
}

/** @param {Job<LivesPlan>} job */
function careOf({ request, result }) {
  /** @type {Tree[]} */
  const used = request.programmes.filter(
    (/** @type {Tree} */ _, /** @type {number} */ index) => result.programmes[index].dollars > 0,
  );
  /** @param {string} field */
  const areUsual = (field) =>
    used.every((one) =>
      catalogue.programmes.some((usual) => usual.id === one.id && usual[field] === one[field]),
    );
  const cuts = used.map((one) => 1 - one.rate_ratio);
  const effects = [...new Set([Math.min(...cuts), Math.max(...cuts)].map(exactShare))];
  const sited = used.filter((one) =>
    result.programmes.some((row) => row.id === one.id && row.new_sites > 0),
  );
  return used.length === 0
    ? []
    : [
        `A year of care for one patient costs: ${used.map(costOf).join('; ')}.`,
        `Care lowers a person’s risk of a fatal overdose by ${effects.join(' to ')}, ${areUsual('rate_ratio') ? 'as observational studies find for deaths from all causes (Santo and others, JAMA Psychiatry, 2021)' : 'as set for this plan'}.`,
        ...sited.map(
          (one) =>
            `A new site for “${one.name}” has ${whole(one.capacity)} places, and costs ${dollars(one.setup_cost)} to open${one.running_cost > 0 ? ` and ${dollars(one.running_cost)} a year to run` : ''}.`,
        ),
      ];
}

/**
 * Methadone costs more for the same effect, so a plan opens none unless it is told to.
 * @param {Job<LivesPlan>} job
 */
function unbuiltOf({ kind, result }) {
  const methadone = result.programmes.find(({ id }) => id === 'otp');
  return kind === 'solve' && methadone?.new_sites === 0
    ? 'The plan opens no new methadone programme. It gives no weight to how near people live to one, which is a separate decision.'
    : '';
}

/** @param {Job<LivesPlan>} job */
function sharingOf({ kind, request: { rules, limits }, result }) {
  const need = `A county’s need is measured by ${NEED_BASES[result.need_basis]}.`;
  if (kind !== 'solve') {
    return need;
  }
  const aim =
    rules.evenness > 0
      ? 'follows each county’s need, with more where the risk of death is higher'
      : 'goes wherever it averts the most deaths, however unevenly';
  return sentences([
    limits.length > 0
      ? `The limits come first, and may settle all of the division. Only what they leave free ${aim}.`
      : `Money ${aim}.`,
    need,
    rules.svi_priority > 0 &&
      `Care in a socially vulnerable county counts for up to ${exactShare(rules.svi_priority)} more, and in a secure one for up to that much less.`,
    evennessOf(result),
  ]);
}

/** @param {Job<LivesPlan>} job */
function limitsOf(job) {
  const { request, result } = job;
  const { length } = request.limits;
  const named = result.limits.slice(0, length > LIMITS_NAMED ? 0 : length).map(
    ({ counties }, index) =>
      `The limit “${limitNameIn(job, index)}” covers ${counted(counties, 'county')} (${boundsOf(
        request,
        index,
      )
        .map(({ text }) => text.toLowerCase())
        .join('; ')}).`,
  );
  return sentences([
    ...named,
    length > LIMITS_NAMED && `${whole(length)} limits were set on where the money or the sites go.`,
    request.new_facilities != null &&
      `At most ${counted(request.new_facilities, 'new site')} may open.`,
  ]);
}

/** @param {Job<LivesPlan>} job */
export function assumptionsOf(job) {
  const { request, result } = job;
  return [
    sentences([
      `The budget is ${budgetOf(request)}, and pays for care and for any new sites.`,
      result.start.year && `Deaths and risk are those of ${result.start.year}.`,
    ]),
    ...careOf(job),
    unbuiltOf(job),
    limitsOf(job),
    sharingOf(job),
  ].filter(Boolean);
}
