// A study of the paper's 42 states, each fitted and solved exactly: two workers beside one.
//
//     node bench/study.js CLONE [HAVEND]
//
// CLONE is the authors' repository, as scripts/load-study takes it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

import { Daemon } from '../scripts/lib/daemon.js';

const ROUNDS = 7;
const WORKER_COUNTS = [1, 2];
const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @typedef {import('node:child_process').ChildProcess} ChildProcess */

/**
 * @param {string} havend
 * @param {string} db
 * @param {number} workers
 * @param {ChildProcess[]} started gains the process, which the caller stops
 * @returns {Promise<string>} its address
 */
async function start(havend, db, workers, started) {
  const flags = ['--listen', '127.0.0.1:0', '--db', db, '--workers', String(workers)];
  const child = spawn(havend, [...flags, '--log-level', 'error'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(child, 'spawn');
  started.push(child);
  for await (const line of createInterface(child.stdout)) {
    const [url] = /http:\/\/[\d.]+:\d+/.exec(line) ?? [];
    if (url) {
      return url;
    }
  }
  throw new Error(`${havend} ended before it gave its address.`);
}

/**
 * Seconds from the request to the parsed result.
 * @param {Daemon} daemon
 */
async function timeStudy(daemon) {
  const began = performance.now();
  const { result } = await daemon.run('studies', { start_year: 2017 });
  const seconds = (performance.now() - began) / 1000;
  const open = result.rows.filter((/** @type {any} */ row) => row.termination !== 'optimal');
  if (open.length > 0) {
    throw new Error(`${open[0].region} did not end as optimal.`);
  }
  return seconds;
}

/** @param {Daemon[]} daemons one for each of WORKER_COUNTS */
async function compare(daemons) {
  const times = daemons.map(() => /** @type {number[]} */ ([]));
  // They take turns, so that other work on the machine falls on both alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, daemon] of daemons.entries()) {
      times[index].push(await timeStudy(daemon));
    }
  }
  times.forEach((seconds) => seconds.sort((a, b) => a - b));
  const medians = times.map((seconds) => seconds[ROUNDS >> 1]);

  const { regions } = await daemons[0].request('GET', '/v1/regions');
  console.log(`A study of ${regions.length} states, fit and exact solve, ${ROUNDS} times:`);
  WORKER_COUNTS.forEach((workers, index) => {
    const [median, slowest] = [medians[index], times[index][ROUNDS - 1]];
    console.log(
      `  --workers ${workers}: median ${median.toFixed(2)} s, slowest ${slowest.toFixed(2)} s, ` +
        `${(medians[0] / median).toFixed(2)} times the speed of one`,
    );
  });
}

const [clone, havend = join(ROOT, 'build/havend')] = process.argv.slice(2);
if (clone === undefined) {
  console.error('Usage: node bench/study.js CLONE [HAVEND]');
  process.exit(2);
}
const directory = mkdtempSync(join(tmpdir(), 'haven-study-'));
/** @type {ChildProcess[]} */
const started = [];
try {
  const daemons = [];
  for (const workers of WORKER_COUNTS) {
    const url = await start(havend, join(directory, `${workers}.db`), workers, started);
    execFileSync(join(ROOT, 'scripts/load-study'), ['--url', url, clone]);
    daemons.push(new Daemon(url));
  }
  await compare(daemons);
} finally {
  await Promise.all(started.filter((child) => child.kill()).map((child) => once(child, 'exit')));
  rmSync(directory, { recursive: true });
}
