import { useRef } from 'preact/hooks';
import { withValue } from '../../api/merge.js';
import { useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';
import { useRoute } from '../../app/router.js';
import { useKept } from '../../app/store.js';
import { LiveProgress } from '../../jobs/Progress.jsx';
import { catalogue, settingAt } from '../../settings/catalogue.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { ProblemNotice } from '../../ui/states.jsx';
import { DEFAULT_PRESET, modelOf } from '../models.js';
import { Approach } from './Approach.jsx';
import { choicesOf } from './choices.js';
import { planFields } from './fields.js';
import { KitsToday, usesIn } from './ProgrammeTable.jsx';
import { useForm } from './useForm.jsx';
import { useSolve } from './useSolve.js';
/** @import { ComponentChildren } from 'preact' */
/** @import { Tree } from '../../api/merge.js' */
/** @import { Context } from './fields.js' */
/** @import { Field, Texts } from './values.js' */

const AMENDMENT = 'Amendment';
const FIRST_SECTIONS = ['Budget', 'Fairness and coverage', 'Costs and capacity', 'The epidemic'];

/** @type {Record<string, string>} */
const LIST_NOTES = {
  programmes:
    'What the money can buy. A grey figure is the default, and its small number leads to its source. Type over it to use your own.',
  measures:
    'What acts on deaths without a place in care. You set its budget, which comes off the plan’s, and Haven shows what it buys.',
  limits:
    'A limit holds for the counties that meet all its conditions, taken together. Money is counted year by year, and new sites over the whole plan.',
  commitments:
    'Commitments are awards that are already decided. Their money comes off the budget, and the plan fills in round their places. One with no programme is a set-aside, for which no deaths averted are claimed.',
};

/**
 * @param {Tree} request
 * @param {string} preset
 */
const under = (request, preset) =>
  catalogue.settings
    .filter(({ path, presets }) => !presets.includes(preset) && !path.includes('*'))
    .reduce((rest, { path }) => withValue(rest, path, null), withValue(request, 'preset', preset));

/**
 * @param {Tree} start
 * @param {Texts} texts
 * @param {Context} context
 * @param {Parameters<typeof choicesOf>[0]} counties
 */
function fieldsFor(start, texts, context, counties) {
  const longest = settingAt('periods')?.maximum ?? 0;
  const quarters = Number(texts.periods ?? start.periods) || settingAt('periods')?.defaults.lives;
  /** @param {string} list */
  const textOf = (list) => texts[list] ?? (start[list] ? JSON.stringify(start[list]) : '');
  const uses = [
    ...usesIn(textOf('programmes'), catalogue.programmes),
    ...usesIn(textOf('measures')),
  ];
  const choices = choicesOf(counties, uses, Math.min(quarters, longest));
  return planFields({ ...context, choices: { ...choices, ...context.choices } });
}

/** @param {Field[]} fields */
const sectionsOf = (fields) =>
  [...new Set([...FIRST_SECTIONS, ...fields.map(({ section }) => section)])].filter((title) =>
    fields.some(({ section }) => section === title),
  );

/**
 * Two settings are asked for in another way than a program gives them.
 * @param {Field} field
 */
function asAsked(field) {
  if (field.path === 'from_period') {
    return { ...field, label: 'First quarter to change' };
  }
  const hint = 'Such as “20 million”, or one figure for each year with semicolons between.';
  return field.path === 'annual_budget' ? { ...field, hint } : field;
}

/** @param {{title: string, fields: Field[], texts: Texts, errors: object, children: ComponentChildren}} props */
function Fold({ title, fields, texts, errors, children }) {
  /** @param {object} places */
  const isAmong = (places) =>
    Object.keys(places).some((place) =>
      fields.some(({ path }) => `${place}.`.startsWith(`${path}.`)),
    );
  // Typing in the first questions must not unfold a table that has the same field.
  const wasInUse = useRef(isAmong(texts));
  wasInUse.current ||= isAmong(errors);
  return (
    <details class="fold" open={wasInUse.current || undefined}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

/**
 * What is typed is kept for this address until it has made a plan.
 * @param {object} props
 * @param {Tree} props.start the settings that it opens on
 * @param {(preset: string, budget?: string) => string} props.suggestName given the budget as typed
 * @param {(preset: string) => Record<string, string>} props.blanks placeholders, by path
 * @param {(request: Tree) => Tree} [props.toSend] turns the form's settings into a request
 * @param {Record<string, string>} [props.quarters] where it amends a plan, those that it can start in
 * @param {(preset: string) => ComponentChildren} [props.children] above the button
 */
export function PlanForm({ start, suggestName, blanks, toSend = Object, quarters, children }) {
  const [texts, setTexts] = useKept(href(useRoute()), /** @type {Texts} */ ({}));
  const { solve, slow } = useSolve();
  const counties = useRegionTable('counties').data?.counties ?? [];
  const preset = texts.preset ?? start.preset ?? DEFAULT_PRESET;
  const context = {
    preset,
    blanks: blanks(preset),
    choices: quarters && { from_period: quarters },
  };
  const fields = fieldsFor(start, texts, context, counties)
    .map(asAsked)
    .filter(({ path, section }) =>
      quarters ? !['fund', 'start_date'].includes(path) : section !== AMENDMENT,
    );
  const form = useForm(
    fields,
    start,
    async (request) => {
      const name = texts.name?.trim() || suggestName(preset, texts.annual_budget);
      await solve({ ...toSend(under(request, preset)), name });
      setTexts(null);
    },
    [texts, setTexts],
  );
  /** @param {string} path */
  const set = (path) => (/** @type {string} */ text) =>
    setTexts((old) => ({ ...old, [path]: text }));

  const { asked } = modelOf({ preset });
  const main = fields.filter(({ path, section }) => asked.includes(path) || section === AMENDMENT);
  const lists = fields.filter(({ path }) => path in LIST_NOTES);
  /** @param {Field} list */
  const foldOf = (list) => [
    ...fields.filter(({ path }) => path === 'fund' && list.path === 'commitments'),
    list,
  ];
  const rest = fields.filter((field) => ![...main, ...lists.flatMap(foldOf)].includes(field));
  const measures = lists.find(({ path }) => path === 'measures');
  const state = { texts, errors: form.errors };

  return (
    <Form label="Plan settings" onSubmit={form.submit}>
      {form.inputs(
        main,
        measures && !quarters && (
          <KitsToday
            field={measures}
            text={form.textIn(measures)}
            errors={form.errors}
            onChange={set('measures')}
          />
        ),
      )}
      {children?.(preset)}
      {lists.map((field) => (
        <Fold
          key={field.path}
          title={foldOf(field).length > 1 ? 'Fund and commitments' : field.label}
          fields={foldOf(field)}
          {...state}
        >
          <p class="note">{LIST_NOTES[field.path]}</p>
          {form.inputs(foldOf(field))}
        </Fold>
      ))}
      <Fold key="rest" title="More settings" fields={rest} {...state}>
        <p class="note">A blank field takes the value shown in grey.</p>
        <TextField
          label="Scenario name"
          value={texts.name ?? ''}
          placeholder={suggestName(preset, texts.annual_budget)}
          onChange={set('name')}
        />
        {!quarters && <Approach value={preset} onChange={set('preset')} />}
        {sectionsOf(rest).map((title) => (
          <fieldset key={title}>
            <legend>{title}</legend>
            {form.inputs(rest.filter(({ section }) => section === title))}
          </fieldset>
        ))}
      </Fold>
      <div class="submit-bar">
        <ProblemNotice problem={form.problem} title="No plan was made" />
        {slow && <LiveProgress id={slow} />}
        <div class="actions">
          <button type="submit" class="primary" aria-busy={form.busy}>
            {quarters ? 'See what would change' : 'Find the best plan'}
          </button>
          {Object.keys(texts).length > 0 && (
            <button type="button" class="link" onClick={() => setTexts(null)}>
              Start over
            </button>
          )}
          <span class="field-error" role="alert">
            {!form.problem &&
              Object.keys(form.errors).length > 0 &&
              'No plan was made. The cause is marked in red.'}
          </span>
        </div>
      </div>
    </Form>
  );
}
