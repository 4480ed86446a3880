/** @import { Interval, Warning } from '../../api/types.js' */

/** @typedef {{year: number} & Record<string, any>} YearRow */
/** @typedef {Record<string, {mape: number | null, pmape: number | null}>} Errors */

/**
 * @typedef {object} Fit
 * @property {Record<string, number>} parameters
 * @property {Record<string, string>} parameter_sources
 * @property {number} first_year
 * @property {number} last_year
 * @property {number[]} breakpoints
 * @property {Errors} errors
 * @property {Errors} literature_errors
 * @property {YearRow[]} observed
 * @property {YearRow[]} trajectory
 * @property {YearRow[]} literature_trajectory
 * @property {{level: number, parameters: Record<string, Interval | null>, trajectory: YearRow[]} | null} intervals
 * @property {{mape: Record<string, number | null>, deaths: YearRow[]} | null} backtest
 * @property {Warning[]} warnings
 */

export {};
