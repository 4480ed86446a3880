import { useState } from 'preact/hooks';
import { whole } from '../../text/numbers.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { Table } from '../../ui/Table.jsx';
import { UndoButton } from '../data/UndoButton.jsx';
import { ColumnPicker } from './ColumnPicker.jsx';
import { Preview } from './Preview.jsx';
import { isPending } from './sending.js';
/** @import { Problem } from '../../api/types.js' */
/** @import { Choice, Options, Upload } from './sending.js' */

const BAD_CELLS_AT_FIRST = 8;
const ASKS_FOR_COLUMNS = ['unknown_layout', 'column_unclear'];

const BADGES = {
  checking: { text: 'Reading…', tone: '' },
  ready: { text: 'Ready', tone: '' },
  empty: { text: 'Nothing to store', tone: '' },
  importing: { text: 'Importing…', tone: '' },
  imported: { text: 'Imported', tone: 'good' },
  undone: { text: 'Undone', tone: '' },
  interrupted: { text: 'Interrupted', tone: 'bad' },
  refused: { text: 'Needs mending', tone: 'bad' },
};

/** @param {{name: string, problem: Problem}} props */
function BadCells({ name, problem }) {
  const cells = (problem.errors ?? []).filter((error) => error.row ?? error.pointer);
  return (
    <div class="problem" role="alert">
      <p>{problem.detail}</p>
      {cells.length > 0 && (
        <Table
          title={`Bad cells in ${name}`}
          rows={cells}
          limit={BAD_CELLS_AT_FIRST}
          columns={[
            { label: 'Row', value: (cell) => cell.row ?? cell.pointer },
            { label: 'Column', value: (cell) => cell.column },
            { label: 'What is wrong', value: (cell) => cell.message },
          ]}
        />
      )}
      {problem.errors_left_out ? <p>And {whole(problem.errors_left_out)} more.</p> : null}
    </div>
  );
}

/** @param {{upload: Upload}} props */
function NothingStored({ upload: { report, problem } }) {
  const reasons = report?.warnings.map(({ message }) => message).join(' ');
  return (
    <p>
      Nothing was stored. {problem?.detail ?? (reasons || 'Every value in the file is missing.')}
    </p>
  );
}

/** @param {{upload: Upload, onChoose: (choice: Choice) => void}} props */
function ColumnsQuestion({ upload: { file, options, problem }, onChoose }) {
  const [isOpen, setOpen] = useState(false);
  const picker = <ColumnPicker file={file} choice={options.choice} onChoose={onChoose} />;
  if (!problem || !ASKS_FOR_COLUMNS.includes(problem.code)) {
    return (
      <details onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>Say which column is which</summary>
        {isOpen && picker}
      </details>
    );
  }
  const unknown = options.choice
    ? 'Those columns are not enough. Choose one that says where or when each row is, and a number.'
    : 'Haven does not know this table’s headings.';
  return (
    <>
      <p role="alert">
        {problem.code === 'column_unclear' ? problem.detail.split(' If it does')[0] : unknown} Say
        which column is which.
      </p>
      {picker}
    </>
  );
}

/** @param {{upload: Upload, onOptions: (options: Options) => void}} props */
function Refusal({ upload: { file, options, problem }, onOptions }) {
  if (!problem || ASKS_FOR_COLUMNS.includes(problem.code)) {
    return null;
  }
  const [advice, replaces] = problem.detail.match(
    / To change census.*regions\/(.+)\/tracts\.$/,
  ) ?? [''];
  return (
    <>
      <BadCells
        name={file.name}
        problem={{ ...problem, detail: problem.detail.replace(advice, '') }}
      />
      {replaces && (
        <button type="button" onClick={() => onOptions({ ...options, replaces })}>
          Replace the tracts of {replaces} with these
        </button>
      )}
    </>
  );
}

/** @param {{options: Options, onChange: (options: Options) => void}} props */
function OptionsForm({ options, onChange }) {
  const [typed, setTyped] = useState(options);
  return (
    <details>
      <summary>Say which region or year it is for</summary>
      <Form label="Region and year of the file" class="field-row" onSubmit={() => onChange(typed)}>
        <TextField
          label="Region"
          placeholder="Such as OH"
          value={typed.region}
          onChange={(region) => setTyped({ ...typed, region })}
        />
        <TextField
          label="Year"
          placeholder="As in the file"
          value={typed.year}
          onChange={(year) => setTyped({ ...typed, year })}
        />
        <button type="submit">Read it again</button>
      </Form>
    </details>
  );
}

/** @param {Upload} upload */
function badgeOf({ status, report, problem }) {
  if (problem && ASKS_FOR_COLUMNS.includes(problem.code)) {
    return { text: 'Needs an answer', tone: '' };
  }
  const changedNothing =
    status === 'imported' && report?.changes.every(({ version }) => version === null);
  return BADGES[changedNothing ? 'empty' : status];
}

/**
 * @param {{upload: Upload, onOptions: (options: Options) => void, onRemove: () => void,
 *   onRetry: () => void, onUndone: () => void}} props
 */
export function UploadItem({ upload, onOptions, onRemove, onRetry, onUndone }) {
  const { file, status, report, problem, options } = upload;
  const badge = badgeOf(upload);
  const isRead = isPending(upload) && status !== 'checking' && status !== 'interrupted';
  return (
    <li class="upload">
      <div class="upload-head">
        <strong>{file.name}</strong>
        <span class={`badge ${badge.tone}`} role="status">
          {badge.text}
        </span>
        {isPending(upload) && (
          <button
            type="button"
            class="link"
            aria-label={`Leave out ${file.name}`}
            onClick={onRemove}
          >
            Leave out
          </button>
        )}
      </div>
      {upload.wasOvertaken && (
        <p class="problem" role="alert">
          Not imported: it would overwrite values that were typed in after its preview. This is what
          it would change now.
        </p>
      )}
      {status === 'empty' && <NothingStored upload={upload} />}
      {report && status !== 'empty' && <Preview report={report} isStored={status === 'imported'} />}
      {report && status === 'imported' && (
        <UndoButton changes={report.changes} onUndone={onUndone} />
      )}
      {status === 'refused' && <Refusal upload={upload} onOptions={onOptions} />}
      {status === 'interrupted' && (
        <div class="problem" role="alert">
          <p>{problem?.detail}</p>
          <button type="button" onClick={onRetry}>
            Try again
          </button>
        </div>
      )}
      {isRead && (
        <ColumnsQuestion upload={upload} onChoose={(choice) => onOptions({ ...options, choice })} />
      )}
      {isRead && <OptionsForm options={options} onChange={onOptions} />}
    </li>
  );
}
