import { useId, useRef, useState } from 'preact/hooks';
import { setQuery, useRoute } from '../app/router.js';
/** @import { ComponentChildren } from 'preact' */

/** @typedef {{value: string, label: string}} Option */

/**
 * A complaint about something that is not one labelled control.
 * @param {{message?: string}} props
 */
export function FieldError({ message }) {
  return message ? (
    <small class="field-error" tabindex={-1}>
      {message}
    </small>
  ) : null;
}

/**
 * A label, a hint and an error round the control that `children` makes.
 * @param {object} props
 * @param {string} props.label
 * @param {string} [props.hint]
 * @param {string} [props.error]
 * @param {(attributes: object) => ComponentChildren} props.children
 */
function Field({ label, hint, error, children }) {
  const id = useId();
  const help = error ?? hint;
  const described = help ? `${id}-help` : undefined;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, 'aria-describedby': described, 'aria-invalid': error ? true : undefined })}
      {help && (
        <small id={described} class={error ? 'field-error' : undefined}>
          {help}
        </small>
      )}
    </div>
  );
}

/**
 * @param {{label: string, hint?: string, error?: string, value: string, placeholder?: string,
 *   type?: 'text' | 'password' | 'date', required?: boolean, onChange: (value: string) => void}} props
 */
export function TextField({ value, placeholder, type = 'text', required, onChange, ...field }) {
  return (
    <Field {...field}>
      {(attributes) => (
        <input
          {...attributes}
          type={/** @type {'text'} */ (type)}
          autocomplete="off"
          value={value}
          placeholder={placeholder}
          required={required}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

/**
 * @typedef {object} SelectProps
 * @property {string} value
 * @property {Option[]} options
 * @property {(value: string) => void} onChange
 * @property {boolean} [isAction] a choice does something, so one made by typing waits for Enter
 */

/** @param {SelectProps & {'aria-label'?: string}} props */
export function Select({ value, options, onChange, isAction, ...attributes }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const isTyping = useRef(false);
  /** @param {string} next */
  function choose(next) {
    setTyped(isTyping.current ? next : null);
    if (!isTyping.current && next !== value) {
      onChange(next);
    }
  }
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    isTyping.current = Boolean(isAction) && event.key !== 'Enter';
    setTimeout(() => (isTyping.current = false));
    if (event.key === 'Enter' && typed !== null) {
      event.preventDefault();
      choose(typed);
    }
  }
  return (
    <select
      {...attributes}
      value={typed ?? value}
      onKeyDown={onKey}
      onKeyPress={onKey}
      onBlur={() => setTyped(null)}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

/** @param {SelectProps & {label: string, hint?: string, error?: string}} props */
export function SelectField({ label, hint, error, ...select }) {
  return (
    <Field {...{ label, hint, error }}>
      {(attributes) => <Select {...attributes} {...select} />}
    </Field>
  );
}

/**
 * @param {{children: ComponentChildren, checked: boolean, disabled?: boolean, error?: string,
 *   onChange: (checked: boolean) => void}} props
 */
export function Checkbox({ children, error, onChange, ...state }) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        {...state}
        aria-invalid={error ? true : undefined}
        onChange={(e) => onChange(e.currentTarget.checked)}
      />
      <span>
        {children}
        <FieldError message={error} />
      </span>
    </label>
  );
}

/**
 * A row of buttons of which one is on.
 * @param {{label: string, value: string, options: Option[], onChange: (value: string) => void}} props
 */
export function Segments({ label, value, options, onChange }) {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          <span>{option.label}</span>
        </label>
      ))}
    </div>
  );
}

/**
 * One of some options, kept in the address, and the row of buttons that chooses it.
 * @template {Option} Choice
 * @param {string} name in the address
 * @param {Choice[]} options the first is the default
 * @returns {[Choice, import('preact').VNode]}
 */
export function useChoice(name, options, label = 'Show') {
  const { query } = useRoute();
  const chosen = options.find(({ value }) => value === query[name]) ?? options[0];
  const onChange = (/** @type {string} */ value) => setQuery({ [name]: value });
  return [chosen, <Segments {...{ label, options, onChange }} value={chosen.value} />];
}

/**
 * @param {{label: string, value: number, min: number, max: number, step: number, shown: string, hint?: string | null,
 *   disabled?: boolean, onChange: (value: number) => void}} props
 */
export function Slider({ label, shown, hint, onChange, ...range }) {
  const id = useId();
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <span class="slider-value" aria-hidden="true">
        {shown}
      </span>
      <input
        id={id}
        type="range"
        min={range.min}
        max={range.max}
        step={range.step}
        value={range.value}
        disabled={range.disabled}
        aria-valuetext={shown}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      {hint && <small>{hint}</small>}
    </div>
  );
}

/** @param {HTMLElement} form */
function goToFirstComplaint(form) {
  const first = form.querySelector('[aria-invalid], small.field-error');
  if (first instanceof HTMLElement) {
    first.closest('details')?.setAttribute('open', '');
    first.focus({ preventScroll: true });
    (first.closest('.field') ?? first).scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}

/**
 * Once `onSubmit` has settled, the keyboard and the page go to the first field that it faulted.
 * @param {{onSubmit: () => unknown, label: string, class?: string, children: ComponentChildren}} props
 */
export function Form({ onSubmit, label, children, ...rest }) {
  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    const form = /** @type {HTMLElement} */ (event.currentTarget);
    await onSubmit();
    requestAnimationFrame(() => goToFirstComplaint(form));
  }
  return (
    <form {...rest} aria-label={label} onSubmit={submit}>
      {children}
    </form>
  );
}
