import { listJobs, submitJob } from '../../api/jobs.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { go, setQuery, useRoute } from '../../app/router.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { DeleteJob, RenameJob } from '../../jobs/actions.jsx';
import { freeName, jobName } from '../../jobs/names.js';
import { LiveProgress } from '../../jobs/Progress.jsx';
import { CountyMap, MapGaps } from '../../maps/CountyMap.jsx';
import { moneyScale } from '../../maps/scales.js';
import { useCountyLayout } from '../../maps/useLayout.js';
import { catalogue } from '../../settings/catalogue.js';
import { dollars } from '../../text/numbers.js';
import { listed } from '../../text/words.js';
import { Checkbox } from '../../ui/controls.jsx';
import { Downloads } from '../../ui/Downloads.jsx';
import { Headline, KeyFigures, Section, Warnings } from '../../ui/page.jsx';
import { ActionButton, Loading, ProblemNotice } from '../../ui/states.jsx';
import { RequestForm } from '../form/useForm.jsx';
import { useSolve } from '../form/useSolve.js';
import { Retry } from '../plan/DraftStatus.jsx';
import { useDraft } from '../plan/useDraft.js';
import { rulingsOf } from './rulings.js';
import * as story from './story.js';
import {
  Changes,
  CountyTable,
  LimitTable,
  Lists,
  WorkTable,
  downloadsOf,
  printAll,
} from './tables.jsx';
/** @import { Rulings } from './rulings.js' */
/** @import { Round, Selection } from './types.js' */

/** @typedef {Omit<import('../plan/useDraft.js').Draft, 'job'> & {job?: Round}} Draft */

/** @param {object | null} request */
const useRound = (request) => /** @type {Draft} */ (useDraft(request, 'selections'));

/** @param {{result: Selection}} props */
function Maps({ result: { counties, awarded } }) {
  const layout = useCountyLayout(counties);
  const maps = Object.entries({
    Awarded: new Map(counties.map((row) => [row.fips, row.dollars])),
    'The same money, shared by need': new Map(
      counties.map((row) => [row.fips, row.need_share * awarded]),
    ),
  });
  const scale = moneyScale(maps.flatMap(([, values]) => [...values.values()]));
  return (
    <Figure title="Dollars a year, by county" note="An award is shared among its counties by need.">
      <Legend keys={scale.keys} />
      <div class="small-maps">
        {maps.map(([label, values]) => (
          <div>
            <p class="small-map-title">{label}</p>
            <CountyMap {...{ layout, label, values, scale }} format={dollars} bare />
          </div>
        ))}
      </div>
      <MapGaps layout={layout.data} />
    </Figure>
  );
}

/** @param {{round: Round}} props */
function OtherRanking({ round }) {
  const isAsked = useRoute().query.contrast !== undefined;
  const rank = round.request.rank_by === 'score' ? 'deaths' : 'score';
  const other = useRound(isAsked ? { based_on: round.id, rank_by: rank } : null);
  const shown = other.busy || other.problem ? undefined : other.job;
  return (
    <section class={shown ? 'section' : 'section screen-only'}>
      <h2>If ranked by {story.RANKINGS[rank]}</h2>
      <div class="screen-only">
        <Checkbox checked={isAsked} onChange={(on) => setQuery({ contrast: on || null })}>
          Show what would change
        </Checkbox>
      </div>
      {other.busy && <Loading>Ranking again</Loading>}
      <ProblemNotice problem={other.problem} title="The round was not ranked again" />
      {shown && (
        <>
          <p class="intro">{story.contrastOf(round, shown)}</p>
          <p class="intro">{story.TAKEN_LATE}</p>
          <Changes
            title="What the other ranking changes"
            rows={story.changesBetween(round.result, shown.result)}
            before="Now"
            after="It would get"
          />
          <button type="button" class="screen-only" onClick={() => setQuery({ rank })}>
            Use that ranking
          </button>
        </>
      )}
    </section>
  );
}

/** @param {{round: Round, name: string}} props */
function PlanTheRest({ round: { id, region, request, result }, name }) {
  const { solve, slow } = useSolve();
  /** @param {{further?: number}} typed */
  const plan = async ({ further = 0 }) =>
    solve({
      based_on: id,
      selection: id,
      annual_budget: request.annual_budget + further,
      interval: true,
      name: freeName(`After ${name}`, await listJobs({ region, kind: 'solve' })),
    });
  const range = { min: 0, max: null, isWhole: false };
  return (
    <Section
      title="Plan the rest"
      intro={`A plan takes these awards as given in each of its years. It spends ${result.unspent >= 1 ? `the ${dollars(result.unspent)} that is left, and any further money,` : 'any further money'} where they leave gaps. The round’s limits do not bind it.`}
    >
      <RequestForm
        class="fund"
        fields={[{ path: 'further', kind: 'money', label: 'Further money, dollars a year', range }]}
        action={plan}
        button="Plan the rest"
        failure="No plan was made"
      />
      {slow && <LiveProgress id={slow} />}
    </Section>
  );
}

/**
 * It stays in view, so that a click far down a list shows what it displaces.
 * @param {{saved: Round, draft: Draft, rulings: Rulings}} props
 */
function Unsaved({ saved, draft, rulings }) {
  const region = saved.region ?? '';
  async function save() {
    const name = freeName(jobName(saved), await listJobs({ region, kind: 'selection' }));
    const { id } = await submitJob('selections', { ...rulings.request, name });
    go({ view: 'applications', region, job: id });
  }
  const changes = draft.job && !draft.busy && story.changesBetween(saved.result, draft.job.result);
  return (
    <div class="submit-bar screen-only">
      {draft.busy && draft.slow && <LiveProgress id={draft.slow} />}
      <ProblemNotice problem={draft.problem} title="The lists do not show that change">
        <Retry draft={draft} />
      </ProblemNotice>
      {!draft.problem && (
        <p role="status">{changes ? `Not saved. ${story.movesOf(changes)}` : 'Choosing again…'}</p>
      )}
      <div class="actions">
        {!draft.problem && (
          <ActionButton class="primary" action={save} failure="The round was not saved">
            Save as a new round
          </ActionButton>
        )}
        <button type="button" onClick={rulings.undo}>
          Undo
        </button>
      </div>
    </div>
  );
}

/** @param {{round: Round}} props */
function Findings({ round: { request, result } }) {
  const estimated = [...request.programmes, ...catalogue.measures].map(({ name }) => `“${name}”`);
  return (
    <>
      <Section title="Dollars beside need" intro={story.gapsOf(result)}>
        <Maps result={result} />
        <CountyTable result={result} />
      </Section>
      <Section title="What the money is for">
        <WorkTable result={result} />
        <p class="note">
          {story.NO_ESTIMATE} To have an estimate, a row’s programme must be one of{' '}
          {listed(estimated)}.
        </p>
        {result.limits.length > 0 && <LimitTable result={result} />}
      </Section>
      {request.keep.length + request.exclude.length > 0 && (
        <Section title="What keeping and excluding changed" intro={story.movesOf(result.displaced)}>
          <Changes title="Displaced" rows={result.displaced} before="By rank alone" after="Now" />
        </Section>
      )}
    </>
  );
}

/** @param {{saved: Round}} props */
export function RoundReport({ saved }) {
  const region = useRegion();
  const rulings = rulingsOf(saved, useRoute().query);
  const draft = useRound(rulings.isChanged ? rulings.request : null);
  const round = draft.job ?? saved;
  const name = jobName(saved);
  const formats = downloadsOf(round, name);
  const kicker = `${region.name} · ${name}${draft.job ? ' · Changed, and not saved' : ''}`;
  const isScored = round.result.applications.some(({ score }) => score !== null);
  return (
    <div class={draft.problem ? 'report round outdated' : 'report round'} aria-busy={draft.busy}>
      <Headline kicker={kicker} title={story.headlineOf(round.result)}>
        {story.standfirstOf(round)}
      </Headline>
      <div class="toolbar screen-only">
        <button type="button" class="link" onClick={printAll}>
          Print for the board
        </button>
        <a href={href({ view: 'applications', region: region.id, query: { from: round.id } })}>
          Change the settings or the sheet
        </a>
        <RenameJob job={saved} />
        <DeleteJob job={saved} />
        <Downloads what="All the applications" formats={formats} />
      </div>
      <KeyFigures items={story.keyFiguresOf(round)} />
      <Warnings title="Bear in mind" items={round.result.warnings} />
      <Lists {...{ round, rulings, formats }} />
      <Findings round={round} />
      {isScored && <OtherRanking round={round} />}
      <div class="screen-only">{!draft.problem && <PlanTheRest round={round} name={name} />}</div>
      {rulings.isChanged && <Unsaved {...{ saved, draft, rulings }} />}
    </div>
  );
}
