// Where a region's numbers came from, in a line for each file.
import { listed } from '../../text/words.js';

/**
 * @typedef {object} Source
 * @property {string} table
 * @property {string} field
 * @property {string | null} file
 * @property {string} kind
 * @property {string | null} publisher
 * @property {string[]} typed_in
 * @property {number | null} year
 * @property {boolean} derived
 */

const ROWS_NAMED = 6;
const FILES_NAMED = 8;

/** @type {Record<string, string>} */
const CONTENTS = {
  population: 'population',
  svi: 'vulnerability',
  prescribing_rate: 'prescribing rates',
  facilities: 'facilities',
  overdose_deaths: 'deaths by county',
  oud: 'people with the disorder',
  latitude: 'county centres',
  longitude: 'county centres',
  prescribed: 'people prescribed opioids',
  illicit: 'illicit use',
  in_treatment: 'people in treatment',
  deaths: 'deaths',
  cumulative_deaths: 'deaths',
  overdose_deaths_at_most: 'suppressed deaths by county',
  otps: 'methadone programmes',
  rural: 'rural counties',
};

/** @type {Record<string, string>} */
const WHOLE_TABLES = {
  budget: 'the budget',
  schedule: 'the budget by year',
  tracts: 'census tracts',
  sites: 'treatment sites',
};

/** @param {Source[]} sources */
function yearsOf(sources) {
  const years = sources.flatMap(({ year, kind }) => (kind === 'typed' ? [] : (year ?? [])));
  if (years.length === 0) {
    return '';
  }
  const [first, last] = [Math.min(...years), Math.max(...years)];
  return first === last ? `, ${first}` : `, ${first} to ${last}`;
}

/** @param {Source} source */
function contentOf({ table, field, derived, typed_in: rows }) {
  const content =
    WHOLE_TABLES[table] ?? `${CONTENTS[field] ?? field}${derived ? ' (derived)' : ''}`;
  return rows.length > 0 ? `${content} (${listed(rows, ROWS_NAMED)})` : content;
}

/** @param {Source} source */
function publisherOf({ publisher, kind, table, derived }) {
  if (derived && kind === 'sites' && table === 'counties') {
    return 'The list of sites';
  }
  return publisher ?? (kind === 'typed' ? 'Typed in' : 'Own data');
}

const NO_PART_IN_LIVES = ['prescribing_rate', 'prescribed', 'illicit'];

/**
 * Those that a plan's awards and deaths averted rest on. Where the files are many, their publishers
 * alone are named.
 * @param {Source[]} sources
 */
export function sourcesOfPlan(sources) {
  const used = sources.filter(({ field }) => !NO_PART_IN_LIVES.includes(field));
  const lines = describeSources(used);
  return lines.length > FILES_NAMED
    ? describeSources(used.map((one) => ({ ...one, file: null })))
    : lines;
}

/** @param {Source[]} sources */
export function describeSources(sources) {
  /** @type {Map<string, Source[]>} */
  const byFile = new Map();
  // A running total has no source but the yearly deaths.
  const isSum = (/** @type {Source} */ one) => one.derived && one.field === 'cumulative_deaths';
  for (const source of sources.filter((one) => !isSum(one))) {
    const publisher = publisherOf(source);
    const name = source.file ? `${publisher} (${source.file})` : publisher;
    byFile.set(name, [...(byFile.get(name) ?? []), source]);
  }
  return [...byFile].map(
    ([name, own]) => `${name}${yearsOf(own)}: ${listed([...new Set(own.map(contentOf))])}.`,
  );
}
