import { useState } from 'preact/hooks';
import { send } from '../../api/client.js';
import { refresh } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { Form } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { useForm } from '../form/useForm.jsx';

/** @type {import('../form/values.js').Field[]} */
const FIELDS = [
  { path: 'annual_budget', kind: 'number', label: 'Treatment budget, dollars a year' },
  { path: 'new_facilities', kind: 'number', label: 'New facilities you can pay for' },
];

/** @param {{budget: {quarterly_budget: number | null, new_facilities: number | null, d_max: number | null}}} props */
export function BudgetForm({ budget: { quarterly_budget: quarterly, new_facilities, d_max } }) {
  const region = useRegion();
  const [isSaved, setSaved] = useState(false);
  const start = { annual_budget: quarterly == null ? null : 4 * quarterly, new_facilities, d_max };
  const form = useForm(FIELDS, start, async (budget) => {
    await send('PUT', apiPath(['regions', region.id, 'budget']), budget);
    setSaved(true);
    refresh();
  });
  return (
    <section class="panel" aria-label="What there is to spend" onInput={() => setSaved(false)}>
      <h2>What there is to spend</h2>
      <Form label="Budget" onSubmit={form.submit}>
        {form.inputs(FIELDS)}
        <ProblemNotice problem={form.problem} title="Not saved" />
        <div class="actions">
          <button type="submit">Save the budget</button>
          <span role="status">{isSaved && 'Saved.'}</span>
        </div>
      </Form>
    </section>
  );
}
