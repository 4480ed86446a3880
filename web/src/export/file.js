import { readBlob } from '../api/client.js';

const RELEASE_AFTER_MS = 60_000;
const LONGEST_NAME = 80;

/**
 * @param {Blob} content
 * @param {string} title any text: it is made fit for a file's name
 * @param {string} extension
 */
export function saveFile(content, title, extension) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['haven'];
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = `${words.join('-').slice(0, LONGEST_NAME)}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_AFTER_MS);
}

/**
 * Saves one of the daemon's exports. A plain link would not carry the token.
 * @param {string} path
 * @param {string} title
 */
export async function saveExport(path, title) {
  const extension = path.replace(/\?.*/, '').replace(/.*\./, '');
  saveFile(await readBlob(path), title, extension);
}
