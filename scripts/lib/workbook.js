// Writes the least that is an xlsx workbook, for the tests and the benchmarks to upload.
import { gzipSync } from 'node:zlib';

const SIGNATURES = { entry: 0x04034b50, listing: 0x02014b50, end: 0x06054b50 };
const ZIP_VERSION = 20;
const DEFLATED = 8;
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** @typedef {string | number | null} Cell */

/** @param {...[bytes: number, value: number]} fields */
function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/**
 * A gzip member holds all that a zip entry needs: the deflated bytes, their CRC and their size.
 * @param {string} name
 * @param {string | Uint8Array} content
 */
function deflate(name, content) {
  const gzipped = gzipSync(content, { level: 1 });
  const packed = gzipped.subarray(10, -8);
  const header = Buffer.concat([
    littleEndian([2, ZIP_VERSION], [2, 0], [2, DEFLATED], [4, 0]),
    gzipped.subarray(-8, -4),
    littleEndian([4, packed.length]),
    gzipped.subarray(-4),
    littleEndian([2, name.length], [2, 0]),
  ]);
  return { header, packed };
}

/** @param {Record<string, string | Uint8Array>} files */
export function zip(files) {
  const entries = [];
  const directory = [];
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const { header, packed } = deflate(name, content);
    entries.push(littleEndian([4, SIGNATURES.entry]), header, Buffer.from(name), packed);
    directory.push(littleEndian([4, SIGNATURES.listing], [2, ZIP_VERSION]), header);
    directory.push(littleEndian([6, 0], [4, 0], [4, offset]), Buffer.from(name));
    offset += 4 + header.length + name.length + packed.length;
  }
  const count = Object.keys(files).length;
  const listed = Buffer.concat(directory);
  const counts = littleEndian([4, SIGNATURES.end], [4, 0], [2, count], [2, count]);
  const place = littleEndian([4, listed.length], [4, offset], [2, 0]);
  return Buffer.concat([...entries, listed, counts, place]);
}

/**
 * @param {number} column from 0
 * @returns {string}
 */
function columnName(column) {
  const before = Math.floor(column / LETTERS.length);
  return (before > 0 ? columnName(before - 1) : '') + LETTERS[column % LETTERS.length];
}

/**
 * @param {Cell[]} cells
 * @param {number} row from 0
 */
function rowXml(cells, row) {
  const written = cells.map((value, column) => {
    const at = `${columnName(column)}${row + 1}`;
    if (typeof value === 'number') {
      return `<c r="${at}"><v>${value}</v></c>`;
    }
    return value === null ? '' : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  });
  return `<row r="${row + 1}">${written.join('')}</row>`;
}

/** @param {Cell[][] | string} sheet */
function sheetXml(sheet) {
  return Array.isArray(sheet)
    ? `<worksheet><sheetData>${sheet.map(rowXml).join('')}</sheetData></worksheet>`
    : sheet;
}

/** @param {Record<string, Cell[][] | string>} sheets by name, each a list of rows or its own XML */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const listed = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const targets = names.map(
    (_, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="s${i}.xml"/>`,
  );
  return zip({
    '_rels/.rels': `<Relationships><Relationship Id="w" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${targets.join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/s${i}.xml`, sheetXml(sheets[name])])),
  });
}
