import { useState } from 'preact/hooks';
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
import { Checklist, isReady } from './Checklist.jsx';
import { CountyMaps } from './CountyMaps.jsx';
import { History, useDeletedRegions } from './History.jsx';
import { isDoubt, LastSaveContext } from './saving.jsx';
import { describeSources } from './sources.js';
import { CountiesTable, ScheduleTable, SeriesTable, SitesTable } from './tables.jsx';
/** @import { Needs } from './Checklist.jsx' */
/** @import { LastSave } from './saving.jsx' */

/** @typedef {Needs & {counties: number, has: Record<string, boolean>, first_year: number | null, last_year: number | null}} Summary */

/**
 * @param {string} name
 * @param {Summary} summary
 * @param {LastSave} [lastSave]
 */
function titleOf(name, summary, lastSave) {
  if (
    lastSave?.report?.warnings.some((one) => isDoubt(one) || one.code.startsWith('implausible'))
  ) {
    return `${name} has a number that looks wrong`;
  }
  return isReady(summary)
    ? `${name} is ready for a plan`
    : `${name} needs ${counted(summary.lacks.length, 'more thing')} for a plan`;
}

/** @param {Summary} summary */
function extentOf({ counties, has, first_year: first, last_year: last }) {
  const years = first === last ? `for ${first}` : `from ${first} to ${last}`;
  return `${counted(counties, 'county')}${has.tracts ? ' with census tracts' : ''}, and ${first ? `yearly counts ${years}` : 'no yearly counts'}.`;
}

/** @param {{summary: Summary}} props */
function NextSteps({ summary }) {
  const region = useRegion();
  return (
    <div class="actions next-steps">
      {isReady(summary) && (
        <a class="button primary" href={href({ view: 'plan', region: region.id })}>
          Make a plan
        </a>
      )}
      <a
        class={isReady(summary) ? 'button' : 'button primary'}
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

/**
 * @param {{table: string, title: string, intro: string,
 *   children: (rows: any[]) => import('preact').ComponentChildren}} props
 */
function RowsIfAny({ table, title, intro, children }) {
  const rows = useRegionTable(table).data?.[table] ?? [];
  const [hadAny, setHadAny] = useState(false);
  // The table stays when its last row is removed, since Undo is under it.
  if (rows.length > 0 && !hadAny) {
    setHadAny(true);
  }
  return hadAny ? (
    <Section title={title} intro={intro}>
      {children(rows)}
    </Section>
  ) : null;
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
    refresh();
  }
  return (
    <ConfirmButton
      label="Delete this region"
      question={`Delete all the data of ${region.name}? Its plans are kept, and its history can bring it back.`}
      action={remove}
    />
  );
}

/** @param {{summary: Summary}} props */
function RegionData({ summary }) {
  const region = useRegion();
  const [counties, series] = [useRegionTable('counties'), useRegionTable('series')];
  const budget = useRegionTable('budget');
  const lastSave = useState(/** @type {LastSave | undefined} */ (undefined));
  return (
    <LastSaveContext.Provider value={lastSave}>
      <Headline kicker={`${region.name} · Data`} title={titleOf(region.name, summary, lastSave[0])}>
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
      {(counties.data?.counties.length > 0 ||
        (counties.data && lastSave[0]?.table === 'counties')) && (
        <Section title="Counties" intro="Type over a number to change it. A dash is missing.">
          <CountiesTable counties={counties.data.counties} />
        </Section>
      )}
      <Section
        title="Year by year"
        intro="People in the whole region. Deaths are those of the one year. Gaps are allowed."
      >
        <Loaded value={series} what="the yearly counts">
          {(data) => <SeriesTable series={data.series} />}
        </Loaded>
      </Section>
      <RowsIfAny
        table="schedule"
        title="Budget by year"
        intro="Dollars. A year that is not listed has the budget above."
      >
        {(rows) => <ScheduleTable schedule={rows} />}
      </RowsIfAny>
      <RowsIfAny
        table="sites"
        title="Treatment sites"
        intro="Remove any that have closed. A file adds more."
      >
        {(rows) => <SitesTable sites={rows} />}
      </RowsIfAny>
      <Sources />
      <History />
      <DeleteRegion />
    </LastSaveContext.Provider>
  );
}

/** @param {{name: string}} props */
function DeletedRegion({ name }) {
  return (
    <>
      <Headline kicker={`${name} · Data`} title={`${name} has been deleted`}>
        Its plans are kept. Restore a version to bring its data back.
      </Headline>
      <History />
    </>
  );
}

export function DataView() {
  const region = useRegion();
  const summary = useRegionTable('');
  const deleted = useDeletedRegions().data?.regions.find(({ id }) => id === region.id);
  return deleted ? (
    <DeletedRegion name={deleted.name} />
  ) : (
    <Loaded value={summary} what="the region">
      {(data) => <RegionData summary={data} />}
    </Loaded>
  );
}
