// Usage: node main.js BUILD_DIRECTORY [PART...]
// What ./test runs once everything is built: the C tests, the JavaScript tests, and one count.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

import { SHARED_DATA } from '../shared.js';
import { findTestFiles, runScriptTests } from './scripts.js';
import { Tally } from './tally.js';
import { runUnitTests } from './unit.js';

const UNIT = 'unit';
// A sanitized daemon is built without the frontend.
const NEEDS_FRONTEND = /^tests\/(browser|install|web)\//;

const [buildDirectory, ...named] = process.argv.slice(2);
const parts = named.length > 0 ? named : [UNIT, 'tests'];
const paths = parts.filter((part) => part !== UNIT);

const unknown = paths.find((path) => !existsSync(path) || findTestFiles(path).length === 0);
if (unknown) {
  console.error(`There are no JavaScript tests in ${unknown}.`);
  process.exit(2);
}
const files = paths
  .flatMap(findTestFiles)
  .filter((file) => !(process.env.HAVEN_SANITIZER && NEEDS_FRONTEND.test(file)));

process.env.HAVEND = resolve(buildDirectory, 'havend');
// The C tests run in the build directory, where a relative path would lead elsewhere.
process.env.HAVEN_SHARED_DATA = SHARED_DATA;
const tally = new Tally();
if (parts.includes(UNIT)) {
  tally.add(runUnitTests(buildDirectory));
}
tally.add(await runScriptTests(files));
tally.save(buildDirectory);
console.log(`\n${tally}`);
process.exitCode = tally.failed > 0 ? 1 : 0;
