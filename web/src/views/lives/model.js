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
  { dial: 'floor', name: 'At least 25% for methadone', programmes: ['otp'], min_share: 0.25 },
  { dial: 'cap', name: 'At most 10% for telehealth', programmes: ['remote'], max_share: 0.1 },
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
export const todayDialOf = ({ id }) => `today-${id}`;

/**
 * A slider for each measure's budget, after today's amount of any that the plan does not list.
 * @param {Job} scenario
 * @returns {Dial[]}
 */
function measureDials({ request, specified }) {
  /** @type {import('../../settings/catalogue.js').Programme[]} */
  const own = request.measures ?? [];
  const unlisted = catalogue.measures.filter(({ id }) => own.every((one) => one.id !== id));
  const budget = meanYearlyBudget(request);
  const step = 10 ** Math.floor(Math.log10(Math.max(budget / STEPS_OF_A_BUDGET, 1)));
  /** @param {Tree} sent @returns {Tree[]} */
  const listIn = (sent) => sent.measures ?? specified.measures ?? own;
  /** @param {Tree} measure */
  const savedOf = (measure) => meanYearlyBudget({ ...measure, periods: request.periods });
  return [
    ...unlisted.map((measure) => ({
      name: todayDialOf(measure),
      /** @type {Dial['change']} */
      change: (sent, today) => ({
        ...sent,
        measures: [...listIn(sent), { id: measure.id, today }],
      }),
      describe: (/** @type {number} */ today) =>
        `${inSentence(measure)} at ${plain(today)} ${measure.unit} today`,
    })),
    ...[...own, ...unlisted].map((measure) => ({
      name: `for-${measure.id}`,
      measure: measure.id,
      label: `From care to ${inSentence(measure)}`,
      saved: savedOf(measure),
      max: budget - sum(own.filter((other) => other !== measure).map(savedOf)),
      step,
      show: (/** @type {number} */ amount) => `${money(amount)} a year`,
      describe: (/** @type {number} */ amount) =>
        `${money(amount)} a year for ${inSentence(measure)}`,
      /** @type {Dial['change']} */
      change: (sent, amount) => ({
        ...sent,
        measures: listIn(sent).map((one) =>
          one.id === measure.id ? { ...one, annual_budget: amount } : one,
        ),
      }),
    })),
  ];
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
