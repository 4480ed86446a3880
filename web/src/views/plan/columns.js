// A plan's outcomes as columns, for every table and chart that has a row for each of several plans.
import { dollars, oneDecimal, people, share, whole } from '../../text/numbers.js';

/** @typedef {Omit<import('../../api/types.js').Outcome, 'warnings'>} Row */
/** @typedef {{label: string, value: (row: Row) => number | null, format: import('../../text/numbers.js').Format}} Outcome */

/** @type {(label: string, format: Outcome['format'], value: Outcome['value']) => Outcome} */
const column = (label, format, value) => ({ label, format, value });

export const OUTCOMES = {
  deaths: column('Deaths averted', people, (row) => row.outcomes.deaths_averted),
  patients: column('The plan’s patients', people, (row) => row.outcomes.in_treatment_added),
  sites: column('New sites', whole, (row) => row.outcomes.new_facilities),
  unpaid: column('Of those, not paid for', whole, (row) => row.facilities_over_allowance),
  care: column('Spent on care', dollars, (row) => row.outcomes.treatment_spending),
  cost: column('Cost in all', dollars, (row) => row.outcomes.total_cost),
  perDeath: column(
    'Cost of each death averted',
    dollars,
    (row) => row.outcomes.dollars_per_death_averted,
  ),
  inCounty: column(
    'People with a facility in their county',
    share,
    (row) => row.access.overall.in_county.after,
  ),
  equity: column('Equity loss', oneDecimal, (row) => row.equity_loss),
};

export const PROVEN = {
  label: 'Proven optimal',
  value: (/** @type {{termination: string}} */ row) =>
    row.termination === 'optimal' ? 'Yes' : 'No',
};
