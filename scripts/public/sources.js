// Where the agencies publish what a plan and a siting need, in the order to load it.

/**
 * @typedef {object} Source
 * @property {string} title
 * @property {string[]} addresses newest first; the next is tried where one fails
 * @property {string} page from which to download it by hand
 * @property {string} [name] of the file, where its address does not end in one
 * @property {boolean} [isPaged] by Socrata's $limit and $offset
 * @property {string} [onlyFor] a state
 */

const CENSUS = 'https://www2.census.gov';
const REPORTS = 'https://www.samhsa.gov/data/sites/default/files/reports';
const CENTRES_PAGE =
  'https://www.census.gov/geographies/reference-files/time-series/geo/centers-population.html';
const SVI_PAGE =
  'https://www.atsdr.cdc.gov/place-health/php/svi/svi-data-documentation-download.html';
const DIRECTORY_PAGE =
  'https://www.samhsa.gov/find-help/locators/opioid-treatment-program-directory';

/** @param {number} year */
const estimates = (year) =>
  `${CENSUS}/programs-surveys/popest/datasets/2020-${year}/counties/totals/co-est${year}-alldata.csv`;

/** @param {number} year */
const svi = (year) =>
  `https://svi.cdc.gov/Documents/Data/${year}/csv/states_counties/SVI_${year}_US_county.csv`;

/**
 * @param {number} year
 * @param {string} folder
 * @returns {Source}
 */
const survey = (year, folder) => ({
  title: `Opioid use disorder, ${year - 1} and ${year} (SAMHSA)`,
  addresses: [`${REPORTS}/${folder}/${year}-nsduh-sae-totals-tables.xlsx`],
  page: 'https://www.samhsa.gov/data/data-we-collect/nsduh-national-survey-drug-use-and-health/state-releases',
});

/** @type {Source[]} */
export const SOURCES = [
  // Later files have Connecticut's planning regions, and its tracts have the eight counties.
  {
    title: "Connecticut's counties (Census Bureau)",
    addresses: [`${CENSUS}/geo/docs/reference/cenpop2020/county/CenPop2020_Mean_CO.txt`],
    page: CENTRES_PAGE,
    onlyFor: 'CT',
  },
  { title: "Connecticut's SVI (CDC)", addresses: [svi(2020)], page: SVI_PAGE, onlyFor: 'CT' },
  {
    title: 'County populations (Census Bureau)',
    addresses: [estimates(2025), estimates(2024)],
    page: 'https://www.census.gov/programs-surveys/popest/data/tables.html',
  },
  { title: 'Social Vulnerability Index (CDC)', addresses: [svi(2022)], page: SVI_PAGE },
  // Each row counts twelve months, so those of December are the calendar years.
  {
    title: 'Overdose deaths by state (CDC)',
    addresses: ['https://data.cdc.gov/resource/xkb8-kh2a.csv?month=December'],
    page: 'https://data.cdc.gov/d/xkb8-kh2a',
    name: 'VSRR_provisional_deaths_by_state.csv',
    isPaged: true,
  },
  {
    title: 'Overdose deaths by county (CDC)',
    addresses: ['https://data.cdc.gov/resource/gb4e-yj24.csv?month=12'],
    page: 'https://data.cdc.gov/d/gb4e-yj24',
    name: 'VSRR_provisional_deaths_by_county.csv',
    isPaged: true,
  },
  survey(2022, 'rpt44485/2022-nsduh-sae-totals-tables-csv'),
  survey(2023, 'rpt56186/2023-nsduh-sae-totals-tables'),
  survey(2024, 'rpt56987/2024-nsduh-sae-totals-tables-csvs'),
  {
    title: 'Tract centres (Census Bureau)',
    addresses: [`${CENSUS}/geo/docs/reference/cenpop2020/tract/CenPop2020_Mean_TR.txt`],
    page: CENTRES_PAGE,
  },
  {
    title: 'Opioid treatment programmes (SAMHSA)',
    addresses: [`${DIRECTORY_PAGE}/export?page&_format=csv`],
    page: DIRECTORY_PAGE,
    name: 'opioid_treatment_programs.csv',
  },
  {
    title: 'Clinics that offer medication (SAMHSA)',
    addresses: [`${REPORTS}/rpt57009/2025_SU_Facilities_for_All_City_All.xlsx`],
    page: 'https://www.samhsa.gov/data/data-we-collect/n-sumhss-national-substance-use-and-mental-health-services-survey',
  },
];

export const STATES = (
  'AK AL AR AZ CA CO CT DC DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS ' +
  'MT NC ND NE NH NJ NM NV NY OH OK OR PA RI SC SD TN TX UT VA VT WA WI WV WY'
).split(' ');
