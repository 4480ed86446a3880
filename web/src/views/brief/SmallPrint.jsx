import { useApi } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { DEMO_REGION } from '../../app/region.js';
import { plainly } from '../../settings/wording.js';
import { counted, day } from '../../text/words.js';
import { Loaded } from '../../ui/states.jsx';
import { sourcesOfPlan } from '../data/sources.js';
import { FitCredit } from '../fit/FitCredit.jsx';
import { assumptionsOf, caveatsOf } from '../lives/assumptions.js';
import { brokenLimits, folded } from '../plan/cautions.js';
import { proofOf } from '../plan/story.js';
/** @import { Job, LivesPlan, Plan } from '../../api/types.js' */

// What the second page has room for.
const MOST_WARNING_LETTERS = 900;
const MADE_UP = 'The demo region is made up. None of its numbers is of a real place.';

/** @param {{title: string, items: string[]}} props */
function Points({ title, items }) {
  if (items.length === 0) {
    return null;
  }
  return (
    <section>
      <h2>{title}</h2>
      <ul>
        {items.map((item) => (
          <li>{item}</li>
        ))}
      </ul>
    </section>
  );
}

/** @param {Plan} plan */
function cautionsOf(plan) {
  const all = folded([...brokenLimits(plan), ...plan.warnings], plan.counties).map(({ message }) =>
    plainly(message),
  );
  const shown = all.filter(
    (_, index) => all.slice(0, index + 1).join('').length <= MOST_WARNING_LETTERS,
  );
  const rest = all.length - shown.length;
  return rest > 0 ? [...shown, `The workbench lists ${counted(rest, 'further warning')}.`] : shown;
}

/** @param {{job: Job<LivesPlan>}} props */
export function SmallPrint({ job }) {
  // As they were when the plan was made, whatever has been uploaded since.
  const loaded = useApi(apiPath(['jobs', job.id, 'sources']));
  return (
    <>
      <div class="small-print">
        <Points title="What the plan assumes" items={assumptionsOf(job)} />
        <Points title="How far to trust the figures" items={caveatsOf(job)} />
        <Points title="Cautions for this plan" items={cautionsOf(job.result)} />
        <Loaded value={loaded} what="the sources">
          {({ sources }) => (
            <Points
              title="Where the data comes from"
              items={job.region === DEMO_REGION ? [MADE_UP] : sourcesOfPlan(sources)}
            />
          )}
        </Loaded>
      </div>
      <p class="note imprint">
        {proofOf(job.result)} {job.request.fit && <FitCredit id={job.request.fit} />} Made with
        Haven {job.version} on {day(job.created_at)}. Plan {job.id}.
      </p>
    </>
  );
}
