// Uploads of a made-up file shaped like the nationwide SVI, and of one ten times as long.
//
//     node bench/import.js [FILE...]
//
// Files that are named take their place.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

import { workbook } from '../scripts/lib/workbook.js';
import { median, withDaemon } from './daemon.js';

const STATES = 50;
const COUNTIES_PER_STATE = 63;
const COLUMNS = 158;
// JSON repeats every heading in each row, so ten nations of it fit the limits only with fewer.
const JSON_COLUMNS = 100;
const SCALES = [1, 10];
const ROUNDS = 3;
const UNUSED_STATE_CODES = [3, 7, 14, 43, 52];
const STATE_CODES = Array.from({ length: 56 }, (_, index) => index + 1)
  .filter((code) => !UNUSED_STATE_CODES.includes(code))
  .slice(0, STATES);

/** @typedef {(string | number)[][]} Rows */

/**
 * @param {number} scale
 * @returns {Rows}
 */
function sviRows(scale) {
  const others = Array.from({ length: COLUMNS - 4 }, (_, index) => index);
  /** @type {Rows} */
  const rows = [['FIPS', 'COUNTY', 'E_TOTPOP', 'RPL_THEMES', ...others.map((i) => `EP_${i}`)]];
  for (const state of STATE_CODES) {
    // From 201, clear of the codes that Connecticut's two geographies contest.
    for (let county = 201; county < 201 + COUNTIES_PER_STATE * scale; county++) {
      const fips = String(state * 1000 + county).padStart(5, '0');
      const figures = others.map((i) => ((county * 31 + i * 17) % 1000) / 10);
      rows.push([fips, `County ${county}`, 1000 * county, county / 1000, ...figures]);
    }
  }
  return rows;
}

/** @param {Rows} rows */
function toJson([headings, ...rows]) {
  const kept = headings.slice(0, JSON_COLUMNS);
  return JSON.stringify(rows.map((row) => Object.fromEntries(kept.map((h, i) => [h, row[i]]))));
}

/** @type {Record<string, (rows: Rows) => Buffer>} */
const FORMATS = {
  CSV: (rows) => Buffer.from(rows.map((row) => `${row.join(',')}\n`).join('')),
  xlsx: (rows) => workbook({ SVI: rows }),
  JSON: (rows) => Buffer.from(toJson(rows)),
};

/** @param {Buffer} file */
function upload(file) {
  return withDaemon([], async ({ daemon, peakMegabytes }) => {
    const began = performance.now();
    const { rows } = await daemon.request('POST', '/v1/imports?confirm=true&year=2022', file);
    return { rows, milliseconds: performance.now() - began, megabytes: peakMegabytes() };
  });
}

/**
 * @param {string} format
 * @param {Buffer} file
 */
async function measure(format, file) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) {
    runs.push(await upload(file));
  }
  return {
    format,
    rows: runs[0].rows,
    'file MB': Number((file.length / 1e6).toFixed(1)),
    'median ms': Math.round(median(runs.map((run) => run.milliseconds))),
    'peak MB': Math.round(Math.max(...runs.map((run) => run.megabytes))),
  };
}

const paths = process.argv.slice(2);
const table = [];
for (const path of paths) {
  table.push(await measure(basename(path), readFileSync(path)));
}
for (const [format, write] of paths.length === 0 ? Object.entries(FORMATS) : []) {
  for (const scale of SCALES) {
    table.push(await measure(format, write(sviRows(scale))));
  }
}
console.table(table);
