// What a view shows in place of its content: loading, empty or failed.
import { tokenWanted } from '../api/client.js';
import { refresh } from '../api/hooks.js';
/** @import { ComponentChildren } from 'preact' */
/** @import { Loadable } from '../api/hooks.js' */
/** @import { Problem } from '../api/types.js' */

const FORBIDDEN = 403;

/** @param {{children: ComponentChildren}} props */
export function Loading({ children }) {
  return (
    <p class="loading" role="status">
      {children}…
    </p>
  );
}

/** @param {{title: string, children?: ComponentChildren}} props */
export function Empty({ title, children }) {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

/** @param {{problem: Problem | null | undefined, title: string, children?: ComponentChildren}} props */
export function ProblemNotice({ problem, title, children }) {
  if (!problem) {
    return null;
  }
  const further = (problem.errors ?? []).filter(({ message }) => !problem.detail.includes(message));
  return (
    <div class="problem" role="alert">
      <strong>{title}</strong>
      <p>{problem.detail}</p>
      {further.length > 0 && (
        <ul>
          {further.map(({ message }) => (
            <li>{message}</li>
          ))}
        </ul>
      )}
      {problem.status === FORBIDDEN && (
        <button type="button" onClick={() => tokenWanted.set(true)}>
          Use another token
        </button>
      )}
      {children}
    </div>
  );
}

/**
 * @template T
 * @param {{value: Loadable<T>, what: string, children: (data: T) => ComponentChildren}} props
 */
export function Loaded({ value, what, children }) {
  if (value.problem) {
    return (
      <ProblemNotice problem={value.problem} title={`Could not load ${what}`}>
        <button type="button" onClick={refresh}>
          Try again
        </button>
      </ProblemNotice>
    );
  }
  return value.data === undefined ? <Loading>Loading {what}</Loading> : <>{children(value.data)}</>;
}
