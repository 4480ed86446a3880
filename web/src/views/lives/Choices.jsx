// The choices that the optimiser leaves to the analyst: the measures' budgets and the mix of care.
import { setQuery } from '../../app/router.js';
import { catalogue } from '../../settings/catalogue.js';
import { Checkbox } from '../../ui/controls.jsx';
import { RequestForm } from '../form/useForm.jsx';
import { Price } from '../plan/PinForm.jsx';
import { DialSlider } from '../plan/Sliders.jsx';
import { MIX_LIMITS, todayDialOf } from './model.js';
import { NextDollars } from './NextDollars.jsx';
import { inSentence } from './story.js';
/** @import { LivesPlan } from '../../api/types.js' */
/** @import { Trial } from '../plan/PlanReport.jsx' */

/**
 * A measure has no figures until Haven is told how much of it there is already.
 * @param {{measure: import('../../settings/catalogue.js').Programme}} props
 */
function AskToday({ measure }) {
  const label = `${measure.name}: ${measure.unit} a year today, by everyone`;
  const range = { min: 0, max: null, isWhole: false };
  return (
    <RequestForm
      class="field-row"
      fields={[{ path: 'today', kind: 'number', label, range }]}
      action={async ({ today }) => setQuery({ [todayDialOf(measure)]: today })}
      button={`Compare ${inSentence(measure)}`}
      failure="It was not compared"
      isMinor
    />
  );
}

/** @param {Trial & {limit: (typeof MIX_LIMITS)[number]}} props */
function MixLimit({ limit, ...trial }) {
  const { adjustments } = trial;
  const isOn = adjustments.dials.some(({ name, value }) => name === limit.dial && value);
  const dials = adjustments.dials.filter(({ name }) => name !== limit.dial);
  return (
    <Checkbox checked={isOn} onChange={(on) => setQuery({ [limit.dial]: on ? 1 : null })}>
      {limit.name}
      {isOn && (
        <small class="price">
          <Price {...trial} what="limit" without={{ ...adjustments, dials }} />
        </small>
      )}
    </Checkbox>
  );
}

/** @param {Trial & {plan: LivesPlan}} props */
export function Choices({ plan, ...trial }) {
  const { dials } = trial.adjustments;
  const has = (/** @type {string} */ name) => dials.some((dial) => dial.name === name);
  const unknown = catalogue.measures.filter((measure) =>
    dials.some(({ name, value }) => name === todayDialOf(measure) && value === undefined),
  );
  const sliders = dials.filter(
    ({ measure }) => measure && !unknown.some(({ id }) => id === measure),
  );
  return (
    <div class="columns choices">
      <NextDollars plan={plan} />
      <div>
        {sliders.map((dial) => (
          <DialSlider key={dial.name} dial={dial} />
        ))}
        {unknown.map((measure) => (
          <AskToday key={measure.id} measure={measure} />
        ))}
        {MIX_LIMITS.filter(({ dial }) => has(dial)).map((limit) => (
          <MixLimit key={limit.dial} {...trial} limit={limit} />
        ))}
      </div>
    </div>
  );
}
