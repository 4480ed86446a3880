import { useEffect, useRef, useState } from 'preact/hooks';
import { refresh } from '../../api/hooks.js';
import { isPending, post } from './sending.js';
/** @import { Upload } from './sending.js' */

const TYPING_PAUSE_MS = 400;

/**
 * Files on their way in. Each is previewed by a dry run, and they go to the daemon one at a time.
 * @param {string} region that the page names, or empty
 */
export function useUploads(region) {
  const [uploads, setUploads] = useState(/** @type {Upload[]} */ ([]));
  const queue = useRef(Promise.resolve());
  const latest = useRef(new WeakMap());
  const isOffline = useRef(false);

  /** @param {Upload} next */
  const update = (next) =>
    setUploads((all) => all.map((old) => (old.file === next.file ? next : old)));

  /**
   * Only the last request for a file is sent and shown.
   * @param {Upload} upload
   * @param {boolean} isDryRun
   */
  function enqueue(upload, isDryRun) {
    const { file, options } = upload;
    /** @type {Upload} */
    const waiting = {
      file,
      options,
      pageRegion: region,
      status: isDryRun ? 'checking' : 'importing',
    };
    const isWanted = () => latest.current.get(file) === waiting;
    latest.current.set(file, waiting);
    update(waiting);
    queue.current = queue.current.then(async () => {
      const outcome = isWanted() && (await post(upload, region, isDryRun));
      if (outcome && isWanted()) {
        isOffline.current = outcome.problem?.code === 'unreachable';
        update(outcome);
      }
    });
  }

  /** @param {Upload[]} chosen */
  function store(chosen) {
    chosen.forEach((upload) => enqueue(upload, false));
    // What the others bring may be all that a file lacked.
    uploads
      .filter(({ status }) => status === 'refused' || status === 'empty')
      .forEach((upload) => enqueue(upload, true));
    queue.current = queue.current.then(() => (isOffline.current ? undefined : refresh()));
  }

  const stale = uploads.filter((upload) => isPending(upload) && upload.pageRegion !== region);
  useEffect(() => {
    const timer = setTimeout(
      () => stale.forEach((upload) => enqueue(upload, true)),
      TYPING_PAUSE_MS,
    );
    return () => clearTimeout(timer);
  }, [region, stale.length]);

  return {
    /** @type {Upload[]} A preview for another region is never shown, and so never imported. */
    uploads: uploads.map((upload) =>
      stale.includes(upload)
        ? { file: upload.file, options: upload.options, status: 'checking' }
        : upload,
    ),
    /** @param {File[]} files */
    add(files) {
      // A file that comes again has been mended. It takes the place of its earlier self, and keeps
      // what was said of that.
      /** @param {Upload} old */
      const isMended = (old) =>
        isPending(old) &&
        (old.status !== 'ready' || old.options.choice !== undefined) &&
        files.some(({ name }) => name === old.file.name);
      /** @type {Upload[]} */
      const added = files.map((file) => {
        const earlier = uploads.find((old) => isMended(old) && old.file.name === file.name);
        const options = { region: '', year: '', ...earlier?.options, isConfirmed: false };
        return { file, options, status: 'checking' };
      });
      setUploads((all) => [...all.filter((old) => !isMended(old)), ...added]);
      added.forEach((upload) => enqueue(upload, true));
    },
    /** @param {Upload} upload */
    check: (upload) => enqueue(upload, true),
    /** @param {Upload} upload */
    retry: (upload) => (upload.wasDryRun ? enqueue(upload, true) : store([upload])),
    /** @param {Upload} upload */
    remove: (upload) => setUploads((all) => all.filter((old) => old.file !== upload.file)),
    /** @param {Upload} upload */
    markUndone: ({ file, options }) => update({ file, options, status: 'undone' }),
    store,
  };
}
