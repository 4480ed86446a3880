import { oneDecimal, percent, signed, whole } from '../../text/numbers.js';
import { Table, filled } from '../../ui/Table.jsx';

/** @typedef {{count: number, mean: {change_pct: Record<string, number>, equity_loss: number}}} Aggregate */

const CHANGES = {
  in_treatment: 'In treatment',
  oud: 'Untreated disorder',
  cumulative_deaths: 'Running total of deaths',
};

/**
 * @param {{aggregates: {overall: Aggregate, by_census_region: Record<string, Aggregate>,
 *   within_allowance: Aggregate, over_allowance: Aggregate}, hasAllowance: boolean}} props
 */
export function Aggregates({ aggregates, hasAllowance }) {
  const groups = {
    All: aggregates.overall,
    ...aggregates.by_census_region,
    ...(hasAllowance && {
      'Within the facilities paid for': aggregates.within_allowance,
      'Over the facilities paid for': aggregates.over_allowance,
    }),
  };
  const rows = Object.entries(groups)
    .map(([name, group]) => ({ name, ...group }))
    .filter(({ count }) => count > 0);
  /** @type {import('../../ui/Table.jsx').Column<(typeof rows)[number]>[]} */
  const columns = [
    { label: 'Group', value: (row) => row.name },
    { label: 'Regions', value: (row) => row.count, format: whole },
    ...Object.entries(CHANGES).map(([name, label]) => ({
      label: `${label}, % change`,
      value: (/** @type {Aggregate} */ row) => row.mean.change_pct[name],
      format: signed(percent),
    })),
    { label: 'Equity loss', value: (row) => row.mean.equity_loss, format: oneDecimal },
  ];
  return <Table title="Averages of the study" rows={rows} columns={filled(columns, rows)} />;
}
