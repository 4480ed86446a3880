import { useState } from 'preact/hooks';
import { withValue } from '../../api/merge.js';
import { counted } from '../../text/words.js';
import { Checkbox, Form, Segments, TextField } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { ADVANCED_GROUPS, MAIN_FIELDS, PLAN_FIELDS } from './fields.js';
import { useForm } from './useForm.jsx';
/** @import { ComponentChildren } from 'preact' */
/** @import { Tree } from '../../api/merge.js' */

export const PRESETS = [
  { value: 'practical', label: 'Practical' },
  { value: 'paper', label: 'As in the paper' },
];

/** @type {Record<string, string>} */
export const PRESET_NOTES = {
  practical:
    'Starts from the latest data, keeps to the facilities you can pay for, expands existing clinics, and gives every county a base share by need.',
  paper:
    'Luo and Stellato’s model as published: every county gets a facility, only new facilities add patients, and the plan may open more than are paid for.',
};

/**
 * The form speaks of a year's budget, wherever one figure covers every quarter.
 * @param {Tree} request
 * @returns {Tree}
 */
function inYearlyDollars(request) {
  const { quarterly_budget: quarterly, ...rest } = request;
  return typeof quarterly === 'number' ? { ...rest, annual_budget: 4 * quarterly } : request;
}

/**
 * @param {object} props
 * @param {Tree} props.start the settings that it opens on
 * @param {(preset: string) => string} props.suggestName
 * @param {Record<string, string>} props.blanks placeholders that come from the region
 * @param {(request: Tree, name: string) => Promise<unknown>} props.onSubmit
 * @param {ComponentChildren} [props.children] further choices, above the button
 */
export function PlanForm({ start, suggestName, blanks, onSubmit, children }) {
  const [preset, setPreset] = useState(start.preset ?? 'paper');
  const [name, setName] = useState('');
  const [keepsPins, setKeepsPins] = useState(true);
  const pins = start.rules?.counties?.length ?? 0;

  const form = useForm(PLAN_FIELDS, inYearlyDollars(start), (typed, texts) => {
    let request = withValue(typed, 'preset', preset);
    if (!keepsPins) {
      request = withValue(request, 'rules.counties', null);
    }
    // A budget typed in one form replaces the one that the scenario had in the other.
    if (texts.annual_budget && !texts.quarterly_budget) {
      request = withValue(request, 'quarterly_budget', null);
    }
    if (texts.quarterly_budget && !texts.annual_budget) {
      request = withValue(request, 'annual_budget', null);
    }
    return onSubmit(request, name.trim() || suggestName(preset));
  });
  const context = { preset, blanks };
  const hasHiddenError = Object.keys(form.errors).some((path) =>
    MAIN_FIELDS.every((field) => field.path !== path),
  );

  return (
    <Form label="Plan settings" onSubmit={form.submit}>
      <Segments label="Approach" options={PRESETS} value={preset} onChange={setPreset} />
      <p class="intro">{PRESET_NOTES[preset]}</p>
      <TextField
        label="Scenario name"
        value={name}
        placeholder={suggestName(preset)}
        onChange={setName}
      />
      {form.inputs(MAIN_FIELDS, context)}
      {pins > 0 && (
        <Checkbox checked={keepsPins} onChange={setKeepsPins}>
          Keep the pins on {counted(pins, 'county')}
        </Checkbox>
      )}
      {children}
      <details class="advanced" open={hasHiddenError || undefined}>
        <summary>Advanced</summary>
        {Object.entries(ADVANCED_GROUPS).map(([title, fields]) => (
          <fieldset>
            <legend>{title}</legend>
            {form.inputs(fields, context)}
          </fieldset>
        ))}
      </details>
      <ProblemNotice problem={form.problem} title="The plan was not started" />
      <button type="submit" class="primary" aria-busy={form.busy}>
        Find the best plan
      </button>
    </Form>
  );
}
