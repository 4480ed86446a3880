// The bundle is minified, so the licences of its packages travel in a file beside it.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

/** @param {string} folder */
function noticeOf(folder) {
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  const text = licence ? fs.readFileSync(path.join(folder, licence), 'utf8') : manifest.license;
  return `${manifest.name} ${manifest.version}\n\n${text.trim()}\n`;
}

/** @param {string[]} files that went into the bundle */
export function licenceNotices(files) {
  const folders = new Set(files.flatMap((file) => file.match(PACKAGE_FOLDER) ?? []));
  // A package that is itself a bundle lists what it holds beside the script.
  const held = files.map((file) => `${file}.LICENSE.txt`).filter((file) => fs.existsSync(file));
  return [...folders]
    .sort()
    .map(noticeOf)
    .concat(held.map((file) => fs.readFileSync(file, 'utf8')))
    .join(`\n${'-'.repeat(72)}\n`);
}
