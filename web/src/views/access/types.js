// The parts of a siting that the Access view reads. api/openapi.yaml has them in full.

/** @typedef {{latitude: number, longitude: number}} Position */

/**
 * @typedef {Position & {tract: string, fips: string, county: string, place: string,
 *   candidate: string, people_added: number, people_nearer: number, kept: boolean,
 *   funded?: boolean}} NewSite
 */

/**
 * @typedef {Position & {kind: string, name: string | null, city: string | null,
 *   state: string | null, outside: boolean, approximate: boolean}} ExistingSite
 */

/**
 * @typedef {Position & {tract: string, fips: string, county: string, population: number,
 *   miles_before: number | null}} Tract
 */

/** @typedef {{within_half: number, within: number, within_double: number, beyond: number}} Bands */

/**
 * @typedef {object} BandRow
 * @property {'region' | 'rural' | 'urban' | 'no_vehicle' | 'svi_quarter' | 'county'} group
 * @property {number | null} quarter
 * @property {string | null} fips
 * @property {string | null} county
 * @property {number} population
 * @property {Bands} before
 * @property {Bands} after
 */

/**
 * @typedef {object} Siting
 * @property {string} termination
 * @property {number} gap
 * @property {number} population
 * @property {{before: number, after: number}} within
 * @property {NewSite[]} sites
 * @property {{candidate: string, place: string}[]} excluded
 * @property {{inhabited: number, without_svi: number, without_rural: number,
 *   without_no_vehicle_percent: number}} tracts
 * @property {ExistingSite[]} existing
 * @property {BandRow[]} bands
 * @property {{sites: number, within: number, termination: string}[]} curve
 * @property {import('../../api/types.js').Warning[]} warnings
 */

/** @typedef {import('../../api/types.js').Job<Siting>} SitingJob */

export {};
