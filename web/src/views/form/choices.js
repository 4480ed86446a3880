// What the lists of a plan's form offer. Each is labels by their values as JSON.
import { QUARTERS_A_YEAR } from '../plan/budget.js';

/** @param {[unknown, string][]} pairs */
export const labelsOf = (pairs) =>
  Object.fromEntries(pairs.map(([value, label]) => [JSON.stringify(value), label]));

/**
 * @param {{fips: string, county: string | null, group?: string | null}[]} counties
 * @param {{id: string, name: string}[]} programmes
 * @param {number} quarters
 */
export function choicesOf(counties, programmes, quarters) {
  const places = labelsOf(
    counties
      .map(({ fips, county }) => /** @type {[string, string]} */ ([fips, county ?? fips]))
      .sort((a, b) => a[1].localeCompare(b[1])),
  );
  const groups = [...new Set(counties.flatMap(({ group }) => group ?? []))].sort();
  const years = Array.from({ length: Math.ceil(quarters / QUARTERS_A_YEAR) }, (_, i) => i + 1);
  const uses = labelsOf(programmes.map(({ id, name }) => [id, name]));
  return {
    fips: places,
    counties: places,
    group: labelsOf(groups.map((group) => [group, group])),
    programme: uses,
    programmes: uses,
    years: labelsOf(years.map((year) => [year, `Year ${year}`])),
  };
}
