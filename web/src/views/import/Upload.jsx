import { useState } from 'preact/hooks';
import { whole } from '../../text/numbers.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { Table } from '../../ui/Table.jsx';
import { UndoButton } from '../data/UndoButton.jsx';
import { ColumnPicker } from './ColumnPicker.jsx';
import { inPageWords } from './names.js';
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
  changed: { text: 'Drop it again', tone: 'bad' },
  refused: { text: 'Needs mending', tone: 'bad' },
};

/** @param {{name: string, problem: Problem}} props */
function BadCells({ name, problem }) {
  const cells = (problem.errors ?? []).filter(
    (error) => error.row ?? (problem.code === 'invalid_data' && error.pointer),
  );
  return (
    <div class="problem" role="alert">
      <p>{inPageWords(problem.detail)}</p>
      {cells.length > 0 && (
        <Table
          title={`Bad cells in ${name}`}
          rows={cells}
          limit={BAD_CELLS_AT_FIRST}
          columns={[
            { label: 'Row', value: (cell) => cell.row ?? cell.pointer },
            { label: 'Column', value: (cell) => cell.column },
            { label: 'What is wrong', value: (cell) => inPageWords(cell.message) },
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
      Nothing was stored.{' '}
      {inPageWords(problem?.detail ?? (reasons || 'Every value in the file is missing.'))}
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
  const unknown = options.choice?.columns
    ? 'Those columns are not enough. Choose one that says where or when each row is, and a number.'
    : 'Haven does not know this table’s headings.';
  return (
    <>
      <p role="alert">
        {problem.code === 'column_unclear' ? inPageWords(problem.detail) : unknown}{' '}
        {problem.detail.includes('`where=')
          ? 'Say under that heading which rows to read.'
          : 'Say which column is which.'}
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
  if (problem.code === 'contradiction') {
    return (
      <div class="problem" role="alert">
        {problem.errors?.slice(0, BAD_CELLS_AT_FIRST).map(({ message }) => (
          <p>{message}</p>
        ))}
        {Number(problem.errors?.length) > BAD_CELLS_AT_FIRST && <p>There are more like these.</p>}
        <button type="button" onClick={() => onOptions({ ...options, isConfirmed: true })}>
          The file is right: read it anyway
        </button>
      </div>
    );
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
  const [typed, setTyped] = useState({ ...options, isConfirmed: false });
  return (
    <details>
      <summary>Say which region or years it is for</summary>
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
        <TextField
          label="Years added up"
          hint="If each county’s deaths are those of several years. Give the last as the year."
          placeholder="1"
          value={typed.yearsPooled ?? ''}
          onChange={(yearsPooled) => setTyped({ ...typed, yearsPooled })}
        />
        <button type="submit">Read it again</button>
      </Form>
    </details>
  );
}

/** @param {Upload} upload */
function badgeOf({ status, report, problem }) {
  if (problem && [...ASKS_FOR_COLUMNS, 'contradiction'].includes(problem.code)) {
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
  const isRead = isPending(upload) && !['checking', 'changed', 'interrupted'].includes(status);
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
      {status === 'changed' && (
        <p class="problem" role="alert">
          {problem?.detail}
        </p>
      )}
      {status === 'interrupted' && (
        <div class="problem" role="alert">
          <p>{problem?.detail}</p>
          <button type="button" onClick={onRetry}>
            Try again
          </button>
        </div>
      )}
      {isRead && (
        <ColumnsQuestion
          upload={upload}
          onChoose={(choice) => onOptions({ ...options, choice, isConfirmed: false })}
        />
      )}
      {isRead && <OptionsForm options={options} onChange={onOptions} />}
    </li>
  );
}
