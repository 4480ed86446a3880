// Runs the C tests. Meson counts programs, so the cases are counted from what cmocka prints.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { Tally } from './tally.js';

// Sanitizers and busy machines are slow; the limit is only there to end a hang.
const TIMEOUT_MULTIPLIER = '10';
const CASE_OUTCOME = /^\[ RUN {6}\] (.*)$[^]*?^\[ +(OK|FAILED|SKIPPED) +\] \1$/gm;
const COUNT_OF_OUTCOME = { OK: 'passed', FAILED: 'failed', SKIPPED: 'skipped' };

function countProgram({ result, stdout }) {
  const tally = new Tally();
  for (const [, , outcome] of stdout.matchAll(CASE_OUTCOME)) {
    tally[COUNT_OF_OUTCOME[outcome]] += 1;
  }
  const verdict = { OK: 'passed', SKIP: 'skipped' }[result] ?? 'failed';
  // A program may crash between cases, or be no cmocka program at all.
  if (tally[verdict] === 0 && (verdict !== 'passed' || tally.skipped === 0)) {
    tally[verdict] = 1;
  }
  return tally;
}

export function runUnitTests(buildDirectory) {
  const log = join(buildDirectory, 'meson-logs/testlog.json');
  rmSync(log, { force: true });
  const flags = ['--no-rebuild', '--print-errorlogs', '--timeout-multiplier', TIMEOUT_MULTIPLIER];
  const { status } = spawnSync('meson', ['test', '-C', buildDirectory, ...flags], {
    stdio: 'inherit',
  });
  const tally = new Tally();
  const lines = existsSync(log) ? readFileSync(log, 'utf8').split('\n').filter(Boolean) : [];
  for (const line of lines) {
    tally.add(countProgram(JSON.parse(line)));
  }
  if (status !== 0 && tally.failed === 0) {
    tally.failed = 1;
  }
  return tally;
}
