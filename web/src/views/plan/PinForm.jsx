import { useState } from 'preact/hooks';
import { setQuery } from '../../app/router.js';
import { parseNumber, signed, twoDecimals } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { adjusted, pinsText, withFundsOf } from './adjustments.js';
import { isRefusal, useDraft } from './useDraft.js';
/** @import { Trial } from './PlanReport.jsx' */

/**
 * What one pin or limit does to the deaths averted, with every other change as it is.
 * @param {Trial & {what: string, without: Trial['adjustments']}} props
 */
export function Price({ model, scenario, draft, what, without: others }) {
  const request = adjusted(model, scenario, others) ?? withFundsOf(scenario, draft.job);
  const free = useDraft(request && { ...request, ...model.draft });
  const without = request ? free.job : scenario;
  if (!draft.job || !without || [draft, free].some(({ busy, problem }) => busy || problem)) {
    return null;
  }
  const change = draft.job.result.outcomes.deaths_averted - without.result.outcomes.deaths_averted;
  return (
    <>
      Deaths averted, against the same plan without this {what}: {signed(twoDecimals)(change)}.
    </>
  );
}

/** @param {Trial & {county: import('../../api/types.js').PlannedCounty}} props */
export function PinForm({ county, ...trial }) {
  const { fips } = county;
  const { pins } = trial.adjustments;
  const existing = trial.model.unpinnable(county);
  const saved = trial.model.savedPin(trial.scenario.request, fips);
  const pin = pins.has(fips) ? pins.get(fips) : saved;
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const [error, setError] = useState(/** @type {string | undefined} */ (undefined));
  const text = typed ?? String(county.new_facilities);

  /** @param {number | null} total */
  function pinsWith(total) {
    const next = new Map(pins).set(fips, total);
    if (total === saved) {
      next.delete(fips);
    }
    return next;
  }

  /** @param {number | null} total */
  function setPin(total) {
    setTyped(null);
    setError(undefined);
    setQuery({ pins: pinsText(pinsWith(total)) });
  }

  function submit() {
    const opened = parseNumber(text) ?? NaN;
    if (Number.isInteger(opened) && opened >= 0) {
      setPin(existing + opened);
    } else {
      setError('Enter a whole number, 0 or more.');
    }
  }

  const isRefused = pins.has(fips) && isRefusal(trial.draft.problem);
  return (
    <Form label="Pin this county" class="pin" onSubmit={submit}>
      <div class="field-row">
        <TextField label="New sites here" value={text} error={error} onChange={setTyped} />
        <button type="submit">Pin and solve again</button>
      </div>
      {typeof pin === 'number' && (
        <p class="note">
          {isRefused ? 'There is no plan with a pin at' : 'Pinned at'}{' '}
          {counted(pin - existing, 'new site')}.{' '}
          {pins.has(fips) && (
            <Price {...trial} what="pin" without={{ ...trial.adjustments, pins: pinsWith(null) }} />
          )}{' '}
          <button type="button" class="link" onClick={() => setPin(null)}>
            Unpin
          </button>
        </p>
      )}
    </Form>
  );
}
