// Where a region's numbers came from, in a line for each file.
import { listed } from '../../text/words.js';

/**
 * @typedef {object} Source
 * @property {string} table
 * @property {string} field
 * @property {string | null} file
 * @property {string} kind
 * @property {number | null} year
 * @property {boolean} derived
 */

/** @type {Record<string, string>} */
const PUBLISHERS = {
  svi: 'CDC/ATSDR Social Vulnerability Index',
  dispensing_rates: 'CDC dispensing rates',
  population_estimates: 'Census Bureau population estimates',
  county_centres: 'Census Bureau county centres',
  facility_list: 'SAMHSA facility list',
  nsduh: 'SAMHSA’s national survey (NSDUH)',
  wonder: 'CDC WONDER',
};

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
};

/** @param {Source[]} sources */
function yearsOf(sources) {
  const years = sources.flatMap(({ year }) => year ?? []);
  if (years.length === 0) {
    return '';
  }
  const [first, last] = [Math.min(...years), Math.max(...years)];
  return first === last ? `, ${first}` : `, ${first} to ${last}`;
}

/** @param {Source} source */
function contentOf({ table, field, derived }) {
  if (table === 'budget') {
    return 'the budget';
  }
  const content = CONTENTS[field] ?? field;
  // A sum of yearly deaths is no estimate.
  return derived && field !== 'cumulative_deaths' ? `${content} (derived)` : content;
}

/** @param {Source[]} sources */
export function describeSources(sources) {
  /** @type {Map<string, Source[]>} */
  const byFile = new Map();
  for (const source of sources) {
    const publisher = PUBLISHERS[source.kind] ?? 'Own data';
    const name = source.file ? `${publisher} (${source.file})` : publisher;
    byFile.set(name, [...(byFile.get(name) ?? []), source]);
  }
  return [...byFile].map(
    ([name, own]) => `${name}${yearsOf(own)}: ${listed([...new Set(own.map(contentOf))])}.`,
  );
}
