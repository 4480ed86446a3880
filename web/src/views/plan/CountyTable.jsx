import { apiPath } from '../../api/paths.js';
import { setQuery } from '../../app/router.js';
import { saveExport } from '../../export/file.js';
/** @import { Job } from '../../api/types.js' */

export const ROWS_AT_FIRST = 12;

/**
 * Opens a county's panel.
 * @param {{fips?: string, name: string}} props a row that is no one county has no code
 */
export function CountyButton({ fips, name }) {
  function open() {
    setQuery({ county: fips });
    document.getElementById('county-panel')?.focus();
  }
  return fips ? (
    <button type="button" class="link" onClick={open}>
      {name}
    </button>
  ) : (
    <>{name}</>
  );
}

/**
 * A study's row has no files of its own.
 * @param {Job} job
 * @param {string} title
 * @param {Record<string, string>} [more] further files, by their labels
 */
export function exportsOf(job, title, more = {}) {
  if (job.kind === 'study') {
    return undefined;
  }
  const files = { CSV: 'plan.csv', Excel: 'plan.xlsx', GeoJSON: 'plan.geojson', ...more };
  return Object.fromEntries(
    Object.entries(files).map(([label, file]) => [
      label,
      () =>
        saveExport(apiPath(['jobs', job.id, file]), label in more ? `${title} ${label}` : title),
    ]),
  );
}
