import { useRegions } from '../../app/region.js';
import { whole } from '../../text/numbers.js';
import { capitalised, counted, listed, spelledOut } from '../../text/words.js';
import { Warnings } from '../../ui/page.jsx';
import { describeCell, describeCounts } from '../data/changes.js';
import { KIND_NAMES, inPageWords } from './names.js';
/** @import { Report } from './sending.js' */

const REGIONS_NAMED = 4;
const CELLS_LISTED = 20;

/** @param {Report['changes']} changes of which each table's counts are added up */
function allTables(changes) {
  /** @type {Record<string, any>} */
  const sums = {};
  for (const [table, counts] of changes.flatMap(({ tables }) => Object.entries(tables))) {
    const sum = (sums[table] ??= {});
    Object.entries(counts).forEach(([way, count]) => (sum[way] = (sum[way] ?? 0) + count));
  }
  return sums;
}

/** @param {{report: Report, nameOf: (id: string) => string}} props */
function Overwritten({ report: { changes }, nameOf }) {
  const cells = changes.flatMap(({ region, overwritten }) =>
    overwritten.map(
      (cell) => `${changes.length > 1 ? `${nameOf(region)}, ` : ''}${describeCell(cell)}`,
    ),
  );
  const shown = cells.slice(0, CELLS_LISTED);
  const tables = Object.values(allTables(changes));
  const all = tables.reduce((sum, table) => sum + table.values_changed + table.values_removed, 0);
  return shown.length === 0 ? null : (
    <ul class="overwritten" aria-label="Old and new values">
      {shown.map((cell) => (
        <li>{cell}</li>
      ))}
      {all > shown.length && <li>And {whole(all - shown.length)} more.</li>}
    </ul>
  );
}

/** @param {{report: Report, isStored: boolean}} props */
export function Preview({ report, isStored }) {
  const regions = useRegions();
  const nameOf = (/** @type {string} */ id) =>
    regions.find((region) => region.id === id)?.name ?? id;
  const counts = describeCounts(allTables(report.changes));
  const isKept = report.changes.some(({ version }) => version !== null);
  const unchanged =
    isStored && !isKept
      ? 'Nothing was stored: Haven has these figures already, or better ones.'
      : 'It changes no value in the tables.';
  return (
    <>
      <p>
        {KIND_NAMES[report.kind] ?? spelledOut(report.kind)}: {counted(report.rows, 'row')} for{' '}
        {listed(report.regions.map(nameOf), REGIONS_NAMED)}.{' '}
        {counts ? `${capitalised(counts)}.` : unchanged}
      </p>
      <Overwritten report={report} nameOf={nameOf} />
      <Warnings
        title="Worth a look"
        items={report.warnings.map((one) => ({ ...one, message: inPageWords(one.message) }))}
      />
    </>
  );
}
