// Which model a request gets, and what each says of itself.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  assertStatus,
  parseCsv,
  ROOT,
  startDaemon,
  temporaryDirectory,
} from '../../support/index.js';
import { sqlite } from '../../support/rigged.js';
import { putValley, startValley, warningsOf } from './valley.js';

test('the presets', async (t) => {
  const { haven, post, solve } = await startValley(t);
  const plain = await haven.run('solves', { region: 'valley' });
  const paper = await solve();

  await t.test('are `lives` where a job names none', async () => {
    const named = await haven.run('solves', { region: 'valley', preset: 'lives' });
    assert.deepEqual(plain.request, named.request);
    assert.deepEqual([plain.result.preset, paper.result.preset], ['lives', 'paper']);
    const region = 'valley';
    const jobs = {
      evaluations: { region, counties: [{ fips: '99001', total_budget: 1e5 }] },
      benchmarks: { region },
      frontiers: { region, vary: { field: 'annual_budget', values: [1e6] } },
      studies: { regions: [region] },
    };
    for (const [collection, fields] of Object.entries(jobs)) {
      const { result } = await haven.run(collection, fields);
      assert.equal(((result.rows ?? result.benchmarks)?.[0] ?? result).preset, 'lives', collection);
    }
  });

  await t.test('refuse what is gone, and take what they advise in its place', async () => {
    assertProblem(await post({ preset: 'practical' }), 422, {
      code: 'preset_removed',
      pointer: '/preset',
      detail: /"lives".*"paper"/,
    });
    const office = (numbers) => ({ programmes: [{ id: 'office', ...numbers }] });
    const gone = [
      ['funding', 'capacity', /"lives"/, {}],
      ['patients_per_facility', 80, /"capacity"/, office({ capacity: 80 })],
      ['patients_per_existing_facility', 20, /"room"/, office({ room: 20 })],
      ['county_patient_share', 0.1, /"reach"/, office({ reach: 0.1 })],
      ['base_share', 0.5, /"rules.evenness"/, { rules: { evenness: 4 } }],
      [
        'group_floors',
        [],
        /"limits".*"min_share"/,
        { limits: [{ svi_top_share: 0.5, min_share: 0.1 }] },
      ],
      ['svi_priority', 0.5, /send "preset": "lives"/, { rules: { svi_priority: 0.5 } }],
    ];
    for (const [rule, value, detail, instead] of gone) {
      assertProblem(await post({ rules: { [rule]: value } }), 422, {
        pointer: `/rules/${rule}`,
        detail,
      });
      await solve({ preset: 'lives', ...instead });
    }
  });

  await t.test("say how to get the other's setting", async () => {
    const response = await haven.post('/v1/solves', { region: 'valley', weights: { deaths: 1 } });
    const { errors } = assertProblem(response, 422, { detail: /send "preset": "paper"/ });
    assert.deepEqual(
      errors.map(({ pointer }) => pointer),
      ['/weights'],
    );
  });

  await t.test("mark the paper's figures as by its accounting, wherever they appear", async () => {
    for (const [{ id, result, request }, count] of [
      [paper, 1],
      [plain, 0],
    ]) {
      const study = await haven.run('studies', { regions: ['valley'], preset: request.preset });
      const rules = await haven.run('benchmarks', { based_on: id });
      const rates = await haven.run('sensitivities', { solve: id, rates: 'mu', changes_pct: 20 });
      const comparison = await haven.read(`/v1/comparisons?jobs=${plain.id},${id}`);
      for (const figures of [
        result,
        study.result,
        rules.result.benchmarks[0],
        rates.result.rows[0],
        comparison,
      ]) {
        assert.equal(warningsOf(figures, 'accounting_flatters').length, count);
      }
      const summary = parseCsv(await haven.read(`/v1/jobs/${id}/summary.csv`));
      assert.equal(summary.filter(({ value }) => /paper's accounting/.test(value)).length, count);
    }
  });

  await t.test('let only a `lives` plan be adopted', async () => {
    const adopt = (job) => haven.put('/v1/regions/valley/adopted', { job: job.id });
    const scored = await haven.run('evaluations', {
      based_on: paper.id,
      counties: paper.result.counties,
    });
    for (const job of [paper, scored]) {
      assertProblem(await adopt(job), 422, { pointer: '/job', detail: /paper's accounting/ });
    }
    assertStatus(await adopt(plain), 200);
  });

  await t.test("give a `lives` plan the region's budgets by calendar year", async () => {
    await putValley(haven, 'dated', { budget: null });
    await haven.upload('year,annual_budget\n2030,1200000\n2031,2400000\n2032,600000\n', {
      region: 'dated',
    });
    const { can_solve, can_solve_paper } = await haven.read('/v1/regions/dated');
    assert.deepEqual([can_solve, can_solve_paper], [true, false]);
    const fields = { region: 'dated', start_date: '2030-10' };
    const { request } = await haven.run('solves', fields);
    // Three months of one year, and nine of the next.
    assertNear(request.annual_budget[0], 300_000 + 1_800_000, 1e-6);
    assertNear(request.annual_budget[1], 600_000 + 450_000, 1e-6);
    assertProblem(await haven.post('/v1/solves', { ...fields, periods: 12 }), 422, {
      code: 'region_incomplete',
      detail: /2033/,
    });
  });
});

test("a release's jobs", async (t) => {
  const db = join(temporaryDirectory(t), 'released.db');
  const backtestWith = (name) => ({
    mape: { [name]: 1, fit: 2 },
    deaths: [{ year: 2019, [name]: 3 }],
  });
  const released = readFileSync(join(ROOT, 'tests/formats/2-plans.sql'), 'utf8');
  sqlite(
    db, // With a base share, its `paper` jobs and their analyses become `practical` ones.
    released
      .replaceAll('"base_share":0,', '"base_share":0.25,')
      .replaceAll(
        '"backtest":null',
        `"backtest":${JSON.stringify(backtestWith('practical_plan'))}`,
      ),
  );
  const haven = await startDaemon(t, { db });
  const finished = (await haven.read('/v1/jobs')).jobs.filter(
    ({ status }) => status === 'succeeded',
  );
  const jobs = await Promise.all(
    finished.filter(({ kind }) => kind !== 'fit').map(({ id }) => haven.read(`/v1/jobs/${id}`)),
  );
  const solveOf = (preset) =>
    jobs.find(({ kind, result }) => kind === 'solve' && result.preset === preset);
  const { id } = solveOf('practical');

  await t.test("under `practical` are compared and exported as the paper's", async () => {
    const { scenarios } = await haven.read(`/v1/comparisons?jobs=${id},${solveOf('lives').id}`);
    assert.deepEqual(
      scenarios.map(({ preset }) => preset),
      ['practical', 'lives'],
    );
    const { result, ...rates } = jobs.find(
      ({ result }) => result.unchanged?.preset === 'practical',
    );
    const row = result.rows[0].id;
    const settings = parseCsv(
      await haven.read(`/v1/jobs/${rates.id}/settings.csv`, { query: { row } }),
    );
    assert.equal(settings.find(({ name }) => name === 'rules.base_share').value, '0.25');
  });

  await t.test('under `practical` are neither run again nor adopted', async () => {
    const code = 'preset_removed';
    assertProblem(await haven.post('/v1/sensitivities', { solve: id }), 422, { code });
    assertProblem(await haven.post('/v1/benchmarks', { based_on: id }), 422, { code });
    assertProblem(await haven.put('/v1/regions/DE/adopted', { job: id }), 422, { pointer: '/job' });
  });

  await t.test("have a backtest's forecast under its new name, in its old place", () => {
    const stored = sqlite(db, "SELECT body -> 'backtest' FROM results WHERE job = 1");
    assert.equal(stored, JSON.stringify(backtestWith('plan_baseline')));
  });
});
