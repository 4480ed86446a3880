// The one place where a plan's model chooses what the workbench shows and offers.
import { LivesReport } from './lives/LivesReport.jsx';
import { LIVES } from './lives/model.js';
import { PAPER } from './paper/model.js';
import { PaperReport } from './paper/PaperReport.jsx';
/** @import { Tree } from '../api/merge.js' */
/** @import { Dial, Pins } from './plan/adjustments.js' */

/**
 * @typedef {object} Model
 * @property {string} note on the form, under its name
 * @property {string[]} asked the settings that the form puts first
 * @property {'solve' | 'paper'} purpose for which the region's data must be complete
 * @property {boolean} [isAdoptable] and so can be amended, fund sites and be printed as a brief
 * @property {boolean} [isRetired] its stored plans open, and cannot be solved again
 * @property {string} [accounting] said of its figures wherever they are shown
 * @property {(scenario: import('../api/types.js').Job) => Dial[]} dials besides the budget's
 * @property {Tree} [draft] sent with each move of a slider
 * @property {(request: Tree, fips: string) => number | null} savedPin
 * @property {(county: any) => number} unpinnable the sites that a pin counts, and that are not new
 * @property {(plan: import('../api/types.js').Job, pins: Pins) => Tree} pinned changes to a request
 * @property {string[]} [testedRates] by a sensitivity, where not all
 * @property {import('./whatif/Frontier.jsx').Measure[]} curves its own, for a frontier
 */

/** @type {Record<string, Model & {Report: import('preact').FunctionComponent<any>}>} */
const MODELS = {
  lives: { ...LIVES, Report: LivesReport },
  paper: { ...PAPER, Report: PaperReport },
  practical: { ...PAPER, Report: PaperReport, isRetired: true },
};

export const DEFAULT_PRESET = 'lives';

/** @param {Tree} holder a request, a result, or a scenario of a comparison */
export const modelOf = ({ preset }) => MODELS[preset ?? DEFAULT_PRESET];
