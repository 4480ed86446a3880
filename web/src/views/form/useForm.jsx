import { useState } from 'preact/hooks';
import { ApiError } from '../../api/client.js';
import { useAction } from '../../api/hooks.js';
import { Form } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { CommitmentTable } from '../funds/CommitmentTable.jsx';
import { Input } from './Input.jsx';
import { ItemList } from './ItemList.jsx';
import { ProgrammeTable } from './ProgrammeTable.jsx';
import { fieldErrors, isExplained, liveFields, textOf, withTexts } from './values.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Field, Texts } from './values.js' */

/** @type {Record<string, typeof ItemList>} */
const LISTS = {
  programmes: ProgrammeTable,
  measures: ProgrammeTable,
  commitments: CommitmentTable,
};

/** @param {Record<string, string>} errors */
const refusalOf = (errors) =>
  new ApiError({
    code: 'mistyped',
    detail: 'Something is mistyped.',
    errors: Object.entries(errors).map(([path, message]) => ({ pointer: `/${path}`, message })),
  });

/**
 * A form over a request, driven by a table of fields.
 * @param {Field[]} fields
 * @param {Tree} start the request that it opens on
 * @param {(request: Tree) => Promise<unknown>} onSubmit
 * @param {[Texts, (change: (old: Texts) => Texts) => void]} [state] where the caller keeps the texts
 */
export function useForm(fields, start, onSubmit, state) {
  const own = useState(/** @type {Texts} */ ({}));
  const [texts, setTexts] = state ?? own;
  const sending = useAction();
  /** @param {Field} field */
  const textIn = (field) => texts[field.path] ?? textOf(field, start);
  const errors = fieldErrors(fields, sending.problem, (field) => textIn(field) !== '');
  const live = liveFields(fields, start, texts);

  async function send() {
    const typed = withTexts(fields, start, texts);
    if (Object.keys(typed.errors).length > 0) {
      throw refusalOf(typed.errors);
    }
    return onSubmit(typed.request);
  }

  /** @param {Field} field */
  function input(field) {
    const { path, kind } = field;
    /** @param {string} text */
    const onChange = (text) => setTexts((old) => ({ ...old, [path]: text }));
    const props = { field, text: textIn(field), onChange };
    if (kind !== 'items') {
      return <Input key={path} {...props} error={errors[path]} />;
    }
    const List = LISTS[path] ?? ItemList;
    return <List key={path} {...props} errors={errors} />;
  }

  return {
    /** @type {(some: Field[], more?: import('preact').ComponentChildren) => import('preact').VNode} */
    inputs: (some, more) => (
      <div class="fields">
        {some.filter((one) => live.includes(one)).map(input)}
        {more}
      </div>
    ),
    errors,
    textIn,
    busy: sending.busy,
    /** What the fields do not say for themselves. */
    problem: isExplained(fields, sending.problem) ? undefined : sending.problem,
    submit: () => sending.run(send),
  };
}

/**
 * A whole form of a few fields and one button.
 * @param {{fields: Field[], start?: Tree, action: (request: Tree) => Promise<unknown>, button: string,
 *   failure: string, class?: string, isMinor?: boolean, children?: import('preact').ComponentChildren}} props
 */
export function RequestForm({
  fields,
  start = {},
  action,
  button,
  failure,
  isMinor,
  children,
  ...rest
}) {
  const form = useForm(fields, start, action);
  return (
    <Form {...rest} label={button} onSubmit={form.submit}>
      {form.inputs(fields)}
      {children}
      <button type="submit" class={isMinor ? undefined : 'primary'} aria-busy={form.busy}>
        {button}
      </button>
      <ProblemNotice problem={form.problem} title={failure} />
    </Form>
  );
}
