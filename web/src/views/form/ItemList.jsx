import { useState } from 'preact/hooks';
import { itemName } from '../../settings/describe.js';
import { whole } from '../../text/numbers.js';
import { FieldError } from '../../ui/controls.jsx';
import { Input } from './Input.jsx';
import { withTexts } from './values.js';
/** @import { Field, Texts } from './values.js' */

/** @typedef {{field: Field, text: string, errors: Record<string, string>, onChange: (text: string) => void}} ListProps */

// A program may have set a limit for each of thousands of counties.
const ITEMS_AT_A_TIME = 20;

/**
 * A list's items as texts, and the ways to change them.
 * @param {ListProps} props
 * @param {Texts[]} [usual] what an empty list stands for
 */
export function itemsOf({ text, onChange }, usual = []) {
  /** @type {Texts[]} */
  const items = text ? JSON.parse(text) : usual;
  /** @param {Texts[]} next */
  const set = (next) => onChange(next.length > 0 ? JSON.stringify(next) : '');
  return {
    items,
    add: (/** @type {Texts} */ item) => set([...items, item]),
    remove: (/** @type {number} */ index) => set(items.filter((_, other) => other !== index)),
    /** @type {(index: number, path: string, typed: string) => void} */
    type: (index, path, typed) =>
      set(items.map((item, other) => (other === index ? { ...item, [path]: typed } : item))),
  };
}

/**
 * A list of limits, each a small form.
 * @param {ListProps} props
 */
export function ItemList(props) {
  const { field, errors } = props;
  const { items, add, remove, type } = itemsOf(props);
  const [hidden, setHidden] = useState(Math.max(items.length - ITEMS_AT_A_TIME, 0));
  /** @param {number} index */
  const isShown = (index) =>
    index >= hidden ||
    Object.keys(errors).some((path) => `${path}.`.startsWith(`${field.path}.${index}.`));
  const bounds = field.parts?.filter(({ path }) => /^(min|max)_/.test(path)) ?? [];
  const conditions = field.parts?.filter((part) => !bounds.includes(part)) ?? [];
  const names = new Map(
    conditions
      .flatMap(({ options = {} }) => Object.entries(options))
      .map(([value, label]) => [JSON.parse(value), label]),
  );
  return (
    <div class="item-list" role="group" aria-label={field.label}>
      <FieldError message={errors[field.path]} />
      {hidden > 0 && (
        <p class="note">
          The first {whole(hidden)} are kept, and not shown.{' '}
          <button
            type="button"
            class="link"
            onClick={() => setHidden(Math.max(hidden - ITEMS_AT_A_TIME, 0))}
          >
            Show more
          </button>
        </p>
      )}
      {items.map(
        (texts, index) =>
          isShown(index) && (
            <fieldset class="item">
              <legend>
                {itemName(withTexts(conditions, {}, texts).request, names)}
                <button type="button" class="link" onClick={() => remove(index)}>
                  Remove
                </button>
              </legend>
              <FieldError message={errors[`${field.path}.${index}`]} />
              {[conditions, bounds].map((parts) => (
                <div class="fields">
                  {parts.map((part) => (
                    <Input
                      field={part}
                      text={texts[part.path] ?? ''}
                      error={errors[`${field.path}.${index}.${part.path}`]}
                      onChange={(typed) => type(index, part.path, typed)}
                    />
                  ))}
                </div>
              ))}
            </fieldset>
          ),
      )}
      <button type="button" onClick={() => add({})}>
        Add to the {field.label.toLowerCase()}
      </button>
    </div>
  );
}
