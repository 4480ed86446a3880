import { useAction } from '../api/hooks.js';
import { ProblemNotice } from './states.jsx';

/**
 * @param {object} props
 * @param {string} props.what
 * @param {Record<string, () => unknown>} props.formats what saves each, by its name
 */
export function Downloads({ what, formats }) {
  const saving = useAction();
  return (
    <div class="downloads screen-only">
      <span aria-hidden="true">Download</span>
      {Object.entries(formats).map(([format, save]) => (
        <button
          type="button"
          class="link"
          aria-label={`Download ${format}: ${what}`}
          onClick={() => saving.run(async () => save())}
        >
          {format}
        </button>
      ))}
      <ProblemNotice problem={saving.problem} title="The download failed" />
    </div>
  );
}
