// Installs the pinned packages in a work folder and bundles the workbench into one flat folder.
//
//     node bundle.js NPM WORK_FOLDER OUTPUT_FOLDER [DEPFILE]
//
// Nothing is written to the source tree.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { licenceNotices } from './notices.js';

const SOURCE = fileURLToPath(new URL('..', import.meta.url));
const MANIFESTS = ['package.json', 'package-lock.json'];
const PAGES = ['workbench.html', 'reference.html', 'icon.svg', 'demo-round.csv'];
const ATLAS = 'node_modules/us-atlas/counties-10m.json';

/**
 * @param {string} npm
 * @param {string} work
 */
function install(npm, work) {
  const wanted = MANIFESTS.map((name) => fs.readFileSync(path.join(SOURCE, name), 'utf8')).join('');
  const stamp = path.join(work, 'node_modules', '.installed');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted) {
    return;
  }

  fs.mkdirSync(work, { recursive: true });
  for (const name of MANIFESTS) {
    fs.copyFileSync(path.join(SOURCE, name), path.join(work, name));
  }
  const flags = ['--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync(npm, ['ci', ...flags], { cwd: work, stdio: 'inherit' });
  fs.writeFileSync(stamp, wanted);
}

/**
 * Takes packages from the work folder, even where a developer has others beside the source.
 * @param {string} work
 * @returns {import('esbuild').Plugin}
 */
function packagesFrom(work) {
  return {
    name: 'packages',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path: name, kind, resolveDir }) =>
        resolveDir.startsWith(work) ? undefined : build.resolve(name, { kind, resolveDir: work }),
      );
    },
  };
}

/**
 * @param {string} work
 * @param {string} output
 * @returns {Promise<string[]>} the files that went in
 */
async function bundle(work, output) {
  /** @type {typeof import('esbuild')} */
  const esbuild = createRequire(path.join(work, 'package.json'))('esbuild');
  const { metafile } = await esbuild.build({
    absWorkingDir: SOURCE,
    entryPoints: { workbench: 'src/main.jsx', reference: 'src/reference/main.js' },
    outdir: output,
    assetNames: '[name]',
    loader: { '.woff2': 'file' },
    plugins: [packagesFrom(work)],
    bundle: true,
    minify: true,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'warning',
  });
  return Object.keys(metafile.inputs).map((file) => path.resolve(SOURCE, file));
}

const [npm, workFolder, output, depfile] = process.argv.slice(2);
fs.mkdirSync(workFolder, { recursive: true });
const work = fs.realpathSync(workFolder);
install(npm, work);

fs.rmSync(output, { recursive: true, force: true });
const bundled = await bundle(work, path.resolve(output));
const copied = [...PAGES.map((name) => path.join(SOURCE, 'pages', name)), path.join(work, ATLAS)];
for (const file of copied) {
  fs.copyFileSync(file, path.join(output, path.basename(file)));
}
const inputs = [...bundled, ...copied];
fs.writeFileSync(path.join(output, 'licences.txt'), licenceNotices(inputs));

if (depfile) {
  const sources = inputs.filter((file) => !file.startsWith(work));
  const escaped = sources.map((file) => file.replace(/[ #]/g, '\\$&'));
  fs.writeFileSync(depfile, `${output}: ${escaped.join(' ')}\n`);
}
