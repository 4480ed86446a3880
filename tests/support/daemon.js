// A havend of one test's own: started on a free loopback port, and watched until it has exited.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

import { Client } from './client.js';
import { atEnd } from './lifetime.js';
import { HAVEND, temporaryDirectory } from './paths.js';

const ADDRESS = /(http:\/\/\S+:[1-9]\d*)\D/;
const SANITIZER_REPORT = /(Address|Leak|Thread|UndefinedBehavior)Sanitizer|runtime error:/;
const START_LIMIT_MS = 60_000;
const STOP_LIMIT_MS = 30_000;
const COMMAND_LIMIT_MS = 60_000;
const LOG_LINES_SHOWN = 60;

/** The caller's own HAVEN_* settings must not reach a daemon under test. */
function environment(extra) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('HAVEN_'));
  return { ...Object.fromEntries(inherited), ...extra };
}

function launch(args, { env, cwd, wrapper = [] }) {
  const [command, ...rest] = [...wrapper, HAVEND, ...args];
  const child = spawn(command, rest, {
    env: environment(env),
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal }));
  return { child, output, ended };
}

async function endWithin({ child, ended }, milliseconds) {
  const timer = setTimeout(() => child.kill('SIGKILL'), milliseconds);
  return ended.finally(() => clearTimeout(timer));
}

function assertNoSanitizerReport(log) {
  const start = log.search(SANITIZER_REPORT);
  if (start >= 0) {
    assert.fail(
      `havend printed a sanitizer report:\n${log.slice(log.lastIndexOf('\n', start) + 1)}`,
    );
  }
}

/** Runs havend to its end, for a subcommand or a start that must fail. */
export async function runHavend(args, options = {}) {
  const running = launch(args, options);
  const exit = await endWithin(running, COMMAND_LIMIT_MS);
  assertNoSanitizerReport(running.output.stderr);
  return { ...exit, ...running.output };
}

export class Daemon extends Client {
  #options;
  #running = null;
  #output = { stdout: '', stderr: '' };

  constructor(options) {
    super(options);
    this.#options = options;
    this.directory = options.directory;
    this.db = options.db ?? join(options.directory, 'haven.db');
  }

  get pid() {
    return this.#running?.child.pid;
  }

  /** All that the latest process has printed. */
  get log() {
    return this.#output.stdout + this.#output.stderr;
  }

  /** Starts on the same database as before. `changes` replace the options from now on. */
  async start(changes = {}) {
    assert.equal(this.#running, null, 'havend is running already');
    Object.assign(this.#options, changes);
    const { workers = 2, demo = false, args = [], env, wrapper } = this.#options;
    const flags = ['--listen', '127.0.0.1:0', '--db', this.db, '--workers', String(workers)];
    const demoFlag = demo ? ['--demo'] : [];
    this.#running = launch([...flags, ...demoFlag, ...args], { env, wrapper, cwd: this.directory });
    this.#output = this.#running.output;
    this.url = await this.#address();
  }

  /** SIGTERM. Fails unless the daemon then exits with 0. */
  async stop() {
    const exit = await this.#end('SIGTERM');
    assert.ok(exit.code === 0, this.#describe(exit));
  }

  /** SIGKILL. Fails if something else had ended the daemon first. */
  async kill() {
    const exit = await this.#end('SIGKILL');
    assert.ok(exit.signal === 'SIGKILL', this.#describe(exit));
  }

  /** Waits for an exit that the test itself has brought about, and returns {code, signal}. */
  exited() {
    return this.#end(null);
  }

  async restart(changes) {
    await this.stop();
    await this.start(changes);
  }

  async #end(signal) {
    const running = this.#running;
    assert.ok(running, 'havend is not running');
    this.#running = null;
    if (signal) {
      running.child.kill(signal);
    }
    const exit = await endWithin(running, STOP_LIMIT_MS);
    this.disconnect();
    assertNoSanitizerReport(this.log);
    return exit;
  }

  async #address() {
    const { child, ended } = this.#running;
    const timer = setTimeout(() => child.kill('SIGKILL'), START_LIMIT_MS);
    let look;
    const announced = new Promise((resolve) => {
      look = () => ADDRESS.test(this.log) && resolve(null);
      child.stdout.on('data', look);
      child.stderr.on('data', look);
    });
    const exit = await Promise.race([announced, ended]).finally(() => clearTimeout(timer));
    child.stdout.off('data', look);
    child.stderr.off('data', look);
    if (exit) {
      this.#running = null;
      assert.fail(`before it gave its address, ${this.#describe(exit)}`);
    }
    return ADDRESS.exec(this.log)[1];
  }

  #describe({ code, signal }) {
    const lastLines = this.log.split('\n').slice(-LOG_LINES_SHOWN).join('\n');
    return `havend ended with ${signal ?? `status ${code}`}:\n${lastLines}`;
  }
}

/**
 * Starts a daemon that is stopped and checked when the test `t` ends.
 * Options: workers, demo, args, env, db, token (which the client sends), and wrapper (a command
 * that executes havend, such as ['prlimit', '--fsize=100000']).
 */
export async function startDaemon(t, options = {}) {
  const daemon = new Daemon({ directory: temporaryDirectory(t), ...options });
  atEnd(t, () => daemon.pid && daemon.stop());
  await daemon.start();
  return daemon;
}
