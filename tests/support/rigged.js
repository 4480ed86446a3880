// The daemon with the job kind `trial` (tests/server/service/trial.h), and ways to watch it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { startDaemon } from './daemon.js';
import { HAVEND } from './paths.js';

const RIGGED = join(dirname(HAVEND), 'tests/server/service/havend-rigged');
const PATIENCE_MS = 30_000;
const POLL_MS = 5;

/** As startDaemon(). The daemon leaves no core file when it crashes. */
export function startRigged(t, options = {}) {
  const inPlaceOfHavend = ['sh', '-c', 'ulimit -c 0; shift; exec "$0" "$@"', RIGGED];
  const wrapper = [...(options.wrapper ?? []), ...inPlaceOfHavend];
  return startDaemon(t, { ...options, wrapper, isDocumented: false });
}

/** Lets the trials that run `until` this name end. */
export function release(haven, name) {
  writeFileSync(join(haven.directory, name), '');
}

/** The first truthy answer of `look`. */
export async function eventually(look) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const seen = await look();
    if (seen) {
      return seen;
    }
    assert.ok(Date.now() < deadline, `never came true: ${look}`);
    await sleep(POLL_MS);
  }
}

export function whenRunning(haven, id) {
  return eventually(async () => {
    const job = await haven.read(`/v1/jobs/${id}`);
    return job.status === 'running' && job;
  });
}

/** The value of one series of /metrics, named with its labels. */
export async function metric(haven, series) {
  const lines = (await haven.read('/metrics')).split('\n');
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length));
}

/** The latest process's log lines for one event. */
export function logged(haven, event) {
  const lines = haven.log.split('\n').filter((line) => line.startsWith('{') && line.endsWith('}'));
  return lines.map((line) => JSON.parse(line)).filter((line) => line.event === event);
}

export function sqlite(file, sql) {
  return execFileSync('sqlite3', [file], { input: sql, encoding: 'utf8' }).trim();
}

export function assertSound(file) {
  assert.equal(sqlite(file, 'PRAGMA integrity_check; PRAGMA foreign_key_check;'), 'ok');
}
