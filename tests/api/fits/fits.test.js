import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  assertStatus,
  loadStudy,
  needsShared,
  sharedRows,
  startDaemon,
} from '../../support/index.js';

const COMPARTMENTS = [
  'susceptible',
  'prescribed',
  'illicit',
  'oud',
  'in_treatment',
  'cumulative_deaths',
];

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const codesOf = (result) => result.warnings.map(({ code }) => code);
const untimed = (result) => ({ ...result, seconds: 0 });

/** The paper's loss and MAPE, from nothing but the result's own rows. */
function score(observed, trajectory, compartment) {
  const cells = observed
    .map((row, i) => ({ row, modelled: trajectory[i][compartment] / row.population }))
    .filter(({ row }) => row[compartment] !== null && !row.held_out)
    .map(({ row, modelled }) => ({ modelled, data: row[compartment] / row.population }));
  const scale = mean(cells.map(({ data }) => data));
  return {
    loss: cells.length * mean(cells.map(({ modelled, data }) => ((modelled - data) / scale) ** 2)),
    mape: 100 * mean(cells.map(({ modelled, data }) => Math.abs(modelled / data - 1))),
  };
}

function assertScoresFollowFromRows(result) {
  let loss = 0;
  for (const name of COMPARTMENTS) {
    const fitted = score(result.observed, result.trajectory, name);
    const literature = score(result.observed, result.literature_trajectory, name);
    assertNear(result.errors[name].mape, fitted.mape, 1e-6, name);
    assertNear(result.literature_errors[name].mape, literature.mape, 1e-6, name);
    loss += fitted.loss;
  }
  assertNear(result.loss, loss, 1e-6 * loss, 'the loss');
}

test('fits of the demo region', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const fit = (fields) => haven.run('fits', { region: 'demo', ...fields });
  const plain = await fit();

  await t.test('the loss and errors are those of the reported trajectories', () => {
    assertScoresFollowFromRows(plain.result);
    assert.ok(codesOf(plain.result).includes('misses_recent_deaths'));
  });

  await t.test('the filled-in request gives the same result again', async () => {
    assert.equal(plain.request.first_year, 2005);
    assert.equal(plain.request.fixed.alpha, 0.15);
    assert.deepEqual(untimed((await fit(plain.request)).result), untimed(plain.result));
  });

  await t.test('intervals hold the fit, and follow the seed and the level', async () => {
    const { parameters, trajectory, intervals } = plain.result;
    for (const [name, { low, high }] of Object.entries(intervals.parameters)) {
      assert.ok(low < parameters[name] && parameters[name] < high, name);
    }
    const { low, high } = intervals.trajectory.at(-1).oud;
    assert.ok(low < trajectory.at(-1).oud && trajectory.at(-1).oud < high);

    const mu = async (bootstrap) => (await fit({ bootstrap })).result.intervals.parameters.mu;
    assert.notDeepEqual(await mu({ seed: 2 }), intervals.parameters.mu);
    assert.ok((await mu({ level: 0.5 })).high < intervals.parameters.mu.high);
    assert.equal((await fit({ bootstrap: false })).result.intervals, null);
  });

  await t.test('a fixed rate is kept, and has no interval', async () => {
    const { result } = await fit({ fixed: { zeta: 0.3, alpha: 0.2 } });
    assert.equal(result.parameters.zeta, 0.3);
    assert.equal(result.parameters.alpha, 0.2);
    assert.equal(result.parameter_sources.zeta, 'fixed');
    assert.equal(result.intervals.parameters.zeta, null);
    assert.ok(result.loss > plain.result.loss);
  });

  await t.test('breakpoints, in any order, make eras whose last gives the rates', async () => {
    const { result } = await fit({ breakpoints: [2020, 2016], changing_rates: ['mu', 'epsilon'] });
    assert.deepEqual(
      result.eras.map((era) => [era.first_year, era.last_year]),
      [
        [2005, 2015],
        [2016, 2019],
        [2020, 2024],
      ],
    );
    const [early, , late] = result.eras.map((era) => era.parameters);
    assert.deepEqual(result.parameters, late);
    assert.ok(late.mu > 1.5 * early.mu && late.epsilon > early.epsilon);
    assert.equal(late.zeta, early.zeta);
    assertScoresFollowFromRows(result);
  });

  await t.test('years held out are unseen, whether counted or listed', async () => {
    const counted = (await fit({ breakpoints: 'auto', holdout_years: 3 })).result;
    const listed = (await fit({ breakpoints: 'auto', holdout_years: [2022, 2023, 2024] })).result;
    const shortened = (await fit({ breakpoints: 'auto', last_year: 2021 })).result;
    assert.deepEqual(untimed(listed), untimed(counted));
    assert.deepEqual(counted.eras, shortened.eras);
    assertScoresFollowFromRows(counted);

    const deathsIn = (year) => counted.observed.find((row) => row.year === year).deaths;
    const misses = [2022, 2023, 2024].map((year) => Math.abs(deathsIn(2021) / deathsIn(year) - 1));
    assertNear(counted.backtest.mape.same_as_last_year, 100 * mean(misses), 1e-9);
    assert.ok(counted.backtest.mape.plan_baseline < counted.backtest.mape.constant_rates);
  });

  await t.test('a bad request is refused at once, at its field', async () => {
    const cases = [
      [{ region: 'nowhere' }, '/region'],
      [{ breakpoint: [2015] }, '/breakpoint', /Did you mean "breakpoints"/],
      [{ breakpoints: [2030] }, '/breakpoints', /2005 to 2024/],
      [{ breakpoints: [2015, 2015] }, '/breakpoints'],
      [{ breakpoints: [2023], holdout_years: 3 }, '/breakpoints', /2005 to 2021/],
      [{ breakpoints: 'auto', fixed: { mu: 0.01 } }, '/breakpoints', /fixed/],
      [{ changing_rates: ['alpha'] }, '/changing_rates/0'],
      [{ fixed: { mu: -1 } }, '/fixed/mu'],
      [{ fixed: { sigma: 1e308 } }, '/fixed/sigma'],
      [{ first_year: 2024 }, '/first_year'],
      [{ holdout_years: 19 }, '/holdout_years', /two years before/],
      [{ holdout_years: 2022 }, '/holdout_years', /how many/],
      [{ holdout_years: [2020, 2022] }, '/holdout_years', /follow one another/],
      [{ holdout_years: [2024, 2025] }, '/holdout_years'],
      [{ bootstrap: { draws: 1e6 } }, '/bootstrap/draws'],
    ];
    for (const [fields, pointer, detail] of cases) {
      const response = await haven.post('/v1/fits', { region: 'demo', ...fields });
      assertProblem(response, 422, { pointer, detail });
    }
  });
});

test('a series of nothing but yearly deaths is fitted, with what it assumes', async (t) => {
  const haven = await startDaemon(t);
  const put = async (series) =>
    assertStatus(await haven.put('/v1/regions/sparse/series', { series }), 200, 201);
  const series = [400, 420, 445, 460, 485].map((deaths, i) => ({
    year: 2018 + i,
    population: 2e6,
    deaths,
  }));

  await put(series.slice(0, 1));
  assertProblem(await haven.post('/v1/fits', { region: 'sparse' }), 422, {
    code: 'too_little_data',
  });

  await put(series);
  const { result } = await haven.run('fits', { region: 'sparse' });
  assert.equal(result.parameter_sources.zeta, 'median');
  assert.equal(result.initial_state.oud.source, 'median');
  assert.deepEqual(result.errors.oud, { mape: null, pmape: null });
  assert.equal(codesOf(result).filter((code) => code === 'never_observed').length, 4);
  assertNear(result.trajectory.at(-1).cumulative_deaths, 2210, 40);
});

test('all 42 states reach the least loss known', needsShared, async (t) => {
  const haven = await startDaemon(t);
  await loadStudy(haven);
  for (const { state, loss } of sharedRows('expected/fits.csv')) {
    const { result } = await haven.run('fits', { region: state, bootstrap: false });
    assertNear(result.loss, Number(loss), 1e-5 * loss, state);
  }
});
