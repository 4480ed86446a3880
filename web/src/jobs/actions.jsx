import { useState } from 'preact/hooks';
import { refresh, useAction } from '../api/hooks.js';
import { deleteJob, renameJob } from '../api/jobs.js';
import { replace, useRoute } from '../app/router.js';
import { ConfirmButton } from '../ui/ConfirmButton.jsx';
import { Form, TextField } from '../ui/controls.jsx';
import { ProblemNotice } from '../ui/states.jsx';
import { jobName } from './names.js';
/** @import { Job } from '../api/types.js' */

/** @param {{job: Job}} props for a toolbar, under which its form opens */
export function RenameJob({ job }) {
  const [name, setName] = useState(/** @type {string | null} */ (null));
  const saving = useAction();
  async function save() {
    await renameJob(job.id, name?.trim() ?? '');
    refresh();
    setName(null);
  }
  return (
    <>
      <button
        type="button"
        class="link"
        aria-expanded={name !== null}
        onClick={() => setName(name === null ? jobName(job) : null)}
      >
        Rename
      </button>
      {name !== null && (
        <Form label="Rename" class="rename" onSubmit={() => saving.run(save)}>
          <div class="field-row">
            <TextField label="New name" value={name} required onChange={setName} />
            <button type="submit">Save the name</button>
          </div>
          <ProblemNotice problem={saving.problem} title="The name was not saved" />
        </Form>
      )}
    </>
  );
}

/** @param {{job: Job}} props that the page is of */
export function DeleteJob({ job }) {
  const { view, region } = useRoute();
  async function remove() {
    await deleteJob(job.id);
    replace({ view, region });
  }
  const question = `Delete “${jobName(job)}”? This cannot be undone.`;
  return <ConfirmButton label="Delete" question={question} action={remove} />;
}
