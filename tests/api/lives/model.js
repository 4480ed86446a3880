// The `lives` plan's arithmetic written a second time, to check any result by.
import assert from 'node:assert/strict';

import { assertNear } from '../../support/index.js';
import { sum } from '../planning/valley.js';

const CENT = 0.01;

export const byYear = (quarters) =>
  Array.from({ length: Math.ceil(quarters.length / 4) }, (_, j) =>
    sum(quarters.slice(4 * j, 4 * j + 4)),
  );

/** One figure of the ledger's rows that have the given fields, added up by quarter. */
export const ledgerOf = (result, figure, where = {}) => {
  const rows = result.ledger.filter((row) =>
    Object.keys(where).every((name) => row[name] === where[name]),
  );
  return result.quarters.map((_, k) => sum(rows.map((row) => row[figure]?.[k] ?? 0)));
};

/** All that a result records of its first `quarters`. */
export function pastOf(result, quarters, where) {
  const figures = [
    'patients',
    'budget',
    'spending',
    'deaths_averted',
    'paid_by_others',
    'sites_ordered',
  ];
  const keys = result.ledger
    .filter(({ fips }) => !where || fips === where.fips)
    .map(({ fips, programme, part }) => ({ fips, programme, part }));
  const lines = keys.map((key) => [
    key,
    figures.map((figure) => ledgerOf(result, figure, key).slice(0, quarters)),
  ]);
  return lines.filter(([, lists]) => lists.flat().some(Boolean));
}

const assertAllNear = (actual, expected, tolerance, what) =>
  expected.forEach((figure, k) => assertNear(actual[k], figure, tolerance, `${what}[${k}]`));

export function roomToday({ existing, room, capacity }, county) {
  const offices = county.existing_facilities - county.existing_otps;
  return capacity ? room * { offices, otps: county.existing_otps, none: 0 }[existing] : Infinity;
}

function priced(request, programme, horizon) {
  const share = 1 - (programme.paid_by_others ?? request.paid_by_others);
  const full = request.new_to_care * (1 - programme.rate_ratio);
  const fill = (lead) =>
    Array.from({ length: horizon }, (_, k) =>
      Math.min(1, Math.max(0, (k - lead + 1) / programme.ramp)),
    );
  const effect = (lead) => (full * sum(fill(lead))) / horizon;
  const lead = programme.capacity ? 0 : programme.lead;
  return {
    ...programme,
    cost: share * programme.cost_per_patient,
    running: share * programme.running_cost,
    full,
    leads: { planned: lead, new_sites: programme.lead },
    effects: { planned: effect(lead), new_sites: effect(programme.lead) },
  };
}

/** A fresh plan's own contract: its patients, awards and spending follow from its places and sites. */
function assertContract(result, county, programme, part) {
  const of = (figure) =>
    ledgerOf(result, figure, { fips: county.fips, programme: programme.id, part });
  const places = of('places');
  const sites = sum(of('sites_ordered'));
  const { cost, running, setup_cost, least_caseload, lead, ramp } = programme;
  const firstYear = Math.min(4, places.length);
  const charge =
    sites && Math.max(0, setup_cost - (Math.min(lead, 4) / 4) * (running + cost * least_caseload));
  let inCare = 0;
  const patients = places.map(
    (own, k) => (inCare = k < programme.leads[part] ? 0 : Math.min(own, inCare + own / ramp)),
  );
  const once = (dollars, k) => (k < firstYear ? (sites * dollars) / firstYear : 0);
  assertAllNear(of('patients'), patients, 1e-6, 'patients');
  assertAllNear(
    of('budget'),
    places.map((own, k) => (own * cost + sites * running) / 4 + once(charge, k)),
    CENT,
    'budget',
  );
  assertAllNear(
    of('spending'),
    patients.map(
      (own, k) => (own * cost + (k < lead ? 0 : sites * running)) / 4 + once(setup_cost, k),
    ),
    CENT,
    'spending',
  );
  assertAllNear(
    of('deaths_averted'),
    patients.map((own) => (own / 4) * county.death_rate * programme.full),
    1e-9,
    'deaths',
  );
  places.forEach((own, k) => assert.equal(own, places[k - (k % 4)]));
  const most =
    part === 'planned' ? roomToday(programme, county) : sites * (programme.capacity ?? 0);
  assert.ok(places.every((own) => own >= 0 && own <= most + 1e-6));
  return { places, sites };
}

/** What a year's money for care would achieve for each unit of risk, if sites were no obstacle. */
function fairEffect(programmes, money, untreated) {
  let effect = 0;
  const value = ({ cost, effects }) => cost / effects.planned;
  for (const programme of [...programmes].sort((a, b) => value(a) - value(b))) {
    const places = Math.min(programme.reach * untreated, money / programme.cost);
    money -= places * programme.cost;
    effect += places * programme.effects.planned;
  }
  return effect;
}

function assertContracts({ kind, request, result }) {
  const horizon = result.quarters.length;
  const programmes = request.programmes.map((programme) => priced(request, programme, horizon));
  const { evenness, svi_priority } = request.rules;
  const untreated = result.start.compartments.oud.people;
  const forMeasures = request.measures.map(({ id }) =>
    ledgerOf(result, 'budget', { programme: id }),
  );
  const money = result.quarters.map(
    ({ budget }, k) => budget - sum(forMeasures.map((own) => own[k])),
  );
  const fair = money.map((own) =>
    fairEffect(programmes, 4 * (request.carry_forward ? sum(money) / horizon : own), untreated),
  );
  let objective = 0;
  for (const county of result.counties) {
    const own = { ...result, ledger: result.ledger.filter(({ fips }) => fips === county.fips) };
    const effects = money.map(() => 0);
    for (const programme of programmes) {
      const [today, added] = ['planned', 'new_sites'].map((part) =>
        assertContract(own, county, programme, part),
      );
      today.places.forEach((places, k) => {
        assert.ok(
          places + added.places[k] <= programme.reach * untreated * county.need_share + 1e-6,
        );
        assert.ok(
          kind !== 'solve' || added.places[k] >= added.sites * programme.least_caseload - 1e-6,
        );
        effects[k] +=
          places * programme.effects.planned + added.places[k] * programme.effects.new_sites;
      });
    }
    effects.forEach((effect, k) => {
      const [z, f] = [effect, county.need_share * fair[k]].map((own) => own * county.death_rate);
      const worth =
        evenness === 0 || f === 0 ? z : (-f * Math.expm1((-evenness * z) / f)) / evenness;
      objective -= ((1 + svi_priority * (2 * county.svi - 1)) * worth) / 4;
    });
  }
  const isPlain =
    request.commitments.length + result.alongside.length === 0 &&
    !Array.isArray(request.quarterly_budget);
  if (isPlain) {
    assertNear(result.objective, objective, 1e-8 * (1 - objective), 'the objective');
  }
}

/** Every total is the ledger's, whichever way it is added up. */
function assertAddsUp({ outcomes, counties, commitments, measures, programmes, quarters, ledger }) {
  const all = (figure, where) => sum(ledgerOf({ ledger, quarters }, figure, where));
  const of = (rows, name) => sum(rows.map((row) => row[name]));
  const apart = all('budget', { fips: null });
  for (const dollars of [
    all('budget'),
    of(counties, 'total_budget') + apart,
    of(quarters, 'spent'),
    of(programmes, 'dollars') + of(measures, 'budget') + outcomes.set_aside,
    outcomes.expected_spending + outcomes.undrawn,
  ]) {
    assertNear(dollars, outcomes.total_cost, CENT, 'the awards');
  }
  assertNear(of(commitments, 'dollars'), all('budget', { part: 'committed' }), CENT, 'commitments');
  assertNear(outcomes.expected_spending, all('spending'), CENT);
  for (const averted of [
    all('deaths_averted'),
    of(counties, 'deaths_averted'),
    outcomes.deaths_averted_by_care + of(measures, 'deaths_averted'),
  ]) {
    assertNear(averted, outcomes.deaths_averted, 1e-7, 'the deaths averted');
  }
  for (const { total_budget, programmes, measures, set_aside } of counties) {
    const care = sum(programmes.flatMap(({ budget }) => budget));
    assertNear(total_budget, care + of(measures, 'budget') + set_aside, CENT);
  }
}

export function assertSound(job) {
  const { request, result } = job;
  assertAddsUp(result);
  if (!request.amends) {
    assertContracts(job);
  }
  if (job.kind === 'solve') {
    const from = request.amends ? Math.floor(request.from_period / 4) : 0;
    const [spent, allowed] = ['spent', 'budget'].map((name) =>
      byYear(result.quarters.map((own) => own[name])),
    );
    const upTo = (figures, j) =>
      request.carry_forward ? sum(figures.slice(0, j + 1)) : figures[j];
    spent.forEach((_, j) =>
      assert.ok(j < from || upTo(spent, j) <= upTo(allowed, j) * (1 + 1e-9) + 5 * CENT),
    );
    assert.ok(result.lower_bound <= result.objective + 1e-9);
  }
  return job;
}
