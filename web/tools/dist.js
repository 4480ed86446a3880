// Run by `meson dist`: bundles the tarball's own sources into its web/bundle.
//
//     node dist.js NPM WORK_FOLDER
import { execFileSync } from 'node:child_process';
import path from 'node:path';

const root = process.env.MESON_PROJECT_DIST_ROOT;
if (!root) {
  throw new Error('Run this through `meson dist`.');
}

const [npm, work] = process.argv.slice(2);
const script = path.join(root, 'web/tools/bundle.js');
const output = path.join(root, 'web/bundle');
execFileSync(process.execPath, [script, npm, work, output], { stdio: 'inherit' });
