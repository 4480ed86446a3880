/** Writes the made-up demo region to server/demo/tables. Run it with `node scripts/demo/make.js`. */
import { writeFileSync } from 'node:fs';
import { makeCounties, shareDeaths } from './counties.js';
import { drawMap, toDegrees } from './map.js';
import { makePlaces } from './places.js';
import { Random } from './random.js';
import { makeSeries } from './series.js';

const SEEDS = { map: 20_240_611, counties: 77_001_903, series: 5_550_123, places: 31_415_926 };
const BUDGET = { quarterly_budget: 6_000_000, new_facilities: 24, d_max: 10_000 };

/**
 * @param {string} table
 * @param {string} text
 */
function write(table, text) {
  writeFileSync(new URL(`../../server/demo/tables/${table}.json`, import.meta.url), `${text}\n`);
}

/**
 * A JSON list with one item on each line, in the order of their text: by code, year or kind.
 * @param {object[]} items
 */
function listOf(items) {
  const lines = items.map((item) => JSON.stringify(item)).sort();
  return `[\n${lines.join(',\n')}\n]`;
}

const areas = drawMap(new Random(SEEDS.map));
const drafts = makeCounties(areas, new Random(SEEDS.counties));
const population = drafts.reduce((sum, county) => sum + county.population, 0);
const series = makeSeries(population, new Random(SEEDS.series));
const counties = shareDeaths(drafts, series.lastDeaths);
const { tracts, sites } = makePlaces(counties, areas, new Random(SEEDS.places));

const borders = areas.flatMap((area, i) =>
  area.neighbours.map((j) => ({ fips: counties[i].fips, neighbour_fips: counties[j].fips })),
);
const features = areas.map(({ outline }, i) => ({
  type: 'Feature',
  properties: { fips: counties[i].fips },
  geometry: { type: 'Polygon', coordinates: [[...outline, outline[0]].map(toDegrees)] },
}));

write('counties', `{"counties":${listOf(counties)}}`);
write('series', `{"series":${listOf(series.rows)}}`);
write('budget', JSON.stringify(BUDGET));
write('adjacency', `{"adjacency":${listOf(borders)}}`);
write('tracts', `{"tracts":${listOf(tracts)}}`);
write('sites', `{"sites":${listOf(sites)}}`);
write('shapes', `{"type":"FeatureCollection","features":${listOf(features)}}`);
