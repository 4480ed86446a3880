// A region's versions, and the way back to any of them.
import { useContext } from 'preact/hooks';
import { refresh, useAction, useApi } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegion } from '../../app/region.js';
import { href } from '../../app/route.js';
import { capitalised, moment } from '../../text/words.js';
import { Section } from '../../ui/page.jsx';
import { Loaded, ProblemNotice } from '../../ui/states.jsx';
import { Table } from '../../ui/Table.jsx';
import { describeCell, describeCounts } from './changes.js';
import { LastSaveContext } from './saving.jsx';
import { holdFocus, isStale, restoreVersion } from './UndoButton.jsx';
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Changes } from './changes.js' */

/** @typedef {Changes & {version: number, created_at: string, source: string, file: string | null, restores: number | null}} Version */

const VERSIONS_AT_FIRST = 6;

/** @param {Version} version */
function sourceOf({ source, file, restores }) {
  /** @type {Record<string, string>} */
  const words = {
    import: `Imported ${file ?? 'a file'}`,
    replace: `A table was replaced${file ? ` with ${file}` : ''}`,
    edit: 'Typed in',
    restore: `Restored version ${restores}`,
    delete: 'The region was deleted',
    upgrade: 'As it was before Haven kept a history',
    demo: 'The made-up data of the demo',
  };
  return words[source] ?? source;
}

/** @param {{version: Version}} props */
function WhatChanged({ version: { tables, overwritten } }) {
  const counts = capitalised(describeCounts(tables));
  return overwritten.length === 0 ? (
    <>{counts || '–'}</>
  ) : (
    <details class="what-changed">
      <summary>{counts}</summary>
      <ul>
        {overwritten.map((change) => (
          <li>{describeCell(change)}</li>
        ))}
      </ul>
    </details>
  );
}

/** @param {{versions: Version[]}} props */
function Versions({ versions }) {
  const region = useRegion();
  const restoring = useAction();
  const [, setLastSave] = useContext(LastSaveContext);

  /** @param {number} version */
  async function restore(version) {
    await restoreVersion(region.id, version, versions[versions.length - 1].version)
      .catch((error) => {
        throw isStale(error)
          ? new Error(`${region.name} has changed since this list was shown. Look at it again.`)
          : error;
      })
      .finally(refresh);
    setLastSave(undefined);
  }

  /** @param {Version} row */
  function action({ version }) {
    return region.exists && version === versions.at(-1)?.version ? (
      'In use'
    ) : (
      <button
        type="button"
        class="link"
        aria-label={`Restore version ${version}`}
        onClick={(event) => {
          holdFocus(event.currentTarget.closest('section'));
          restoring.run(() => restore(version));
        }}
      >
        Restore
      </button>
    );
  }

  /** @type {Column<Version>[]} */
  const columns = [
    { label: 'Version', value: (row) => row.version },
    {
      label: 'When',
      value: (row) => row.created_at,
      render: (row) => <time>{moment(row.created_at)}</time>,
    },
    { label: 'How', value: sourceOf, prose: true },
    {
      label: 'What changed',
      value: (row) => describeCounts(row.tables),
      render: (row) => <WhatChanged version={row} />,
      prose: true,
    },
    { label: 'Go back', value: () => null, render: action },
  ];
  return (
    <>
      <ProblemNotice problem={restoring.problem} title="Not restored" />
      <Table
        title={`${region.name}: history`}
        columns={columns}
        rows={[...versions].reverse()}
        limit={VERSIONS_AT_FIRST}
      />
    </>
  );
}

export function History() {
  const history = useApi(apiPath(['regions', useRegion().id, 'versions']));
  const kept =
    history.data &&
    `Haven keeps the last ${history.data.kept} versions, as many imports, and any that a saved plan rests on.`;
  return (
    <Section title="History" intro={kept && `${kept} Restoring one makes a new version.`}>
      <Loaded value={history} what="the history">
        {({ versions }) => <Versions versions={versions} />}
      </Loaded>
    </Section>
  );
}

/** @returns {import('../../api/hooks.js').Loadable<{regions: {id: string, name: string}[]}>} */
export const useDeletedRegions = () => useApi('v1/regions?deleted=true');

export function DeletedRegions() {
  const regions = useDeletedRegions().data?.regions ?? [];
  return regions.length === 0 ? null : (
    <details>
      <summary>Deleted regions that can be restored ({regions.length})</summary>
      <ul>
        {regions.map(({ id, name }) => (
          <li>
            <a href={href({ view: 'data', region: id })}>{name}</a>
          </li>
        ))}
      </ul>
    </details>
  );
}
