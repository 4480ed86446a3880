import {
  dollars,
  dollarsAndCents,
  people,
  roundShare,
  share,
  signed,
  twoDecimals,
  whole,
} from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { Facts } from '../../ui/page.jsx';
import { fundedSites } from '../access/funded.jsx';
import { perResident } from './story.js';
/** @import { LivesCounty, LivesPlan } from '../../api/types.js' */

const TOTAL = 'Its award, over the whole plan';

/**
 * The parts in whole dollars, which add up to the total as it is shown.
 * @param {LivesCounty} county
 * @param {NonNullable<LivesCounty['award']>} award
 */
function partsOf(county, award) {
  const given = county.total_budget - sum(Object.values(award));
  const parts = [
    { label: 'Need', note: `${share(county.need_share)} of the state’s`, amount: award.by_need },
    {
      label: 'Risk',
      note: `${roundShare(county.death_rate)} of its untreated die of overdose a year`,
      amount: award.for_risk,
    },
    {
      label: 'Vulnerability',
      note: `${twoDecimals(county.svi)} on a scale to 1`,
      amount: award.for_vulnerability,
    },
    ...[
      {
        label: 'Care that it has already',
        note: 'From commitments and other funds, against other counties',
        amount: award.for_commitments,
      },
      { label: 'Commitments and measures', note: 'Its part of them', amount: given },
    ].filter(({ amount }) => Math.abs(amount) >= 1),
  ].map((part) => ({ ...part, amount: Math.round(part.amount) }));
  const rest = Math.round(county.total_budget) - sum(parts.map(({ amount }) => amount));
  return [...parts, { label: 'The rest', note: 'Costs of care, and limits', amount: rest }];
}

/** @param {{county: LivesCounty, award: NonNullable<LivesCounty['award']>}} props */
function Parts({ county, award }) {
  return (
    <table class="award" aria-label={`The award of ${county.county}`}>
      <tbody>
        {partsOf(county, award).map(({ label, note, amount }, index) => (
          <tr>
            <th scope="row">
              {label}
              <small>{note}</small>
            </th>
            <td class="number">{(index === 0 ? dollars : signed(dollars))(amount)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">{TOTAL}</th>
          <td class="number">{dollars(county.total_budget)}</td>
        </tr>
      </tfoot>
    </table>
  );
}

/** @param {{plan: LivesPlan, county: LivesCounty}} props */
export function Award({ plan, county }) {
  const patients = county.programmes.flatMap(({ patients: byQuarter }, index) => {
    const last = byQuarter[byQuarter.length - 1];
    return last > 0 ? [[`Patients: ${plan.programmes[index].name}`, people(last)]] : [];
  });
  const units = county.measures.flatMap(({ units: byYear, budget }, index) => {
    const { name, unit } = plan.measures[index];
    return budget > 0 ? [[`${name}: ${unit} in all`, people(sum(byYear))]] : [];
  });
  const chosen = fundedSites({ result: plan }).filter(({ place }) =>
    place.tract?.startsWith(county.fips),
  );
  const forAccess = chosen.length > 0 ? `${chosen.length} chosen for access, ` : '';
  return (
    <>
      {county.award && <Parts county={county} award={county.award} />}
      <Facts
        items={{
          ...(!county.award && { [TOTAL]: dollars(county.total_budget) }),
          'Expected to be drawn': dollars(county.expected_spending),
          ...(county.group && { Group: county.group }),
          'A year for each resident': dollarsAndCents(
            perResident(plan, county.total_budget, county.population),
          ),
          ...Object.fromEntries([...patients, ...units]),
          Sites: `${whole(county.existing_facilities)} today, ${forAccess}${whole(county.new_facilities)} ${forAccess && 'other '}new`,
          'Deaths averted': twoDecimals(county.deaths_averted),
        }}
      />
      {plan.small_awards.counties.includes(county.fips) && (
        <p class="note">It is one of the small awards.</p>
      )}
      {county.reason && (
        <details open={!county.award}>
          <summary>In words</summary>
          <p class="reason">{county.reason}</p>
        </details>
      )}
    </>
  );
}
