import { useState } from 'preact/hooks';
import { apiPath } from '../../api/paths.js';
import { useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { setQuery, useRoute } from '../../app/router.js';
import { saveExport } from '../../export/file.js';
import { counted, listed } from '../../text/words.js';
import { Checkbox, TextField } from '../../ui/controls.jsx';
import { Downloads } from '../../ui/Downloads.jsx';
import { Headline } from '../../ui/page.jsx';
import { DeletedRegions } from '../data/History.jsx';
import { DropZone } from './DropZone.jsx';
import { isState } from './names.js';
import { UploadItem } from './Upload.jsx';
import { useUploads } from './useUploads.js';
/** @import { Upload } from './sending.js' */

const STRANGERS_NAMED = 4;

/** @param {{region?: string}} props */
export function Templates({ region }) {
  /** @param {string} table */
  const save = (table) => () =>
    saveExport(
      apiPath(['templates', `${table}.csv`], { region }),
      `${region ?? ''} ${table} template`,
    );
  return (
    <Downloads
      what="blank template"
      formats={{
        Counties: save('counties'),
        'Yearly counts': save('series'),
        Sites: save('sites'),
        Tracts: save('tracts'),
      }}
    />
  );
}

/** @param {{region?: string}} props */
function WhatToBring({ region }) {
  return (
    <section class="panel invitation" aria-label="What to bring">
      <h2>What to bring</h2>
      <ol>
        <li>
          <strong>The counties:</strong> their populations (Census). Overdose deaths and social
          vulnerability (CDC) and treatment facilities (SAMHSA) make a plan better.
        </li>
        <li>
          <strong>The state, year by year:</strong> overdose deaths (CDC) and, if you have them,
          people with opioid use disorder and in treatment.
        </li>
        <li>
          <strong>To place new sites:</strong> the centres of census tracts, and a list of today’s
          clinics.
        </li>
        <li>
          <strong>A budget,</strong> which you can type in later.
        </li>
      </ol>
      <p class="note">
        Start with any one file: Haven lists the rest. Or fill in a blank template. On Haven’s own
        machine, <code>scripts/load-public</code> downloads the public files for you.
      </p>
      <Templates region={region} />
    </section>
  );
}

/** @param {{ids: string[]}} props */
function Arrivals({ ids }) {
  const regions = useRegions().filter(({ id }) => ids.includes(id));
  if (regions.length === 0) {
    return null;
  }
  return (
    <div class="actions">
      {regions.length > 1 && <strong>Open a region:</strong>}
      {regions.map(({ id, name }) => (
        <a
          key={id}
          class={regions.length === 1 ? 'button primary' : undefined}
          href={href({ view: 'data', region: id })}
        >
          {regions.length === 1 ? `Open ${name}` : name}
        </a>
      ))}
    </div>
  );
}

/**
 * A slip in a state's code would start a region, so a new one has to be meant.
 * @param {{ready: Upload[], isBusy: boolean, onImport: () => void}} props
 */
function ImportButton({ ready, isBusy, onImport }) {
  const [meant, setMeant] = useState('');
  const created = ready.flatMap(({ report }) => report?.changes.filter((one) => one.created) ?? []);
  const strangers = new Set(created.map(({ region }) => region).filter((id) => !isState(id)));
  const names = listed(
    [...strangers].map((id) => `“${id}”`),
    STRANGERS_NAMED,
  );
  return (
    <>
      {names && (
        <div class="new-region">
          <p role="alert">Haven has no state or region {names}. Is it a slip?</p>
          <Checkbox checked={meant === names} onChange={(is) => setMeant(is ? names : '')}>
            No, start a region of my own
          </Checkbox>
        </div>
      )}
      <button
        type="button"
        class="primary"
        disabled={isBusy || (names !== '' && meant !== names)}
        onClick={onImport}
      >
        Import {counted(ready.length, 'file')}
      </button>
    </>
  );
}

export function ImportView() {
  const region = useRoute().query.region ?? '';
  const { uploads, add, check, retry, remove, markUndone, store } = useUploads(region.trim());
  const ready = uploads.filter(({ status }) => status === 'ready');
  const isBusy = uploads.some(({ status }) => status === 'checking' || status === 'importing');
  const arrived = uploads.flatMap(({ status, report }) =>
    status === 'imported' && report ? report.regions : [],
  );
  return (
    <>
      <Headline kicker="Add data" title="Bring your files as they are">
        Haven tells an agency’s download or your own spreadsheet by what is in it, and shows what it
        read before anything is stored.
      </Headline>
      <div class="with-aside">
        <div>
          <TextField
            label="Which state or region?"
            hint="A postal code, such as OH. Left blank, each state in a file becomes a region."
            value={region}
            onChange={(value) => setQuery({ region: value })}
          />
          <DropZone onFiles={add} />
          <ul class="uploads">
            {uploads.map((upload) => (
              <UploadItem
                key={upload.file}
                upload={upload}
                onOptions={(options) => check({ ...upload, options })}
                onRemove={() => remove(upload)}
                onRetry={() => retry(upload)}
                onUndone={() => markUndone(upload)}
              />
            ))}
          </ul>
          {ready.length > 0 && (
            <ImportButton ready={ready} isBusy={isBusy} onImport={() => store(ready)} />
          )}
          {!isBusy && <Arrivals ids={arrived} />}
        </div>
        <WhatToBring region={region.trim() || undefined} />
      </div>
      <DeletedRegions />
    </>
  );
}
