import { parseArgs } from 'node:util';

import { DEFAULT_URL, Daemon } from '../lib/daemon.js';
import { paperStates } from './paper.js';
import { report } from './report.js';
import { runStudy } from './study.js';

const USAGE = `Usage: scripts/reproduce [--url URL] [--states AL,OH] [--summary]

Runs Luo and Stellato's study on a daemon that scripts/load-study has loaded, and prints
Haven's figures beside the paper's.

  --url URL       of the daemon; by default $HAVEN_URL, or else http://127.0.0.1:8080
  --states LIST   only these of the paper's states (default: all that are loaded)
  --summary       leave out the tables of single states

If the daemon asks for a token, put it in $HAVEN_TOKEN.
`;

/**
 * @param {Daemon} daemon
 * @param {string | undefined} wanted
 */
async function chooseStates(daemon, wanted) {
  /** @type {{regions: {id: string}[]}} */
  const { regions } = await daemon.request('GET', '/v1/regions');
  const loaded = new Set(regions.map(({ id }) => id));
  const inPaper = paperStates();
  const asked = wanted === undefined ? inPaper : wanted.toUpperCase().match(/\w+/g);
  const states = [...new Set(asked)];

  const strangers = states.filter((state) => !inPaper.includes(state));
  if (strangers.length > 0 || states.length === 0) {
    throw new Error(`--states takes the paper's states, which are ${inPaper.join(' ')}.`);
  }
  const absent = states.filter((state) => !loaded.has(state));
  if (absent.length === states.length || (wanted !== undefined && absent.length > 0)) {
    throw new Error(`The daemon lacks ${absent.join(' ')}. Load them with scripts/load-study.`);
  }
  if (absent.length > 0) {
    console.error(`Not loaded, and so left out: ${absent.join(' ')}`);
  }
  return states.filter((state) => loaded.has(state));
}

async function main() {
  const { values } = parseArgs({
    options: {
      url: { type: 'string' },
      states: { type: 'string' },
      summary: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    process.stdout.write(USAGE);
    return;
  }
  const daemon = new Daemon(values.url ?? DEFAULT_URL);
  const states = await chooseStates(daemon, values.states);
  const results = await runStudy(daemon, states, (step) => console.error(`Running ${step}`));
  process.stdout.write(report(results, !values.summary));
}

await main().catch((error) => {
  console.error(`reproduce: ${error.message}`);
  process.exitCode = 1;
});
