import { Table } from '../../ui/Table.jsx';
import { CountyButton, ROWS_AT_FIRST, exportsOf } from '../plan/CountyTable.jsx';
import { hasGroups } from './story.js';
import { awardsOf, placeColumns } from './tables.jsx';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Place } from './tables.jsx' */

/** @param {{job: Job<LivesPlan>, title: string}} props */
export function AwardTable({ job, title }) {
  const plan = job.result;
  const { own, pool, pooled } = awardsOf(plan);
  const isGrouped = hasGroups(plan);
  /** @type {Column<Place>[]} */
  const columns = [
    { label: 'County', value: (row) => row.name, render: (row) => <CountyButton {...row} /> },
    ...(isGrouped ? [{ label: 'Group', value: (/** @type {Place} */ row) => row.group }] : []),
    ...placeColumns(plan),
  ];
  const table = {
    columns,
    sortable: true,
    order: { label: 'Money', descending: true },
    limit: ROWS_AT_FIRST,
  };
  const more = { 'Awards by quarter': 'awards.csv', ...(isGrouped && { Groups: 'groups.csv' }) };
  return (
    <>
      <Table
        {...table}
        title="The plan by county"
        rows={[...own, ...pool]}
        search="Find a county"
        formats={exportsOf(job, title, more)}
      />
      {pooled.length > 0 && (
        <details>
          <summary>The counties in the pool</summary>
          <Table
            {...table}
            title="The pool of small awards"
            rows={pooled}
            search="Find in the pool"
          />
        </details>
      )}
    </>
  );
}
