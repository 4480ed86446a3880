import { useApi } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { useRoute } from '../../app/router.js';
import { LiveProgress } from '../../jobs/Progress.jsx';
import { Headline, KeyFigures, Section, Warnings } from '../../ui/page.jsx';
import { Loaded, Loading, ProblemNotice } from '../../ui/states.jsx';
import { isRefusal } from '../plan/DraftStatus.jsx';
import { useDraft } from '../plan/useDraft.js';
import { AccessMap } from './AccessMap.jsx';
import { choicesOf, curveRequest, sitingRequest } from './choices.js';
import { HowMany, Settings } from './Controls.jsx';
import { Curve } from './Curve.jsx';
import { Fund } from './Fund.jsx';
import { RulingList } from './Rulings.jsx';
import { cautionsOf, headlineOf, keyFiguresOf, proofOf, standfirstOf } from './story.js';
import { CountyAccess, GainTable, SiteTable } from './tables.jsx';
import { useTracts } from './tracts.js';
/** @import { Choices } from './choices.js' */
/** @import { SitingJob } from './types.js' */

/** @typedef {Omit<import('../plan/useDraft.js').Draft, 'job'> & {job?: SitingJob}} Draft */

/** @param {object | null} request */
const useSiting = (request) => /** @type {Draft} */ (useDraft(request, 'sitings'));

/** @param {{draft: Draft}} props */
function Status({ draft }) {
  const region = useRegion().id;
  const { query } = useRoute();
  return (
    <>
      {draft.busy && draft.slow && <LiveProgress id={draft.slow} doing="Choosing places" />}
      <ProblemNotice problem={draft.problem} title="No places were chosen">
        {!isRefusal(draft.problem) && (
          <button type="button" onClick={draft.retry}>
            Try again
          </button>
        )}
        {isRefusal(draft.problem) && Object.keys(query).length > 0 && (
          <a href={href({ view: 'access', region })}>Start again</a>
        )}
      </ProblemNotice>
    </>
  );
}

/** @param {{job: SitingJob, draft: Draft, choices: Choices}} props */
function Report({ job, draft, choices }) {
  const region = useRegion();
  const tracts = useTracts(job);
  const curve = useSiting(curveRequest(region.id, choices));
  const plan = useApi(choices.plan ? apiPath(['jobs', choices.plan]) : null).data;
  const { sites } = job.result;
  return (
    <div class={draft.problem ? 'report access outdated' : 'report access'} aria-busy={draft.busy}>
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
          <section class="panel" aria-label="How many">
            <HowMany choices={choices} plan={plan} programme={job.request.programme} />
            <Status draft={draft} />
            <div class={curve.busy || curve.problem ? 'outdated' : undefined}>
              {curve.job && <Curve job={curve.job} sites={choices.sites} />}
            </div>
            {curve.busy && !curve.job && <Loading>Tracing the curve</Loading>}
          </section>
          <RulingList choices={choices} siting={job.result} tracts={tracts.data ?? []} />
          <Settings choices={choices} />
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
      {sites.length > 0 && !job.request.plan && !draft.problem && (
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

/** @param {{region: ReturnType<typeof useRegion>}} props */
function AccessOf({ region }) {
  const choices = choicesOf(useRoute().query);
  const draft = useSiting(sitingRequest(region.id, choices));
  if (draft.job) {
    return <Report job={draft.job} draft={draft} choices={choices} />;
  }
  if (draft.problem?.code === 'region_incomplete') {
    return (
      <Headline kicker={`${region.name} · Access`} title="Access is measured from census tracts">
        {draft.problem.detail} Add a list of today’s treatment sites too.{' '}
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
