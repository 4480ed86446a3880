// The parts of a selection that the workbench reads. api/openapi.yaml has them in full.

/**
 * @typedef {object} Verdict
 * @property {string} id
 * @property {string | null} applicant
 * @property {'funded' | 'waiting' | 'declined'} status
 * @property {number | null} rank
 * @property {number | null} score
 * @property {string | null} programme
 * @property {string | null} county_names
 * @property {string | null} group
 * @property {number} annual_budget
 * @property {number} award
 * @property {number | null} deaths_averted
 * @property {string} reason
 */

/** @typedef {{id: string, applicant: string | null, before: number, after: number}} Change */
/** @typedef {{applications: number, funded: number, asked: number, dollars: number}} Totals */

/**
 * @typedef {object} Selection
 * @property {'optimal' | 'step_limit'} termination
 * @property {number} funded
 * @property {number} asked
 * @property {number} awarded
 * @property {number} committed
 * @property {number} unspent
 * @property {number} deaths_averted
 * @property {Verdict[]} applications
 * @property {Change[]} displaced
 * @property {{label: string, least: number | null, most: number | null, dollars: number}[]} limits
 * @property {(Totals & {id: string | null, name: string, deaths_averted: number | null})[]} programmes
 * @property {(Totals & {fips: string, county: string, local_applications: number, need_share: number})[]} counties
 * @property {import('../../api/types.js').Warning[]} warnings
 */

/** @typedef {import('../../api/types.js').Job<Selection>} Round */

export {};
