import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

import { atEnd } from './lifetime.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const HAVEND = resolve(process.env.HAVEND ?? join(ROOT, 'build/havend'));

/** An empty directory that lasts until the test ends. */
export function temporaryDirectory(t) {
  const directory = mkdtempSync(join(tmpdir(), 'haven-'));
  atEnd(t, () => rmSync(directory, { recursive: true, force: true }));
  return directory;
}
