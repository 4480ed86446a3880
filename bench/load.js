// Polls a job with wrk while every worker is busy, beside /healthz. The paths take turns, so that
// whatever else the machine does falls on all of them.
//
//     node bench/load.js
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

import { median, withDaemon } from './daemon.js';

const WORKERS = 2;
const WRK_FLAGS = ['--threads', '1', '--connections', '100', '--duration', '2s', '--latency'];
const ROUNDS = 5;
/** @type {Record<string, number>} */
const MILLISECONDS = { us: 0.001, ms: 1, s: 1000 };
const SLOW_JOBS = 100;
const SLOW_JOB = {
  region: 'demo',
  preset: 'paper',
  periods: 40,
  vary: { field: 'new_facilities', values: Array.from({ length: 50 }, (_, index) => index) },
};

/** @typedef {import('./daemon.js').Running} Running */

/** @param {Running} running */
async function busyWorkers({ url }) {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  return Number(/^haven_tasks_running (\d+)/m.exec(metrics)?.[1]);
}

/**
 * Adds to the queue, and returns the path of its last job.
 * @param {Running} running
 */
async function keepBusy({ daemon }) {
  let last;
  for (let count = 0; count < SLOW_JOBS; count++) {
    last = await daemon.request('POST', '/v1/frontiers', JSON.stringify(SLOW_JOB));
  }
  return `/v1/jobs/${last.id}`;
}

/**
 * @param {Running} running
 * @param {string} path
 */
async function poll(running, path) {
  const bytes = (await (await fetch(running.url + path)).arrayBuffer()).byteLength;
  const { stdout } = await promisify(execFile)('wrk', [...WRK_FLAGS, running.url + path]);
  if (/Socket errors|Non-2xx/.test(stdout)) {
    throw new Error(stdout);
  }
  const [, time, unit] = /99%\s+([\d.]+)(\w+)/.exec(stdout) ?? [];
  return {
    bytes,
    busy: await busyWorkers(running),
    rate: Number(/Requests\/sec:\s*(\S+)/.exec(stdout)?.[1]),
    slowest: Number(time) * MILLISECONDS[unit],
  };
}

/** @param {Running} running */
async function measure(running) {
  const solved = await running.daemon.run('solves', { region: 'demo' });
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const unfinished = await keepBusy(running);
    rounds.push([
      await poll(running, '/healthz'),
      await poll(running, `/v1/jobs/${solved.id}`),
      await poll(running, unfinished),
    ]);
  }
  const table = [];
  for (const [at, what] of ['/healthz', 'a finished solve', 'an unfinished job'].entries()) {
    const polls = rounds.map((round) => round[at]);
    const shares = rounds.map((round) => round[at].rate / round[0].rate);
    table.push({
      what,
      bytes: polls[0].bytes,
      'workers busy': median(polls.map(({ busy }) => busy)),
      'per second': Math.round(median(polls.map(({ rate }) => rate))),
      '% of /healthz': Math.round(100 * median(shares)),
      '99th percentile, ms': median(polls.map(({ slowest }) => slowest)),
    });
  }
  console.table(table);
  console.log(`Peak memory: ${Math.round(running.peakMegabytes())} MB`);
}

await withDaemon(['--demo', '--workers', String(WORKERS)], measure);
