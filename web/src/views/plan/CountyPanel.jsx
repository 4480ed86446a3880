import { setQuery } from '../../app/router.js';
import { isLives } from '../../settings/catalogue.js';
import { money, people, share, twoDecimals, whole } from '../../text/numbers.js';
import { SelectField } from '../../ui/controls.jsx';
import { Facts } from '../../ui/page.jsx';
import { Award } from '../lives/Award.jsx';
import { PinForm } from './PinForm.jsx';
/** @import { Job, LivesCounty, PlannedCounty } from '../../api/types.js' */
/** @import { Adjustments } from './adjustments.js' */
/** @import { Draft } from './useDraft.js' */

/** @param {{county: PlannedCounty}} props */
function Reason({ county }) {
  return (
    <>
      <p class="reason">{county.reason}</p>
      <Facts
        items={{
          Facilities: `${whole(county.existing_facilities)} today, ${whole(county.total_facilities)} planned`,
          'Treatment money': money(county.total_budget),
          'Share of money, and of need': `${share(county.budget_share)} and ${share(county.need_share)}`,
          'Patients started': people(county.patients),
          'Social vulnerability, 0 to 1': twoDecimals(county.svi),
        }}
      />
    </>
  );
}

/**
 * Why one county got what it got.
 * @param {{plan: any, fips?: string, scenario: Job, pins: Adjustments['pins'], draft: Draft}} props
 */
export function CountyPanel({ plan, fips, ...pinning }) {
  /** @type {LivesCounty[]} */
  const counties = plan.counties;
  const county = counties.find((row) => row.fips === fips);
  const options = counties
    .map((row) => ({ value: row.fips, label: row.county }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (
    <section class="panel" id="county-panel" aria-label="Why this county?" tabindex={-1}>
      <h2>Why this county?</h2>
      <SelectField
        label="County"
        value={county?.fips ?? ''}
        options={[{ value: '', label: 'Choose one, here or on a county map' }, ...options]}
        onChange={(value) => setQuery({ county: value })}
      />
      <div aria-live="polite">
        {county &&
          (isLives(pinning.scenario.request) ? (
            <Award plan={plan} county={county} />
          ) : (
            <Reason county={county} />
          ))}
      </div>
      {county && pinning.scenario.kind === 'solve' && (
        <PinForm key={county.fips} county={county} {...pinning} />
      )}
    </section>
  );
}
