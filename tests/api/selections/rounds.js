// Rounds of applications, and a selection's rules written a second time to check any result by.
import assert from 'node:assert/strict';

import { assertNear, startDaemon } from '../../support/index.js';
import { putHills } from '../lives/hills.js';

const A_DOLLAR = 1;
const DEFAULTS = { region: 'hills', annual_budget: 1e6, start_date: '2025-01' };

export const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
export const byId = ({ applications }) =>
  Object.fromEntries(applications.map((row) => [row.id, row]));
export const awardsOf = ({ applications }) =>
  Object.fromEntries(applications.map(({ id, award }) => [id, award]));

const shown = (dollars) => `$${Math.floor(dollars + 0.01).toLocaleString('en-US')}`;

function shareIn(limit, application, need) {
  const counties = application.counties ?? [...need.keys()];
  const picked = counties.filter((fips) => limit.counties?.includes(fips) ?? true);
  const counts = limit.programmes?.includes(application.programme) ?? true;
  return counts ? sum(picked, (fips) => need.get(fips)) / sum(counties, (f) => need.get(f)) : 0;
}

function assertReason(row, given, rules, shares) {
  const least = Math.max(given.least_award ?? given.annual_budget, 1);
  assert.ok(row.award === 0 || (row.award >= least - 0.02 && row.award <= given.annual_budget));
  assert.equal(row.stopped_by === null, row.award >= given.annual_budget - 0.02, row.reason);
  assert.equal(row.reason.includes('in part'), row.award > 0 && row.stopped_by !== null);
  if (row.stopped_by === 'budget' || row.stopped_by === 'maximum') {
    const at = row.limit ?? rules.length - 1;
    const room = (rules[at].most - rules[at].dollars) / shares[at];
    assert.ok(row.reason.includes(rules[at].label), row.reason);
    if (row.award > 0) {
      assertNear(row.award * shares[at], room * shares[at], A_DOLLAR);
    } else {
      assert.ok(room < least + A_DOLLAR && row.reason.includes(shown(least)), row.reason);
      assert.ok(row.reason.includes(room < 0.99 ? 'nothing' : shown(room)), row.reason);
    }
  } else if (row.stopped_by === 'minimums' || row.stopped_by === 'search') {
    const open = rules.find((rule) => rule.dollars < rule.least - A_DOLLAR);
    assert.ok(row.reason.includes(open.label), row.reason);
  }
}

/** For limits that list their counties and programmes. */
export function assertSound(job) {
  const { request, result } = job;
  const budget = request.annual_budget;
  const need = new Map(result.counties.map(({ fips, need_share }) => [fips, need_share]));
  const rules = [...request.limits, { max_share: 1 }].map((limit, l) => ({
    limit,
    label: result.limits[l]?.label ?? 'the budget',
    least: Math.max(limit.min_budget ?? 0, (limit.min_share ?? 0) * budget),
    most: Math.min(limit.max_budget ?? Infinity, (limit.max_share ?? Infinity) * budget),
    dollars: 0,
  }));
  const given = byId(request);
  for (const row of result.applications.filter(({ rank }) => rank !== null)) {
    const shares = rules.map(({ limit }) => shareIn(limit, given[row.id], need));
    assertReason(row, given[row.id], rules, shares);
    rules.forEach((rule, l) => (rule.dollars += shares[l] * row.award));
  }
  for (const [l, { least, most, dollars, label }] of rules.entries()) {
    assert.ok(dollars >= least - A_DOLLAR && dollars <= most + 0.05, `${label} has ${dollars}`);
    assertNear(result.limits[l]?.dollars ?? result.awarded, dollars, 0.01);
  }
  assertNear(result.unspent, budget - result.awarded, 0.02);
  assertNear(
    sum(result.counties, (county) => county.dollars),
    result.awarded,
    A_DOLLAR,
  );
  return job;
}

export async function startRounds(t) {
  const haven = await startDaemon(t);
  await putHills(haven, 'hills');
  const run = (fields) => haven.run('selections', { ...DEFAULTS, ...fields });
  return {
    haven,
    run,
    select: async (fields) => assertSound(await run(fields)).result,
    finish: (fields) => haven.finish('selections', { ...DEFAULTS, ...fields }),
    post: (fields) => haven.post('/v1/selections', { ...DEFAULTS, ...fields }),
  };
}
