import { valueAt } from '../../api/merge.js';
import { setQuery } from '../../app/router.js';
import { settingAt, sourceOf } from '../../settings/catalogue.js';
import { sentences } from '../../text/words.js';
import { Slider } from '../../ui/controls.jsx';
import { budgetAheadText } from './budget.js';
import { DraftStatus } from './DraftStatus.jsx';

const BUDGET = { name: 'budget', path: 'annual_budget', saved: 100, max: 300, step: 5 };

/** @param {{dial: import('./adjustments.js').Adjustments['dials'][number]}} props */
export function DialSlider({ dial }) {
  const { name, saved = 0, value = saved, step = 1, show = String } = dial;
  const setting = settingAt(dial.path ?? '');
  const isJudged = dial.path && sourceOf(dial.path) && value === setting?.defaults.lives;
  return (
    <Slider
      label={dial.label ?? setting?.label ?? name}
      hint={sentences([
        dial.isExplained && setting?.help,
        isJudged && `${show(value)} is Haven’s judgement.`,
      ])}
      min={0}
      max={dial.max ?? setting?.maximum ?? 1}
      step={step}
      value={value}
      shown={show(value)}
      onChange={(next) => setQuery({ [name]: next === saved ? null : next })}
    />
  );
}

/**
 * A slider for each dial that is a setting. The model's report brings the controls of any others.
 * @param {import('./PlanReport.jsx').Trial & {children?: import('preact').ComponentChildren}} props
 */
export function Sliders({ children, ...trial }) {
  const { request } = trial.scenario;
  const { budget, dials } = trial.adjustments;
  const show = (/** @type {number} */ percent) => budgetAheadText(request, percent / 100);
  const all = [
    { ...BUDGET, value: budget, show },
    ...dials.flatMap((dial) => (dial.path ? { ...dial, saved: valueAt(request, dial.path) } : [])),
  ];
  return (
    <section class="panel" aria-label="Try a change">
      <h2>Try a change</h2>
      <div class="dials">
        {all.map((dial) => (
          <DialSlider key={dial.name} dial={dial} />
        ))}
      </div>
      {children}
      <DraftStatus {...trial} />
    </section>
  );
}
