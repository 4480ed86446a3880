import { oneDecimal, percent, signed, whole } from '../../text/numbers.js';
import { Table, filled } from '../../ui/Table.jsx';

/** @typedef {{count: number, mean: {change_pct: Record<string, number>, equity_loss: number}}} Aggregate */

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
  const format = signed(percent);
  return (
    <Table
      title="Averages of the study"
      rows={rows}
      columns={filled(
        [
          { label: 'Group', value: (row) => row.name },
          { label: 'Regions', value: (row) => row.count, format: whole },
          {
            label: 'In treatment, % change',
            value: (row) => row.mean.change_pct.in_treatment,
            format,
          },
          {
            label: 'Untreated disorder, % change',
            value: (row) => row.mean.change_pct.oud,
            format,
          },
          {
            label: 'Running total of deaths, % change',
            value: (row) => row.mean.change_pct.cumulative_deaths,
            format,
          },
          { label: 'Equity loss', value: (row) => row.mean.equity_loss, format: oneDecimal },
        ],
        rows,
      )}
    />
  );
}
