// The study's data and the agencies' files, which are kept outside the repository.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

import { parseCsv } from './csv.js';
import { ROOT } from './paths.js';

export const SHARED_DATA = resolve(process.env.HAVEN_SHARED_DATA ?? join(ROOT, '../shared/data'));

/** The options of a test that reads the shared data: test(name, needsShared, ...). */
export const needsShared = {
  skip: existsSync(join(SHARED_DATA, 'study')) ? false : `no data in ${SHARED_DATA}`,
};

export const sharedPath = (name) => join(SHARED_DATA, name);
export const sharedFile = (name) => readFileSync(sharedPath(name));
export const sharedRows = (name) => parseCsv(sharedFile(name).toString());

/** Loads the study's 42 states, or those named. */
export async function loadStudy(daemon, states) {
  const tables = ['counties', 'series', 'budgets', 'adjacency'];
  const counties = sharedRows('study/counties.csv');
  const stateOf = new Map(counties.map(({ fips, state }) => [fips, state]));
  // A line opens with its state or, in the adjacency table, with a county.
  const isWanted = (line) => {
    const [key] = line.split(',', 1);
    return !states || states.includes(stateOf.get(key) ?? key);
  };
  for (const table of tables) {
    const [header, ...lines] = sharedFile(`study/${table}.csv`).toString().trim().split('\n');
    const wanted = lines.filter(isWanted);
    if (wanted.length > 0) {
      await daemon.upload([header, ...wanted, ''].join('\n'));
    }
  }
}
