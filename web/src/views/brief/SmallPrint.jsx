import { plainly } from '../../settings/wording.js';
import { counted, day } from '../../text/words.js';
import { FitCredit } from '../fit/FitCredit.jsx';
import { folded } from '../plan/cautions.js';
import { BriefSources } from './BriefSources.jsx';
import { Points } from './Points.jsx';
/** @import { Job, Plan } from '../../api/types.js' */

// What the second page has room for.
const MOST_WARNING_LETTERS = 900;

/** @param {Plan} plan */
function cautionsOf({ violations = [], warnings, counties }) {
  const all = folded([...violations, ...warnings], counties).map(({ message }) => plainly(message));
  const shown = all.filter(
    (_, index) => all.slice(0, index + 1).join('').length <= MOST_WARNING_LETTERS,
  );
  const rest = all.length - shown.length;
  return rest > 0 ? [...shown, `The workbench lists ${counted(rest, 'further warning')}.`] : shown;
}

/** @param {{job: Job<Plan>, assumptions: string[], caveats: string[], imprint: string}} props */
export function SmallPrint({ job, assumptions, caveats, imprint }) {
  return (
    <>
      <div class="small-print">
        <Points title="What the plan assumes" items={assumptions} />
        <Points title="How far to trust the figures" items={caveats} />
        <Points title="Cautions for this plan" items={cautionsOf(job.result)} />
        <BriefSources job={job} />
      </div>
      <p class="note imprint">
        {imprint} {job.request.fit && <FitCredit id={job.request.fit} />} Made with Haven{' '}
        {job.version} on {day(job.created_at)}. Plan {job.id}.
      </p>
    </>
  );
}
