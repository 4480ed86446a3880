import { apiPath } from '../../api/paths.js';
import { setQuery } from '../../app/router.js';
import { saveExport } from '../../export/file.js';
import { dollars, share, twoDecimals, whole } from '../../text/numbers.js';
import { Table } from '../../ui/Table.jsx';
/** @import { Job, Plan, PlannedCounty } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */

const ROWS_AT_FIRST = 12;

/** @type {Column<PlannedCounty>[]} */
export const COUNTY_FIGURES = [
  { label: 'Facilities today', value: (row) => row.existing_facilities, format: whole },
  { label: 'New facilities', value: (row) => row.new_facilities, format: whole },
  { label: 'Treatment money', value: (row) => row.total_budget, format: dollars },
  { label: 'Share of money', value: (row) => row.budget_share, format: share },
  { label: 'Share of need', value: (row) => row.need_share, format: share },
  { label: 'Vulnerability', value: (row) => row.svi, format: twoDecimals },
];

/** @param {PlannedCounty} county */
function countyButton({ fips, county }) {
  function open() {
    setQuery({ county: fips });
    document.getElementById('county-panel')?.focus();
  }
  return (
    <button type="button" class="link" onClick={open}>
      {county}
    </button>
  );
}

/** @type {Column<PlannedCounty>[]} */
const COLUMNS = [
  { label: 'County', value: (row) => row.county, render: countyButton },
  ...COUNTY_FIGURES,
  { label: 'Why', value: (row) => row.reason, prose: true },
];

/** @param {{job: Job<Plan>, title: string}} props */
export function CountyTable({ job, title }) {
  /** @param {string} file */
  const save = (file) => () => saveExport(apiPath(['jobs', job.id, file]), title);
  return (
    <Table
      title="The plan by county"
      columns={COLUMNS}
      rows={job.result.counties}
      sortable
      order={{ label: 'Treatment money', descending: true }}
      limit={ROWS_AT_FIRST}
      search="Find a county"
      formats={{ CSV: save('plan.csv'), Excel: save('plan.xlsx'), GeoJSON: save('plan.geojson') }}
    />
  );
}
