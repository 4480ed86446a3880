// Reads back the workbooks that the daemon writes, with nothing of the daemon's own.
import { inflateRawSync } from 'node:zlib';

const DIRECTORY_ENTRY = 0x02014b50;
const END_RECORD_SIZE = 22;
const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };

function unzip(bytes) {
  const files = new Map();
  let entry = bytes.readUInt32LE(bytes.length - END_RECORD_SIZE + 16);
  while (bytes.readUInt32LE(entry) === DIRECTORY_ENTRY) {
    const [nameSize, extraSize, commentSize] = [28, 30, 32].map((at) =>
      bytes.readUInt16LE(entry + at),
    );
    const header = bytes.readUInt32LE(entry + 42);
    const data = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    const packed = bytes.subarray(data, data + bytes.readUInt32LE(entry + 20));
    const name = bytes.toString('utf8', entry + 46, entry + 46 + nameSize);
    files.set(name, inflateRawSync(packed).toString());
    entry += 46 + nameSize + extraSize + commentSize;
  }
  return files;
}

const unescape = (text) => text.replace(/&\w+;/g, (entity) => ENTITIES[entity]);

function readSheet(xml, strings) {
  const [headings, ...rows] = [...xml.matchAll(/<row .*?<\/row>/gs)].map(([row]) => {
    const cells = [...row.matchAll(/<c r="([A-Z]+)\d+"([^>/]*)><v>(.*?)<\/v>/g)];
    const typed = ([, column, attributes, value]) => [
      column,
      attributes.includes('t="s"') ? strings[value] : Number(value),
    ];
    return new Map(cells.map(typed));
  });
  return rows.map((row) =>
    Object.fromEntries([...row].map(([column, value]) => [headings.get(column), value])),
  );
}

/** {sheet name: [an object for each row]}. A cell typed as text is a string; a formula is absent. */
export function readWorkbook(bytes) {
  const files = unzip(bytes);
  const texts = files.get('xl/sharedStrings.xml').matchAll(/<si><t[^>]*>(.*?)<\/t>/gs);
  const strings = [...texts].map(([, text]) => unescape(text));
  const names = [...files.get('xl/workbook.xml').matchAll(/<sheet name="(.*?)"/g)];
  const sheet = (index) => readSheet(files.get(`xl/worksheets/sheet${index + 1}.xml`), strings);
  return Object.fromEntries(names.map(([, name], index) => [name, sheet(index)]));
}

export const toCent = (dollars) => Math.round(dollars * 100) / 100;
