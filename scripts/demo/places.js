/**
 * The demo's tracts and treatment sites. People cluster around each county's seat and two smaller
 * towns, and the rest are strewn over its countryside.
 */
import { distance } from './cells.js';
import { toDegrees } from './map.js';

/** @typedef {import('./cells.js').Point} Point */
/** @typedef {import('./map.js').Area} Area */
/** @typedef {import('./random.js').Random} Random */
/** @typedef {ReturnType<typeof import('./counties.js').makeCounties>[number]} County */

const PEOPLE_PER_TRACT = 5500;
const FEWEST_TRACTS = 5;
const COUNTY_MILES = 24; // no part of a county is farther from its centre
const SEAT_MILES = 7;
const TOWN_MILES = 2; // for a county of TOWN_PEOPLE, and growing with the root of its population
const TOWN_PEOPLE = 40_000;
const RURAL_BEYOND_MILES = 9;

const WESTMARK = '98001'; // a county of the state to the west

/** Its methadone programmes, in miles east and north. @type {Point[]} */
const OVER_THE_BORDER = [
  [-4, 150],
  [-7, 88],
];

/**
 * @param {Point} point
 * @param {Point[]} outline
 */
function isInside([east, north], outline) {
  const crossings = outline.filter(([x1, y1], i) => {
    const [x2, y2] = outline[(i + 1) % outline.length];
    return y1 > north !== y2 > north && east < x1 + ((north - y1) * (x2 - x1)) / (y2 - y1);
  });
  return crossings.length % 2 === 1;
}

/**
 * A point of the area, within `miles` of `middle`.
 * @param {Area} area
 * @param {Point} middle
 * @param {number} miles
 * @param {Random} random
 * @returns {Point}
 */
function pointNear(area, middle, miles, random) {
  const radius = miles * Math.sqrt(random.between(0, 1));
  const angle = random.between(0, 2 * Math.PI);
  /** @type {Point} */
  const point = [middle[0] + radius * Math.cos(angle), middle[1] + radius * Math.sin(angle)];
  return isInside(point, area.outline) ? point : pointNear(area, middle, miles, random);
}

/** @param {Point} point */
function position(point) {
  const [longitude, latitude] = toDegrees(point);
  return { latitude, longitude };
}

/**
 * @param {County} county
 * @param {Area} area
 * @param {Point} seat
 * @param {Random} random
 */
function makeTracts(county, area, seat, random) {
  const count = Math.max(FEWEST_TRACTS, Math.round(county.population / PEOPLE_PER_TRACT));
  const spread = TOWN_MILES * Math.sqrt(county.population / TOWN_PEOPLE);
  const anywhere = () => pointNear(area, area.centre, COUNTY_MILES, random);
  const towns = [seat, undefined, seat, undefined, anywhere(), seat, undefined, anywhere()];
  const sizes = Array.from({ length: count }, () => random.factor(0.25));
  const scale = county.population / sizes.reduce((sum, size) => sum + size);
  let running = 0;
  return sizes.map((size, i) => {
    const town = towns[i % towns.length];
    const point = town ? pointNear(area, town, spread, random) : anywhere();
    const before = Math.round(running);
    running += scale * size;
    const svi = Math.min(0.99, county.svi * random.factor(0.2));
    const isRural = county.rural === 1 || (!town && distance(point, seat) > RURAL_BEYOND_MILES);
    return {
      tract: county.fips + String(100 * (i + 1)).padStart(6, '0'),
      population: Math.round(running) - before,
      ...position(point),
      svi: Number(svi.toFixed(2)),
      no_vehicle_percent: Number(((isRural ? 2 : 3) + 9 * svi * random.factor(0.3)).toFixed(1)),
      rural: Number(isRural),
    };
  });
}

/**
 * As many as the county table counts, the methadone programmes nearest to the seat.
 * @param {County} county
 * @param {Area} area
 * @param {Point} seat
 * @param {Random} random
 */
function makeSites(county, area, seat, random) {
  return Array.from({ length: county.facilities }, (_, i) => {
    const isOtp = i < county.otps;
    const [title, number] = isOtp ? ['Treatment Centre', i + 1] : ['Clinic', i + 1 - county.otps];
    return {
      kind: isOtp ? 'otp' : 'office',
      name: `${county.county} ${title}${number > 1 ? ` ${number}` : ''}`,
      fips: county.fips,
      ...position(pointNear(area, seat, Math.min(TOWN_MILES * (1 + 2 * i), COUNTY_MILES), random)),
    };
  });
}

/**
 * @param {County[]} counties in the order of `areas`
 * @param {Area[]} areas
 * @param {Random} random
 */
export function makePlaces(counties, areas, random) {
  const seats = areas.map((area) => pointNear(area, area.centre, SEAT_MILES, random));
  const abroad = OVER_THE_BORDER.map((point, i) => ({
    kind: 'otp',
    name: `Westmark Treatment Centre ${i + 1}`,
    fips: WESTMARK,
    ...position(point),
  }));
  return {
    tracts: counties.flatMap((county, i) => makeTracts(county, areas[i], seats[i], random)),
    sites: [
      ...counties.flatMap((county, i) => makeSites(county, areas[i], seats[i], random)),
      ...abroad,
    ],
  };
}
