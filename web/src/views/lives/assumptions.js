// What a plan for the most deaths averted rests on, in words for a legislator.
import { valueAt } from '../../api/merge.js';
import { catalogue, settingAt, sourceOf } from '../../settings/catalogue.js';
import { dollars, dollarsAndCents, exactShare, money, plain, whole } from '../../text/numbers.js';
import { NEED_BASES } from '../../text/terms.js';
import { sum } from '../../text/sums.js';
import { counted, listed, sentences } from '../../text/words.js';
import { fundedSites } from '../access/funded.jsx';
import { QUARTERS_A_YEAR } from '../plan/budget.js';
import { boundsOf, evennessOf, fundedMeasures, inSentence, limitNameIn } from './story.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job, LivesPlan } from '../../api/types.js' */

const LIMITS_NAMED = 3;

const MARK = '*';

/**
 * Whether the plan uses a default that is Haven's own judgement.
 * @param {Job<LivesPlan>} job
 * @param {string} name of a setting
 * @param {string} [id] of the programme or measure that has it
 */
export function isJudged({ specified, request, result }, name, id) {
  /** @param {Tree} tree */
  const valueIn = (tree) =>
    id
      ? [tree.programmes ?? [], tree.measures ?? []].flat().find((one) => one.id === id)?.[name]
      : valueAt(tree, name);
  // An amendment does not say what it inherited, so there only the figure can tell.
  const isDefault = request.amends
    ? valueIn(request) === (id ? valueIn(catalogue) : settingAt(name)?.defaults.lives)
    : valueIn(specified) == null;
  // A user's own programme has the usual ones' time to fill.
  const source = sourceOf(name, name === 'ramp' ? catalogue.programmes[0].id : id);
  return isDefault && !result.before_contracts && /judgement/.test(source ?? '');
}

/** @type {(job: Job<LivesPlan>, name: string, id?: string) => string} */
const mark = (job, name, id) => (isJudged(job, name, id) ? MARK : '');

/** @param {Job<LivesPlan>} job */
export function caveatsOf({ result }) {
  const isOld = result.before_contracts;
  const measures = fundedMeasures(result);
  const range = result.outcomes.deaths_averted_interval;
  return [
    'Only overdose deaths are counted, and none averted after the plan or the care ends.',
    range &&
      `A range holds ${exactShare(range.level)} of the cases drawn. It covers doubt about the effect of care, ${isOld ? '' : 'how many patients are new to it, '}how many people have the disorder, and how far deaths have moved from year to year.`,
    measures.length > 0 &&
      `The effect of ${listed(measures.map(inSentence))} is far less sure than that of care, and turns on how much there is today. Haven does not choose a measure’s budget.`,
    result.measures.every(({ id }) => id !== 'naloxone') &&
      'Naloxone was not compared. The plan says nothing against it, or against other uses of the money.',
  ].flatMap((line) => line || []);
}

/**
 * From the result, since an amendment's one figure is not that of its finished years.
 * @param {LivesPlan} plan
 */
function budgetOf({ quarters }) {
  const years = Array.from({ length: Math.ceil(quarters.length / QUARTERS_A_YEAR) }, (_, year) => {
    const own = quarters.slice(QUARTERS_A_YEAR * year, QUARTERS_A_YEAR * (year + 1));
    return money((QUARTERS_A_YEAR * sum(own.map(({ budget }) => budget))) / own.length);
  });
  return new Set(years).size === 1
    ? `${years[0]} a year`
    : listed(years.map((amount, year) => `${amount} in year ${year + 1}`));
}

/**
 * @param {Job<LivesPlan>} job
 * @param {Tree} programme
 */
function costOf(job, { id, name, cost_per_patient: cost, paid_by_others: own }) {
  const others = own ?? job.request.paid_by_others;
  return `${inSentence({ name })}, ${dollars(cost)}${mark(job, 'cost_per_patient', id)}${others > 0 ? ` (others pay ${exactShare(others)})` : ''}`;
}

/**
 * @param {Job<LivesPlan>} job
 * @param {Tree} programme
 */
function siteOf(job, { id, name, capacity, setup_cost: setup, running_cost: running, lead }) {
  const wait =
    lead > 0 ? `, takes ${counted(lead, 'quarter')}${mark(job, 'lead', id)} to open` : '';
  return `A new site for ${inSentence({ name })} has up to ${whole(capacity)} places${wait}, and costs ${dollars(setup)} to set up${running > 0 ? ` and ${dollars(running)} a year to run` : ''}.`;
}

/**
 * @param {Job<LivesPlan>} job
 * @param {Tree[]} used
 */
function uptakeOf(job, used) {
  if (job.result.before_contracts) {
    return 'Every place is full from its first day, with someone who would not otherwise be in care.';
  }
  const ramps = used.map((one) => one.ramp);
  const [least, most] = [Math.min(...ramps), Math.max(...ramps)];
  const marked = used.some(({ id }) => isJudged(job, 'ramp', id)) ? MARK : '';
  return `Places fill over ${least < most ? `${least} to ` : ''}${counted(most, 'quarter')}${marked}, and ${exactShare(job.request.new_to_care)}${mark(job, 'new_to_care')} of patients would not otherwise be in care.`;
}

/**
 * @param {Job<LivesPlan>} job
 * @param {Tree} measure
 */
function measureOf(job, measure) {
  const { id, name, unit, today, cost_per_unit: cost, most_averted: most, scale } = measure;
  const all = typeof today === 'number' ? today : sum(Object.values(today));
  return `${name}: ${whole(all)} ${unit} a year today, and ${exactDollars(cost)} for each more. From nothing, it could avert at most ${exactShare(most)}${mark(job, 'most_averted', id)} of deaths, and has 63% of that effect at ${plain(scale)}${mark(job, 'scale', id)} ${unit} for each yearly death.`;
}

/** @param {number} amount */
const exactDollars = (amount) => (Number.isInteger(amount) ? dollars : dollarsAndCents)(amount);

/** @param {Job<LivesPlan>} job */
function careOf(job) {
  const { request, result } = job;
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
        `A year of care for one patient costs: ${used.map((one) => costOf(job, one)).join('; ')}.`,
        `Care lowers a person’s risk of a fatal overdose by ${effects.join(' to ')}, ${areUsual('rate_ratio') ? 'as observational studies find for deaths from all causes (Santo and others, JAMA Psychiatry, 2021)' : 'as set for this plan'}.`,
        uptakeOf(job, used),
        ...sited.map((one) => siteOf(job, one)),
      ];
}

/**
 * Methadone costs more for the same effect, so a plan opens none unless it is told to.
 * @param {Job<LivesPlan>} job
 */
function unbuiltOf({ kind, result }) {
  const methadone = result.programmes.find(({ id }) => id === 'otp');
  const isFunded = fundedSites({ result }).some(({ programme }) => programme === 'otp');
  return kind === 'solve' && methadone?.new_sites === 0 && !isFunded
    ? 'Haven chose no new methadone programme. It gives no weight to how near people live to one, which is a separate decision.'
    : '';
}

/** @param {Job<LivesPlan>} job */
function sharingOf(job) {
  const { kind, request, result } = job;
  const { rules, limits } = request;
  const need = `A county’s need is measured by ${NEED_BASES[result.need_basis]}.`;
  if (kind !== 'solve') {
    return need;
  }
  const hasCare = result.alongside.length > 0 || result.commitments.some((one) => one.programme);
  const aim =
    rules.evenness > 0
      ? `follows each county’s need, with more where the risk of death is higher${hasCare ? ', and less where commitments or other funds pay for care already' : ''}`
      : 'goes wherever it averts the most deaths, however unevenly';
  return sentences([
    limits.length > 0
      ? `The limits come first, and may settle all of the division. Only what they leave free ${aim}.`
      : `The money that the plan divides for care ${aim}.`,
    need,
    rules.svi_priority > 0 &&
      `Care in a socially vulnerable county counts for up to ${exactShare(rules.svi_priority)}${mark(job, 'rules.svi_priority')} more, and in a secure one for up to that much less.`,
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
  const lines = [
    `The budget is ${budgetOf(result)}.`,
    ...careOf(job),
    ...(request.measures ?? []).map((/** @type {Tree} */ one) => measureOf(job, one)),
    unbuiltOf(job),
    limitsOf(job),
    sharingOf(job),
  ].filter(Boolean);
  const legend = `${MARK} Haven’s judgement, and no study’s figure. So too, unless set for this plan, are how evenly the money is spread, how many people each kind of care can reach, the room at today’s sites, and a rise in prices of 3% a year.`;
  return result.before_contracts ? lines : [...lines, legend];
}
