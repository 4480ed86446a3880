import { apiPath } from '../../api/paths.js';
import { useRegions } from '../../app/region.js';
import { href } from '../../app/route.js';
import { setQuery, useRoute } from '../../app/router.js';
import { saveExport } from '../../export/file.js';
import { counted } from '../../text/words.js';
import { TextField } from '../../ui/controls.jsx';
import { Downloads } from '../../ui/Downloads.jsx';
import { Headline } from '../../ui/page.jsx';
import { DropZone } from './DropZone.jsx';
import { UploadItem } from './Upload.jsx';
import { useUploads } from './useUploads.js';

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
      formats={{ Counties: save('counties'), 'Yearly counts': save('series') }}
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
          <strong>The counties:</strong> population (Census), social vulnerability and prescribing
          rates (CDC), and treatment facilities (SAMHSA). Overdose deaths help to measure need.
        </li>
        <li>
          <strong>The state, year by year:</strong> overdose deaths (CDC WONDER) and, if you have
          them, people with opioid use disorder and in treatment.
        </li>
        <li>
          <strong>A budget,</strong> which you can type in later.
        </li>
      </ol>
      <p class="note">
        Start with any one file: Haven lists the rest. Or fill in a blank template.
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

export function ImportView() {
  const region = useRoute().query.region ?? '';
  const { uploads, add, check, remove, importReady } = useUploads(region);
  const ready = uploads.filter(({ status }) => status === 'ready').length;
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
              />
            ))}
          </ul>
          {ready > 0 && (
            <button type="button" class="primary" disabled={isBusy} onClick={importReady}>
              Import {counted(ready, 'file')}
            </button>
          )}
          {!isBusy && <Arrivals ids={arrived} />}
        </div>
        <WhatToBring region={region.trim() || undefined} />
      </div>
    </>
  );
}
