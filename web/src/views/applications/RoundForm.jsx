import { useState } from 'preact/hooks';
import { ApiError, readBlob } from '../../api/client.js';
import { listJobs } from '../../api/jobs.js';
import { patchBetween } from '../../api/merge.js';
import { DEMO_REGION, useRegion, useRegionTable } from '../../app/region.js';
import { freeName } from '../../jobs/names.js';
import { LiveProgress } from '../../jobs/Progress.jsx';
import { catalogue } from '../../settings/catalogue.js';
import { money } from '../../text/numbers.js';
import { capitalised } from '../../text/words.js';
import { Form } from '../../ui/controls.jsx';
import { ActionButton, ProblemNotice } from '../../ui/states.jsx';
import { choicesOf, labelsOf } from '../form/choices.js';
import { planFields } from '../form/fields.js';
import { SheetDrop } from '../form/SheetDrop.jsx';
import { useForm } from '../form/useForm.jsx';
import { useSolve } from '../form/useSolve.js';
import { DEFAULT_PRESET } from '../models.js';
import { RANKINGS } from './story.js';
/** @import { Tree } from '../../api/merge.js' */
/** @import { Field, Texts } from '../form/values.js' */
/** @import { Round } from './types.js' */

const DEMO_SHEET = 'demo-round.csv';
const DEMO_BUDGET = '3 million';
const NO_SHEET = { code: 'no_sheet', detail: 'It needs a sheet of applications that was read.' };

const COLUMNS = {
  id: 'Reference',
  applicant: 'Applicant',
  counties: 'Its counties',
  group: 'Or its group of counties',
  programme: 'Programme',
  category: 'Category',
  annual_budget: 'Amount asked',
  least_award: 'Least that it can work with',
  units: 'Places or units promised',
  score: 'Score',
};

/** @type {Field[]} */
const FIELDS = [
  { path: 'annual_budget', kind: 'money', label: 'Budget, dollars a year' },
  { path: 'name', kind: 'text', label: 'Name of the round' },
  {
    path: 'rank_by',
    kind: 'choice',
    label: 'Rank by',
    blank: 'The score, if all have one',
    options: labelsOf(Object.entries(RANKINGS).map(([id, name]) => [id, capitalised(name)])),
  },
  { path: 'min_score', kind: 'number', label: 'Lowest score to fund', blank: 'Any' },
];

/**
 * A plan's own field, as far as it bears on one year's awards.
 * @param {Parameters<typeof choicesOf>[0]} counties
 * @param {Tree[]} applications
 */
function limitsField(counties, applications) {
  const known = [...catalogue.programmes, ...catalogue.measures];
  const words = [...new Set(applications.flatMap(({ programme }) => programme ?? []))].sort();
  const kinds = words.map((id) => ({ id, name: known.find((one) => one.id === id)?.name ?? id }));
  const context = { preset: DEFAULT_PRESET, choices: choicesOf(counties, kinds, 0) };
  const [field] = planFields(context).filter(({ path }) => path === 'limits');
  return { ...field, parts: field.parts?.filter(({ path }) => !/^years$|_sites$/.test(path)) };
}

/** @returns {Field[]} */
const todayFields = () =>
  catalogue.measures.map(({ id, name, unit }) => ({
    path: `today.${id}`,
    kind: 'number',
    label: `${name}: ${unit} a year today`,
    hint: 'With it, Haven can estimate what more would avert.',
    range: { min: 0, max: null, isWhole: false },
  }));

/**
 * @param {Tree[]} measures
 * @param {Tree} today by id
 */
const withToday = (measures, today) =>
  Object.keys(today).map((id) => ({
    ...measures.find((one) => one.id === id),
    id,
    today: today[id],
  }));

/** @param {{original?: Round}} props whose settings it opens on, and whose sheet it has until another is dropped */
export function RoundForm({ original }) {
  const region = useRegion().id;
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const [items, setItems] = useState(/** @type {Tree[] | undefined} */ (undefined));
  const [texts, setTexts] = useState(/** @type {Texts} */ ({}));
  const { solve, slow } = useSolve('selections', 'applications');
  const start = original?.specified ?? { region };
  /** @type {Tree[]} */
  const measures = start.measures ?? [];
  const applications = file ? items : start.applications;
  const limits = limitsField(useRegionTable('counties').data?.counties ?? [], applications ?? []);

  /** @param {Tree} request */
  async function choose({ today = {}, ...rest }) {
    /** @type {Tree} */
    const typed = { ...rest, measures: withToday(measures, today) };
    if (!applications) {
      throw new ApiError(NO_SHEET);
    }
    const usual = `Round of ${money(typed.annual_budget)}`;
    const name = freeName(typed.name ?? usual, await listJobs({ region, kind: 'selection' }));
    const settings = original ? { based_on: original.id, ...patchBetween(start, typed) } : typed;
    // Another sheet may give the same references to others, so it starts without rulings.
    await solve({ ...settings, ...(file && { applications, keep: [], exclude: [] }), name });
  }
  const fields = [...FIELDS, ...todayFields()];
  const today = Object.fromEntries(measures.map((one) => [one.id, one.today]));
  const form = useForm([...fields, limits], { ...start, today }, choose, [texts, setTexts]);

  async function tryDemo() {
    setFile(new File([await readBlob(`assets/${DEMO_SHEET}`)], DEMO_SHEET));
    setTexts((old) => ({ annual_budget: DEMO_BUDGET, ...old }));
  }
  return (
    <Form label="The round" onSubmit={form.submit}>
      {region === DEMO_REGION && !original && (
        <div class="actions">
          <ActionButton action={tryDemo} failure="The made-up round was not loaded">
            Try a made-up round
          </ActionButton>
          <a href={`assets/${DEMO_SHEET}`}>Download its sheet</a>
        </div>
      )}
      <SheetDrop
        list="applications"
        labels={COLUMNS}
        {...{ file }}
        onFile={setFile}
        onItems={setItems}
      />
      {form.inputs(fields)}
      <h2>Limits</h2>
      <p class="note">Such as a share for a region, or a least share for prevention.</p>
      {form.inputs([limits])}
      <div class="submit-bar">
        <ProblemNotice problem={form.problem} title="No applications were chosen" />
        {slow && <LiveProgress id={slow} />}
        <button type="submit" class="primary" aria-busy={form.busy}>
          Choose applications
        </button>
      </div>
    </Form>
  );
}
