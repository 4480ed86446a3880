import { useJobs } from '../../api/jobs.js';
import { href } from '../../app/route.js';
import { dollars, money, signed, whole } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, sentences } from '../../text/words.js';
import { Section } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { newSitesLabel } from '../access/funded.jsx';
import { CountyButton, ROWS_AT_FIRST } from '../plan/CountyTable.jsx';
import { quartersOf } from '../plan/story.js';
/** @import { Change, Job, LivesPlan } from '../../api/types.js' */

/** @typedef {NonNullable<LivesPlan['amendment']>} Amended */

/** @param {Change} change */
const difference = ({ before, after }) => Math.round(after - before);

/** @param {Amended} amendment */
const changedIn = ({ counties }) =>
  counties.filter((row) => difference(row.dollars) !== 0 || difference(row.new_sites) !== 0);

/**
 * @param {LivesPlan} plan
 * @param {Amended} amendment
 */
function changesText(plan, amendment) {
  const start = quartersOf(plan)[amendment.from_period].label;
  const changed = changedIn(amendment);
  if (changed.length === 0) {
    return `From ${start} on, every county keeps its money and its sites.`;
  }
  const [before, after] = /** @type {const} */ (['before', 'after']).map((when) =>
    money(sum(amendment.counties.map((row) => row.dollars[when]))),
  );
  const [up, down] = [1, -1].map(
    (sign) => changed.filter((row) => sign * difference(row.dollars) > 0).length,
  );
  const total =
    after === before ? `${after}, as before` : `${after} where they would have had ${before}`;
  return `From ${start} on, the counties are awarded ${total}. ${sentences([up && `${counted(up, 'county gets', 'counties get')} more.`, down && `${counted(down, 'county gets', 'counties get')} less.`])}`;
}

/**
 * @param {LivesPlan} plan
 * @param {Amended} amendment
 */
export function amendmentText(plan, amendment) {
  const above = Math.round(sum(amendment.spent_above_plan));
  return sentences([
    changesText(plan, amendment),
    above &&
      `The earlier quarters cost ${money(Math.abs(above))} ${above > 0 ? 'more' : 'less'} than they were awarded.`,
    above && plan.before_contracts && 'Their patients and deaths averted are counted as planned.',
  ]);
}

/** @param {{job: Job<LivesPlan>, amendment: Amended}} props */
export function Amendment({ job, amendment }) {
  const earlier = href({ view: 'plan', region: job.region ?? '', job: amendment.amends });
  const jobs = useJobs({ region: job.region, kind: 'solve', drafts: true }).data;
  const sites = newSitesLabel(job.result);
  const isGone = jobs?.every(({ id }) => id !== amendment.amends);
  const changed = changedIn(amendment).sort(
    (a, b) => Math.abs(difference(b.dollars)) - Math.abs(difference(a.dollars)),
  );
  return (
    <Section
      title="What this amendment changes"
      intro={
        <>
          {amendmentText(job.result, amendment)}{' '}
          {isGone ? (
            'The plan that it amends has been deleted.'
          ) : (
            <a href={earlier}>See the plan that it amends</a>
          )}
        </>
      }
    >
      {changed.length > 0 && (
        <Table
          title="What the amendment changes"
          rows={changed}
          sortable
          limit={ROWS_AT_FIRST}
          search="Find a change"
          columns={[
            {
              label: 'County',
              value: (row) => row.county,
              render: (row) => <CountyButton fips={row.fips} name={row.county} />,
            },
            { label: 'Money left, before', value: (row) => row.dollars.before, format: dollars },
            { label: 'Money left, after', value: (row) => row.dollars.after, format: dollars },
            { label: 'Change', value: (row) => difference(row.dollars), format: signed(dollars) },
            { label: `${sites}, before`, value: (row) => row.new_sites.before, format: whole },
            { label: `${sites}, after`, value: (row) => row.new_sites.after, format: whole },
          ]}
        />
      )}
    </Section>
  );
}
