// The manual's shell examples run, and its links lead somewhere. docs/development.md has the rules.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';

import { HAVEND, ROOT, startDaemon } from '../support/index.js';

const PAGES = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const SHELL_BLOCK = /^ *```sh\n([^]*?)^ *```$/gm;
const ANY_BLOCK = /^ *```[^]*?^ *```$/gm;
const COMMAND = /^ *(\$ )?(curl|havend|scripts\/\S+|sudo|docker|ninja) .*/m;
const BEYOND_THE_DEMO = /\bsudo\b|https?:\/\/(?!127\.0\.0\.1:808[01]\b)/;
const ON_EXIT = `trap 'echo "line $LINENO failed" >&2' ERR; trap 'jobs -p | xargs -r kill; wait' EXIT`;

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** The examples that need only the demo, each on the lines that it has in the page. */
function scriptOf(text) {
  const lines = [];
  for (const { 1: block, index } of text.matchAll(SHELL_BLOCK)) {
    if (!/^ *# Needs /.test(block)) {
      lines.length = text.slice(0, index).split('\n').length;
      lines.push(...block.split('\n'));
    }
  }
  return lines.join('\n');
}

/** For an example that starts a second daemon. */
async function freePort(t) {
  const vacated = await startDaemon(t);
  await vacated.stop();
  return new URL(vacated.url).port;
}

async function runAgainstDemo(t, script) {
  const haven = await startDaemon(t, { demo: true });
  const ports = { 8080: new URL(haven.url).port };
  ports[8081] = script.includes('8081') && (await freePort(t));
  const cwd = haven.directory;
  writeFileSync(join(cwd, '.curlrc'), 'fail\nsilent\nshow-error\nnoproxy = "*"\n');
  writeFileSync(join(cwd, 'page'), ON_EXIT + script.replace(/\b808[01]\b/g, (port) => ports[port]));
  const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', 'page'], {
    cwd,
    env: { PATH: `${dirname(HAVEND)}:${process.env.PATH}`, CURL_HOME: cwd },
    maxBuffer: Infinity,
  });
  assert.doesNotMatch(stdout, /^null$/m, 'jq found no such field');

  for (const { id } of (await haven.read('/v1/jobs?drafts=true')).jobs) {
    const { kind, status, error, result } = await haven.wait(id);
    const errors = [error, ...(result?.rows ?? []).map((row) => row.error)].filter(Boolean);
    assert.deepEqual(errors, [], `a ${kind} job ended as ${status}`);
  }
}

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (text) =>
  text
    .replace(ANY_BLOCK, '')
    .toLowerCase()
    .match(/(?<=^#+ ).*/gm)
    .map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(read(target)).includes(anchor));
}

for (const page of ['README.md', 'CHANGELOG.md', ...PAGES]) {
  const text = read(page);
  const script = scriptOf(text);

  test(`the examples of ${page} run as written`, async (t) => {
    const stray = COMMAND.exec(text.replace(SHELL_BLOCK, ''))?.[0];
    assert.equal(stray, undefined, 'a command belongs in a ```sh block');
    assert.equal(BEYOND_THE_DEMO.exec(script)?.[0], undefined, 'begin that block with "# Needs"');
    if (script) {
      await runAgainstDemo(t, script);
    }
  });

  test(`the links of ${page} lead somewhere`, () => {
    const links = text.replace(ANY_BLOCK, '').match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
    assert.deepEqual(
      links.filter((link) => !leadsSomewhere(page, link)),
      [],
    );
  });
}
