import { useRef } from 'preact/hooks';
import { useApi } from '../../api/hooks.js';
import { useJobs } from '../../api/jobs.js';
import { isSame } from '../../api/merge.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { replace, useRoute } from '../../app/router.js';
import { JobResult, LiveProgress } from '../../jobs/Progress.jsx';
import { plainly } from '../../settings/wording.js';
import { moment } from '../../text/words.js';
import { Headline, KeyFigures, Section, Warnings } from '../../ui/page.jsx';
import { AnotherToken, Loaded, Loading, ProblemNotice } from '../../ui/states.jsx';
import { Retry } from '../plan/DraftStatus.jsx';
import { isRefusal, useDraft } from '../plan/useDraft.js';
import { AccessMap } from './AccessMap.jsx';
import { choicesOf, curveRequest, sitingRequest } from './choices.js';
import { HowMany, Settings } from './Controls.jsx';
import { Curve } from './Curve.jsx';
import { Fund } from './Fund.jsx';
import { RulingList } from './Rulings.jsx';
import { cautionsOf, headlineOf, isOfPlan, keyFiguresOf, proofOf, standfirstOf } from './story.js';
import { CountyAccess, GainTable, SiteTable } from './tables.jsx';
import { useTracts } from './tracts.js';
/** @import { Choices } from './choices.js' */
/** @import { Job } from '../../api/types.js' */
/** @import { SitingJob, Tract } from './types.js' */

/** @typedef {Omit<import('../plan/useDraft.js').Draft, 'job'> & {job?: SitingJob}} Draft */

/** @param {object | null} request */
const useSiting = (request) => /** @type {Draft} */ (useDraft(request, 'sitings'));

/** @param {{draft: Draft}} props */
function Status({ draft }) {
  const region = useRegion().id;
  const { query } = useRoute();
  const worked = useRef(/** @type {typeof query} */ ({}));
  if (draft.job && !draft.busy && !draft.problem) {
    worked.current = query;
  }
  return (
    <>
      {draft.busy && draft.slow && <LiveProgress id={draft.slow} />}
      <ProblemNotice problem={draft.problem} title="No places were chosen">
        <Retry draft={draft} />
        {isRefusal(draft.problem) && Object.keys(query).length > 0 && (
          <button
            type="button"
            onClick={() => replace({ view: 'access', region, query: worked.current })}
          >
            {draft.job ? 'Undo that change' : 'Start again'}
          </button>
        )}
      </ProblemNotice>
    </>
  );
}

/** @param {{job: SitingJob, draft: Draft, choices: Choices, plan?: Job, tracts: Tract[]}} props */
function Choosing({ job, draft, choices, plan, tracts }) {
  const curve = useSiting(curveRequest(useRegion().id, choices));
  return (
    <>
      <section class="panel" aria-label="How many">
        <HowMany choices={choices} plan={plan} siting={job} />
        <Status draft={draft} />
        <div class={curve.busy || curve.problem ? 'outdated' : undefined}>
          {curve.job && <Curve job={curve.job} sites={choices.sites} />}
        </div>
        {curve.busy && !curve.job && <Loading>Tracing the curve</Loading>}
      </section>
      <div tabindex={-1}>
        <RulingList choices={choices} siting={job.result} tracts={tracts} />
      </div>
      <Settings choices={choices} />
    </>
  );
}

/**
 * @param {{job: SitingJob, draft: Draft, choices?: Choices, children?: import('preact').VNode}} props
 *   without choices, it can only be read, and `children` stand in place of its controls
 */
function Report({ job, draft, choices, children }) {
  const region = useRegion();
  const tracts = useTracts(job);
  const plan = useApi(job.request.plan ? apiPath(['jobs', job.request.plan]) : null).data;
  const { sites } = job.result;
  return (
    <div
      class={choices && draft.problem ? 'report access outdated' : 'report access'}
      aria-busy={draft.busy}
    >
      <Headline kicker={`${region.name} · Access`} title={headlineOf(job)}>
        <span role="status">{standfirstOf(job)}</span>
      </Headline>
      <KeyFigures items={keyFiguresOf(job)} />
      <div class="with-aside">
        <div>
          <Loaded value={tracts} what="the tracts">
            {(rows) => <AccessMap job={job} tracts={rows} choices={choices} />}
          </Loaded>
          <Warnings title="Bear in mind" items={cautionsOf(job, plan)} />
          <p class="note proof">{proofOf(job)}</p>
        </div>
        <div>
          {choices ? (
            <Choosing {...{ job, draft, choices, plan }} tracts={tracts.data ?? []} />
          ) : (
            children
          )}
        </div>
      </div>
      {sites.length > 0 && (
        <Section title="The new sites">
          <SiteTable job={job} choices={choices} />
        </Section>
      )}
      <Section title="Who is far, and who gains">
        <GainTable job={job} />
      </Section>
      {sites.some(({ funded }) => !funded) && !isOfPlan(job) && !draft.problem && (
        <Section
          title="What they would cost"
          intro="A plan can be made to open these sites, and spend the rest of its budget as well as it can."
        >
          <Fund siting={job} />
        </Section>
      )}
      <Section title="County by county">
        <CountyAccess job={job} />
      </Section>
    </div>
  );
}

/**
 * For a token that can start nothing: the places last chosen for this request, or else for any.
 * @param {{request: object, draft: Draft}} props
 */
function Earlier({ request, draft }) {
  const region = useRegion();
  const loaded = useJobs({ region: region.id, kind: 'siting', status: 'succeeded', drafts: true });
  /** @param {Job[]} jobs */
  function show(jobs) {
    const sent = JSON.parse(JSON.stringify({ ...request, draft: true }));
    const found =
      jobs.find(({ submitted }) => isSame(submitted, sent)) ??
      jobs.find(({ submitted }) => !(submitted.draft && submitted.curve));
    if (!found) {
      return (
        <>
          <Headline
            kicker={`${region.name} · Access`}
            title="Nobody has measured access here yet"
          />
          <Status draft={draft} />
        </>
      );
    }
    return (
      <JobResult id={found.id} kind="siting">
        {(job) => (
          <Report job={job} draft={draft}>
            <section class="panel">
              <p>
                These places were chosen on {moment(job.created_at)}, from the data of that time.
                Your token can read them, and cannot choose others.
              </p>
              <AnotherToken />
            </section>
          </Report>
        )}
      </JobResult>
    );
  }
  return (
    <Loaded value={loaded} what="the places">
      {show}
    </Loaded>
  );
}

/** @param {{region: ReturnType<typeof useRegion>}} props */
function AccessOf({ region }) {
  const choices = choicesOf(useRoute().query);
  const request = sitingRequest(region.id, choices);
  const draft = useSiting(request);
  if (draft.job) {
    return <Report job={draft.job} draft={draft} choices={choices} />;
  }
  if (draft.problem?.code === 'token_read_only') {
    return <Earlier request={request} draft={draft} />;
  }
  if (draft.problem?.code === 'region_incomplete') {
    return (
      <Headline kicker={`${region.name} · Access`} title="Access is measured from census tracts">
        {plainly(draft.problem.detail)} Add a list of today’s treatment sites too.{' '}
        <a href={href({ view: 'import' })}>Add data</a>
      </Headline>
    );
  }
  return (
    <>
      <Headline kicker={`${region.name} · Access`} title="Who is far from treatment" />
      <Status draft={draft} />
      {draft.busy && <Loading>Measuring access</Loading>}
    </>
  );
}

export function AccessView() {
  const region = useRegion();
  return <AccessOf key={useRoute().query.plan} region={region} />;
}
