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

/** @typedef {Record<number, string>} Picks a text for some columns, by their position */

const KEYS = ['state', 'fips', 'county', 'year'];

/** @param {string} heading */
const keyOf = (heading) => heading.toLowerCase().replace(/[^a-z0-9]/g, '');

/**
 * What the API calls each column: its heading where that will do, which still holds when a mended
 * file has another column before it.
 * @param {Found} found
 */
function addressesOf({ columns }) {
  const keys = columns.map(keyOf);
  return keys.map((key, i) =>
    key && keys.indexOf(key) === keys.lastIndexOf(key)
      ? columns[i].replace(/[,:@]/g, ' ').trim()
      : `@${i + 1}`,
  );
}

/**
 * @param {string[][]} pairs of a column's address and a text
 * @param {string[]} addresses
 * @returns {Picks}
 */
function picksOf(pairs, addresses) {
  const textsOf = (/** @type {string} */ address) =>
    pairs.filter(([one]) => one === address).map(([, text]) => text);
  return Object.fromEntries(addresses.map((address, i) => [i, textsOf(address).join(', ')]));
}

const pairsIn = (text = '') => text.split(',').map((pair) => pair.split(/:(.*)/, 2));

/**
 * @param {{found: Found, kind: string, picks: Picks, onPicks: (picks: Picks) => void,
 *   filters: Picks, onFilters: (filters: Picks) => void}} props
 */
function FirstRows({ found, kind, picks, onPicks, filters, onFilters }) {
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
                    value={picks[i] ?? ''}
                    onChange={(event) => onPicks({ ...picks, [i]: event.currentTarget.value })}
                  >
                    <option value="">Not read</option>
                    {options}
                  </select>
                </label>
                <input
                  aria-label={`Read only the rows where ${heading || `column ${i + 1}`} is`}
                  placeholder="Only rows that say…"
                  value={filters[i]}
                  onInput={(event) => onFilters({ ...filters, [i]: event.currentTarget.value })}
                />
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
  const addresses = addressesOf(found);
  const [picks, setPicks] = useState(
    picksOf(
      pairsIn(choice?.columns).map((pair) => pair.reverse()),
      addresses,
    ),
  );
  const [filters, setFilters] = useState(picksOf(pairsIn(choice?.where), addresses));
  const pairs = Object.entries(picks).filter(([, name]) => found.names[kind].includes(name));
  const where = addresses.flatMap((address, i) =>
    filters[i].split(',').flatMap((value) => (value.trim() ? `${address}:${value.trim()}` : [])),
  );
  // With no figure chosen, Haven still tells what kind of file it is.
  const isOpen = kind === 'counties' && pairs.every(([, name]) => KEYS.includes(name));
  const submit = () =>
    onChoose({
      kind: isOpen ? undefined : kind,
      columns: pairs.map(([column, name]) => `${name}:${addresses[Number(column)]}`).join(','),
      where: where.join(','),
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
      <FirstRows
        found={found}
        kind={kind}
        picks={Object.fromEntries(pairs)}
        onPicks={setPicks}
        filters={filters}
        onFilters={setFilters}
      />
      <button type="submit" disabled={pairs.length + where.length === 0}>
        {pairs.length === 0 && where.length > 0 ? 'Read these rows' : 'Read these columns'}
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
  const loaded = useLoad(path, async () => send('POST', path, await formOf(file)));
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
