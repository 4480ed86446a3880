import { dot, line, pointerX, tip } from '@observablehq/plot';
import { Chart } from '../../charts/Chart.jsx';
import { ACCENT, PAPER } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { compact } from '../../text/numbers.js';
import { counted, sentences } from '../../text/words.js';
import { inMiles, persons } from './story.js';
/** @import { SitingJob } from './types.js' */

/** @param {{job: SitingJob, sites: number}} props */
export function Curve({ job, sites }) {
  const { request, result } = job;
  const points = result.curve.map((point) => ({
    ...point,
    gain: point.within - result.within.before,
  }));
  const last = points.at(-1);
  if (!last) {
    return null;
  }
  const describe = (/** @type {typeof last} */ point) =>
    `${counted(point.sites, request.plan ? 'more site' : 'site')}: ${persons(point.gain)}`;
  const place = { x: 'sites', y: 'gain' };
  return (
    <Figure
      title={`People brought within ${inMiles(request.miles)}`}
      note={sentences([
        points.some(({ gain }, i) => gain < points[i - 1]?.gain) &&
          'The line can dip, since the sites are not chosen by this count alone.',
        points.some(({ termination }) => termination !== 'optimal') &&
          'Some points are the best found in time, and not proven.',
      ])}
    >
      <Chart
        summary={`People brought within reach by each number of new sites, up to ${describe(last)}`}
        of={[job, sites]}
        options={() => ({
          height: 190,
          marginTop: 10,
          marginLeft: 44,
          x: {
            label: request.plan ? 'More sites, beside those funded' : 'New sites',
            domain: [0, request.curve],
          },
          y: {
            label: null,
            domain: [0, Math.max(1, ...points.map(({ gain }) => gain))],
            tickFormat: compact,
          },
          marks: [
            line(points, { ...place, stroke: ACCENT, strokeWidth: 2 }),
            dot(
              points.filter((point) => point.sites === sites),
              { ...place, r: 5, fill: ACCENT, stroke: PAPER },
            ),
            tip(points, pointerX({ ...place, title: describe })),
          ],
        })}
      />
    </Figure>
  );
}
