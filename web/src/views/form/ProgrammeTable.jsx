import { catalogue } from '../../settings/catalogue.js';
import { FieldError } from '../../ui/controls.jsx';
import { Input } from './Input.jsx';
import { itemsOf } from './ItemList.jsx';
import { textOf } from './values.js';
/** @import { ListProps } from './ItemList.jsx' */
/** @import { Field, Texts } from './values.js' */

/** @param {Texts} item */
const usualOf = (item) => catalogue.programmes.find(({ id }) => id === item.id);

/**
 * The programmes that a text of the list stands for.
 * @param {string} text
 * @returns {{id: string, name: string}[]}
 */
export function programmesIn(text) {
  /** @type {Texts[]} */
  const items = text ? JSON.parse(text) : catalogue.programmes;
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
  const label = `${item.name || (usual?.name ?? 'New programme')}: ${part.label}`;
  const credit = catalogue.programme_sources.find(
    ({ programme, setting }) => programme === item.id && setting === part.path,
  );
  const isUsual = !item[part.path] || item[part.path] === given;
  return {
    field: { ...part, label, blank, hint: undefined },
    source: isUsual ? credit?.source : undefined,
  };
}

/** @param {Texts[]} items */
function newItem(items) {
  let number = 1;
  while (items.some(({ id }) => id === `own${number}`)) {
    number += 1;
  }
  return { id: `own${number}`, name: `Own programme ${number}` };
}

/**
 * A column for each programme, and a note of its source on each default.
 * @param {ListProps} props
 */
export function ProgrammeTable(props) {
  const { field, errors } = props;
  const { items, add, remove, type } = itemsOf(
    props,
    catalogue.programmes.map(({ id }) => ({ id })),
  );
  const rows = (field.parts ?? [])
    .filter(({ path }) => path !== 'id')
    .map((part) => ({ part, cells: items.map((item) => cellOf(part, item)) }));
  const sources = [
    ...new Set(rows.flatMap(({ cells }) => cells.flatMap((cell) => cell.source ?? []))),
  ];
  const dropped = catalogue.programmes.filter(({ id }) => items.every((item) => item.id !== id));
  return (
    <div class="programmes">
      <FieldError message={errors[field.path]} />
      <div class="table-scroll">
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
                <span class="visually-hidden">Remove a programme</span>
              </th>
              {programmesIn(props.text).map(({ name }, index) => (
                <td>
                  <FieldError message={errors[`${field.path}.${index}`]} />
                  <button
                    type="button"
                    class="link"
                    aria-label={`Remove ${name}`}
                    disabled={items.length === 1}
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
        <button type="button" onClick={() => add(newItem(items))}>
          Add a programme
        </button>
        {dropped.map(({ id, name }) => (
          <button type="button" class="link" onClick={() => add({ id })}>
            Put back “{name}”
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
