import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  needsShared,
  sharedFile,
  startDaemon,
} from '../../support/index.js';
import { whenRunning } from '../../support/rigged.js';
import { FIPS, codesOf, seeded } from '../lives/hills.js';
import { assertSound, awardsOf, byId, startRounds, sum } from './rounds.js';

const ask = (id, county, programme, annual_budget, score, more) => ({
  id,
  counties: [county],
  programme,
  annual_budget,
  score,
  ...more,
});
const ROUND = [
  ask('a', 'Alder', 'prevention', 400e3, 95, { applicant: 'Alder Schools' }),
  ask('b', 'Alder', 'prevention', 300e3, 90),
  ask('c', 'Birch', 'housing', 500e3, 85, { least_award: 100e3 }),
  ask('d', 'Cedar', 'peers', 50e3, 80),
  ask('e', 'Dogwood', 'office', 250e3, 60),
];
const LIMITS = [
  { name: 'Prevention', programmes: ['prevention'], max_share: 0.5 },
  { name: 'Care', programmes: ['office', 'remote'], min_budget: 200e3 },
];
const KITS = [{ id: 'naloxone', today: 20_000 }];

function drawRound(random) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const codes = Object.values(FIPS);
  const applications = Array.from({ length: 30 }, (_, a) => {
    const annual_budget = 1000 * Math.ceil(200 * random());
    return {
      id: `A${a}`,
      counties: [...new Set([pick(codes), pick(codes)])],
      programme: pick(['office', 'remote', 'naloxone', 'peers', 'housing']),
      annual_budget,
      least_award: pick([null, annual_budget / 2]),
      units: pick([null, Math.ceil(30 * random())]),
      score: Math.round(100 * random()),
    };
  });
  const limits = [
    { counties: codes.slice(0, 2), max_share: 0.4 + 0.3 * random() },
    { counties: codes.slice(2, 4), min_share: 0.35 * random() },
    { programmes: ['peers', 'housing'], min_share: 0.2 * random(), max_share: 0.4 },
  ];
  return { applications, limits, measures: KITS };
}

test('a selection', async (t) => {
  const { haven, run, select, finish, post } = await startRounds(t);
  const round = { applications: ROUND, limits: LIMITS };

  await t.test('goes down the ranking, and holds money back for a minimum', async () => {
    const result = await select(round);
    assert.deepEqual(
      result.applications.map(({ id, award, reason }) => [id, award, reason]),
      [
        ['a', 400e3, 'Funded in full.'],
        [
          'b',
          0,
          'It needs at least $300,000, and at its turn the limit "Prevention" had only $100,000 left for it.',
        ],
        [
          'c',
          350e3,
          'Funded in part. More would leave no way to meet the minimum of the limit "Care".',
        ],
        ['d', 0, 'Funding it would leave no way to meet the minimum of the limit "Care".'],
        ['e', 250e3, 'Funded in full.'],
      ],
    );
    assert.deepEqual([result.termination, result.waiting_list], ['optimal', ['b', 'd']]);
    assert.equal(byId(result).a.deaths_averted, null);
    const unasked = result.counties.filter(({ applications }) => applications === 0);
    assert.deepEqual(
      unasked.map(({ county }) => county),
      ['Elm', 'Fir'],
    );
  });

  await t.test('shows what an override displaces', async () => {
    const { id } = await run(round);
    const kept = await haven.run('selections', { based_on: id, keep: ['d'], min_score: 50 });
    assert.deepEqual(
      assertSound(kept).result.displaced.map((row) => [row.id, row.before, row.after]),
      [
        ['d', 0, 50e3],
        ['c', 350e3, 300e3],
      ],
    );
    const result = await select({ ...round, limits: [], exclude: ['a'], min_score: 82 });
    assert.deepEqual(awardsOf(result), { b: 300e3, c: 500e3, a: 0, d: 0, e: 0 });
    assert.equal(
      byId(result).d.reason,
      'It has a score of 80, and the round asks for at least 82.',
    );
    assert.deepEqual([byId(result).a.status, byId(result).a.rank], ['declined', null]);
  });

  await t.test('keeps its rules on random rounds, by either ranking', async () => {
    const { between } = seeded(24);
    const random = () => between(0, 1);
    const stops = new Set();
    for (let count = 0; count < 12; count += 1) {
      const drawn = { ...drawRound(random), rank_by: count % 2 ? 'deaths' : 'score' };
      const twin = drawn.applications[count];
      drawn.applications.push({ ...twin, id: 'twin', score: twin.score + 0.5 });
      const result = await select(drawn);
      result.applications.forEach(({ stopped_by }) => stops.add(stopped_by));
      assert.ok(byId(result).twin.award >= byId(result)[twin.id].award);

      const bold = drawn.applications.map((one) => ({ ...one, units: one.units ?? 1e9 }));
      const claimed = await select({ ...drawn, applications: bold });
      assert.deepEqual(awardsOf(claimed), awardsOf(result));
      assert.equal(claimed.deaths_averted, result.deaths_averted);
    }
    assert.deepEqual(stops, new Set([null, 'budget', 'maximum', 'minimums']));
  });

  await t.test('by deaths gives way where a county is served, and the rest follow', async () => {
    const applications = [
      ask('peers', 'Alder', 'peers', 1e5, 99),
      ask('housing', 'Alder', 'housing', 1e5),
      ...['first', 'second'].map((id) => ask(id, 'Dogwood', 'office', 1e5)),
      ask('other', 'Birch', 'office', 1e5),
    ];
    const order = async (rules) => {
      const { request, result } = await run({ applications, rules });
      assert.equal(request.rank_by, 'deaths');
      assert.ok(codesOf(result).includes('scores_missing'));
      return result.applications.map(({ id }) => id).join(' ');
    };
    // Dogwood has the higher risk and weight, and a fifth of Birch's need.
    assert.equal(
      await order({ evenness: 0, svi_priority: 0.9 }),
      'first second other peers housing',
    );
    assert.equal(
      await order({ evenness: 2, svi_priority: 0.9 }),
      'other first second peers housing',
    );
  });

  await t.test('asks for the naloxone of today, and for a word that matches', async () => {
    const applications = [ask('kits', 'Alder', 'Naloxone', 65_000, 1)];
    for (const measures of [[], [{ id: 'naloxone' }]]) {
      const limits = [{ programmes: ['preventon'], max_share: 0.1 }];
      const { result } = await run({ applications, measures, limits });
      assert.equal(result.applications[0].deaths_averted, null);
      assert.deepEqual(codesOf(result), ['limit_matches_nothing', 'measure_needs_today']);
    }
    const byName = await run({ applications: [ask('j', 'Alder', 'Medication in jail', 1e5, 1)] });
    assert.deepEqual(codesOf(byName.result), ['measure_needs_today']);
    const [row] = (await run({ applications, measures: KITS })).result.applications;
    assert.deepEqual([row.programme, row.units_counted], ['naloxone', 1000]);
  });

  await t.test("asks whether a part of a programme's name means it", async () => {
    const words = ['Methadone', 'methadone  programme', 'housing'];
    const { result } = await run({
      applications: words.map((word) => ask(word, 'Alder', word, 1e5, 1)),
    });
    assert.deepEqual(
      result.applications.map((row) => row.deaths_averted > 0),
      [false, true, false],
    );
    assert.deepEqual(codesOf(result), ['programme_unclear']);
    assert.match(result.warnings[0].message, /"Methadone".*"Methadone programme"/);
  });

  await t.test('fails on minimums that cannot be met, with a mend that works', async () => {
    const limits = [LIMITS[1], { counties: ['Cedar'], min_share: 0.1 }];
    const { error } = await finish({ ...round, limits });
    assert.deepEqual([error.code, error.errors[0].pointer], ['infeasible', '/limits/1/min_share']);
    assert.match(error.detail, /on Cedar from \$100,000 to \$50,000, which is 5% of the budget/);
    await select({ ...round, limits: [LIMITS[1], { counties: ['Cedar'], min_share: 0.05 }] });
  });

  await t.test('can be cancelled in a long search, and then has no awards', async () => {
    const { between } = seeded(8);
    const codes = Object.values(FIPS);
    const applications = Array.from({ length: 1200 }, (_, a) =>
      ask(`${a}`, codes[a % codes.length], 'peers', Math.round(between(1e5, 2e5)), a),
    );
    const limits = codes.map((fips) => ({ counties: [fips], min_share: 1 / codes.length }));
    const { id } = (await post({ applications, limits, annual_budget: 6e6 })).body;
    await whenRunning(haven, id);
    await haven.post(`/v1/jobs/${id}/cancel`);
    const { status, result } = await haven.wait(id);
    assert.deepEqual([status, result], ['cancelled', null]);
  });

  await t.test('is refused at the field that is wrong', async () => {
    const first = (change) => ({ applications: [{ ...ROUND[0], ...change }, ROUND[1]] });
    for (const [fields, pointer] of [
      [first({ id: 'b' }), '/applications/1/id'],
      [first({ counties: ['Atlantis'] }), '/applications/0/counties'],
      [first({ counties: null, group: 'West' }), '/applications/0/group'],
      [first({ least_award: 1e6 }), '/applications/0/least_award'],
      [{ keep: ['z'] }, '/keep/0'],
      [{ keep: ['a'], exclude: ['a'] }, '/exclude/0'],
      [{ limits: [{ min_sites: 1 }] }, '/limits/0'],
      [{ gap: 0.1 }, '/gap'],
      [{ applications: Array(10_001).fill(ROUND[0]) }, '/applications'],
    ]) {
      assertProblem(await post({ ...round, ...fields }), 422, { pointer });
    }
  });
});

test('a selection and a plan', async (t) => {
  const { haven, run } = await startRounds(t);
  const applications = [
    ...ROUND,
    ask('overfull', 'Fir', 'office', 200e3, 99),
    ask('beside', 'Fir; Elm', 'office', 100e3, 98, { units: 10 }),
    ask('kits', 'Fir, Birch', 'naloxone', 65e3, 97),
    { id: 'jail', group: 'South', programme: 'jail', annual_budget: 96e3, score: 96 },
  ];
  const measures = [...KITS, { id: 'jail', today: 100 }];
  const commitments = [{ programme: 'naloxone', counties: [FIPS.Birch], annual_budget: 32e3 }];
  const selection = await run({
    applications,
    measures,
    commitments,
    annual_budget: 1.2e6,
    periods: 6,
  });
  const funded = selection.result.applications.filter(({ award }) => award > 0);

  await t.test('agree on the deaths that the awards avert', async () => {
    const annual_budget = selection.result.awarded + selection.result.committed;
    const fields = { based_on: selection.id, selection: selection.id, annual_budget };
    const [, ...commitments] = (await haven.run('solves', fields)).result.commitments;
    assert.equal(selection.result.committed, 32e3);
    assert.equal(commitments.length, funded.length);
    for (const [c, row] of funded.entries()) {
      assert.equal(commitments[c].name, row.applicant ?? row.id);
      assert.equal(commitments[c].programme === null, row.deaths_averted === null);
      assertNear(commitments[c].dollars, 1.5 * row.award, 0.01);
      assertNear(commitments[c].deaths_averted, row.deaths_averted ?? 0, 1e-9, row.id);
    }
    assertNear(
      sum(commitments, (row) => row.deaths_averted),
      selection.result.deaths_averted,
      1e-9,
    );
  });

  await t.test('count a round once, though it is judged again', async () => {
    const first = await run({ applications: ROUND, preset: 'lives', paid_by_others: 0.4 });
    const fields = { region: 'hills', annual_budget: 5e6, selection: first.id };
    const plan = await haven.run('solves', fields);
    assert.equal(plan.request.paid_by_others, 0.4);
    const committed = async ({ id }) => {
      const { request } = await haven.run('solves', { based_on: plan.id, selection: id });
      return sum(request.commitments, (row) => row.annual_budget);
    };
    const again = await run({ applications: ROUND, exclude: ['a'] });
    assert.equal(await committed(again), again.result.awarded);
    for (const next of [
      await run({ applications: ROUND.slice(1) }),
      await run({ applications: ROUND, based_on: plan.id, annual_budget: 2e6 }),
    ]) {
      assert.equal(await committed(next), first.result.awarded + next.result.awarded);
    }
  });

  await t.test('leave each other room, as two funds', async () => {
    const own = { region: 'hills', annual_budget: 4e7, start_date: '2025-01', fund: 'Grant' };
    await haven.put('/v1/regions/hills/adopted', { job: (await haven.run('solves', own)).id });
    const beside = (await run({ applications: [ROUND[4]] })).result;
    const alone = (await run({ applications: [ROUND[4]], alongside: [] })).result;
    assert.equal(beside.alongside[0].fund, 'Grant');
    assert.ok(beside.deaths_averted < 0.95 * alone.deaths_averted);
  });

  await t.test('keep the awards once, though the selection is deleted', async () => {
    const fields = { region: 'hills', annual_budget: 5e6, periods: 6, selection: selection.id };
    const plan = await haven.run('solves', fields);
    const again = await haven.run('solves', { based_on: plan.id, selection: selection.id });
    await haven.delete(`/v1/jobs/${selection.id}`);
    const later = await haven.run('solves', { based_on: again.id, annual_budget: 6e6 });
    assert.equal(later.result.commitments.length, funded.length);
    const next = await haven.run('selections', { based_on: later.id, applications: ROUND });
    assertNear(next.result.committed, selection.result.awarded, 0.01);
  });
});

test("Ohio's made-up rounds agree with another implementation", needsShared, async (t) => {
  const haven = await startDaemon(t);
  for (const table of ['counties', 'series']) {
    await haven.upload(sharedFile(`nation/${table}.csv`), { region: 'OH' });
  }
  const agreeing = [];
  for (const { request, awards } of JSON.parse(sharedFile('expected/selections.json'))) {
    const { result } = assertSound(await haven.run('selections', request));
    assert.equal(result.termination, 'optimal');
    assert.ok(
      result.limits.every(
        ({ least, most, dollars }) => dollars >= least && dollars <= (most ?? dollars),
      ),
    );
    // Where the other missed a way to meet the limits, ours are met and give more at that rank.
    const first = result.applications.find(
      ({ id, award }) => Math.abs(award - (awards[id] ?? 0)) > 5,
    );
    assert.ok(!first || first.award > (awards[first.id] ?? 0), first?.id);
    agreeing.push(first?.rank ?? Infinity);
  }
  assert.ok(
    [Infinity, 102, Infinity, 408].every((rank, r) => agreeing[r] >= rank),
    `${agreeing}`,
  );
});
