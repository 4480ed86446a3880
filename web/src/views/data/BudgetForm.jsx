import { useState } from 'preact/hooks';
import { Form } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { useForm } from '../form/useForm.jsx';
import { QUARTERS_A_YEAR } from './changes.js';
import { Saved, typedSince, useSave } from './saving.jsx';
import { useUnsaved } from './unsaved.js';
/** @import { Field, Texts } from '../form/values.js' */

/** @type {Field[]} */
const FIELDS = [
  { path: 'annual_budget', kind: 'money', label: 'Treatment budget, dollars a year' },
  { path: 'new_facilities', kind: 'number', label: 'New facilities you can pay for' },
];

/** @param {{budget: {quarterly_budget: number | null, new_facilities: number | null}}} props */
export function BudgetForm({ budget: { quarterly_budget: quarterly, new_facilities } }) {
  const [texts, setTexts] = useState(/** @type {Texts} */ ({}));
  const { save } = useSave('budget');
  const start = { annual_budget: quarterly && QUARTERS_A_YEAR * quarterly, new_facilities };
  useUnsaved(Object.keys(texts).length > 0);

  /** @param {Record<string, any>} typed */
  async function submit({ annual_budget: annual = null, new_facilities: facilities = null }) {
    const cells = {
      ...('annual_budget' in texts && { quarterly_budget: annual && annual / QUARTERS_A_YEAR }),
      ...('new_facilities' in texts && { new_facilities: facilities }),
    };
    await save({ set: [cells] });
    setTexts((now) => typedSince(texts, now));
  }

  const form = useForm(FIELDS, start, submit, [texts, setTexts]);
  return (
    <section class="panel" aria-label="What there is to spend">
      <h2>What there is to spend</h2>
      <Form label="Budget" onSubmit={form.submit}>
        {form.inputs(FIELDS)}
        <ProblemNotice problem={form.problem} title="Not saved" />
        <div class="actions">
          <button type="submit">Save the budget</button>
        </div>
      </Form>
      <Saved table="budget" />
    </section>
  );
}
