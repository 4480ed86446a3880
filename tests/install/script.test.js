import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';

import { ROOT } from '../support/index.js';

const install = (...args) => spawnSync(join(ROOT, 'scripts/install'), args, { encoding: 'utf8' });

test('scripts/install builds nothing for --help, or for a slip', () => {
  const help = install('--help');
  assert.equal(help.status, 0);
  assert.match(help.stdout, /^Usage: .*--prefix[^]*cannot write\.\n$/);
  for (const slip of ['--prefix', '--nonsense', 'folder']) {
    const { status, stdout } = install(slip);
    assert.deepEqual([status, stdout], [2, '']);
  }
});
