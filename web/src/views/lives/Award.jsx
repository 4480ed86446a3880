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
import { Facts } from '../../ui/page.jsx';
import { perResident } from './story.js';
/** @import { LivesCounty, LivesPlan } from '../../api/types.js' */

const TOTAL = 'Its award, over the whole plan';

/**
 * The four parts in whole dollars, which add up to the total as it is shown.
 * @param {LivesCounty} county
 * @param {NonNullable<LivesCounty['award']>} award
 */
function partsOf(county, award) {
  const [need, risk, vulnerability, total] = [
    award.by_need,
    award.for_risk,
    award.for_vulnerability,
    county.total_budget,
  ].map(Math.round);
  return [
    { label: 'Need', note: `${share(county.need_share)} of the state’s`, amount: need },
    {
      label: 'Risk',
      note: `${roundShare(county.death_rate)} of its untreated die of overdose a year`,
      amount: risk,
    },
    {
      label: 'Vulnerability',
      note: `${twoDecimals(county.svi)} on a scale to 1`,
      amount: vulnerability,
    },
    {
      label: 'The rest',
      note: 'Costs of care, and limits',
      amount: total - need - risk - vulnerability,
    },
  ];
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
  const pool = plan.small_awards.counties;
  const patients = county.programmes.flatMap(({ patients: byQuarter }, index) => {
    const last = byQuarter[byQuarter.length - 1];
    return last > 0 ? [[`Patients: ${plan.programmes[index].name}`, people(last)]] : [];
  });
  return (
    <>
      {county.award && <Parts county={county} award={county.award} />}
      <Facts
        items={{
          ...(!county.award && { [TOTAL]: dollars(county.total_budget) }),
          ...(county.group && { Group: county.group }),
          'A year for each resident': dollarsAndCents(
            perResident(plan, county.total_budget, county.population),
          ),
          ...Object.fromEntries(patients),
          Sites: `${whole(county.existing_facilities)} today, ${whole(county.new_facilities)} new`,
          'Deaths averted': twoDecimals(county.deaths_averted),
        }}
      />
      {pool.length > 1 && pool.includes(county.fips) && (
        <p class="note">It is in the pool of small awards.</p>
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
