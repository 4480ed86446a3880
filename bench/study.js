// A study of the paper's 42 states, each fitted and solved exactly: two workers beside one.
//
//     node bench/study.js CLONE
//
// CLONE is the authors' repository, as scripts/load-study takes it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

import { median, ROOT, withDaemon } from './daemon.js';

const ROUNDS = 7;

/**
 * Seconds from the request to the parsed result.
 * @param {import('./daemon.js').Running} running
 */
async function timeStudy({ daemon }) {
  const began = performance.now();
  const { result } = await daemon.run('studies', { preset: 'paper', start_year: 2017 });
  const seconds = (performance.now() - began) / 1000;
  const open = result.rows.filter((/** @type {any} */ row) => row.termination !== 'optimal');
  if (open.length > 0) {
    throw new Error(`${open[0].region} did not end as optimal.`);
  }
  return seconds;
}

/**
 * @param {string} clone
 * @param {import('./daemon.js').Running[]} daemons with one worker, two, and so on
 */
async function compare(clone, daemons) {
  for (const { url } of daemons) {
    execFileSync(join(ROOT, 'scripts/load-study'), ['--url', url, clone]);
  }
  const times = daemons.map(() => /** @type {number[]} */ ([]));
  // They take turns, so that other work on the machine falls on both alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, running] of daemons.entries()) {
      times[index].push(await timeStudy(running));
    }
  }
  console.table(
    daemons.map((running, index) => ({
      workers: index + 1,
      'median s': Number(median(times[index]).toFixed(2)),
      'slowest s': Number(Math.max(...times[index]).toFixed(2)),
      'peak MB': Math.round(running.peakMegabytes()),
    })),
  );
}

const [clone] = process.argv.slice(2);
if (clone === undefined) {
  console.error('Usage: node bench/study.js CLONE');
  process.exit(2);
}
await withDaemon(['--workers', '1'], (one) =>
  withDaemon(['--workers', '2'], (two) => compare(clone, [one, two])),
);
