import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';

import { continuousBaseline } from '../../../scripts/reproduction/baseline.js';
import { ROOT, assertNear, loadStudy, needsShared, startDaemon } from '../../support/index.js';
import { COUNTIES, RATES, addRegion } from './region.js';

const reproduce = (haven, ...args) =>
  promisify(execFile)(join(ROOT, 'scripts/reproduce'), ['--url', haven.url, ...args]);

/** [ours, the paper's] for each cell in a state's line of the table with this title. */
function lineOf(report, title, state) {
  const section = report.split('\n## ').find((text) => text.startsWith(title));
  const line = section.split('\n').find((text) => text.startsWith(`| ${state} `));
  return [...line.matchAll(/(\S+) \((\S+)\)/g)].map(([, ours, printed]) => [+ours, +printed]);
}

function assertAgrees(cells, tolerance) {
  assert.ok(cells.length > 0);
  cells.forEach(([ours, printed]) => assertNear(ours, printed, tolerance));
}

test('the continuous baseline of one flow is an exponential', () => {
  const none = (object) => Object.fromEntries(Object.keys(object).map((key) => [key, 0]));
  const empty = { susceptible: 0, prescribed: 0, illicit: 0, in_treatment: 0 };
  const start = { ...empty, oud: 1000, cumulative_deaths: 0 };
  const end = continuousBaseline(start, { ...none(RATES), mu: 1.5 }, 8);
  assertNear(end.oud, 1000 * Math.exp(-3), 1e-7);
  assertNear(end.cumulative_deaths, 1000 * (1 - Math.exp(-3)), 1e-7);
});

test('the reproduction reports on what is loaded, and says what is not', async (t) => {
  const haven = await startDaemon(t);
  await assert.rejects(reproduce(haven), { stderr: /scripts\/load-study/ });
  await assert.rejects(reproduce(haven, '--states', 'ZZ'), { stderr: /the paper's states/ });

  const counties = COUNTIES.map((county) => ({ ...county, fips: county.fips.replace('99', '44') }));
  await addRegion(haven, 'RI', { counties, adjacency: null });
  const { stdout, stderr } = await reproduce(haven);
  assert.match(stderr, /left out: AL AR/);
  assert.deepEqual((await haven.read('/v1/jobs')).jobs, []);

  const { result } = await haven.run('solves', { preset: 'paper', region: 'RI', start_year: 2017 });
  const [oud] = lineOf(stdout, 'Outcomes of exact plans, Euler', 'RI');
  assert.deepEqual(oud, [+result.change_pct.oud.toFixed(2), -14.19]);
  const [plain, spatial] = lineOf(stdout, 'Equity loss', 'RI');
  assert.deepEqual(plain, [10, 69.07]);
  assert.deepEqual(spatial, [NaN, 17.66]);
});

test("Alabama's figures are the paper's", needsShared, async (t) => {
  const haven = await startDaemon(t);
  await loadStudy(haven, ['AL']);
  const { stdout } = await reproduce(haven, '--states', 'al');
  const line = (title) => lineOf(stdout, title, 'AL');
  assertAgrees(line('Fitted rates'), 0.001);
  assertAgrees(line('MAPE under the fitted rates'), 0.05);
  assertAgrees(line('Outcomes of McCormick, continuous'), 0.1);
  assertAgrees(line('Facilities over the allowance'), 0);
  // The printed columns for the plain rules contradict the paper's own definition.
  const [, byPopulation, , bySvi] = line('Equity loss');
  assertAgrees([byPopulation, bySvi], 0.01);
});
