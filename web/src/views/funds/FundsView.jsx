import { rectY, ruleY } from '@observablehq/plot';
import { read } from '../../api/client.js';
import { useLoad } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { Chart } from '../../charts/Chart.jsx';
import { CATEGORIES } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { saveExport } from '../../export/file.js';
import { jobName } from '../../jobs/names.js';
import { CountyMap } from '../../maps/CountyMap.jsx';
import { moneyScale } from '../../maps/scales.js';
import { useCountyLayout } from '../../maps/useLayout.js';
import { compact, dollars, money, people } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, listed } from '../../text/words.js';
import { ConfirmButton } from '../../ui/ConfirmButton.jsx';
import { useChoice } from '../../ui/controls.jsx';
import { Headline, Warnings } from '../../ui/page.jsx';
import { Empty, Loaded } from '../../ui/states.jsx';
import { Table } from '../../ui/Table.jsx';
import { modelOf } from '../models.js';
import { withdraw } from '../plan/adoptions.js';
import { datesOf, endOf, monthOf, quartersOf } from '../plan/story.js';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Adoption } from '../plan/adoptions.js' */

const MONTHS_A_QUARTER = 3;

/**
 * Funds may start in different months, so their time lines are laid out by the month.
 * @param {Adoption} adoption
 * @param {number} index
 */
async function fundOf(adoption, index) {
  /** @type {Job<LivesPlan>} */
  const job = await read(apiPath(['jobs', adoption.job]));
  const label = adoption.fund ?? 'No fund named';
  const colour = CATEGORIES[index % CATEGORIES.length];
  const months = quartersOf(job.result).flatMap(({ date, label: quarter, patients }) =>
    Array.from({ length: date ? MONTHS_A_QUARTER : 0 }, (_, month) => {
      const [from, to] = [month, month + 1].map((after) => monthOf(date ?? '', after));
      return { from, to, patients, colour, title: `${label}, ${quarter}: ${people(patients)}` };
    }),
  );
  return { adoption, job, plan: job.result, label, colour, months };
}

/** @typedef {Awaited<ReturnType<typeof fundOf>>} Fund */

/** @param {string} path of a region's adoptions */
async function loadFunds(path) {
  /** @type {{adoptions: Adoption[]}} */
  const { adoptions } = await read(path);
  return Promise.all(
    adoptions
      .filter(({ current }) => current)
      .reverse()
      .map(fundOf),
  );
}

/** @param {Fund[]} funds */
function draftedApart(funds) {
  /** @type {(one: Fund, other: Fund) => boolean} */
  const counts = (one, other) => one.plan.alongside.some(({ job }) => job === other.job.id);
  /** @type {(one: Fund, other: Fund) => boolean} */
  const overlap = (one, other) =>
    one.months.some(({ from }) => other.months.some((month) => +month.from === +from));
  return funds.flatMap((later, index) =>
    funds
      .slice(0, index)
      .filter((first) => overlap(first, later) && !counts(first, later) && !counts(later, first))
      .map((first) => {
        // Only a named fund is counted, and only by a plan that has not chosen which to count.
        const { job } = first.adoption.fund ? later : first;
        const mend =
          job.specified.alongside || job.kind !== 'solve'
            ? ''
            : ` Amend “${jobName(job)}”, and it will count the other.`;
        const message = `“${jobName(first.job)}” and “${jobName(later.job)}” were drafted without counting each other, so they may pay for the same places.${mend}`;
        return { message };
      }),
  );
}

/** @param {{funds: Fund[]}} props */
function FundsMap({ funds }) {
  const each = funds.map(({ job, label }) => ({ value: job.id, label }));
  const [shown, choices] = useChoice('fund', [{ value: 'all', label: 'All funds' }, ...each]);
  const names = new Map();
  const values = new Map();
  for (const { job, plan } of funds) {
    for (const { fips, county, total_budget: amount } of plan.counties) {
      names.set(fips, { fips, county });
      values.set(
        fips,
        (values.get(fips) ?? 0) + (['all', job.id].includes(shown.value) ? amount : 0),
      );
    }
  }
  return (
    <Figure
      title="Money by county"
      subtitle={`${shown.label}: ${money(sum([...values.values()]))} that is for particular counties`}
      controls={funds.length > 1 && choices}
    >
      <CountyMap
        layout={useCountyLayout([...names.values()])}
        label="Money by county"
        values={values}
        scale={moneyScale([...values.values()])}
        format={dollars}
      />
    </Figure>
  );
}

/** @param {{funds: Fund[]}} props */
function TimeLine({ funds }) {
  const ends = listed(
    funds.map(
      ({ label, plan }) =>
        `${people(plan.outcomes.in_treatment_added)} with “${label}” after ${endOf(quartersOf(plan).slice(-1)[0])}`,
    ),
  );
  return (
    <Figure title="People in funded care" subtitle={`Patients whose places end: ${ends}`}>
      <Legend keys={funds} />
      <Chart
        summary="People in funded care, by fund and month"
        of={[funds.map(({ job }) => job.id).join()]}
        options={() => ({
          height: 340,
          x: { type: 'utc', label: null, ticks: 5 },
          y: { label: 'People', tickFormat: compact, zero: true },
          color: { type: 'identity' },
          marks: [
            rectY(
              funds.flatMap(({ months }) => months),
              {
                x1: 'from',
                x2: 'to',
                y: 'patients',
                fill: 'colour',
                title: 'title',
                shapeRendering: 'crispEdges',
              },
            ),
            ruleY([0]),
          ],
        })}
      />
    </Figure>
  );
}

/** @param {{fund: Fund}} props */
function Actions({ fund: { job, adoption } }) {
  const region = job.region ?? '';
  const question = `Withdraw “${jobName(job)}”? Its fund then has no plan, and neither dashboards nor new plans count it. It stays on record.`;
  return (
    <span class="actions">
      {job.kind === 'solve' && modelOf(job.request).isAdoptable && (
        <>
          <a href={href({ view: 'reports', region, job: job.id })}>Enter reports</a>
          <a href={href({ view: 'amend', region, job: job.id })}>Amend</a>
        </>
      )}
      <ConfirmButton
        label="Withdraw"
        question={question}
        action={() => withdraw(region, adoption)}
      />
    </span>
  );
}

/** @param {{funds: Fund[]}} props */
function Funds({ funds }) {
  const { id: region, name } = useRegion();
  const planned = funds.filter(({ job }) => modelOf(job.request).isAdoptable);
  const awards = apiPath(['regions', region, 'adopted', 'awards.csv']);
  return (
    <>
      <Warnings title="Places may be counted twice" items={draftedApart(planned)} />
      <Table
        title="Adopted plans"
        rows={funds}
        formats={{ 'Every award': () => saveExport(awards, `${name} adopted awards`) }}
        columns={[
          { label: 'Fund', value: ({ label }) => label },
          {
            label: 'Plan',
            value: ({ job }) => jobName(job),
            render: ({ job }) => (
              <a href={href({ view: 'plan', region, job: job.id })}>{jobName(job)}</a>
            ),
          },
          { label: 'Runs', value: ({ plan }) => datesOf(plan) },
          { label: 'Awarded', value: ({ plan }) => plan.outcomes.total_cost, format: dollars },
          {
            label: 'Patients whose places end with it',
            value: ({ plan }) => plan.outcomes.in_treatment_added,
            format: people,
          },
          {
            label: 'To continue, a year',
            value: ({ plan }) => plan.outcomes.to_continue,
            format: dollars,
          },
          {
            label: 'Change',
            value: () => null,
            render: (fund) => <Actions key={fund.job.id} fund={fund} />,
          },
        ]}
      />
      {planned.length > 0 && (
        <div class="columns">
          <FundsMap funds={planned} />
          <TimeLine funds={planned} />
        </div>
      )}
    </>
  );
}

export function FundsView() {
  const region = useRegion();
  const loaded = useLoad(apiPath(['regions', region.id, 'adoptions']), loadFunds);
  const funds = loaded.data ?? [];
  const total = money(sum(funds.map(({ plan }) => plan.outcomes.total_cost)));
  return (
    <>
      <Headline kicker={`${region.name} · Funds`} title="The region’s funds together">
        {funds.length > 0 &&
          `${counted(funds.length, 'adopted plan awards', 'adopted plans award')} ${total}. `}
        Each fund has a plan of its own, and a new plan fills in round those of the other named
        funds.
      </Headline>
      <Loaded value={loaded} what="the adopted plans">
        {() =>
          funds.length > 0 ? (
            <Funds funds={funds} />
          ) : (
            <Empty title="No plan has been adopted">
              <a href={href({ view: 'plan', region: region.id })}>Make a plan</a>, name its fund,
              and adopt it.
            </Empty>
          )
        }
      </Loaded>
    </>
  );
}
