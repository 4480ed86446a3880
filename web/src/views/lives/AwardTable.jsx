import { Table } from '../../ui/Table.jsx';
import { CountyButton, ROWS_AT_FIRST, exportsOf } from '../plan/CountyTable.jsx';
import { hasGroups } from './story.js';
import { placeColumns, placesOf, unplaced } from './tables.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Place } from './tables.jsx' */

/** @param {{job: Job<LivesPlan>, title: string}} props */
export function AwardTable({ job, title }) {
  const plan = job.result;
  const isGrouped = hasGroups(plan);
  /** @type {Column<Place>[]} */
  const columns = [
    { label: 'County', value: (row) => row.name, render: (row) => <CountyButton {...row} /> },
    ...(isGrouped ? [{ label: 'Group', value: (/** @type {Place} */ row) => row.group }] : []),
    ...placeColumns(plan),
  ];
  const more = { 'Awards by quarter': 'awards.csv', ...(isGrouped && { Groups: 'groups.csv' }) };
  return (
    <Table
      title="The plan by county"
      rows={[...placesOf(plan), ...unplaced(plan)]}
      columns={columns}
      sortable
      order={{ label: 'Awarded', descending: true }}
      limit={ROWS_AT_FIRST}
      search="Find a county"
      formats={exportsOf(job, title, more)}
    />
  );
}
