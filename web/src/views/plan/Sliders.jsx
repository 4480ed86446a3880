import { setQuery } from '../../app/router.js';
import { isLives, settingAt } from '../../settings/catalogue.js';
import { plain, twoDecimals, whole } from '../../text/numbers.js';
import { Slider } from '../../ui/controls.jsx';
import { budgetAheadText } from './budget.js';
import { DraftStatus } from './DraftStatus.jsx';
/** @import { Job } from '../../api/types.js' */
/** @import { Adjustments } from './adjustments.js' */
/** @import { Draft } from './useDraft.js' */

const MOST_BUDGET_PERCENT = 300;
const LEAST_ALLOWANCE_RANGE = 20;
const MOST_PRIORITY_OF_LIVES = 0.9;

/**
 * @typedef {object} Dial
 * @property {'budget' | 'allowance' | 'evenness' | 'priority'} name in the address
 * @property {string} path of its setting
 * @property {number} saved
 * @property {number} [max] where it is not the setting's own
 * @property {number} step
 * @property {(value: number) => string} show
 */

/**
 * @param {Job['request']} request
 * @returns {Dial[]}
 */
function dialsOf(request) {
  const { new_facilities: allowance, rules } = request;
  /** @type {Dial} */
  const budget = {
    name: 'budget',
    path: 'annual_budget',
    saved: 100,
    max: MOST_BUDGET_PERCENT,
    step: 5,
    show: (percent) => budgetAheadText(request, percent / 100),
  };
  /** @type {Dial} */
  const priority = {
    name: 'priority',
    path: 'rules.svi_priority',
    saved: rules.svi_priority ?? 0,
    step: 0.05,
    show: (value) => (value === 0 ? 'None' : twoDecimals(value)),
  };
  if (isLives(request)) {
    return [
      budget,
      {
        name: 'evenness',
        path: 'rules.evenness',
        saved: rules.evenness,
        step: 0.5,
        show: plain,
      },
      { ...priority, max: MOST_PRIORITY_OF_LIVES },
    ];
  }
  const max = Math.max(2 * allowance, LEAST_ALLOWANCE_RANGE);
  return [
    budget,
    { name: 'allowance', path: 'new_facilities', saved: allowance, max, step: 1, show: whole },
    priority,
  ];
}

/** @param {{scenario: Job, adjustments: Adjustments, draft: Draft}} props */
export function Sliders(props) {
  return (
    <section class="panel" aria-label="Try a change">
      <h2>Try a change</h2>
      <div class="dials">
        {dialsOf(props.scenario.request).map(({ name, path, saved, max, step, show }) => {
          const setting = settingAt(path);
          const value = props.adjustments[name] ?? saved;
          return (
            <Slider
              key={name}
              label={setting?.label ?? name}
              hint={name === 'evenness' ? setting?.help : undefined}
              min={0}
              max={max ?? setting?.maximum ?? 1}
              step={step}
              value={value}
              shown={show(value)}
              onChange={(next) => setQuery({ [name]: next === saved ? null : next })}
            />
          );
        })}
      </div>
      <DraftStatus {...props} />
    </section>
  );
}
