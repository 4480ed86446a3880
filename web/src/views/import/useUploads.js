import { useRef, useState } from 'preact/hooks';
import { problemOf, send } from '../../api/client.js';
import { refresh } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
/** @import { Problem, Warning } from '../../api/types.js' */

/** @typedef {{region: string, year: string}} Options */
/** @typedef {{kind: string, regions: string[], rows: number, warnings: Warning[]}} Report */

/**
 * @typedef {object} Upload
 * @property {File} file
 * @property {Options} options
 * @property {'checking' | 'ready' | 'refused' | 'importing' | 'imported'} status
 * @property {Report} [report]
 * @property {Problem} [problem]
 */

/**
 * @param {Upload} upload
 * @param {boolean} isDryRun
 * @returns {Promise<Upload>}
 */
async function post({ file, options }, isDryRun) {
  const body = new FormData();
  body.append('file', file);
  const query = {
    region: options.region.trim(),
    year: options.year.trim(),
    dry_run: isDryRun || null,
  };
  try {
    const report = await send('POST', apiPath(['imports'], query), body);
    return { file, options, report, status: isDryRun ? 'ready' : 'imported' };
  } catch (error) {
    return { file, options, problem: problemOf(error), status: 'refused' };
  }
}

/**
 * Files on their way in. Each is previewed by a dry run, and they go to the daemon one at a time.
 * @param {string} region that new files are for, or empty
 */
export function useUploads(region) {
  const [uploads, setUploads] = useState(/** @type {Upload[]} */ ([]));
  const queue = useRef(Promise.resolve());

  /** @param {Upload} next */
  const update = (next) =>
    setUploads((all) => all.map((old) => (old.file === next.file ? next : old)));

  /**
   * @param {Upload} upload
   * @param {boolean} isDryRun
   */
  function enqueue(upload, isDryRun) {
    update({ ...upload, status: isDryRun ? 'checking' : 'importing' });
    queue.current = queue.current.then(() => post(upload, isDryRun)).then(update);
  }

  return {
    uploads,
    /** @param {File[]} files */
    add(files) {
      /** @type {Upload[]} */
      const added = files.map((file) => ({
        file,
        options: { region, year: '' },
        status: 'checking',
      }));
      // A file that comes again has been mended, and takes the place of its refused self.
      /** @param {Upload} old */
      const isMended = (old) =>
        old.status === 'refused' && files.some(({ name }) => name === old.file.name);
      setUploads((all) => [...all.filter((old) => !isMended(old)), ...added]);
      added.forEach((upload) => enqueue(upload, true));
    },
    /** @param {Upload} upload */
    check: (upload) => enqueue(upload, true),
    /** @param {Upload} upload */
    remove: (upload) => setUploads((all) => all.filter((old) => old.file !== upload.file)),
    importReady() {
      uploads
        .filter(({ status }) => status === 'ready')
        .forEach((upload) => enqueue(upload, false));
      // A file may have been refused only for want of what the others bring.
      uploads
        .filter(({ status }) => status === 'refused')
        .forEach((upload) => enqueue(upload, true));
      queue.current = queue.current.then(refresh);
    },
  };
}
