import { useState } from 'preact/hooks';
import { setQuery } from '../../app/router.js';
import { money, parseNumber, people, share, twoDecimals, whole } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { Form, SelectField, TextField } from '../../ui/controls.jsx';
import { pinsText } from './adjustments.js';
/** @import { Job, Plan, PlannedCounty } from '../../api/types.js' */
/** @import { Adjustments } from './adjustments.js' */

/** @param {{county: PlannedCounty, scenario: Job, pins: Adjustments['pins']}} props */
function PinForm({ county, scenario, pins }) {
  const { fips, existing_facilities: existing } = county;
  /** @type {{fips: string, min_facilities?: number, max_facilities?: number}[]} */
  const limits = scenario.request.rules.counties ?? [];
  const limit = limits.find((row) => row.fips === fips);
  const savedPin =
    (limit?.min_facilities === limit?.max_facilities && limit?.min_facilities) ?? null;
  const pin = pins.has(fips) ? pins.get(fips) : savedPin;
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const [error, setError] = useState(/** @type {string | undefined} */ (undefined));
  const text = typed ?? String(county.new_facilities);

  /** @param {number | null} total */
  function setPin(total) {
    const next = new Map(pins).set(fips, total);
    if (total === null && typeof savedPin !== 'number') {
      next.delete(fips);
    }
    setQuery({ pins: pinsText(next) });
  }

  function submit() {
    const opened = parseNumber(text) ?? NaN;
    const isCount = Number.isInteger(opened) && opened >= 0;
    setError(isCount ? undefined : 'Enter a whole number, 0 or more.');
    if (isCount) {
      setPin(existing + opened);
    }
  }

  return (
    <Form label="Pin this county" class="pin" onSubmit={submit}>
      <div class="field-row">
        <TextField label="New facilities here" value={text} error={error} onChange={setTyped} />
        <button type="submit">Pin and solve again</button>
      </div>
      {typeof pin === 'number' && (
        <p class="note">
          Pinned at {counted(pin - existing, 'new facility')}.{' '}
          <button type="button" class="link" onClick={() => setPin(null)}>
            Unpin
          </button>
        </p>
      )}
    </Form>
  );
}

/** @param {{county: PlannedCounty}} props */
function Facts({ county }) {
  return (
    <dl class="facts">
      <dt>Facilities</dt>
      <dd>
        {whole(county.existing_facilities)} today, {whole(county.total_facilities)} planned
      </dd>
      <dt>Treatment money</dt>
      <dd>{money(county.total_budget)}</dd>
      <dt>Share of money, and of need</dt>
      <dd>
        {share(county.budget_share)} and {share(county.need_share)}
      </dd>
      <dt>Patients started</dt>
      <dd>{people(county.patients)}</dd>
      <dt>Social vulnerability, 0 to 1</dt>
      <dd>{twoDecimals(county.svi)}</dd>
    </dl>
  );
}

/**
 * Why one county got what it got.
 * @param {{plan: Plan, fips?: string, scenario: Job, pins: Adjustments['pins']}} props
 */
export function CountyPanel({ plan, fips, scenario, pins }) {
  const county = plan.counties.find((row) => row.fips === fips);
  const options = plan.counties
    .map((row) => ({ value: row.fips, label: row.county }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (
    <section class="panel" id="county-panel" aria-label="Why this county?" tabindex={-1}>
      <h2>Why this county?</h2>
      <SelectField
        label="County"
        value={county?.fips ?? ''}
        options={[{ value: '', label: 'Choose one, or click the map' }, ...options]}
        onChange={(value) => setQuery({ county: value })}
      />
      <div aria-live="polite">{county && <p class="reason">{county.reason}</p>}</div>
      {county && <Facts county={county} />}
      {county && scenario.kind === 'solve' && (
        <PinForm key={county.fips} county={county} scenario={scenario} pins={pins} />
      )}
    </section>
  );
}
