// Rounds of applications as whole jobs, from the request to the stored and sent result. HiGHS has
// the easier task of maximising score times dollars under the same limits, from a finished model.
//
//     node bench/selection.js
//
// It needs `highs` on the PATH, and the data of HAVEN_SHARED_DATA.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { median, ROOT, withDaemon } from './daemon.js';

/** @typedef {Record<string, any>} Json */

const DATA = process.env.HAVEN_SHARED_DATA ?? join(ROOT, '../shared/data');
const RUNS = 5;
const GROWTH = 5;
const THOUSAND = 1000;
const TICK_MS = 10;
const OWN_TIMES = 13;
const CHILDREN_TIMES = 15;

/**
 * Processor time, which other work on the machine hardly moves.
 * @param {number | undefined} pid
 * @param {number} field of proc_pid_stat(5), from 0
 */
function processorMs(pid, field) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ').map(Number);
  return TICK_MS * (fields[field] + fields[field + 1]);
}

/**
 * Further copies of an application have another's score and another size.
 * @param {Json} request
 */
function grown({ applications, annual_budget: budget, ...rest }) {
  const more = Array.from({ length: (GROWTH - 1) * applications.length }, (_, a) => {
    const one = applications[a % applications.length];
    const size = 0.5 + ((a * Math.SQRT2) % 1);
    return {
      ...one,
      id: `C${a}`,
      score: applications[Math.floor(((a * Math.PI) % 1) * applications.length)].score,
      annual_budget: Math.round(size * one.annual_budget),
      least_award: one.least_award && Math.round(size * one.least_award),
    };
  });
  return { ...rest, annual_budget: GROWTH * budget, applications: [...applications, ...more] };
}

/**
 * In thousands of dollars. A whole award is a binary for its least, and a continuous rest.
 * @param {Json} request
 * @param {Json[]} counties of Haven's result, for their need
 */
function modelOf({ applications, limits, annual_budget: budget }, counties) {
  const needs = new Map(counties.map(({ fips, need_share: need }) => [fips, need]));
  const needOf = (/** @type {string[]} */ codes) =>
    codes.reduce((sum, fips) => sum + needs.get(fips), 0);
  /** @type {(limit: Json) => (one: Json) => number} */
  const shareIn = (limit) => (one) =>
    Number(limit.programmes?.includes(one.programme) ?? true) *
    (needOf(
      one.counties.filter((/** @type {string} */ fips) => limit.counties?.includes(fips) ?? true),
    ) /
      needOf(one.counties));
  /** @type {Json[]} */
  const asks = applications;
  /** @param {(one: Json) => number} weightOf a dollar */
  const sumOf = (weightOf) =>
    asks
      .flatMap((one, a) => {
        const least = one.least_award ?? one.annual_budget;
        const weight = weightOf(one) / THOUSAND;
        return weight > 0
          ? `${weight * least} y${a} + ${weight * (one.annual_budget - least)} r${a}`
          : [];
      })
      .join(' + ');
  const rows = [...limits, { max_share: 1 }].flatMap((limit) =>
    Object.entries({ '>=': limit.min_share, '<=': limit.max_share })
      .filter(([, share]) => share !== undefined)
      .map(([sign, share]) => `${sumOf(shareIn(limit))} ${sign} ${(share * budget) / THOUSAND}`),
  );
  const rests = asks.map((_, a) => `r${a} - y${a} <= 0`);
  const binaries = asks.map((_, a) => `y${a}`);
  return [
    'max',
    sumOf(({ score }) => score),
    'st',
    ...rows,
    ...rests,
    'binary',
    ...binaries,
    'end\n',
  ].join('\n');
}

/**
 * Its processor time, or what it reports without reading the file if that is less.
 * @param {string} model
 */
function timeHighs(model) {
  const cwd = mkdtempSync(join(tmpdir(), 'haven-bench-'));
  writeFileSync(join(cwd, 'model.lp'), model);
  const before = processorMs(process.pid, CHILDREN_TIMES);
  const log = execFileSync('highs', ['--threads', '1', 'model.lp'], { cwd, encoding: 'utf8' });
  rmSync(cwd, { recursive: true });
  const [, seconds] = /Status +Optimal.*Timing +([\d.]+)/s.exec(log) ?? [];
  if (!seconds) {
    throw new Error(`HiGHS did not finish:\n${log}`);
  }
  return Math.min(THOUSAND * Number(seconds), processorMs(process.pid, CHILDREN_TIMES) - before);
}

/**
 * @param {import('./daemon.js').Running} running
 * @param {Json} request
 */
async function timeHaven({ daemon, pid }, request) {
  const times = [];
  let job;
  for (let run = 0; run < RUNS; run++) {
    const before = processorMs(pid, OWN_TIMES);
    job = await daemon.run('selections', request);
    times.push(processorMs(pid, OWN_TIMES) - before);
  }
  return { ms: median(times), result: job.result };
}

await withDaemon([], async (running) => {
  for (const table of ['counties', 'series']) {
    const file = readFileSync(join(DATA, `nation/${table}.csv`));
    await running.daemon.request('POST', '/v1/imports?region=OH', file);
  }
  const rows = [];
  for (const { request } of JSON.parse(
    readFileSync(join(DATA, 'expected/selections.json'), 'utf8'),
  )) {
    const { ms, result } = await timeHaven(running, request);
    const larger = await timeHaven(running, grown(request));
    rows.push({
      applications: request.applications.length,
      limits: request.limits.length,
      'Haven ms': ms,
      'HiGHS ms': timeHighs(modelOf(request, result.counties)),
      ended: result.termination,
      [`${GROWTH} times as many, ms`]: larger.ms,
      'which ended': larger.result.termination,
    });
  }
  console.table(rows);
});
