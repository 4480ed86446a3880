import { catalogue, sourceOf } from '../../settings/catalogue.js';
import { FieldError } from '../../ui/controls.jsx';
import { Input } from './Input.jsx';
import { itemsOf } from './ItemList.jsx';
import { textOf } from './values.js';
/** @import { ListProps } from './ItemList.jsx' */
/** @import { Field, Texts } from './values.js' */

/** @param {Texts} item */
const usualOf = (item) =>
  [...catalogue.programmes, ...catalogue.measures].find(({ id }) => id === item.id);

const NALOXONE = 'naloxone';

/**
 * The programmes or measures that a text of their list stands for.
 * @param {string} text
 * @param {Texts[]} [usual] what an empty text stands for
 * @returns {{id: string, name: string}[]}
 */
export function usesIn(text, usual = []) {
  /** @type {Texts[]} */
  const items = text ? JSON.parse(text) : usual;
  return items.map((item) => ({
    id: item.id,
    name: item.name || (usualOf(item)?.name ?? item.id),
  }));
}

/**
 * A cell's field, with its programme's default as the placeholder, and where that comes from.
 * @param {Field} part
 * @param {Texts} item
 */
function cellOf(part, item) {
  const usual = usualOf(item);
  const given = usual ? textOf(part, usual) : '';
  const blank = (part.options?.[given] ?? given) || part.blank;
  const label = `${item.name || (usual?.name ?? 'Unnamed')}: ${part.label}`;
  const isUsual = !item[part.path] || item[part.path] === given;
  return {
    field: { ...part, label, blank, hint: undefined },
    source: isUsual ? sourceOf(part.path, item.id) : undefined,
  };
}

/**
 * @param {Texts[]} items
 * @param {string} noun
 */
function newItem(items, noun) {
  let number = 1;
  while (items.some(({ id }) => id === `${noun}${number}`)) {
    number += 1;
  }
  return { id: `${noun}${number}`, name: `Own ${noun} ${number}` };
}

/**
 * The one cell of the measures' table that every new plan is asked for.
 * @param {ListProps} props
 */
export function KitsToday(props) {
  const { items, add, remove, type } = itemsOf(props);
  const index = items.findIndex(({ id }) => id === NALOXONE);
  const part = /** @type {Field} */ (props.field.parts?.find(({ path }) => path === 'today'));
  /** @param {string} today */
  function onChange(today) {
    if (index < 0) {
      add({ id: NALOXONE, today });
    } else if (Object.values({ ...items[index], id: '', today }).some(Boolean)) {
      type(index, 'today', today);
    } else {
      remove(index);
    }
  }
  const label = 'Naloxone kits handed out, a year';
  const hint =
    'By everyone in the state, pharmacies included. With it, the plan shows what a dollar of naloxone would do.';
  return (
    <Input
      field={{ ...part, label, hint, blank: 'May be skipped' }}
      text={items[index]?.today ?? ''}
      error={props.errors[`${props.field.path}.${index}.today`]}
      onChange={onChange}
    />
  );
}

/**
 * A column for each programme or measure, and a note of its source on each default.
 * @param {ListProps} props
 */
export function ProgrammeTable(props) {
  const { field, errors } = props;
  const isCare = field.path === 'programmes';
  const [noun, known] = isCare
    ? ['programme', catalogue.programmes]
    : ['measure', catalogue.measures];
  const usual = isCare ? known.map(({ id }) => ({ id })) : [];
  const { items, add, remove, type } = itemsOf(props, usual);
  const rows = (field.parts ?? [])
    .filter(({ path }) => path !== 'id')
    .map((part) => ({ part, cells: items.map((item) => cellOf(part, item)) }));
  const sources = [
    ...new Set(rows.flatMap(({ cells }) => cells.flatMap((cell) => cell.source ?? []))),
  ];
  const dropped = known.filter(({ id }) => items.every((item) => item.id !== id));
  return (
    <div class="programmes">
      <FieldError message={errors[field.path]} />
      <div class="table-scroll" hidden={items.length === 0}>
        <table aria-label={field.label}>
          <tbody>
            {rows.map(({ part, cells }) => (
              <tr>
                <th scope="row" title={part.hint}>
                  {part.label}
                </th>
                {cells.map((cell, index) => (
                  <td>
                    <Input
                      field={cell.field}
                      text={items[index][part.path] ?? ''}
                      error={errors[`${field.path}.${index}.${part.path}`]}
                      onChange={(typed) => type(index, part.path, typed)}
                    />
                    {cell.source && (
                      <sup title={cell.source}>{sources.indexOf(cell.source) + 1}</sup>
                    )}
                  </td>
                ))}
              </tr>
            ))}
            <tr>
              <th scope="row">
                <span class="visually-hidden">Remove a {noun}</span>
              </th>
              {usesIn(props.text, usual).map(({ name }, index) => (
                <td>
                  <FieldError message={errors[`${field.path}.${index}`]} />
                  <button
                    type="button"
                    class="link"
                    aria-label={`Remove ${name}`}
                    disabled={isCare && items.length === 1}
                    onClick={() => remove(index)}
                  >
                    Remove
                  </button>
                </td>
              ))}
            </tr>
          </tbody>
        </table>
      </div>
      <div class="actions">
        <button type="button" onClick={() => add(newItem(items, noun))}>
          Add a {noun}
        </button>
        {dropped.map(({ id, name }) => (
          <button type="button" class="link" onClick={() => add({ id })}>
            Add “{name}”
          </button>
        ))}
      </div>
      <ol class="note sources" aria-label="Sources of the defaults">
        {sources.map((source) => (
          <li>{source}</li>
        ))}
      </ol>
    </div>
  );
}
