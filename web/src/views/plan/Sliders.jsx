import { valueAt } from '../../api/merge.js';
import { setQuery } from '../../app/router.js';
import { settingAt } from '../../settings/catalogue.js';
import { Slider } from '../../ui/controls.jsx';
import { budgetAheadText } from './budget.js';
import { DraftStatus } from './DraftStatus.jsx';

const BUDGET = { name: 'budget', path: 'annual_budget', max: 300, step: 5, isExplained: false };

/** @param {import('./PlanReport.jsx').Trial} props */
export function Sliders(props) {
  const { request } = props.scenario;
  const { budget, dials } = props.adjustments;
  const shownBudget = (/** @type {number} */ percent) => budgetAheadText(request, percent / 100);
  const all = [
    { ...BUDGET, saved: 100, value: budget, show: shownBudget },
    ...dials.map((dial) => ({ ...dial, saved: valueAt(request, dial.path) })),
  ];
  return (
    <section class="panel" aria-label="Try a change">
      <h2>Try a change</h2>
      <div class="dials">
        {all.map(({ name, path, saved, value = saved, max, step, show, isExplained }) => (
          <Slider
            key={name}
            label={settingAt(path)?.label ?? name}
            hint={isExplained ? settingAt(path)?.help : undefined}
            min={0}
            max={max ?? settingAt(path)?.maximum ?? 1}
            step={step}
            value={value}
            shown={show(value)}
            onChange={(next) => setQuery({ [name]: next === saved ? null : next })}
          />
        ))}
      </div>
      <DraftStatus {...props} />
    </section>
  );
}
