// Polls a job with wrk while every worker is busy, beside /healthz and beside an idle daemon.
//
//     node bench/load.js
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

import { withDaemon } from './daemon.js';

const WORKERS = 2;
const WRK_FLAGS = ['--threads', '1', '--connections', '100', '--duration', '10s', '--latency'];
const SLOW_JOBS = 200;
const SLOW_JOB = {
  region: 'demo',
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
 * @param {Running} running
 * @param {string} what
 * @param {string} path
 */
async function poll(running, what, path) {
  const bytes = (await (await fetch(running.url + path)).arrayBuffer()).byteLength;
  const { stdout } = await promisify(execFile)('wrk', [...WRK_FLAGS, running.url + path]);
  return {
    what,
    bytes,
    'workers busy': await busyWorkers(running),
    'per second': Math.round(Number(/Requests\/sec:\s*(\S+)/.exec(stdout)?.[1])),
    '99th percentile': /99%\s+(\S+)/.exec(stdout)?.[1],
    errors: stdout.match(/(Socket errors|Non-2xx).*/g)?.join('; ') ?? 'none',
  };
}

/** @param {Running} running */
async function measure(running) {
  const { daemon } = running;
  const solved = await daemon.run('solves', { region: 'demo', preset: 'practical' });
  const table = [await poll(running, 'a finished solve', `/v1/jobs/${solved.id}`)];

  let unfinished;
  for (let count = 0; count < SLOW_JOBS; count++) {
    unfinished = await daemon.request('POST', '/v1/frontiers', JSON.stringify(SLOW_JOB));
  }
  table.push(await poll(running, '/healthz', '/healthz'));
  table.push(await poll(running, 'an unfinished job', `/v1/jobs/${unfinished.id}`));
  table.push(await poll(running, 'a finished solve', `/v1/jobs/${solved.id}`));
  console.table(table);
  console.log(`Peak memory: ${Math.round(running.peakMegabytes())} MB`);
}

await withDaemon(['--demo', '--workers', String(WORKERS)], measure);
