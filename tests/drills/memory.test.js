import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';

import { assertStatus, startDaemon } from '../support/index.js';
import { metric } from '../support/rigged.js';
import { drillSize, PLAN } from './drill.js';

const MEGABYTE = 1e6;
const CLIENTS = 3;
const READINGS = 5;
const SETTLING_SECONDS = 5;
// Room for the database's caches to fill, which are a megabyte for each thread.
const ALLOWED_GROWTH = 12 * MEGABYTE;

function mixOfJobs(haven, solve) {
  const counties = solve.result.counties.map(({ fips, budget }) => ({
    fips,
    budget,
  }));
  const vary = { field: 'new_facilities', values: [2, 4] };
  const exported = async (file) => {
    const { id } = await haven.run('solves', PLAN);
    await haven.read(`/v1/jobs/${id}/${file}`);
  };
  return [
    () => haven.run('fits', { region: 'demo' }),
    () => haven.run('solves', { region: 'demo', preset: 'paper' }),
    () => haven.run('solves', { based_on: solve.id, draft: true }),
    () => haven.run('evaluations', { ...PLAN, counties }),
    () => haven.run('benchmarks', PLAN),
    () => haven.run('sensitivities', { solve: solve.id, rates: ['mu'], changes_pct: [-20, 20] }),
    () => haven.run('frontiers', { ...PLAN, vary }),
    () => haven.run('studies', { regions: ['demo'] }),
    () => exported('plan.xlsx'),
    () => exported('model.mps'),
    async () => {
      const { id } = await haven.submit('solves', PLAN);
      assertStatus(await haven.post(`/v1/jobs/${id}/cancel`), 200);
    },
    async () => {
      const { id } = await haven.submit('solves', PLAN);
      assertStatus(await haven.delete(`/v1/jobs/${id}`), 204);
      assertStatus(await haven.post('/v1/solves', { ...PLAN, periods: -1 }), 422);
    },
  ];
}

test('jobs of every kind leave memory flat', async (t) => {
  const jobs = drillSize({ quick: 120, full: 10_000 });
  const haven = await startDaemon(t, { demo: true, args: ['--log-level', 'warning'] });
  const mix = mixOfJobs(haven, await haven.run('solves', PLAN));

  const resident = () => metric(haven, 'process_resident_memory_bytes');
  let started = 0;
  const readings = [];
  for (let part = 1; part <= READINGS; part++) {
    const client = async () => {
      while (started < (jobs * part) / READINGS) {
        await mix[started++ % mix.length]();
      }
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
    readings.push(await resident());
  }
  // The daemon gives freed memory back once a second.
  const isFlat = () => readings.at(-1) - readings[0] < ALLOWED_GROWTH;
  for (let wait = 0; wait < SETTLING_SECONDS && !isFlat() && !process.env.HAVEN_SANITIZER; wait++) {
    await setTimeout(1000);
    readings[READINGS - 1] = await resident();
  }

  const megabytes = readings.map((bytes) => (bytes / MEGABYTE).toFixed(1)).join(', ');
  t.diagnostic(`MB after each fifth of ${jobs} jobs: ${megabytes}`);
  // A sanitizer holds freed memory back, and reports leaks itself when the daemon stops.
  if (!process.env.HAVEN_SANITIZER) {
    assert.ok(readings[0] > 0 && isFlat(), megabytes);
  }
});
