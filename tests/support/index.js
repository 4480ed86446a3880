// What an API test imports.
export { assertNear, assertProblem, assertStatus } from './assertions.js';
export { Client } from './client.js';
export { parseCsv, toCsv } from './csv.js';
export { runHavend, startDaemon } from './daemon.js';
export { atEnd } from './lifetime.js';
export { HAVEND, ROOT, temporaryDirectory } from './paths.js';
export { loadStudy, needsShared, sharedFile, sharedPath, sharedRows } from './shared.js';
