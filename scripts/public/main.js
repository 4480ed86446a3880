// The command line of scripts/load-public.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { withDownload } from './download.js';
import { SOURCES, STATES } from './sources.js';
/** @import { Settings } from './download.js' */
/** @import { Source } from './sources.js' */

const USAGE = `Usage: scripts/load-public [OPTION...] [STATE...]

Downloads what a plan and a siting need from the Census Bureau, CDC and SAMHSA, and posts it to a
running havend. A STATE is a postal code, such as OH. With none, all are loaded.

  --url URL           of the daemon; by default $HAVEN_URL, or else http://127.0.0.1:8080
  --keep FOLDER       for the downloads; by default haven/public in your cache folder
  --refresh           download again what is under a week old
  --confirm           store a file even if it contradicts what a state has
  --patience SECONDS  without a byte, after which a download is tried again; by default 60
  --mirror URL        fetch https://HOST/PATH as URL/HOST/PATH

If the daemon asks for a token, put it in $HAVEN_TOKEN. The exit status is 1 if a source failed.`;

const NOT_FOUND = 404;

/** @typedef {{status: number, body: any}} Answer */
/** @typedef {(path: string, body?: FormData) => Promise<Answer>} Daemon */

/**
 * @param {string} message
 * @returns {never}
 */
function stop(message, status = 1) {
  console.error(`load-public: ${message}`);
  process.exit(status);
}

function readArguments() {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        url: { type: 'string', default: process.env.HAVEN_URL || 'http://127.0.0.1:8080' },
        keep: { type: 'string', default: join(cache, 'haven', 'public') },
        refresh: { type: 'boolean', default: false },
        confirm: { type: 'boolean', default: false },
        patience: { type: 'string', default: '60' },
        mirror: { type: 'string' },
        help: { type: 'boolean', short: 'h' },
      },
    });
    const states = [...new Set(positionals.map((state) => state.toUpperCase()))];
    const unknown = states.find((state) => !STATES.includes(state));
    if (unknown !== undefined) {
      throw new Error(`"${unknown}" is not the postal code of a state.`);
    }
    if (!/^[1-9]\d*$/.test(String(values.patience))) {
      throw new Error('--patience takes whole seconds.');
    }
    return { ...values, states };
  } catch (error) {
    return stop(`${/** @type {Error} */ (error).message}\n\n${USAGE}`, 2);
  }
}

/**
 * @param {string} url
 * @returns {Daemon}
 */
function daemonAt(url) {
  const token = process.env.HAVEN_TOKEN;
  const headers = new Headers(token ? { authorization: `Bearer ${token}` } : {});
  return async (path, body) => {
    const sent = { method: body ? 'POST' : 'GET', headers, body };
    const answer = await fetch(url + path, sent)
      .then(async (response) => ({
        status: response.status,
        body: /** @type {any} */ (await response.json()),
      }))
      .catch(() =>
        stop(`No daemon answers at ${url}. Start one with ./run, or give its address with --url.`),
      );
    if (answer.status === 401 || answer.status === 403) {
      stop(`${answer.body.detail} Put a token that may write in $HAVEN_TOKEN.`);
    }
    return answer;
  };
}

/** @param {string} line */
const say = (line) => console.log(`    ${line}`);

/** @param {{code: string, message: string}[]} warnings of which each kind is told once */
function sayWarnings(warnings) {
  for (const code of new Set(warnings.map((warning) => warning.code))) {
    const alike = [...new Set(warnings.filter((w) => w.code === code).map((w) => w.message))];
    say(`note: ${alike[0]}${alike.length > 1 ? ` (and ${alike.length - 1} more like it)` : ''}`);
  }
}

/**
 * @param {Daemon} daemon
 * @param {FormData} file
 * @param {string[]} states none for all that the file has
 */
async function post(daemon, file, states) {
  const reports = [];
  for (const query of states.length > 0 ? states.map((state) => `&region=${state}`) : ['']) {
    const { status, body } = await daemon(`/v1/imports?confirm=${confirm}${query}`, file);
    if (status === 200) {
      reports.push(body);
    } else if (body.code === 'no_rows' && query !== '') {
      say(body.detail);
    } else {
      throw new Error(`Haven refused it: ${body.detail.replace('`confirm=true`', '--confirm')}`);
    }
  }
  const rows = reports.reduce((sum, report) => sum + report.rows, 0);
  say(`imported ${rows.toLocaleString('en-US')} rows`);
  sayWarnings(reports.flatMap((report) => report.warnings));
}

/**
 * @param {Daemon} daemon
 * @param {Source} source
 * @param {string[]} states
 * @param {Settings} settings
 * @returns {Promise<string | undefined>} a line on what failed
 */
async function load(daemon, source, states, settings) {
  const byHand = `Download it from ${source.page} and drop it on the workbench.`;
  try {
    const fault = await withDownload(source, settings, (bytes, name) => {
      const file = new FormData();
      file.append('file', new Blob([new Uint8Array(bytes)]), name);
      return post(daemon, file, source.onlyFor ? [source.onlyFor] : states);
    });
    return fault && `${source.title} is an older copy: ${fault}\n    ${byHand}`;
  } catch (error) {
    return `${source.title} was not loaded: ${/** @type {Error} */ (error).message}\n    ${byHand}`;
  }
}

/**
 * @param {Daemon} daemon
 * @param {string[]} states
 */
async function sayWhatIsReady(daemon, states) {
  /** @type {Record<string, string[]>} */
  const ready = { plan: [], siting: [] };
  const lacking = [];
  for (const state of states) {
    const { status, body } = await daemon(`/v1/regions/${state}`);
    if (status === NOT_FOUND) {
      lacking.push(`${state}: nothing was loaded.`);
      continue;
    }
    for (const [work, label] of [
      ['plan', 'a plan'],
      ['siting', 'a siting'],
    ]) {
      /** @type {{table: string, message: string}[]} */
      const lacks = (body[work] ?? body).lacks.filter(
        (/** @type {any} */ lack) => lack.table !== 'budget',
      );
      if (lacks.length === 0) {
        ready[work].push(state);
      } else {
        lacking.push(`${state}, for ${label}: ${lacks.map((lack) => lack.message).join(' ')}`);
      }
    }
    /** @type {{table: string}[]} */
    const wouldHelp = body.siting.would_help;
    if (ready.siting.includes(state) && wouldHelp.some(({ table }) => table === 'sites')) {
      lacking.push(
        `${state} has no sites of treatment yet, so a siting finds everyone far from one.`,
      );
    }
  }
  console.log(`\nCan be planned, given a budget: ${ready.plan.join(' ') || 'none'}`);
  console.log(`Can be sited: ${ready.siting.join(' ') || 'none'}`);
  lacking.forEach((line) => console.log(line));
}

const { states, help, url, keep, refresh, confirm, patience, mirror } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
const daemon = daemonAt(String(url).replace(/\/$/, ''));
await daemon('/v1/regions');

const asked = states.length > 0 ? states : STATES;
const sources = SOURCES.filter(({ onlyFor }) => !onlyFor || asked.includes(onlyFor));
const settings = {
  folder: String(keep),
  refresh: Boolean(refresh),
  patience: Number(patience),
  mirror: mirror?.replace(/\/$/, ''),
  say,
};
const failures = [];
for (const [i, source] of sources.entries()) {
  console.log(`[${i + 1}/${sources.length}] ${source.title}`);
  failures.push(await load(daemon, source, states, settings));
}
const failed = failures.filter(Boolean);
failed.forEach((line) => console.log(`\n${line}`));
await sayWhatIsReady(daemon, asked);
process.exitCode = failed.length > 0 ? 1 : 0;
