// The analyst's names for a region's rows and columns.
import { COMPARTMENTS } from '../../text/terms.js';

/** @type {Record<string, string>} */
export const ROW_NAMES = {
  counties: 'county',
  series: 'year',
  schedule: 'year’s budget',
  adjacency: 'border',
  shapes: 'outline',
  tracts: 'census tract',
  sites: 'site',
};

const POSITION = { latitude: 'Latitude', longitude: 'Longitude' };

/** @type {Record<string, Record<string, string>>} */
export const FIELD_LABELS = {
  counties: {
    population: 'Population',
    svi: 'SVI',
    prescribing_rate: 'Prescribing rate',
    facilities: 'Facilities',
    otps: 'Methadone programmes',
    overdose_deaths: 'Overdose deaths',
    overdose_deaths_at_most: 'Overdose deaths at most',
    oud: 'People with OUD',
    rural: 'Rural (1 or 0)',
    group: 'Group',
    ...POSITION,
  },
  series: { population: 'Population', deaths: 'Overdose deaths', ...COMPARTMENTS },
  budget: {
    quarterly_budget: 'Treatment budget a year',
    new_facilities: 'New facilities',
    d_max: 'Most for one facility in a quarter',
  },
  schedule: { annual_budget: 'Treatment budget' },
  tracts: {
    population: 'Population',
    svi: 'SVI',
    no_vehicle_percent: 'Households without a car, %',
    rural: 'Rural (1 or 0)',
    ...POSITION,
  },
  sites: { approximate: 'Placed roughly', ...POSITION },
};
