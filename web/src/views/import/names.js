// The analyst's names for kinds of file and for their columns.
import { FIELD_LABELS } from '../data/labels.js';

/** @type {Record<string, string>} those that their id does not spell out */
export const KIND_NAMES = {
  series: 'Yearly counts',
  schedule: 'Budget by year',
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
  { value: 'schedule', label: 'A year’s budget' },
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

/** @type {[RegExp, string][]} */
const REQUEST_WORDS = [
  [/ If it (does|is one of them|has a new heading|is right),.*/, ''],
  [/ To score it, post.*/, ' To score it, open that plan and upload the file there.'],
  [/ Give the column's number, as in.*/, ' Say again which column is which.'],
  [/ (With curl,|`curl -d).*/, ''],
  [/leave out `year`/, 'leave the year empty'],
  [/`year`|\?year= in the request/, 'its year'],
  [/(add )?\?region=\S* to the request/, 'say above which region it is for'],
  [/send it with `kind=tracts`/, 'say that each row is a census tract'],
  [/send it with `site_kind`/, 'say which column is which'],
  [/^years_pooled\b/, 'The years added up'],
];

/**
 * The daemon's message about a file, with the page's controls in place of a request's options.
 * @param {string} message
 */
export function inPageWords(message) {
  /** @type {Record<string, string>} */
  const labels = {
    ...KEY_LABELS,
    ...FIELD_LABELS.tracts,
    ...FIELD_LABELS.series,
    ...FIELD_LABELS.counties,
    ...FIELD_LABELS.schedule,
  };
  return REQUEST_WORDS.reduce(
    (text, [words, plain]) => text.replace(words, plain),
    message,
  ).replace(/(?<=chosen for )\w+/, (name) => `“${labels[name]}”`);
}

const STATES_AND_TERRITORIES =
  'AK AL AR AS AZ CA CO CT DC DE FL GA GU HI IA ID IL IN KS KY LA MA MD ME MI MN MO MP ' +
  'MS MT NC ND NE NH NJ NM NV NY OH OK OR PA PR RI SC SD TN TX UT VA VI VT WA WI WV WY';

/** @param {string} id */
export const isState = (id) => STATES_AND_TERRITORIES.split(' ').includes(id);
