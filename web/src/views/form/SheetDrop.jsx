import { useEffect, useState } from 'preact/hooks';
import { send } from '../../api/client.js';
import { useLoad } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { counted, listed, sentences } from '../../text/words.js';
import { SelectField } from '../../ui/controls.jsx';
import { Loading, ProblemNotice } from '../../ui/states.jsx';
import { DropZone } from '../import/DropZone.jsx';
import { formOf } from '../import/sending.js';
/** @import { Tree } from '../../api/merge.js' */

/**
 * @typedef {object} SheetProps
 * @property {string} list of a request, such as "applications"
 * @property {Record<string, string>} labels of its fields
 * @property {(items: Tree[] | undefined) => void} onItems told what was read, or that nothing was
 */

const NAMED_AT_MOST = 8;
const NO_AMOUNT = 'Haven could not tell which column holds the money. Choose it below.';

/** @param {{items: Tree[], unread_rows: number[], unread_columns: string[]}} read */
const summaryOf = ({ items, unread_rows: rows, unread_columns: columns }) =>
  sentences([
    `${counted(items.length, 'row')} read.`,
    rows.length > 0 &&
      `Passed over as titles, notes, sums or not filled in: row ${listed(rows.map(String), NAMED_AT_MOST)}.`,
    columns.length > 0 && `Columns not read: ${listed(columns, NAMED_AT_MOST)}.`,
  ]);

/**
 * @param {string} path
 * @param {File} file
 */
function usePosted(path, file) {
  const key = [path, file.name, file.size, file.lastModified].join();
  return useLoad(key, async () => send('POST', path, await formOf(file)));
}

/**
 * The columns that were chosen hold for the next file, which is most often the same one mended.
 * @param {SheetProps & {file: File}} props
 */
function Reading({ file, list, labels, onItems }) {
  const [sheet, setSheet] = useState('');
  const [picks, setPicks] = useState(/** @type {Record<string, string>} */ ({}));
  const columns = Object.entries(picks)
    .map(([field, heading]) => `${field}:${heading.replace(/[,:@]/g, ' ')}`)
    .join();
  const region = useRegion().id;
  const { data, problem } = usePosted(apiPath(['sheets', list], { region, sheet, columns }), file);
  // A file that cannot be read as the list still has headings to choose from.
  const found = usePosted(apiPath(['imports', 'columns'], { sheet }), file).data;
  // Every refresh reads the file again, which must not undo what was done with its items.
  useEffect(() => onItems(data?.items), [file, JSON.stringify(data?.items)]);

  /** @type {string[]} */
  const headings = data ? [...Object.values(data.columns), ...data.unread_columns] : found?.columns;
  const options = (headings ?? []).filter(Boolean).map((value) => ({ value, label: value }));
  /** @type {string[]} */
  const sheets = found?.sheets ?? [];
  return (
    <>
      {data && <p role="status">{`${file.name}: ${summaryOf(data)}`}</p>}
      {!data && !problem && <Loading>Reading {file.name}</Loading>}
      <ProblemNotice
        problem={problem?.code === 'unknown_layout' ? { ...problem, detail: NO_AMOUNT } : problem}
        title={`${file.name} was not read`}
      />
      <details class="fold" open={problem !== undefined || Object.keys(picks).length > 0}>
        <summary>Which column is which</summary>
        <div class="fields">
          {sheets.length > 1 && (
            <SelectField
              label="Sheet"
              value={sheet}
              options={['', ...sheets].map((value) => ({ value, label: value || 'Find it' }))}
              onChange={(name) => {
                setSheet(name);
                setPicks({});
              }}
            />
          )}
          {Object.entries(labels).map(([field, label]) => (
            <SelectField
              label={label}
              value={picks[field] ?? data?.columns[field] ?? ''}
              options={[
                { value: '', label: data || field in picks ? 'No column' : 'Find it' },
                ...options,
              ]}
              onChange={(heading) => setPicks({ ...picks, [field]: heading })}
            />
          ))}
        </div>
      </details>
    </>
  );
}

/**
 * A list from a spreadsheet under its keeper's own headings. Nothing is stored.
 * @param {SheetProps & {noun?: string, file?: File, onFile: (file: File) => void}} props
 */
export function SheetDrop({ noun, file, onFile, ...sheet }) {
  return (
    <>
      <DropZone
        single={`Drop the sheet of ${noun ?? sheet.list} here`}
        onFiles={([one]) => one && onFile(one)}
      />
      {file && <Reading file={file} {...sheet} />}
    </>
  );
}
