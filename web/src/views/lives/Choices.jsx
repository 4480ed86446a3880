// The choices that the optimiser leaves to the analyst: the measures' budgets and the mix of care.
import { setQuery } from '../../app/router.js';
import { Checkbox } from '../../ui/controls.jsx';
import { RequestForm } from '../form/useForm.jsx';
import { Price } from '../plan/PinForm.jsx';
import { DialSlider } from '../plan/Sliders.jsx';
import { MIX_LIMITS, dialsOf, measuresOf } from './model.js';
import { NextDollars } from './NextDollars.jsx';
import { inSentence } from './story.js';
/** @import { Job, LivesPlan } from '../../api/types.js' */
/** @import { Trial } from '../plan/PlanReport.jsx' */

/**
 * A measure has no figures until Haven is told how much of it there is already.
 * @param {{measure: import('../../settings/catalogue.js').Programme, today?: number}} props
 */
function AskToday({ measure, today }) {
  const label = `${measure.name}: ${measure.unit} a year today, by everyone`;
  const names = dialsOf(measure);
  const range = { min: 0, max: null, isWhole: false };
  return (
    <RequestForm
      class="field-row"
      fields={[{ path: 'today', kind: 'number', label, range }]}
      start={{ today }}
      action={async (typed) =>
        setQuery({ [names.today]: typed.today ?? null, [names.budget]: null })
      }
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

/** @param {Trial & {job: Job<LivesPlan>}} props */
export function Choices({ job, ...trial }) {
  /** @param {string} name */
  const dialNamed = (name) => trial.adjustments.dials.find((dial) => dial.name === name);
  return (
    <div class="columns trade-offs">
      <NextDollars job={job} />
      <div>
        {measuresOf(trial.scenario.request).map((measure) => {
          const names = dialsOf(measure);
          const [today, budget] = [names.today, names.budget].map(dialNamed);
          return (
            <div key={measure.id}>
              {today && <AskToday measure={measure} today={today.value} />}
              {budget && (!today || today.value !== undefined) && <DialSlider dial={budget} />}
            </div>
          );
        })}
        {MIX_LIMITS.filter(({ dial }) => dialNamed(dial)).map((limit) => (
          <MixLimit key={limit.dial} {...trial} limit={limit} />
        ))}
      </div>
    </div>
  );
}
