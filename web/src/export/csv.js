import { csvFormatRows } from 'd3-dsv';

const BYTE_ORDER_MARK = '\uFEFF';

/** @param {unknown} value */
function cell(value) {
  if (typeof value !== 'string') {
    return String(value ?? '');
  }
  // A spreadsheet would run text that starts like a formula.
  return /^[ ']*[=+\-@\t\r]/.test(value) ? `'${value}` : value;
}

/**
 * CSV that a spreadsheet opens as UTF-8, with text kept as text.
 * @param {unknown[][]} rows
 */
export const csvText = (rows) =>
  `${BYTE_ORDER_MARK}${csvFormatRows(rows.map((row) => row.map(cell)))}\n`;
