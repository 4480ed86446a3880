// Runs files of node:test tests, as many at once as there are cores, and prints a line for each.
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import { performance } from 'node:perf_hooks';
import { run } from 'node:test';

import { Tally } from './tally.js';

const FILE_LIMIT_MS = 420_000;

export function findTestFiles(path) {
  if (!statSync(path).isDirectory()) {
    return path.endsWith('.test.js') ? [path] : [];
  }
  return readdirSync(path).flatMap((name) => findTestFiles(join(path, name)));
}

function describeFailure({ name, details: { error } }) {
  const cause = error.cause ?? error;
  return `  FAILED: ${name}\n${String(cause.stack ?? cause).replace(/^/gm, '    ')}\n`;
}

async function runFile(file) {
  const started = performance.now();
  const tally = new Tally();
  let notes = '';
  let output = '';
  for await (const { type, data } of run({ files: [file], timeout: FILE_LIMIT_MS })) {
    if (type === 'test:stdout' || type === 'test:stderr') {
      output += data.message;
    } else if (type === 'test:fail') {
      // A group's failure is its member's, which has been counted.
      if (data.details.error.failureType !== 'subtestsFailed' || tally.failed === 0) {
        tally.failed += 1;
        notes += describeFailure(data);
      }
    } else if (type === 'test:pass' && (data.skip || data.todo)) {
      tally.skipped += 1;
      notes += `  skipped: ${data.name} (${data.skip || data.todo})\n`;
    } else if (type === 'test:pass' && data.details.type !== 'suite') {
      tally.passed += 1;
    }
  }
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const verdict = tally.failed > 0 ? 'FAIL' : 'ok  ';
  const details = tally.failed > 0 ? notes + output : notes;
  process.stdout.write(`${verdict} ${relative('.', file)} (${seconds} s)\n${details}`);
  return tally;
}

export async function runScriptTests(files) {
  const tally = new Tally();
  const waiting = [...files];
  const work = async () => {
    while (waiting.length > 0) {
      tally.add(await runFile(waiting.shift()));
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return tally;
}
