// The tracts are fetched once. Moving a site only changes their distances, which are worked out here.
import { geoDistance } from 'd3-geo';
import { read } from '../../api/client.js';
import { useLoad } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
/** @import { Position, SitingJob, Tract } from './types.js' */

export const EARTH_MILES = 3958.8;
const MILES_PER_DEGREE = (EARTH_MILES * Math.PI) / 180;
const BAND_LIMITS = [0.5, 1, 2];
// As in the daemon, so that the map agrees with the figures about a tract that is just at the edge.
const ROUNDING = 1e-9;

/** @type {(position: Position) => [number, number]} */
export const coordinatesOf = ({ longitude, latitude }) => [longitude, latitude];

/**
 * The inhabited tracts, with today's distances.
 * @param {SitingJob} job
 */
export function useTracts(job) {
  return useLoad(`${job.inputs_digest} ${job.request.kinds}`, async () => {
    /** @type {{features: {properties: Tract}[]}} */
    const { features } = await read(apiPath(['jobs', job.id, 'tracts.geojson']));
    return features.map(({ properties }) => properties).filter(({ population }) => population > 0);
  });
}

/**
 * To the nearest site, today's or new.
 * @param {Tract} tract
 * @param {Position[]} sites the new ones
 */
export function milesWith(tract, sites) {
  let miles = tract.miles_before ?? Infinity;
  for (const site of sites) {
    if (Math.abs(site.latitude - tract.latitude) * MILES_PER_DEGREE < miles) {
      miles = Math.min(miles, EARTH_MILES * geoDistance(coordinatesOf(tract), coordinatesOf(site)));
    }
  }
  return miles;
}

/**
 * From 0, within half of the reach, to 3, beyond twice the reach.
 * @param {number} miles
 * @param {number} reach
 */
export const bandOf = (miles, reach) =>
  BAND_LIMITS.filter((limit) => miles > limit * reach * (1 + ROUNDING)).length;
