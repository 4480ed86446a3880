// What a view shows in place of its content: loading, empty or failed.
import { tokenWanted } from '../api/client.js';
import { refresh, useAction } from '../api/hooks.js';
import { plainly } from '../settings/wording.js';
import { capitalised } from '../text/words.js';
import { InView } from './InView.jsx';
/** @import { ComponentChildren } from 'preact' */
/** @import { Loadable } from '../api/hooks.js' */
/** @import { Problem } from '../api/types.js' */

const FORBIDDEN = 403;
const NOT_FOUND = 404;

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

/** @param {NonNullable<Problem['errors']>[number]} error */
function placed({ row, column, message }) {
  const place = [row && `row ${row}`, column && `column “${column}”`].filter(Boolean).join(', ');
  return place ? `${capitalised(place)}: ${message}` : message;
}

export function AnotherToken() {
  return (
    <button type="button" onClick={() => tokenWanted.set(true)}>
      Use another token
    </button>
  );
}

/** @typedef {{problem: Problem, title: string, children?: ComponentChildren}} NoticeProps */

/** @param {NoticeProps} props */
function Notice({ problem, title, children }) {
  // A file's columns may be named as settings are, and the user must find them in the file.
  const worded = problem.code === 'invalid_data' ? String : plainly;
  const isInDetail = (/** @type {{row?: number, message: string}} */ { row, message }) =>
    problem.detail.includes(message) &&
    (!row || problem.detail.toLowerCase().includes(`row ${row}`));
  const further = [...new Set(problem.errors?.filter((error) => !isInDetail(error)).map(placed))];
  return (
    <div class="problem" role="alert">
      <strong>{title}</strong>
      <p>{worded(problem.detail)}</p>
      {further.length > 0 && (
        <ul>
          {further.map((line) => (
            <li>{worded(line)}</li>
          ))}
          {Boolean(problem.errors_left_out) && <li>And {problem.errors_left_out} more.</li>}
        </ul>
      )}
      {problem.status === FORBIDDEN && <AnotherToken />}
      {children}
    </div>
  );
}

/**
 * Why something that the user did failed. It is shown in view, wherever its place on the page is.
 * @param {Omit<NoticeProps, 'problem'> & {problem: Problem | null | undefined}} props
 */
export function ProblemNotice({ problem, ...rest }) {
  return problem ? (
    <InView of={problem.detail}>
      <Notice problem={problem} {...rest} />
    </InView>
  ) : null;
}

/**
 * A button that sets something off, and says if it failed.
 * @param {{action: () => unknown, failure: string, class?: string, 'aria-label'?: string,
 *   children: ComponentChildren}} props
 */
export function ActionButton({ action, failure, ...button }) {
  const { run, problem } = useAction();
  return (
    <>
      <button type="button" {...button} onClick={() => run(async () => action())} />
      <ProblemNotice problem={problem} title={failure} />
    </>
  );
}

/**
 * @template T
 * @param {{value: Loadable<T>, what: string, children: (data: T) => ComponentChildren}} props
 */
export function Loaded({ value, what, children }) {
  if (value.problem) {
    return (
      <Notice problem={value.problem} title={`Could not load ${what}`}>
        <button type="button" onClick={refresh}>
          Try again
        </button>
        {value.problem.status === NOT_FOUND && <a href="#/">Go to the front page</a>}
      </Notice>
    );
  }
  return value.data === undefined ? <Loading>Loading {what}</Loading> : <>{children(value.data)}</>;
}
