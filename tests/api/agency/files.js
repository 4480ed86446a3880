// Files in the agencies' layouts. The places are real, and every figure is made up.

const lines = (rows, ending = '\n') => rows.flat().join(ending) + ending;
const quoted = (text) => `"${text}"`;
const thousands = (number) => quoted(number.toLocaleString('en-US'));

export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const KENT = { fips: '10001', name: 'Kent County', state: 'Delaware', postal: 'DE' };
export const NEW_CASTLE = { ...KENT, fips: '10003', name: 'New Castle County' };
export const SUSSEX = { ...KENT, fips: '10005', name: 'Sussex County' };
export const DELAWARE = [KENT, NEW_CASTLE, SUSSEX];
export const FAIRFIELD = {
  fips: '09001',
  name: 'Fairfield County',
  state: 'Connecticut',
  postal: 'CT',
};
export const CAPITOL = { ...FAIRFIELD, fips: '09110', name: 'Capitol Planning Region' };

/** Rows are [county, rank, population]. The poverty column is E_POV until 2018. */
export function svi(rows, poverty = 'E_POV150') {
  return lines([
    `\uFEFFST,STATE,ST_ABBR,COUNTY,FIPS,LOCATION,E_TOTPOP,${poverty},RPL_THEME1,SPL_THEMES,RPL_THEMES`,
    rows.map(([{ fips, name, state, postal }, rank, people]) =>
      [fips.slice(0, 2), state, postal, name, Number(fips), quoted(`${name}, ${state}`)]
        .concat(people, -999, 0.5, 7.7, rank)
        .join(),
    ),
  ]);
}

/** Rows are [county, year, rate]. */
export function dispensing(rows) {
  return lines(
    [
      'FullGeoName,YEAR,STATE_NAME,STATE_ABBREV,COUNTY_NAME,STATE_COUNTY_FIP_U,' +
        'opioid_dispensing_rate,Opioid Dispensing Rate (per 100 persons)',
      rows.map(([{ fips, name, state, postal }, year, rate]) =>
        [quoted(`${postal}, ${name}`), year, state, postal, name, fips, rate, '>49.8'].join(),
      ),
    ],
    '\r\n',
  );
}

/** Rows are [county, ...a population for each year], all of one state, whose row is their sum. */
export function populationDataset(years, rows) {
  const [{ fips, state }] = rows[0];
  const totals = years.map((_, i) => rows.reduce((sum, row) => sum + row[i + 1], 0));
  return lines([
    `SUMLEV,STATE,COUNTY,STNAME,CTYNAME,ESTIMATESBASE${years[0]},` +
      `${years.map((year) => `POPESTIMATE${year}`)},DEATHS${years[0]}`,
    ['040', fips.slice(0, 2), '000', state, state, 1, totals, 9].join(),
    rows.map(([county, ...people]) =>
      ['050', fips.slice(0, 2), county.fips.slice(2), state, county.name, 1, people, 3].join(),
    ),
  ]);
}

/** The table for print, with its two rows of headings and its notes. */
export function populationTable(years, rows) {
  return lines([
    'table with row headers in column A and column headers in rows 3 through 4',
    quoted(`Annual Estimates for Counties: April 1, ${years[0]} to July 1, ${years.at(-1)}`),
    `Geographic Area,"April 1, ${years[0]} Estimates Base",Population Estimate (as of July 1)`,
    `,,${years}`,
    `United States,"300,000,000",${years.map(() => thousands(3e8))}`,
    rows.map(
      ([{ name, state }, ...people]) => `".${name}, ${state}","1,111",${people.map(thousands)}`,
    ),
    'Note: The estimates start from a base.',
    'Suggested Citation:',
  ]);
}

const INTENTS = [
  'UCD - Drug/Alcohol Induced Causes: Drug poisonings (overdose) Unintentional (X40-X44); Drug',
  'poisonings (overdose) Suicide (X60-X64); Homicide (X85); Undetermined (Y10-Y14)',
];
export const ALL_DRUGS = INTENTS;
export const SYNTHETIC = ['MCD - ICD-10 Codes: T40.4 (Other synthetic narcotics)', ...INTENTS];
export const OPIOIDS = [
  'MCD - ICD-10 Codes: T40.0 (Opium); T40.1 (Heroin); T40.2 (Other opioids); T40.3 (Methadone);',
  'T40.4 (Other synthetic narcotics); T40.6 (Other and unspecified narcotics)',
  ...INTENTS,
];

/** A WONDER export. `groups` are the headings before Deaths, and rows end in deaths and people. */
export function wonder(groups, rows, parameters, dataset = 'Multiple Cause of Death, 1999-2020') {
  const footer = ['---', `Dataset: ${dataset}`, 'Query Parameters:', ...parameters, '---'];
  return lines(
    [
      ['"Notes"', ...groups.map(quoted), 'Deaths', 'Population', 'Crude Rate'].join('\t'),
      rows.map((row) =>
        [row.note ?? '', ...row.slice(0, -2).map(quoted), ...row.slice(-2), 'Unreliable'].join(
          '\t',
        ),
      ),
      [...footer, 'Caveats:', '1. Sex: the code T43.6 of a caveat is no parameter.'].map(quoted),
    ],
    '\r\n',
  );
}

export const BY_STATE = ['State', 'State Code', 'Year', 'Year Code'];
export const BY_COUNTY = ['County', 'County Code', 'Year', 'Year Code'];

/** `deaths` is Delaware's count in each year, as {year: count}. */
export function stateDeaths(deaths, parameters = OPIOIDS, dataset = undefined) {
  const rows = Object.entries(deaths).map(([year, count]) => {
    return ['Delaware', '10', `${year} `, year.slice(0, 4), count, 950_000];
  });
  return wonder(BY_STATE, rows, parameters, dataset);
}

/** Rows are [county, year, deaths]. */
export function countyDeaths(rows, parameters = ALL_DRUGS) {
  const cells = rows.map(([{ fips, name, postal }, year, deaths]) => {
    return [`${name}, ${postal}`, fips, year, year, deaths, 'Not Available'];
  });
  return wonder(BY_COUNTY, cells, parameters);
}

/** `estimates` is {state: cell}. */
export function nsduh(measure, unit, year, estimates, ages = '12 or Older') {
  return lines([
    `"Table 9. ${measure} in the Past Year, by Age Group and State: ${unit}, ` +
      `Annual Averages Based on ${year - 1} and ${year} NSDUHs",,,,`,
    '"NOTE: Opioid Use Disorder, in thousands or in percent, is defined as in 2094.",,,,',
    `Order,State,"${ages}\nEstimate",${ages} 95% CI (Lower),26 or Older Estimate`,
    Object.entries({ 'Total U.S.': '', Northeast: '', ...estimates }).map(
      ([state, estimate], i) => `${i + 1},${state},"${estimate}",0,1`,
    ),
  ]);
}
export const IN_THOUSANDS = 'Estimated Numbers (in Thousands)';
export const IN_PERCENT = 'Percentages';

/** Rows are [state, county, type, offers medication, name]. */
export function facilityList(rows) {
  return lines([
    '   name1,name2,street1,city,state,county,latitude,longitude,type_facility,otp,omb',
    rows.map(([state, county, type, offers, name], i) => {
      const place = `${name ?? `Clinic ${i}`},,1 Main Street,Anytown,${state},${county}`;
      return `${place},39.1,-75.5,${type},,${offers ? 1 : ''}`;
    }),
  ]);
}

export const ADJACENCY_2010 = lines([
  '"Kent County, DE"\t10001\t"Kent County, DE"\t10001',
  '\t\t"New Castle County, DE"\t10003',
  '\t\t"Sussex County, DE"\t10005',
  '\t\t"Kent County, MD"\t24029',
  '"New Castle County, DE"\t10003\t"Kent County, DE"\t10001',
  '\t\t"New Castle County, DE"\t10003',
]);

export const ADJACENCY_2023 = lines([
  'County Name|County GEOID|Neighbor Name|Neighbor GEOID',
  'Kent County, DE|10001|New Castle County, DE|10003',
  'Kent County, DE|10001|Sussex County, DE|10005',
  'Kent County, DE|10001|Kent County, MD|24029',
  'Sussex County, DE|10005||',
]);

/** SAMHSA's National Directory. Rows are [name, town, state, ZIP code, service codes]. */
export function nationalDirectory(rows) {
  return lines([
    'name1,name2,street1,street2,city,state,zip,phone,service_code_info',
    rows.map(([name, ...rest]) =>
      [name, '', '1 Main Street', '', ...rest.slice(0, 3), '', rest[3]].join(),
    ),
  ]);
}
