import { send } from '../../api/client.js';
import { refresh, useApi } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { DEMO_REGION, useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';
import { counted } from '../../text/words.js';
import { ConfirmButton } from '../../ui/ConfirmButton.jsx';
import { Headline, Section } from '../../ui/page.jsx';
import { Empty, Loaded } from '../../ui/states.jsx';
import { Templates } from '../import/ImportView.jsx';
import { BudgetForm } from './BudgetForm.jsx';
import { Checklist } from './Checklist.jsx';
import { CountyMaps } from './CountyMaps.jsx';
import { describeSources } from './sources.js';
import { CountiesTable, SeriesTable } from './tables.jsx';
/** @import { Needs } from './Checklist.jsx' */

/** @typedef {Needs & {counties: number, first_year: number | null, last_year: number | null}} Summary */

/**
 * @param {string} name
 * @param {Summary} summary
 */
function titleOf(name, { can_solve: canSolve, lacks }) {
  return canSolve
    ? `${name} is ready for a plan`
    : `${name} needs ${counted(lacks.length, 'more thing')} for a plan`;
}

/** @param {Summary} summary */
function extentOf({ counties, first_year: first, last_year: last }) {
  const years = first === last ? `for ${first}` : `from ${first} to ${last}`;
  return `${counted(counties, 'county')}, and ${first ? `yearly counts ${years}` : 'no yearly counts'}.`;
}

/** @param {{summary: Summary}} props */
function NextSteps({ summary }) {
  const region = useRegion();
  return (
    <div class="actions next-steps">
      {summary.can_solve && (
        <a class="button primary" href={href({ view: 'plan', region: region.id })}>
          Make a plan
        </a>
      )}
      <a
        class={summary.can_solve ? 'button' : 'button primary'}
        href={href({ view: 'import', query: { region: region.id } })}
      >
        Add files
      </a>
    </div>
  );
}

function NoCounties() {
  return (
    <Empty title="No counties yet">
      <p>Add an agency’s file, or fill in a template.</p>
      <Templates region={useRegion().id} />
    </Empty>
  );
}

function Sources() {
  const region = useRegion();
  const sources = useApi(apiPath(['regions', region.id, 'sources']));
  return (
    <Section title="Where it comes from">
      <Loaded value={sources} what="the sources">
        {(data) => (
          <ul class="sources">
            {region.id === DEMO_REGION && <li>The demo region is made up.</li>}
            {describeSources(data.sources).map((line) => (
              <li>{line}</li>
            ))}
          </ul>
        )}
      </Loaded>
    </Section>
  );
}

function DeleteRegion() {
  const region = useRegion();
  async function remove() {
    await send('DELETE', apiPath(['regions', region.id]));
    location.hash = href({ view: 'import' });
    refresh();
  }
  return (
    <ConfirmButton
      label="Delete this region"
      question={`Delete all the data of ${region.name}? Its plans are kept.`}
      action={remove}
    />
  );
}

/** @param {{summary: Summary}} props */
function RegionData({ summary }) {
  const region = useRegion();
  const [counties, series] = [useRegionTable('counties'), useRegionTable('series')];
  const budget = useRegionTable('budget');
  return (
    <>
      <Headline kicker={`${region.name} · Data`} title={titleOf(region.name, summary)}>
        {extentOf(summary)}
      </Headline>
      <NextSteps summary={summary} />
      <div class="with-aside">
        <Loaded value={counties} what="the counties">
          {(data) =>
            data.counties.length > 0 ? <CountyMaps counties={data.counties} /> : <NoCounties />
          }
        </Loaded>
        <div>
          <Checklist needs={summary} />
          <Loaded value={budget} what="the budget">
            {(data) => <BudgetForm budget={data} />}
          </Loaded>
        </div>
      </div>
      {counties.data?.counties.length > 0 && (
        <Section title="Counties" intro="Type over a number to change it. A dash is missing.">
          <CountiesTable counties={counties.data.counties} />
        </Section>
      )}
      <Section title="Year by year" intro="People in the whole region. Gaps are allowed.">
        <Loaded value={series} what="the yearly counts">
          {(data) => <SeriesTable series={data.series} />}
        </Loaded>
      </Section>
      <Sources />
      <DeleteRegion />
    </>
  );
}

export function DataView() {
  return (
    <Loaded value={useRegionTable('')} what="the region">
      {(summary) => <RegionData summary={summary} />}
    </Loaded>
  );
}
