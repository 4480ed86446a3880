// The analyst's names for kinds of file and for their columns.
import { FIELD_LABELS } from '../data/labels.js';

/** @type {Record<string, string>} those that their id does not spell out */
export const KIND_NAMES = {
  series: 'Yearly counts',
  svi: 'Social Vulnerability Index',
  wonder: 'Deaths from CDC WONDER',
  provisional_deaths: 'CDC’s provisional deaths',
  sudors: 'Deaths from SUDORS',
  nsduh: 'SAMHSA’s survey',
  acs: 'American Community Survey',
  health_rankings: 'County Health Rankings',
};

/** What a table's rows can be, by the kind that they make it. */
export const ROW_KINDS = [
  { value: 'counties', label: 'A county' },
  { value: 'series', label: 'A year of the whole state' },
  { value: 'sites', label: 'A clinic or other site' },
  { value: 'tracts', label: 'A census tract' },
];

export const SITE_KINDS = [
  { value: 'candidate', label: 'Places where a programme could open' },
  { value: 'otp', label: 'Methadone programmes' },
  { value: 'office', label: 'Offices that prescribe buprenorphine' },
];

/** @type {Record<string, string>} */
const KEY_LABELS = {
  state: 'State',
  fips: 'County code (FIPS)',
  county: 'County name',
  year: 'Year',
  tract: 'Tract code',
  name: 'Name',
  kind: 'Kind of site',
  city: 'Town',
  zip: 'ZIP code',
};

/**
 * @param {string} table
 * @param {string} name
 */
export const columnLabel = (table, name) => KEY_LABELS[name] ?? FIELD_LABELS[table]?.[name] ?? name;

const STATES_AND_TERRITORIES =
  'AK AL AR AS AZ CA CO CT DC DE FL GA GU HI IA ID IL IN KS KY LA MA MD ME MI MN MO MP ' +
  'MS MT NC ND NE NH NJ NM NV NY OH OK OR PA PR RI SC SD TN TX UT VA VI VT WA WI WV WY';

/** @param {string} id */
export const isState = (id) => STATES_AND_TERRITORIES.split(' ').includes(id);
