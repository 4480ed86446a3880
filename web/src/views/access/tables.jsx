import { apiPath } from '../../api/paths.js';
import { saveExport } from '../../export/file.js';
import { whole } from '../../text/numbers.js';
import { Downloads } from '../../ui/Downloads.jsx';
import { Table } from '../../ui/Table.jsx';
import { Rulings } from './Rulings.jsx';
import { gapsOf, shareOf } from './story.js';
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Choices } from './choices.js' */
/** @import { BandRow, NewSite, SitingJob } from './types.js' */

const COUNTIES_SHOWN = 10;
const QUARTERS = [
  'Least vulnerable quarter of tracts',
  'Second quarter',
  'Third quarter',
  'Most vulnerable quarter',
];

/** @type {Record<string, string>} */
const GROUPS = {
  region: 'Everyone',
  rural: 'Rural tracts',
  urban: 'Urban tracts',
  no_vehicle: 'Without a car',
};

/** @param {BandRow} row */
const nameOf = ({ group, quarter, county }) =>
  county ?? (quarter ? QUARTERS[quarter - 1] : GROUPS[group]);

/** @type {import('../../text/numbers.js').Format} */
const asShare = (value) => shareOf(value ?? NaN);

/** @type {(label: string) => Column<BandRow>[]} */
const bandColumns = (label) => [
  { label, value: nameOf },
  { label: 'People', value: (row) => row.population, format: whole },
  {
    label: 'Out of reach today',
    value: (row) => row.population - row.before.within,
    format: whole,
  },
  {
    label: 'Brought within reach',
    value: (row) => row.after.within - row.before.within,
    format: whole,
  },
  {
    label: 'Within reach today',
    value: (row) => row.before.within / row.population,
    format: asShare,
  },
  {
    label: 'With the new sites',
    value: (row) => row.after.within / row.population,
    format: asShare,
  },
];

/**
 * @param {SitingJob} job
 * @param {'sites' | 'tracts'} table
 */
function exportsOf({ id, region }, table) {
  const save = (/** @type {string} */ ending) => () =>
    saveExport(apiPath(['jobs', id, `${table}.${ending}`]), `${region} ${table}`);
  return { CSV: save('csv'), GeoJSON: save('geojson') };
}

/** @param {{job: SitingJob, choices?: Choices}} props */
export function SiteTable({ job, choices }) {
  /** @type {Column<NewSite>[]} */
  const columns = [
    { label: 'In or near', value: (site) => site.place },
    { label: 'County', value: (site) => site.county },
    {
      label: job.request.candidates === 'tracts' ? 'Tract' : 'Site',
      value: (site) => site.candidate,
    },
    {
      label: 'People it alone brings within reach',
      value: (site) => site.people_added,
      format: whole,
    },
    {
      label: 'People it alone moves to a nearer band',
      value: (site) => site.people_nearer,
      format: whole,
    },
    {
      label: 'Keep or exclude',
      value: (site) => (site.funded ? 'Funded already' : site.kept ? 'Kept' : ''),
      render: (site) => choices && <Rulings site={site} choices={choices} />,
    },
  ];
  const order = { label: columns[3].label, descending: true };
  return (
    <Table
      title="The new sites"
      columns={choices ? columns : columns.slice(0, -1)}
      rows={job.result.sites}
      order={order}
      limit={job.request.plan ? 20 : Infinity}
      formats={exportsOf(job, 'sites')}
      sortable
    />
  );
}

/** @param {{job: SitingJob}} props */
export function GainTable({ job }) {
  const rows = job.result.bands.filter(({ group }) => group !== 'county');
  const gaps = gapsOf(job);
  return (
    <>
      <Table title="Who gains" columns={bandColumns('Who')} rows={rows} />
      {gaps && <p class="note">{gaps}</p>}
    </>
  );
}

/** @param {{job: SitingJob}} props */
export function CountyAccess({ job }) {
  return (
    <>
      <Table
        title="Access by county"
        columns={bandColumns('County')}
        rows={job.result.bands.filter(({ group }) => group === 'county')}
        order={{ label: 'Out of reach today', descending: true }}
        limit={COUNTIES_SHOWN}
        search="Find a county"
        sortable
      />
      <div class="every-tract screen-only">
        Every tract’s miles, before and after
        <Downloads what="Every tract" formats={exportsOf(job, 'tracts')} />
      </div>
    </>
  );
}
