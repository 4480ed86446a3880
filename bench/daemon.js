// A havend of a benchmark's own, on a free port and an empty database.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

import { Daemon } from '../scripts/lib/daemon.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
const HAVEND = process.env.HAVEND ?? join(ROOT, 'build/havend');
const KILOBYTES_PER_MEGABYTE = 1024;

/** @typedef {{daemon: Daemon, url: string, pid?: number, peakMegabytes: () => number}} Running */

/** @param {import('node:stream').Readable} output */
async function readAddress(output) {
  for await (const line of createInterface(output)) {
    const [url] = /http:\/\/[\d.]+:\d+/.exec(line) ?? [];
    if (url) {
      return url;
    }
  }
  throw new Error(`${HAVEND} ended before it gave its address.`);
}

/** @param {number | undefined} pid */
function peakMegabytesOf(pid) {
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
  return Number(kilobytes) / KILOBYTES_PER_MEGABYTE;
}

/**
 * Runs `work` against a daemon that logs to a file, as a service would, and then stops it.
 * @template T
 * @param {string[]} flags
 * @param {(running: Running) => Promise<T>} work
 */
export async function withDaemon(flags, work) {
  const directory = mkdtempSync(join(tmpdir(), 'haven-bench-'));
  const place = ['--listen', '127.0.0.1:0', '--db', join(directory, 'haven.db')];
  const child = spawn(HAVEND, [...place, ...flags], {
    stdio: ['ignore', 'pipe', openSync(join(directory, 'log'), 'w')],
  });
  try {
    await once(child, 'spawn');
    const url = await readAddress(/** @type {import('node:stream').Readable} */ (child.stdout));
    const peakMegabytes = () => peakMegabytesOf(child.pid);
    return await work({ daemon: new Daemon(url), url, pid: child.pid, peakMegabytes });
  } finally {
    if (child.kill()) {
      await once(child, 'exit');
    }
    rmSync(directory, { recursive: true });
  }
}

/** @param {number[]} numbers */
export function median(numbers) {
  return [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
}
