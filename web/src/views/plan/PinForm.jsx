import { useState } from 'preact/hooks';
import { setQuery } from '../../app/router.js';
import { isLives } from '../../settings/catalogue.js';
import { parseNumber, people, signed } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { pinsText, savedPin } from './adjustments.js';
import { isRefusal } from './DraftStatus.jsx';
import { effectOf } from './effect.js';
/** @import { Job, PlannedCounty } from '../../api/types.js' */
/** @import { Adjustments } from './adjustments.js' */
/** @import { Draft } from './useDraft.js' */

/** @param {{county: PlannedCounty, scenario: Job, pins: Adjustments['pins'], draft: Draft}} props */
export function PinForm({ county, scenario, pins, draft }) {
  const { fips } = county;
  const existing = isLives(scenario.request) ? 0 : county.existing_facilities;
  const saved = savedPin(scenario.request, fips);
  const pin = pins.has(fips) ? pins.get(fips) : saved;
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const [error, setError] = useState(/** @type {string | undefined} */ (undefined));
  const text = typed ?? String(county.new_facilities);

  /** @param {number | null} total */
  function setPin(total) {
    const next = new Map(pins).set(fips, total);
    if (total === saved) {
      next.delete(fips);
    }
    setTyped(null);
    setError(undefined);
    setQuery({ pins: pinsText(next) });
  }

  function submit() {
    const opened = parseNumber(text) ?? NaN;
    if (Number.isInteger(opened) && opened >= 0) {
      setPin(existing + opened);
    } else {
      setError('Enter a whole number, 0 or more.');
    }
  }

  const isRefused = pins.has(fips) && isRefusal(draft.problem);
  const effect =
    draft.job && !draft.busy && !draft.problem && effectOf(scenario.result, draft.job.result);
  const cost =
    effect && `Deaths averted, against the saved plan: ${signed(people)(effect.deaths)}.`;
  return (
    <Form label="Pin this county" class="pin" onSubmit={submit}>
      <div class="field-row">
        <TextField label="New sites here" value={text} error={error} onChange={setTyped} />
        <button type="submit">Pin and solve again</button>
      </div>
      {typeof pin === 'number' && (
        <p class="note">
          {isRefused ? 'There is no plan with a pin at' : 'Pinned at'}{' '}
          {counted(pin - existing, 'new site')}. {cost}{' '}
          <button type="button" class="link" onClick={() => setPin(null)}>
            Unpin
          </button>
        </p>
      )}
    </Form>
  );
}
