import { useApi } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { DEMO_REGION } from '../../app/region.js';
import { counted } from '../../text/words.js';
import { Loaded } from '../../ui/states.jsx';
import { describeSources, sourcesOfPlan } from '../data/sources.js';
import { Points } from './Points.jsx';

const MOST_LINES = 8;
const MADE_UP = 'The demo region is made up. None of its numbers is of a real place.';

/** @param {string[]} lines */
function shortened(lines) {
  const rest = lines.length - MOST_LINES;
  return rest > 1 ? [...lines.slice(0, MOST_LINES), `And ${counted(rest, 'more file')}.`] : lines;
}

/**
 * As they were when the plan was made, whatever has been uploaded since.
 * @param {{job: import('../../api/types.js').Job}} props
 */
export function BriefSources({ job }) {
  const sources = useApi(apiPath(['jobs', job.id, 'sources']));
  return (
    <Loaded value={sources} what="the sources">
      {(data) => (
        <Points
          title="Where the data comes from"
          items={
            job.region === DEMO_REGION
              ? [MADE_UP]
              : shortened(describeSources(sourcesOfPlan(data.sources, job.request.preset)))
          }
        />
      )}
    </Loaded>
  );
}
