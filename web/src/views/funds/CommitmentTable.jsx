import { useState } from 'preact/hooks';
import { whole } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { FieldError } from '../../ui/controls.jsx';
import { Input } from '../form/Input.jsx';
import { itemsOf } from '../form/ItemList.jsx';
import { SheetDrop } from '../form/SheetDrop.jsx';
import { textOf } from '../form/values.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { ListProps } from '../form/ItemList.jsx' */
/** @import { Field, Texts } from '../form/values.js' */

const COLUMNS = ['name', 'annual_budget', 'programme', 'counties', 'years'];
/** A siting or a round of applications sets these, and they are kept unseen. */
const UNSEEN = /^(place\b|source)/;
const ROWS_AT_A_TIME = 10;

/**
 * @param {{parts: Field[], item: Texts, title: string, errorOf: (path: string) => string | undefined,
 *   onType: (path: string, typed: string) => void, onRemove: () => void}} props
 */
function Row({ parts, item, title, errorOf, onType, onRemove }) {
  const [isOpen, setOpen] = useState(false);
  const rest = parts.filter(({ path }) => !COLUMNS.includes(path));
  const showsRest = isOpen || rest.some(({ path }) => errorOf(path));
  /** @param {Field} part */
  const input = (part) => (
    <Input
      field={part}
      text={item[part.path] ?? ''}
      error={errorOf(part.path)}
      onChange={(typed) => onType(part.path, typed)}
    />
  );
  return (
    <tbody>
      <tr class="cells">
        {parts
          .filter((part) => !rest.includes(part))
          .map((part) => (
            <td>{input({ ...part, label: `${title}: ${part.label}` })}</td>
          ))}
        <td>
          <button
            type="button"
            class="link"
            aria-expanded={showsRest}
            onClick={() => setOpen(!isOpen)}
          >
            More
          </button>{' '}
          <button type="button" class="link" aria-label={`Remove ${title}`} onClick={onRemove}>
            Remove
          </button>
        </td>
      </tr>
      {showsRest && (
        <tr>
          <td colSpan={COLUMNS.length + 1}>
            <div class="fields">{rest.map(input)}</div>
          </td>
        </tr>
      )}
    </tbody>
  );
}

/**
 * A row for each commitment, typed or read from a spreadsheet.
 * @param {ListProps} props
 */
export function CommitmentTable(props) {
  const { field, errors, onChange } = props;
  const { items, add, remove, type } = itemsOf(props);
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const [most, setMost] = useState(ROWS_AT_A_TIME);
  const parts = (field.parts ?? []).filter(({ path }) => !UNSEEN.test(path));
  const faulted = new Set(Object.keys(errors).map((path) => path.split('.', 2).join('.')));
  const first = items.length - most;

  /**
   * A file that is read again takes the place of its earlier rows.
   * @param {Tree[]} [read]
   */
  function takeRows(read = []) {
    const rows = read.map((item) => {
      const texts = parts.map((part) => [part.path, textOf(part, item)]);
      return { ...Object.fromEntries(texts.filter(([, text]) => text)), file: file?.name };
    });
    onChange(JSON.stringify([...items.filter((item) => item.file !== file?.name), ...rows]));
  }

  return (
    <div class="commitments">
      <FieldError message={errors[field.path]} />
      {first > 0 && (
        <p class="note">
          There are {counted(items.length, 'commitment')}, and the last {whole(most)} are shown.{' '}
          <button type="button" class="link" onClick={() => setMost(2 * most)}>
            Show more
          </button>
        </p>
      )}
      <div class="table-scroll" hidden={items.length === 0}>
        <table aria-label={field.label}>
          <thead>
            <tr>
              {parts.map(
                ({ path, label }) => COLUMNS.includes(path) && <th scope="col">{label}</th>,
              )}
              <td />
            </tr>
          </thead>
          {items.map(
            (item, index) =>
              (index >= first || faulted.has(`${field.path}.${index}`)) && (
                <Row
                  key={index}
                  {...{ parts, item }}
                  title={`Commitment ${index + 1}`}
                  errorOf={(path) => errors[`${field.path}.${index}.${path}`]}
                  onType={(path, typed) => type(index, path, typed)}
                  onRemove={() => remove(index)}
                />
              ),
          )}
        </table>
      </div>
      <div class="actions">
        <button type="button" onClick={() => add({})}>
          Add a commitment
        </button>
        {items.length > 1 && (
          <button type="button" class="link" onClick={() => onChange('')}>
            Remove all
          </button>
        )}
      </div>
      <SheetDrop
        list="commitments"
        labels={Object.fromEntries(parts.map(({ path, label }) => [path, label]))}
        {...{ file }}
        onFile={setFile}
        onItems={takeRows}
      />
    </div>
  );
}
