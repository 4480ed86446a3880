// A made-up region along one meridian, where every distance can be worked out by hand.
import { geoDistance } from 'd3-geo';

import { assertStatus, sharedFile, toCsv } from '../../support/index.js';

const MILES_PER_DEGREE = (3958.8 * Math.PI) / 180;

/** The point this many miles up the road. */
export const atMile = (mile) => ({ latitude: 30 + mile / MILES_PER_DEGREE, longitude: -60 });

export const COUNTIES = [
  { fips: '98001', county: 'South', population: 6000, svi: 0.2, oud: 100, rural: 0 },
  { fips: '98003', county: 'North', population: 1500, svi: 0.9, oud: 300, rural: 1 },
];

export const TRACTS = [
  ['98001000100', 0, 1000, 10],
  ['98001000200', 12, 2000, 0],
  ['98001000300', 30, 3000, 1],
  ['98001000400', 45, 0, 0],
  ['98003000100', 100, 400, 50],
  ['98003000200', 110, 500, 50],
  ['98003000300', 140, 600, 10],
].map(([tract, mile, population, percent]) => ({
  tract,
  population,
  no_vehicle_percent: percent,
  ...atMile(mile),
}));

export const SITES = [
  { kind: 'otp', name: 'First', fips: '98001', ...atMile(0) },
  { kind: 'office', name: 'Chain', fips: '98003', ...atMile(105) },
  { kind: 'office', name: 'Chain', fips: '98003', ...atMile(139) },
];

export const milesBetween = (a, b) =>
  3958.8 * geoDistance([a.longitude, a.latitude], [b.longitude, b.latitude]);
export const peopleOf = (tracts) => tracts.reduce((sum, { population }) => sum + population, 0);

/** Some of the rows of one of the nation's files. */
export function linesOf(file, isWanted) {
  const [header, ...lines] = sharedFile(`nation/${file}.csv`).toString().trim().split('\n');
  return [header, ...lines.filter(isWanted), ''].join('\n');
}

export async function putTable(haven, region, table, rows) {
  assertStatus(await haven.put(`/v1/regions/${region}/${table}`, toCsv(rows)), 200);
}

export async function addRoad(haven, region = 'road') {
  await putTable(haven, region, 'counties', COUNTIES);
  await putTable(haven, region, 'tracts', TRACTS);
  await putTable(haven, region, 'sites', SITES);
}
