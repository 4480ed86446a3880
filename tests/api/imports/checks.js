// Short ways to send a file that must be refused, and to see what was stored.
import { assertProblem } from '../../support/index.js';

export const csv = (...rows) => rows.flat().join('\n') + '\n';

/** Returns the problem. */
export async function assertRefused(haven, file, expected, query) {
  return assertProblem(await haven.post('/v1/imports', file, { query }), 422, expected);
}

export const regionIds = async (haven) =>
  (await haven.read('/v1/regions')).regions.map(({ id }) => id);

export const sourcesText = async (haven, region) =>
  JSON.stringify(await haven.read(`/v1/regions/${region}/sources`));
