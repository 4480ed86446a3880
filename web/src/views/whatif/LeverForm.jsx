import { submitJob } from '../../api/jobs.js';
import { labelWithUnit } from '../../settings/catalogue.js';
import { Form } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { fieldOf } from '../form/fields.js';
import { useForm } from '../form/useForm.jsx';
import { textOf } from '../form/values.js';
import { frontierFields } from './levers.js';

/** @param {{scenario: import('../../api/types.js').Job, lever: import('./levers.js').Lever}} props */
export function LeverForm({ scenario, lever }) {
  const { kind, range } = fieldOf(lever.setting, { preset: scenario.request.preset });
  const label = labelWithUnit({ ...lever.setting, label: 'Values to try' });
  const field = { path: 'values', kind, range, label, isList: true };
  const hint = 'One, or several with semicolons between.';
  const fields = [{ ...field, hint, blank: textOf(field, lever) }];
  const form = useForm(fields, {}, ({ values = lever.values }) => {
    if (values.length === 0) {
      throw new Error('Give at least one value.');
    }
    const request = frontierFields(lever, [values].flat());
    return submitJob('frontiers', { based_on: scenario.id, ...request });
  });
  return (
    <Form label="Values to try" class="lever-form" onSubmit={form.submit}>
      {form.inputs(fields)}
      <button type="submit" class="primary">
        Draw the curves
      </button>
      <ProblemNotice problem={form.problem} title="The curves could not be drawn" />
    </Form>
  );
}
