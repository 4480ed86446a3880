// One file's trip to the daemon, and what came of it.
import { ApiError, problemOf, read, send } from '../../api/client.js';
import { apiPath } from '../../api/paths.js';
/** @import { Problem, Warning } from '../../api/types.js' */
/** @import { RegionChanges } from '../data/changes.js' */

/**
 * Which column is which, and which rows to read, as the API takes it.
 * @typedef {{kind?: string, columns: string, where: string, sheet: string, header_row: number,
 *   site_kind?: string}} Choice
 */

/**
 * @typedef {object} Options
 * @property {string} region in place of the page's, or empty
 * @property {string} year
 * @property {string} [yearsPooled]
 * @property {boolean} [isConfirmed] though it contradicts what Haven has
 * @property {Choice} [choice]
 * @property {string} [replaces] the region whose tracts the file takes the place of
 */

/**
 * @typedef {object} Report
 * @property {string} kind
 * @property {string[]} regions
 * @property {number} rows
 * @property {string} [preview]
 * @property {Warning[]} warnings
 * @property {(RegionChanges & {created: boolean})[]} changes
 */

/** @typedef {'checking' | 'ready' | 'empty' | 'refused' | 'changed' | 'interrupted' | 'importing' | 'imported' | 'undone'} Status */

/**
 * @typedef {object} Upload
 * @property {File} file
 * @property {Options} options
 * @property {Status} status
 * @property {string} [pageRegion] that the page named when it was last sent
 * @property {boolean} [wasDryRun]
 * @property {string} [preview] of the last dry run, which the import must agree with
 * @property {boolean} [wasOvertaken] by typing elsewhere, and so previewed again
 * @property {Report} [unanswered] the preview of an import whose answer never came
 * @property {Report} [report]
 * @property {Problem} [problem]
 */

const TOO_MANY_REQUESTS = 429;
const SERVER_ERROR = 500;
const NEEDS_TOKEN = [401, 403];

/** @param {Upload} upload */
export const isPending = ({ status }) => !['importing', 'imported', 'undone'].includes(status);

/**
 * A browser will not read a file that has been saved again since it was chosen.
 * @param {File} file
 */
export async function formOf(file) {
  await file.arrayBuffer().catch(() => {
    const detail = 'This file has been changed or moved since you chose it. Drop it here again.';
    throw new ApiError({ code: 'file_changed', detail });
  });
  const body = new FormData();
  body.append('file', file);
  return body;
}

/**
 * The report of an import that was stored though its answer was lost; or nothing.
 * @param {Report} previewed
 * @param {string} name of its file
 */
async function reportInHistory(previewed, name) {
  const changes = [];
  for (const change of previewed.changes) {
    /** @type {{versions: {version: number, file?: string}[]}} */
    const { versions } = await read(apiPath(['regions', change.region, 'versions']));
    const since = versions.filter(({ version }) => version > (change.previous_version ?? 0));
    const version = since.reverse().find(({ file }) => file === name)?.version ?? null;
    const previous = version === null || change.created ? null : version - 1;
    changes.push({ ...change, version, previous_version: previous });
  }
  return changes.some(({ version }) => version !== null) ? { ...previewed, changes } : undefined;
}

/**
 * @param {Problem} problem
 * @returns {Status}
 */
function statusOf({ code, status = SERVER_ERROR }) {
  if (code === 'file_changed') {
    return 'changed';
  }
  if (status >= SERVER_ERROR || status === TOO_MANY_REQUESTS || NEEDS_TOKEN.includes(status)) {
    return 'interrupted';
  }
  return code === 'no_rows' ? 'empty' : 'refused';
}

/**
 * @param {Upload} upload
 * @param {string} pageRegion
 * @param {boolean} isDryRun
 * @returns {Promise<Upload>}
 */
export async function post({ file, options, preview, ...earlier }, pageRegion, isDryRun) {
  const { choice, replaces } = options;
  const region = options.region.trim() || pageRegion;
  const query = {
    ...choice,
    year: options.year.trim(),
    years_pooled: options.yearsPooled?.trim(),
    confirm: options.isConfirmed || null,
    dry_run: isDryRun || null,
  };
  const sent = { file, options, preview, pageRegion, wasDryRun: isDryRun };
  try {
    const path = replaces
      ? apiPath(['regions', replaces, 'tracts'], { ...query, kind: null })
      : apiPath(['imports'], { ...query, region, preview: isDryRun ? null : preview });
    /** @type {Report} */
    let report = await send(replaces ? 'PUT' : 'POST', path, await formOf(file));
    if (
      !isDryRun &&
      earlier.unanswered &&
      report.changes.every(({ version }) => version === null)
    ) {
      report = (await reportInHistory(earlier.unanswered, file.name)) ?? report;
    }
    const done = isDryRun ? 'ready' : 'imported';
    return {
      ...sent,
      report,
      preview: report.preview,
      status: report.regions.length === 0 ? 'empty' : done,
    };
  } catch (error) {
    const problem = problemOf(error);
    if (problem.code === 'stale_preview') {
      return {
        ...(await post({ ...sent, status: 'checking' }, pageRegion, true)),
        wasOvertaken: true,
      };
    }
    const unanswered = isDryRun ? undefined : (earlier.unanswered ?? earlier.report);
    return { ...sent, unanswered, problem, status: statusOf(problem) };
  }
}
