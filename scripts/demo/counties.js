/**
 * The demo's counties: a port with its suburbs, two smaller cities, and hill country where
 * prescribing, vulnerability and overdoses are high and clinics are few.
 */
import { distance } from './cells.js';
import { toDegrees } from './map.js';

/** @typedef {import('./cells.js').Point} Point */
/** @typedef {import('./random.js').Random} Random */

/** In the order of the map's layout. */
const NAMES = `
  Farrow, Winterset, Tamarack, Highmoor, Larkspur, Ellery, Northgate, Gull Point,
  Quarry, Birchfield, Kingsmere, Dunmore, Thistle, Fairhollow, Lindell, Saltmarsh, Cape Merrow,
  Ironridge, Oxbow, Wrenfield, Millbrook, Ashgrove, Port Haven, Sable Neck,
  Coldwater, Slate, Redfern, Juniper, Hartwell, Bayard, Tidewell,
  Black Laurel, Cinder, Stonefork, Marlow, Yarrow, Vesper, Pelican,
  Raven Gap, Hemlock, Cypress Bend, Ember`
  .split(',')
  .map((name) => name.trim());

/** @type {Record<string, { population: number, facilities: number }>} */
const CITIES = {
  'Port Haven': { population: 640_000, facilities: 15 },
  Kingsmere: { population: 285_000, facilities: 6 },
  Yarrow: { population: 160_000, facilities: 3 },
};
/** A county belongs to the health region whose seat is nearest. */
const HEALTH_REGIONS = {
  Harbour: 'Port Haven',
  Lakes: 'Winterset',
  Midlands: 'Thistle',
  'South Coast': 'Vesper',
  Hills: 'Black Laurel',
};
const HEART_OF_THE_HILLS = 'Cinder';

const RURAL_POPULATION = 23_000;
const SUBURB_SHARE = 0.75; // of a city's population, falling off over SUBURB_MILES
const SUBURB_MILES = 21;
const HILLS_MILES = 62;
const PEOPLE_PER_FACILITY = 52_000;
const PEOPLE_PER_OTP = 170_000;
const URBAN_POPULATION = 60_000;
const STATE_CODE = '99'; // no state has it

/**
 * @param {string} name
 * @param {Point} centre
 * @param {(name: string) => Point} centreOf
 * @param {Random} random
 */
function describe(name, centre, centreOf, random) {
  const hills = Math.exp(-((distance(centre, centreOf(HEART_OF_THE_HILLS)) / HILLS_MILES) ** 2));
  let commuters = 0;
  for (const [cityName, { population }] of Object.entries(CITIES)) {
    const miles = distance(centre, centreOf(cityName));
    commuters += SUBURB_SHARE * population * Math.exp(-miles / SUBURB_MILES);
  }
  const city = CITIES[name];
  const countryside = RURAL_POPULATION * random.factor(0.5);
  const usual = city ? city.population : countryside + commuters;
  const population = Math.round(usual * random.factor(city ? 0.02 : 0.2));
  const suburban = city ? 0 : commuters / usual;
  const clinics = (population / PEOPLE_PER_FACILITY) * random.factor(0.35);
  return {
    population,
    hardship: ((city ? 1.5 : 1) + 1.3 * hills - 0.6 * suburban) * random.factor(0.2),
    prescribingRate: (46 + 52 * hills - 12 * suburban) * random.factor(0.17),
    facilities: city ? city.facilities : Math.floor(clinics + 0.25),
    risk: ((city ? 1.3 : 0.75) + 1.2 * hills) * random.factor(0.2) * population,
  };
}

/**
 * @param {Point} centre
 * @param {(name: string) => Point} centreOf
 */
function healthRegionAt(centre, centreOf) {
  const miles = (/** @type {string} */ seat) => distance(centre, centreOf(seat));
  return Object.entries(HEALTH_REGIONS).sort(([, a], [, b]) => miles(a) - miles(b))[0][0];
}

/**
 * The rows of the county table, in the order of `areas`. Their deaths are right only in
 * proportion, until shareDeaths() scales them.
 * @param {import('./map.js').Area[]} areas
 * @param {Random} random
 */
export function makeCounties(areas, random) {
  const centreOf = (/** @type {string} */ name) => areas[NAMES.indexOf(name)].centre;
  const drafts = areas.map((area, i) => describe(NAMES[i], area.centre, centreOf, random));
  const alphabetical = [...NAMES].sort();
  return drafts.map((draft, i) => {
    const rank = drafts.filter((other) => other.hardship < draft.hardship).length;
    const percentile = (rank + random.between(0.2, 0.8)) / drafts.length;
    const [longitude, latitude] = toDegrees(areas[i].centre);
    return {
      fips: STATE_CODE + String(2 * alphabetical.indexOf(NAMES[i]) + 1).padStart(3, '0'),
      county: NAMES[i],
      group: healthRegionAt(areas[i].centre, centreOf),
      population: draft.population,
      svi: Number((0.08 + 0.9 * percentile).toFixed(4)),
      prescribing_rate: Number(draft.prescribingRate.toFixed(1)),
      facilities: draft.facilities,
      overdose_deaths: draft.risk,
      latitude,
      longitude,
      otps: Math.min(draft.facilities, Math.floor(draft.population / PEOPLE_PER_OTP + 0.15)),
      rural: Number(draft.population < URBAN_POPULATION),
    };
  });
}

/**
 * Scales the counties' deaths to whole numbers that add up to `deaths`.
 * @param {ReturnType<typeof makeCounties>} counties
 * @param {number} deaths
 */
export function shareDeaths(counties, deaths) {
  const scale = deaths / counties.reduce((sum, county) => sum + county.overdose_deaths, 0);
  let running = 0;
  return counties.map((county) => {
    const before = Math.round(running);
    running += scale * county.overdose_deaths;
    return { ...county, overdose_deaths: Math.round(running) - before };
  });
}
