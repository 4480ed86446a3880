import { whole } from '../../text/numbers.js';
import { counted, listed, spelledOut } from '../../text/words.js';
import { useRegions } from '../../app/region.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { Warnings } from '../../ui/page.jsx';
import { Table } from '../../ui/Table.jsx';
import { useState } from 'preact/hooks';
/** @import { Problem } from '../../api/types.js' */
/** @import { Options, Report, Upload } from './useUploads.js' */

const REGIONS_NAMED = 4;
const BAD_CELLS_AT_FIRST = 8;

const BADGES = {
  checking: { text: 'Reading…', tone: '' },
  ready: { text: 'Ready', tone: '' },
  importing: { text: 'Importing…', tone: '' },
  imported: { text: 'Imported', tone: 'good' },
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

/** @param {{report: Report}} props */
function Preview({ report }) {
  const regions = useRegions();
  const nameOf = (/** @type {string} */ id) =>
    regions.find((region) => region.id === id)?.name ?? id;
  return (
    <>
      <p>
        {spelledOut(report.kind)}: {counted(report.rows, 'row')} for{' '}
        {listed(report.regions.map(nameOf), REGIONS_NAMED)}.
      </p>
      <Warnings title="Worth a look" items={report.warnings} />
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

/** @param {{upload: Upload, onOptions: (options: Options) => void, onRemove: () => void}} props */
export function UploadItem({
  upload: { file, status, report, problem, options },
  onOptions,
  onRemove,
}) {
  const isPending = status === 'ready' || status === 'refused';
  return (
    <li class="upload">
      <div class="upload-head">
        <strong>{file.name}</strong>
        <span class={`badge ${BADGES[status].tone}`} role="status">
          {BADGES[status].text}
        </span>
        {isPending && (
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
      {report && <Preview report={report} />}
      {problem && <BadCells name={file.name} problem={problem} />}
      {isPending && <OptionsForm options={options} onChange={onOptions} />}
    </li>
  );
}
