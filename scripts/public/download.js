// Downloads by curl, which heeds the proxy and the certificates that the machine is set up with.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
/** @import { Source } from './sources.js' */

/**
 * @typedef {object} Settings
 * @property {string} folder that keeps the downloads
 * @property {boolean} refresh
 * @property {number} patience seconds without a byte, after which an attempt is given up
 * @property {string} [mirror]
 * @property {(line: string) => void} say
 */

const RETRIES = 3;
const LONGEST_RETRYING_SECONDS = 900; // whatever a Retry-After asks
const FRESH_MS = 7 * 24 * 3600 * 1000;
const PAGE_ROWS = 50_000; // the most that every version of Socrata's API gives
const MOST_PAGES = 200;
const MOST_BYTES = 64 * 1024 * 1024; // that Haven takes

/**
 * curl tries again after a broken connection, a stall, or a status such as 429 or 503, and says so.
 * @param {string} address
 * @param {Settings} settings
 */
async function fetchBytes(address, { folder, patience }) {
  const path = join(folder, `part-${process.pid}`);
  const options = [
    ['--location', '--compressed', '--globoff', '--proto', '=http,https'],
    ['--connect-timeout', patience, '--speed-time', patience, '--speed-limit', 1],
    ['--retry', RETRIES, '--retry-all-errors', '--retry-max-time', LONGEST_RETRYING_SECONDS],
    ['--max-filesize', MOST_BYTES, '--user-agent', 'haven-load-public', '--output', path],
    [process.stderr.isTTY ? '--progress-bar' : '--no-progress-meter'],
    ['--write-out', '%{http_code} %{errormsg}'],
  ];
  try {
    writeFileSync(path, '');
    const curl = spawn('curl', [...options.flat().map(String), address], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [outcome, [exit]] = await Promise.all([text(curl.stdout), once(curl, 'close')]);
    const [status, ...fault] = outcome.split(' ');
    if (exit !== 0 || status !== '200') {
      throw new Error(exit !== 0 ? fault.join(' ') : `the answer was HTTP ${status}`);
    }
    return readFileSync(path);
  } finally {
    rmSync(path, { force: true });
  }
}

/**
 * One file of all the pages' rows. It reads on to an empty page, since a server may give fewer rows
 * than were asked for.
 * @param {string} address
 * @param {Settings} settings
 */
async function fetchPages(address, settings) {
  /** @type {string[][]} */
  const pages = [];
  let firstHeadings = '';
  let offset = 0;
  while (pages.length < MOST_PAGES) {
    const query = `&$order=:id&$limit=${PAGE_ROWS}&$offset=${offset}`;
    const page = (await fetchBytes(address + query, settings)).toString();
    const [headings = '', ...rows] = page.match(/(?:"[^"]*"|[^"\r\n]+)+/g) ?? [];
    firstHeadings ||= headings;
    if (headings !== firstHeadings || (rows.length > 0 && rows[0] === pages[0]?.[0])) {
      throw new Error('its pages do not follow on from one another');
    }
    if (rows.length === 0) {
      return Buffer.from([headings, ...pages.flat(), ''].join('\n'));
    }
    pages.push(rows);
    offset += rows.length;
    settings.say(`${offset.toLocaleString('en-US')} rows so far`);
  }
  throw new Error(`it has over ${MOST_PAGES} pages`);
}

/** @param {string} path */
const ageOf = (path) =>
  Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity);

/**
 * Downloads a source, unless a copy is fresh, and hands it to `use`. A download is kept only once
 * that has taken it, so an error page never displaces a good copy, which stands in for it.
 * @param {Source} source
 * @param {Settings} settings
 * @param {(bytes: Buffer, name: string) => Promise<void>} use
 * @returns {Promise<string | undefined>} what went wrong, where an older copy had to do
 */
export async function withDownload(source, settings, use) {
  mkdirSync(settings.folder, { recursive: true });
  const paths = source.addresses.map((address) =>
    join(settings.folder, source.name ?? basename(address)),
  );
  const kept = paths.find((path) => ageOf(path) < Infinity);
  /** @param {string} path */
  const useKept = (path) => {
    settings.say(`using the copy of ${statSync(path).mtime.toISOString().slice(0, 10)}`);
    return use(readFileSync(path), basename(path));
  };
  if (kept && !settings.refresh && ageOf(kept) < FRESH_MS) {
    await useKept(kept);
    return undefined;
  }
  let fault = '';
  for (const [i, address] of source.addresses.entries()) {
    const from = settings.mirror ? address.replace('https:/', settings.mirror) : address;
    try {
      settings.say(`downloading ${from}`);
      const bytes = await (source.isPaged ? fetchPages : fetchBytes)(from, settings);
      await use(bytes, basename(paths[i]));
      writeFileSync(`${paths[i]}.new`, bytes);
      renameSync(`${paths[i]}.new`, paths[i]);
      return undefined;
    } catch (error) {
      fault = /** @type {Error} */ (error).message;
      settings.say(fault);
    }
  }
  if (!kept) {
    throw new Error(fault);
  }
  await useKept(kept);
  return fault;
}
