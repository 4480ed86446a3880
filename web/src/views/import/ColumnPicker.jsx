import { useState } from 'preact/hooks';
import { send } from '../../api/client.js';
import { useLoad } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { Form, SelectField, TextField } from '../../ui/controls.jsx';
import { Loaded } from '../../ui/states.jsx';
import { ROW_KINDS, SITE_KINDS, columnLabel } from './names.js';
import { formOf } from './sending.js';
/** @import { Choice } from './sending.js' */

/**
 * @typedef {object} Found
 * @property {string[]} sheets
 * @property {number} sheet
 * @property {number} header_row
 * @property {string[]} columns
 * @property {string[][]} rows
 * @property {Record<string, string[]>} names
 */

/** @typedef {Record<number, string>} Picks Haven's name for some columns, by their number */

/**
 * @param {Choice} [choice]
 * @returns {Picks}
 */
const picksOf = (choice) =>
  Object.fromEntries(choice?.columns.split(',').map((pair) => pair.split(':@').reverse()) ?? []);

/** @param {{found: Found, kind: string, picks: Picks, onPicks: (picks: Picks) => void}} props */
function FirstRows({ found, kind, picks, onPicks }) {
  const options = found.names[kind].map((name) => (
    <option value={name}>{columnLabel(kind, name)}</option>
  ));
  return (
    <div class="table-scroll" role="group" aria-label="First rows of the file" tabindex={0}>
      <table class="first-rows">
        <thead>
          <tr>
            {found.columns.map((heading, i) => (
              <th scope="col">
                <label>
                  {heading || `Column ${i + 1}`}
                  <select
                    aria-label={heading || `Column ${i + 1}`}
                    value={picks[i + 1] ?? ''}
                    onChange={(event) => onPicks({ ...picks, [i + 1]: event.currentTarget.value })}
                  >
                    <option value="">Not read</option>
                    {options}
                  </select>
                </label>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {found.rows.map((cells) => (
            <tr>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** @param {{found: Found, choice?: Choice, onChoose: (choice: Choice) => void}} props */
function Columns({ found, choice, onChoose }) {
  const [kind, setKind] = useState(choice?.kind ?? 'counties');
  const [siteKind, setSiteKind] = useState(choice?.site_kind ?? 'candidate');
  const [picks, setPicks] = useState(picksOf(choice));
  const pairs = Object.entries(picks).filter(([, name]) => found.names[kind].includes(name));
  const submit = () =>
    onChoose({
      kind,
      columns: pairs.map(([column, name]) => `${name}:@${column}`).join(','),
      sheet: `@${found.sheet}`,
      header_row: found.header_row,
      ...(kind === 'sites' && { site_kind: siteKind }),
    });
  return (
    <Form label="Columns of the file" onSubmit={submit}>
      <div class="field-row">
        <SelectField label="Each row is" value={kind} options={ROW_KINDS} onChange={setKind} />
        {kind === 'sites' && (
          <SelectField
            label="The sites are"
            value={siteKind}
            options={SITE_KINDS}
            onChange={setSiteKind}
          />
        )}
      </div>
      <FirstRows found={found} kind={kind} picks={Object.fromEntries(pairs)} onPicks={setPicks} />
      <button type="submit" disabled={pairs.length === 0}>
        Read these columns
      </button>
    </Form>
  );
}

/** @param {{file: File, choice?: Choice, onChoose: (choice: Choice) => void}} props */
export function ColumnPicker({ file, choice, onChoose }) {
  const [sheet, setSheet] = useState(choice?.sheet ?? '');
  const [row, setRow] = useState(String(choice?.header_row ?? ''));
  const path = apiPath(['imports', 'columns'], { sheet, header_row: row.trim() });
  /** @type {import('../../api/hooks.js').Loadable<Found>} */
  const loaded = useLoad(path, () => send('POST', path, formOf(file)));
  const sheets =
    loaded.data?.sheets.map((name, i) => ({
      value: `@${i + 1}`,
      label: name || `Table ${i + 1}`,
    })) ?? [];
  return (
    <div class="column-picker">
      <div class="field-row">
        {sheets.length > 1 && (
          <SelectField
            label="Sheet"
            value={`@${loaded.data?.sheet}`}
            options={sheets}
            onChange={setSheet}
          />
        )}
        <TextField
          label="Row of headings"
          placeholder={String(loaded.data?.header_row ?? '')}
          value={row}
          onChange={setRow}
        />
      </div>
      <Loaded value={loaded} what="the first rows">
        {(found) => <Columns key={path} found={found} choice={choice} onChoose={onChoose} />}
      </Loaded>
    </div>
  );
}
