import { useRef } from 'preact/hooks';
import { useAction } from '../api/hooks.js';
import { ProblemNotice } from './states.jsx';

/**
 * A button for what cannot be undone: it asks first.
 * @param {{label: string, question: string, action: () => Promise<unknown>, isSafe?: boolean}} props
 */
export function ConfirmButton({ label, question, action, isSafe }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const doing = useAction();
  const close = () => dialog.current?.close();
  return (
    <>
      <button type="button" class="link" onClick={() => dialog.current?.showModal()}>
        {label}
      </button>
      <dialog ref={dialog} aria-label={label} class={isSafe ? 'safe' : undefined}>
        <p>{question}</p>
        <ProblemNotice problem={doing.problem} title="That did not work" />
        <div class="actions">
          <button type="button" onClick={close}>
            {isSafe ? 'Not yet' : 'Keep it'}
          </button>
          <button
            type="button"
            class={isSafe ? 'primary' : 'danger'}
            onClick={() => doing.run(() => action().then(close))}
          >
            {label}
          </button>
        </div>
      </dialog>
    </>
  );
}
