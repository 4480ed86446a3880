// Short ways to fill a region and to read it back.
import assert from 'node:assert/strict';

import { startDaemon } from '../../support/index.js';

/** A daemon, and `check(name, body)` for subtests that each start with no region. */
export async function sharedDaemon(t) {
  const haven = await startDaemon(t);
  const check = (name, body) =>
    t.test(name, async () => {
      await deleteRegions(haven);
      await body();
    });
  return { haven, check };
}

export async function deleteRegions(haven) {
  for (const { id } of (await haven.read('/v1/regions')).regions) {
    await haven.delete(`/v1/regions/${id}`);
  }
}

export const readTable = async (haven, region, table) =>
  (await haven.read(`/v1/regions/${region}/${table}`))[table];

/** {fips: value}, where a missing value is null. */
export async function countyColumn(haven, region, field) {
  const counties = await readTable(haven, region, 'counties');
  return Object.fromEntries(counties.map((county) => [county.fips, county[field] ?? null]));
}

/** {year: value}, for the years that have one. */
export async function seriesColumn(haven, region, field) {
  const known = (await readTable(haven, region, 'series')).filter((row) => row[field] != null);
  return Object.fromEntries(known.map((row) => [row.year, row[field]]));
}

/** Each border in both directions, as "10001-10003". */
export async function borders(haven, region) {
  const pairs = await readTable(haven, region, 'adjacency');
  return pairs.map(({ fips, neighbour_fips }) => `${fips}-${neighbour_fips}`).sort();
}

export function assertWarning(report, code, pattern = /./) {
  assert.ok(
    report.warnings.some((warning) => warning.code === code && pattern.test(warning.message)),
    `no warning ${code} like ${pattern} in ${JSON.stringify(report.warnings)}`,
  );
}

export function assertNoWarning(report, code) {
  assert.deepEqual(
    report.warnings.filter((warning) => warning.code === code),
    [],
  );
}

/** Sends the files in this order and then in reverse, and calls `verify` after each. */
export async function inBothOrders(haven, files, verify) {
  for (const order of [files, [...files].reverse()]) {
    await deleteRegions(haven);
    const warnings = [];
    for (const file of order) {
      const [bytes, query] = Array.isArray(file) ? file : [file];
      warnings.push(...(await haven.upload(bytes, query)).warnings);
    }
    await verify({ warnings });
  }
}
