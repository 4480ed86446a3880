// Writes the least that is an xlsx workbook, for the tests and the benchmarks to upload.
import { zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** @typedef {string | number | null} Cell */

/** @param {Record<string, string | Uint8Array>} files */
export function zip(files) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level: 1 }));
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
