import { useState } from 'preact/hooks';
import { ApiError } from '../../api/client.js';
import { useAction } from '../../api/hooks.js';
import { listed } from '../../text/words.js';
import { Checkbox, SelectField, TextField } from '../../ui/controls.jsx';
import { fieldErrors, textOf, withTexts } from './values.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Field, Texts } from './values.js' */

/** @param {{field: Field, text: string, error?: string, blank?: string, onChange: (text: string) => void}} props */
function Input({ field, text, error, blank, onChange }) {
  const common = { label: field.label, hint: field.hint, value: text, error, onChange };
  if (field.kind === 'flag') {
    return (
      <Checkbox checked={text !== ''} onChange={(on) => onChange(on ? 'true' : '')}>
        {field.label}
      </Checkbox>
    );
  }
  if (field.options) {
    const options = Object.entries(field.options).map(([value, label]) => ({ value, label }));
    const own = text in field.options ? [] : [{ value: text, label: `As it was set: ${text}` }];
    return <SelectField {...common} options={[...options, ...own]} />;
  }
  return (
    <TextField {...common} type={field.kind === 'date' ? 'date' : 'text'} placeholder={blank} />
  );
}

/**
 * A form over a request, driven by a table of fields.
 * @param {Field[]} fields
 * @param {Tree} start the request that it opens on
 * @param {(request: Tree, texts: Texts) => Promise<unknown>} onSubmit
 */
export function useForm(fields, start, onSubmit) {
  const [texts, setTexts] = useState(/** @type {Texts} */ ({}));
  const sending = useAction();
  const errors = fieldErrors(fields, sending.problem);

  async function send() {
    const typed = withTexts(fields, start, texts);
    const bad = fields.filter(({ path }) => path in typed.errors);
    if (bad.length === 0) {
      return onSubmit(typed.request, texts);
    }
    throw new ApiError({
      code: 'not_a_number',
      detail: `Check ${listed(bad.map(({ label }) => `“${label}”`))}.`,
      errors: bad.map(({ path }) => ({ pointer: `/${path}`, message: typed.errors[path] })),
    });
  }

  /**
   * @param {Field[]} some
   * @param {{preset?: string, blanks?: Record<string, string>}} [context] for the placeholders
   */
  const inputs = (some, { preset = '', blanks = {} } = {}) => (
    <div class="fields">
      {some.map((field) => (
        <Input
          key={field.path}
          field={field}
          text={texts[field.path] ?? textOf(field, start)}
          error={errors[field.path]}
          blank={
            blanks[field.path] ??
            (typeof field.blank === 'function' ? field.blank(preset) : field.blank)
          }
          onChange={(text) => setTexts((old) => ({ ...old, [field.path]: text }))}
        />
      ))}
    </div>
  );

  return {
    inputs,
    errors,
    busy: sending.busy,
    problem: sending.problem,
    submit: () => sending.run(send),
  };
}
