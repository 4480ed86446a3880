import { parse } from 'csv-parse/sync';

/** An object for each row, with every cell as text. */
export const parseCsv = (text) => parse(text, { columns: true, bom: true, skip_empty_lines: true });

function cell(value) {
  const text = String(value ?? '');
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The columns are the first row's fields. */
export function toCsv(rows) {
  const columns = Object.keys(rows[0]);
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return lines.map((cells) => `${cells.map(cell).join(',')}\n`).join('');
}
