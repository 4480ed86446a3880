// One file's trip to the daemon, and what came of it.
import { problemOf, send } from '../../api/client.js';
import { apiPath } from '../../api/paths.js';
/** @import { Problem, Warning } from '../../api/types.js' */
/** @import { RegionChanges } from '../data/changes.js' */

/**
 * Which column is which, as the API takes it.
 * @typedef {{kind: string, columns: string, sheet: string, header_row: number, site_kind?: string}} Choice
 */

/**
 * @typedef {object} Options
 * @property {string} region in place of the page's, or empty
 * @property {string} year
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

/** @typedef {'checking' | 'ready' | 'empty' | 'refused' | 'interrupted' | 'importing' | 'imported' | 'undone'} Status */

/**
 * @typedef {object} Upload
 * @property {File} file
 * @property {Options} options
 * @property {Status} status
 * @property {string} [pageRegion] that the page named when it was last sent
 * @property {boolean} [wasDryRun]
 * @property {string} [preview] of the last dry run, which the import must agree with
 * @property {boolean} [wasOvertaken] by typing elsewhere, and so previewed again
 * @property {Report} [report]
 * @property {Problem} [problem]
 */

const TOO_MANY_REQUESTS = 429;
const SERVER_ERROR = 500;
const NEEDS_TOKEN = [401, 403];

/** @param {Upload} upload */
export const isPending = ({ status }) => !['importing', 'imported', 'undone'].includes(status);

/** @param {File} file */
export function formOf(file) {
  const body = new FormData();
  body.append('file', file);
  return body;
}

/**
 * @param {Problem} problem
 * @returns {Status}
 */
function statusOf({ code, status = SERVER_ERROR }) {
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
export async function post({ file, options, preview }, pageRegion, isDryRun) {
  const { choice, replaces } = options;
  const region = options.region.trim() || pageRegion;
  const query = { ...choice, year: options.year.trim(), dry_run: isDryRun || null };
  const sent = { file, options, preview, pageRegion, wasDryRun: isDryRun };
  try {
    /** @type {Report} */
    const report = await (replaces
      ? send(
          'PUT',
          apiPath(['regions', replaces, 'tracts'], { ...query, kind: null }),
          formOf(file),
        )
      : send(
          'POST',
          apiPath(['imports'], { ...query, region, preview: isDryRun ? null : preview }),
          formOf(file),
        ));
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
    return { ...sent, problem, status: statusOf(problem) };
  }
}
