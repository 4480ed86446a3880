import { useState } from 'preact/hooks';
import { useLoad } from '../../api/hooks.js';
import { useRegion } from '../../app/region.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { atlasShapes } from '../../maps/atlas.js';
import { layOut } from '../../maps/layout.js';
import { placesOf } from '../../maps/useLayout.js';
import { oneDecimal, plain } from '../../text/numbers.js';
import { sentences } from '../../text/words.js';
import { useChoice } from '../../ui/controls.jsx';
import { Loaded } from '../../ui/states.jsx';
import { rule } from './choices.js';
import { RulingButton, Rulings } from './Rulings.jsx';
import { inMiles, persons, siteName } from './story.js';
import { BAND_COLOURS, MARKERS, TractMap } from './TractMap.jsx';
import { coordinatesOf, milesWith } from './tracts.js';
/** @import { Choices } from './choices.js' */
/** @import { Spot } from './TractMap.jsx' */
/** @import { NewSite, SitingJob, Tract } from './types.js' */

const MOMENTS = [
  { value: 'after', label: 'With the new sites' },
  { value: 'today', label: 'Today' },
];
const MARKER_LABELS = { today: 'A site today', outside: 'Over the border', chosen: 'New site' };
/** @type {NewSite[]} */
const NO_SITES = [];

/** @param {number} miles */
function bandKeys(miles) {
  const [half, one, two] = [miles / 2, miles, 2 * miles].map(plain);
  const labels = [
    `Up to ${inMiles(miles / 2)}`,
    `${half} to ${one}`,
    `${one} to ${two}`,
    `Over ${two}`,
  ];
  return labels.map((label, band) => ({
    label,
    colour: BAND_COLOURS[band],
    mark: /** @type {const} */ ('dot'),
  }));
}

/**
 * @param {Pick<Spot, 'tract' | 'site' | 'existing'>} spot
 * @param {NewSite[]} sites
 */
function describe({ tract, site, existing }, sites) {
  if (site) {
    return `New site. ${persons(site.people_added)} would be out of reach without it.`;
  }
  if (!tract) {
    const town = [existing?.city, existing?.state].filter(Boolean).join(', ');
    return sentences([town && `${town}.`, existing?.approximate && 'Its position is approximate.']);
  }
  const [before, after] = [tract.miles_before ?? Infinity, milesWith(tract, sites)];
  return sentences([
    `Tract ${tract.tract}, ${persons(tract.population)}.`,
    before < Infinity ? `${oneDecimal(before)} miles from a site today.` : 'No site today.',
    after < before && `${oneDecimal(after)} miles with the new sites.`,
  ]);
}

/** @param {{job: SitingJob, tracts: Tract[], choices?: Choices, id: string | undefined}} props */
function Selection({ job, tracts, choices, id }) {
  const { sites } = job.result;
  const site = sites.find(({ candidate }) => candidate === id);
  const tract = tracts.find((other) => other.tract === id);
  if (site) {
    return (
      <p class="selection">
        <strong>{site.place}.</strong> {describe({ site }, sites)}{' '}
        {choices && <Rulings site={site} choices={choices} />}
      </p>
    );
  }
  if (!tract) {
    return (
      <p class="selection note">
        Choose a new site{choices && ' to keep or exclude it'}, or any tract.
      </p>
    );
  }
  const isExcluded = choices?.exclude.includes(tract.fips);
  const canOpen =
    !isExcluded &&
    choices?.candidates === 'tracts' &&
    (!choices.isPlacing || sites.some(({ fips, kept }) => fips === tract.fips && !kept));
  return (
    <p class="selection">
      <strong>{tract.county}.</strong> {describe({ tract }, sites)}{' '}
      {isExcluded && 'This county is excluded.'}
      {canOpen && (
        <RulingButton onClick={() => rule(choices, tract.tract, 'keep')}>
          Put a site here
        </RulingButton>
      )}
    </p>
  );
}

/**
 * Where a county has no outline, its state's lies beneath, and the frame takes in every tract.
 * @param {ReturnType<typeof useRegion>} region
 * @param {SitingJob} job
 * @param {Tract[]} tracts
 */
async function layoutOf(region, { result }, tracts) {
  const counties = result.bands.flatMap(({ fips, county }) => (fips ? [{ fips, county }] : []));
  const places = await placesOf(region, counties);
  const bare = places.filter(({ geometry }) => !geometry?.type.endsWith('Polygon'));
  if (bare.length === 0) {
    return layOut(places);
  }
  const states = await atlasShapes('states', (fips) => bare.some(({ id }) => id.startsWith(fips)));
  const coordinates = tracts.map(coordinatesOf);
  return layOut([
    ...states,
    ...places,
    { id: '', name: '', geometry: { type: 'MultiPoint', coordinates } },
  ]);
}

/** @param {{job: SitingJob, tracts: Tract[], choices?: Choices}} props */
export function AccessMap({ job, tracts, choices }) {
  const { request, result } = job;
  const [moment, controls] = useChoice('show', MOMENTS);
  const [selected, setSelected] = useState(/** @type {string | undefined} */ (undefined));
  const region = useRegion();
  const layout = useLoad(job.inputs_digest, () => layoutOf(region, job, tracts));
  const sites = moment.value === 'today' ? NO_SITES : result.sites;
  const when = sites.length > 0 ? 'with the new sites' : 'today';
  return (
    <Figure
      title={`Miles to the nearest ${siteName(job)}, ${when}`}
      subtitle="Each dot is a census tract, at the middle of where its people live"
      note="Distances are straight lines. Water and mountains make some drives much longer."
      controls={controls}
    >
      <Legend keys={bandKeys(request.miles)} />
      <ul class="legend" aria-label="Sites">
        {Object.entries(MARKER_LABELS).map(([marker, label]) => (
          <li>
            <svg width="18" height="12" viewBox="-10 -7 20 14" aria-hidden="true">
              {MARKERS[marker]({ x: 0, y: 0 })}
            </svg>
            {label}
          </li>
        ))}
      </ul>
      <Loaded value={layout} what="the map">
        {(drawn) => (
          <TractMap
            layout={drawn}
            tracts={tracts}
            existing={result.existing}
            sites={sites}
            miles={request.miles}
            describe={(spot) => describe(spot, sites)}
            selected={selected}
            onSelect={setSelected}
          />
        )}
      </Loaded>
      <div class="screen-only" tabindex={-1}>
        <Selection job={job} tracts={tracts} choices={choices} id={selected} />
      </div>
    </Figure>
  );
}
