// Runs every job of the paper's study.

/** @typedef {import('../lib/daemon.js').Daemon} Daemon */

/**
 * One state's results, each as the API gives it. The spatial ones need the state's adjacency.
 * @typedef {object} StateResults
 * @property {any} fit
 * @property {any[]} benchmarks
 * @property {any} exact
 * @property {any} exactRobust
 * @property {any} [exactSpatial]
 * @property {any} mccormick
 * @property {any} mccormickRobust
 * @property {any} [mccormickSpatial]
 */

const START_YEAR = 2017;

/** The settings of each study, under the name of its results. */
const STUDIES = {
  exact: {},
  exactRobust: { robust: true },
  exactSpatial: { spatial: true },
  mccormick: { method: 'mccormick' },
  mccormickRobust: { method: 'mccormick', robust: true },
  mccormickSpatial: { method: 'mccormick', spatial: true },
};

/**
 * The jobs are drafts, so that they stay out of the user's own list.
 * @param {Daemon} daemon
 * @param {string} collection
 * @param {object} fields
 */
async function resultOf(daemon, collection, fields) {
  const job = await daemon.run(collection, { ...fields, draft: true });
  return job.result;
}

/**
 * A figure from a search that did not end would not be the method's.
 * @param {any} row
 * @param {string} study
 */
function requireSolved(row, study) {
  if (row.error) {
    throw new Error(`${row.region} failed in the study ${study}: ${row.error.detail}`);
  }
  if (!['optimal', 'relaxation_solved'].includes(row.termination)) {
    throw new Error(`${row.region} ended with "${row.termination}" in the study ${study}.`);
  }
}

/**
 * @param {Daemon} daemon
 * @param {string[]} states
 * @param {(step: string) => void} announce
 * @returns {Promise<Map<string, StateResults>>}
 */
export async function runStudy(daemon, states, announce) {
  announce('fits and rules of thumb');
  /** @type {Map<string, any>} */
  const results = new Map();
  for (const region of states) {
    const [fit, { benchmarks }] = await Promise.all([
      resultOf(daemon, 'fits', { region }),
      resultOf(daemon, 'benchmarks', { region, preset: 'paper', start_year: START_YEAR }),
    ]);
    results.set(region, { fit, benchmarks });
  }

  const withAdjacency = states.filter((state) =>
    results.get(state).benchmarks.some((/** @type {any} */ row) => row.spatial),
  );
  for (const [name, settings] of Object.entries(STUDIES)) {
    const regions = 'spatial' in settings ? withAdjacency : states;
    if (regions.length === 0) {
      continue;
    }
    announce(`plans with ${JSON.stringify(settings)}`);
    const fields = { ...settings, preset: 'paper', regions, start_year: START_YEAR };
    for (const row of (await resultOf(daemon, 'studies', fields)).rows) {
      requireSolved(row, name);
      results.get(row.region)[name] = row;
    }
  }
  return results;
}
