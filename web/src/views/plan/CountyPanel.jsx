import { setQuery, useRoute } from '../../app/router.js';
import { SelectField } from '../../ui/controls.jsx';
import { PinForm } from './PinForm.jsx';

/**
 * Why one county got what it got.
 * @template {import('../../api/types.js').PlannedCounty} County
 * @param {{counties: County[], trial?: import('./PlanReport.jsx').Trial,
 *   children: (county: County) => import('preact').ComponentChildren}} props
 */
export function CountyPanel({ counties, trial, children }) {
  const fips = useRoute().query.county;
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
      <div aria-live="polite">{county && children(county)}</div>
      {county && trial && <PinForm key={county.fips} county={county} {...trial} />}
    </section>
  );
}
