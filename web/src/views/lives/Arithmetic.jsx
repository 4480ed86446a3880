import { dollars, exactShare, oneDecimal, roundShare, whole } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { Table } from '../../ui/Table.jsx';
import { arithmeticOf } from './story.js';
/** @import { Job, LivesPlan } from '../../api/types.js' */

/** @typedef {{name: string, dollars: number, years: number, deaths: number, deathRate?: number, prevented?: number}} Row */

/** @param {{job: Job<LivesPlan>}} props */
export function Arithmetic({ job }) {
  /** @type {Row[]} */
  const rows = arithmeticOf(job);
  const years = sum(rows.map((row) => row.years));
  /** @type {Row} */
  const total = {
    name: 'In all',
    dollars: sum(rows.map((row) => row.dollars)),
    years,
    deaths: sum(rows.map((row) => row.deaths)),
  };
  return (
    <Table
      title="The sum behind the deaths averted"
      rows={rows.length === 1 ? rows : [...rows, total]}
      columns={[
        { label: 'Programme', value: (row) => row.name },
        { label: 'Money', value: (row) => row.dollars, format: dollars },
        { label: 'Years of care', value: (row) => row.years, format: whole },
        {
          label: '× yearly risk of a fatal overdose without care',
          value: (row) => row.deathRate,
          format: roundShare,
        },
        {
          label: '× share of that risk that care removes',
          value: (row) => row.prevented,
          format: exactShare,
        },
        { label: '= deaths averted', value: (row) => row.deaths, format: oneDecimal },
      ]}
    />
  );
}
