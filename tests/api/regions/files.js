// Small files of Delaware, whose figures are made up.
export { workbook, zip } from '../../../scripts/lib/workbook.js';

const county = (fips, name, population, svi, rate, facilities) => ({
  fips,
  county: name,
  population,
  svi,
  prescribing_rate: rate,
  facilities,
});

export const COUNTIES = [
  county('10001', 'Kent', 181_851, 0.71, 60.5, 3),
  county('10003', 'New Castle', 1_570_719, 0.35, 52.25, 12),
  county('10005', 'Sussex', 237_378, 0.5, 71, 0),
];

export const ROWS = [Object.keys(COUNTIES[0]), ...COUNTIES.map(Object.values)];

export const lines = (rows, separator = ',', ending = '\n') =>
  rows.map((row) => [row].flat().join(separator) + ending).join('');

/** Posts a file as a browser or `curl -F` does, with its name. */
export function postNamed(haven, name, bytes, query) {
  const head = `--edge\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n`;
  const body = Buffer.concat([head, bytes, '\r\n--edge--\r\n'].map((part) => Buffer.from(part)));
  const headers = { 'content-type': 'multipart/form-data; boundary=edge' };
  return haven.post('/v1/imports', body, { headers, query });
}
