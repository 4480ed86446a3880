import { ActionButton } from './states.jsx';

/** @param {{what: string, formats: Record<string, () => unknown>}} props what saves each, by name */
export function Downloads({ what, formats }) {
  return (
    <div class="downloads screen-only">
      <span aria-hidden="true">Download</span>
      {Object.entries(formats).map(([format, save]) => (
        <ActionButton
          class="link"
          aria-label={`Download ${format}: ${what}`}
          action={save}
          failure="The download failed"
        >
          {format}
        </ActionButton>
      ))}
    </div>
  );
}
