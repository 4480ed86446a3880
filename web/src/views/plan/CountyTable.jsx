import { apiPath } from '../../api/paths.js';
import { setQuery } from '../../app/router.js';
import { saveExport } from '../../export/file.js';
import { dollars, share, twoDecimals, whole } from '../../text/numbers.js';
import { Table } from '../../ui/Table.jsx';
/** @import { Job, Plan, PlannedCounty } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */

export const ROWS_AT_FIRST = 12;

/** @type {Column<PlannedCounty>[]} */
export const COUNTY_FIGURES = [
  { label: 'Facilities today', value: (row) => row.existing_facilities, format: whole },
  { label: 'New facilities', value: (row) => row.new_facilities, format: whole },
  { label: 'Treatment money', value: (row) => row.total_budget, format: dollars },
  { label: 'Share of money', value: (row) => row.budget_share, format: share },
  { label: 'Share of need', value: (row) => row.need_share, format: share },
  { label: 'Vulnerability', value: (row) => row.svi, format: twoDecimals },
];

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

/** @type {Column<PlannedCounty>[]} */
const COLUMNS = [
  {
    label: 'County',
    value: (row) => row.county,
    render: (row) => <CountyButton fips={row.fips} name={row.county} />,
  },
  ...COUNTY_FIGURES,
  { label: 'Why', value: (row) => row.reason, prose: true },
];

/**
 * @param {Job} job
 * @param {string} title
 * @param {Record<string, string>} [more] further files, by their labels
 */
export function exportsOf(job, title, more = {}) {
  const files = { CSV: 'plan.csv', Excel: 'plan.xlsx', GeoJSON: 'plan.geojson', ...more };
  return Object.fromEntries(
    Object.entries(files).map(([label, file]) => [
      label,
      () =>
        saveExport(apiPath(['jobs', job.id, file]), label in more ? `${title} ${label}` : title),
    ]),
  );
}

/** @param {{job: Job<Plan>, title: string}} props */
export function CountyTable({ job, title }) {
  return (
    <Table
      title="The plan by county"
      columns={COLUMNS}
      rows={job.result.counties}
      sortable
      order={{ label: 'Treatment money', descending: true }}
      limit={ROWS_AT_FIRST}
      search="Find a county"
      formats={exportsOf(job, title)}
    />
  );
}
