import { useState } from 'preact/hooks';
import { useAction } from '../../api/hooks.js';
import { submitJob } from '../../api/jobs.js';
import { labelWithUnit } from '../../settings/catalogue.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { fieldOf } from '../form/fields.js';
import { textOf, withTexts } from '../form/values.js';
import { frontierFields } from './levers.js';
/** @import { Job } from '../../api/types.js' */
/** @import { Lever } from './levers.js' */

/** @param {{scenario: Job, lever: Lever}} props */
export function LeverForm({ scenario, lever }) {
  const [typed, setTyped] = useState('');
  const [error, setError] = useState(/** @type {string | undefined} */ (undefined));
  const starting = useAction();
  const field = { ...fieldOf(lever.setting, { preset: scenario.request.preset }), path: 'value' };

  function submit() {
    const parts = typed.split(';').filter((part) => part.trim());
    const read = parts.map((value) => withTexts([field], {}, { value }));
    const values = parts.length > 0 ? read.map(({ request }) => request.value) : lever.values;
    const fault =
      values.length > 0
        ? read.find(({ errors }) => errors.value)?.errors.value
        : 'Give at least one value.';
    setError(fault);
    if (!fault) {
      const request = { based_on: scenario.id, ...frontierFields(lever, values) };
      starting.run(() => submitJob('frontiers', request));
    }
  }
  return (
    <Form label="Values to try" class="lever-form" onSubmit={submit}>
      <TextField
        label={labelWithUnit({ ...lever.setting, label: 'Values to try' })}
        hint="One, or several with semicolons between."
        value={typed}
        placeholder={lever.values.map((value) => textOf(field, { value })).join('; ')}
        error={error}
        onChange={setTyped}
      />
      <button type="submit" class="primary">
        Draw the curves
      </button>
      <ProblemNotice problem={starting.problem} title="The curves could not be drawn" />
    </Form>
  );
}
