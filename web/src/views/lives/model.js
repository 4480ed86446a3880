import { catalogue } from '../../settings/catalogue.js';
import { money, plain, roundShare, share, twoDecimals } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { meanYearlyBudget } from '../plan/budget.js';
import { OUTCOMES } from '../plan/columns.js';
import { inSentence } from './story.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Job } from '../../api/types.js' */
/** @import { Dial } from '../plan/adjustments.js' */

const STEPS_OF_A_BUDGET = 100;

/** A small budget buys the cheapest care alone. Each of these is one click against that. */
export const MIX_LIMITS = [
  {
    dial: 'floor',
    name: 'At least 25% of the budget for methadone',
    programmes: ['otp'],
    min_share: 0.25,
  },
  {
    dial: 'cap',
    name: 'At most 10% of the budget for telehealth',
    programmes: ['remote'],
    max_share: 0.1,
  },
];

/**
 * Those that the plan does not keep already.
 * @param {Job} scenario
 * @returns {Dial[]}
 */
function mixDials({ request, result }) {
  return MIX_LIMITS.flatMap(({ dial, ...limit }) => {
    const row = result.programmes.find((/** @type {Tree} */ { id }) => id === limit.programmes[0]);
    const part = row?.dollars / result.outcomes.budget_available;
    const isSet = request.limits.some((/** @type {Tree} */ { name }) => name === limit.name);
    /** @type {Dial['change']} */
    const change = (sent) => ({ ...sent, limits: [...(sent.limits ?? request.limits), limit] });
    return !isSet && (part < (limit.min_share ?? 0) || part > (limit.max_share ?? Infinity))
      ? [{ name: dial, change, describe: () => limit.name.toLowerCase() }]
      : [];
  });
}

/** @param {{id: string}} measure */
export const dialsOf = ({ id }) => ({ today: `today-${id}`, budget: `for-${id}` });

/**
 * The plan's own, and then the usual ones that it does not list.
 * @param {Tree} request
 * @returns {import('../../settings/catalogue.js').Programme[]}
 */
export const measuresOf = ({ measures: own = [] }) => [
  ...own,
  ...catalogue.measures.filter(({ id }) => own.every((/** @type {Tree} */ one) => one.id !== id)),
];

/**
 * Each measure's budget and, before it, today's amount of any that the plan does not list.
 * @param {Job} scenario
 * @returns {Dial[]}
 */
function measureDials({ request, specified }) {
  const measures = measuresOf(request);
  const budgets = measures.map((one) => meanYearlyBudget({ ...one, periods: request.periods }));
  const all = meanYearlyBudget(request);
  /** @type {(sent: Tree) => Tree[]} */
  const listIn = (sent) => sent.measures ?? specified.measures ?? request.measures;
  return measures.flatMap((measure, index) => {
    const { id, unit } = measure;
    /** @type {Dial} */
    const today = {
      name: dialsOf(measure).today,
      change: (sent, count) => ({ ...sent, measures: [...listIn(sent), { id, today: count }] }),
      describe: (count) => `${inSentence(measure)} at ${plain(count)} ${unit} today`,
    };
    /** @type {Dial} */
    const budget = {
      name: dialsOf(measure).budget,
      label: `From care to ${inSentence(measure)}`,
      saved: budgets[index],
      max: all - sum(budgets) + budgets[index],
      step: 10 ** Math.floor(Math.log10(Math.max(all / STEPS_OF_A_BUDGET, 1))),
      show: (amount) => `${money(amount)} a year`,
      describe: (amount) => `${money(amount)} a year for ${inSentence(measure)}`,
      change: (sent, amount) => ({
        ...sent,
        measures: listIn(sent).map((one) =>
          one.id === id ? { ...one, annual_budget: amount } : one,
        ),
      }),
    };
    return measure.today === null ? [today, budget] : [budget];
  });
}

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
  asked: ['annual_budget', 'paid_by_others'],
  purpose: 'solve',
  isAdoptable: true,
  dials: (scenario) => [
    { name: 'evenness', path: 'rules.evenness', step: 0.5, show: plain, isExplained: true },
    { name: 'priority', path: 'rules.svi_priority', max: 0.9, step: 0.05, show: twoDecimals },
    ...measureDials(scenario),
    ...mixDials(scenario),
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
