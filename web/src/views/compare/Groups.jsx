import { dollars } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { Section } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { groupName } from '../lives/story.js';
/** @import { Comparison } from './comparison.js' */

/** @param {{comparison: Comparison}} props */
export function Groups({ comparison: { scenarios, counties } }) {
  if (counties.every(({ group }) => !group)) {
    return null;
  }
  /** @type {(group: string, index: number) => number} */
  const moneyOf = (group, index) =>
    sum(
      counties
        .filter((county) => groupName(county) === group)
        .map((county) => county.total_budget[index] ?? 0),
    );
  return (
    <Section title="Money, group by group">
      <Table
        title="Money by group"
        rows={[...new Set(counties.map(groupName))].sort()}
        sortable
        columns={[
          { label: 'Group', value: (group) => group },
          ...scenarios.map(({ name }, index) => ({
            label: name,
            value: (/** @type {string} */ group) => moneyOf(group, index),
            format: dollars,
          })),
        ]}
      />
    </Section>
  );
}
