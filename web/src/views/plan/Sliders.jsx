import { setQuery } from '../../app/router.js';
import { money, twoDecimals, whole } from '../../text/numbers.js';
import { Slider } from '../../ui/controls.jsx';
import { meanYearlyBudget, perYear } from './budget.js';
import { DraftStatus } from './DraftStatus.jsx';
/** @import { Job } from '../../api/types.js' */
/** @import { Adjustments } from './adjustments.js' */
/** @import { Draft } from './useDraft.js' */

const MOST_BUDGET_PERCENT = 300;
const LEAST_ALLOWANCE_RANGE = 20;

/** @param {{scenario: Job, adjustments: Adjustments, draft: Draft}} props */
export function Sliders(props) {
  const { request } = props.scenario;
  const saved = {
    budget: 100,
    allowance: request.new_facilities,
    priority: request.rules.svi_priority ?? 0,
  };
  const {
    budget = saved.budget,
    allowance = saved.allowance,
    priority = saved.priority,
  } = props.adjustments;

  /** @param {keyof typeof saved} name */
  const change = (name) => (/** @type {number} */ value) =>
    setQuery({ [name]: value === saved[name] ? null : value });

  return (
    <section class="panel" aria-label="Try a change">
      <h2>Try a change</h2>
      <Slider
        label="Treatment budget"
        min={0}
        max={MOST_BUDGET_PERCENT}
        step={5}
        value={budget}
        shown={`${money((meanYearlyBudget(request) * budget) / 100)} ${perYear(request)}`}
        onChange={change('budget')}
      />
      <Slider
        label="New facilities allowed"
        min={0}
        max={Math.max(2 * saved.allowance, LEAST_ALLOWANCE_RANGE)}
        step={1}
        value={allowance}
        shown={whole(allowance)}
        onChange={change('allowance')}
      />
      <Slider
        label="Priority on vulnerable counties"
        min={0}
        max={1}
        step={0.05}
        value={priority}
        shown={priority === 0 ? 'None' : twoDecimals(priority)}
        onChange={change('priority')}
      />
      <DraftStatus {...props} />
    </section>
  );
}
