import { useJobs } from '../../api/jobs.js';
import { useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { isScenario } from '../../jobs/names.js';
import { counted } from '../../text/words.js';

/** Every region, and every deleted one that still has plans. */
export function RegionList() {
  const regions = useRegions();
  const planned = (useJobs({}).data ?? []).filter(isScenario).map((job) => job.region ?? '');
  const deleted = [...new Set(planned)]
    .filter((id) => regions.every((region) => region.id !== id))
    .map((id) => ({ id, name: `${id} (deleted)` }));
  const rows = [...regions, ...deleted]
    .map((region) => ({ ...region, plans: planned.filter((id) => id === region.id).length }))
    .sort((a, b) => Number(b.plans > 0) - Number(a.plans > 0));
  if (rows.length === 0) {
    return null;
  }
  return (
    <section class="panel" aria-label="Your regions">
      <h2>Your regions</h2>
      <ul class="link-list region-list">
        {rows.map(({ id, name, plans }) => (
          <li key={id}>
            <a href={href({ view: plans > 0 ? 'plan' : 'data', region: id })}>{name}</a>
            {plans > 0 && <small>{counted(plans, 'plan')}</small>}
          </li>
        ))}
      </ul>
    </section>
  );
}
