// Small files of Delaware, whose figures are made up, and a workbook writer of the tests' own.
import { gzipSync } from 'node:zlib';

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

function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/** A gzip member holds all that a zip entry needs: the deflated bytes, their CRC and their size. */
export function zip(files) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const gzipped = gzipSync(content, { level: 1 });
    const [packed, crc, size] = [[10, -8], [-8, -4], [-4]].map((at) => gzipped.subarray(...at));
    const common = Buffer.concat([
      littleEndian([2, 20], [2, 0], [2, 8], [4, 0]),
      ...[crc, littleEndian([4, packed.length]), size],
      littleEndian([2, name.length], [2, 0]),
    ]);
    entries.push(littleEndian([4, 0x04034b50]), common, Buffer.from(name), packed);
    directory.push(littleEndian([4, 0x02014b50], [2, 20]), common);
    directory.push(littleEndian([6, 0], [4, 0], [4, offset]), Buffer.from(name));
    offset += 4 + common.length + name.length + packed.length;
  }
  const count = Object.keys(files).length;
  const listed = Buffer.concat(directory);
  const end = [[4, 0x06054b50], [4, 0], [2, count], [2, count], [4, listed.length], [4, offset]];
  return Buffer.concat([...entries, listed, littleEndian(...end, [2, 0])]);
}

function cellXml(value, column, row) {
  const at = `${String.fromCharCode(65 + column)}${row + 1}`;
  if (typeof value === 'number') {
    return `<c r="${at}"><v>${value}</v></c>`;
  }
  return value === null ? '' : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

function sheetXml(rows) {
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((value, column) => cellXml(value, column, row)).join('')}</row>`;
  return `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
}

/** Sheets by name, each a list of rows or its own XML. */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const listed = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const targets = names.map(
    (_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="s${i}.xml"/>`,
  );
  const xmlOf = (sheet) => (Array.isArray(sheet) ? sheetXml(sheet) : sheet);
  return zip({
    '_rels/.rels': `<Relationships><Relationship Id="w" Type="${relations}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${targets.join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/s${i}.xml`, xmlOf(sheets[name])])),
  });
}

/** Posts a file as a browser or `curl -F` does, with its name. */
export function postNamed(haven, name, bytes, query) {
  const head = `--edge\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n`;
  const body = Buffer.concat([head, bytes, '\r\n--edge--\r\n'].map((part) => Buffer.from(part)));
  const headers = { 'content-type': 'multipart/form-data; boundary=edge' };
  return haven.post('/v1/imports', body, { headers, query });
}
