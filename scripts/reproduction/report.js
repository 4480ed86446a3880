// Haven's figures beside the paper's, as Markdown.
import { BENCHMARK_PLANS, SECTIONS, outcome } from './figures.js';
import { OUTCOME_LETTERS, paperStates, printedTable } from './paper.js';

/** @typedef {Map<string, import('./study.js').StateResults>} Results */
/** @typedef {import('./figures.js').Figure} Figure */
/** @typedef {import('./figures.js').Section} Section */

const NOT_RUN = '-';

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** @param {number[]} values */
function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return mean([sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]]);
}

/**
 * @param {number | undefined} value
 * @param {number} digits
 */
function fixed(value, digits) {
  if (value === undefined || Number.isNaN(value)) {
    return NOT_RUN;
  }
  return value.toFixed(digits).replace(/^-(?=[0.]*$)/, '');
}

/**
 * @param {string} title
 * @param {string[][]} rows the headings first
 * @param {number} labels how many columns hold words
 */
function table(title, rows, labels = 1) {
  const widths = rows[0].map((_, i) => Math.max(3, ...rows.map((row) => row[i].length)));
  const rule = widths.map((width, i) => '-'.repeat(width - 1) + (i < labels ? '-' : ':'));
  const lines = [rows[0], rule, ...rows.slice(1)].map((row) =>
    row.map((cell, i) => (i < labels ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))),
  );
  return `## ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}`;
}

/**
 * Haven's value and the paper's, for each state that has both.
 * @param {Results} results
 * @param {Section} section
 * @param {Figure} figure
 */
function pairs(results, section, figure) {
  return printedTable(section.table).flatMap((printed) => {
    const ofState = results.get(printed.state);
    const ours = ofState && figure.measure(ofState);
    const theirs = Number(printed[figure.column]);
    return ours === undefined ? [] : [{ state: printed.state, ours, theirs }];
  });
}

/**
 * @param {Results} results
 * @param {Section} section
 */
function byState(results, section) {
  const rows = printedTable(section.table).flatMap((printed) => {
    const ofState = results.get(printed.state);
    if (!ofState) {
      return [];
    }
    const cells = section.figures.map(
      ({ measure, digits, column }) => `${fixed(measure(ofState), digits)} (${printed[column]})`,
    );
    return [[printed.state, ...cells]];
  });
  return table(section.title, [['state', ...section.figures.map(({ label }) => label)], ...rows]);
}

/**
 * @param {Results} results
 * @param {Section} section
 */
function summaryRows(results, section) {
  return section.figures.map((figure, index) => {
    const both = pairs(results, section, figure);
    const names = [index === 0 ? section.title : '', figure.label];
    if (both.length === 0) {
      return [...names, '0', NOT_RUN, NOT_RUN, NOT_RUN];
    }
    const digits = Math.max(figure.digits, 2);
    const distances = both.map(({ ours, theirs }) => Math.abs(ours - theirs));
    const largest = Math.max(...distances);
    const ours = mean(both.map((pair) => pair.ours));
    const theirs = mean(both.map((pair) => pair.theirs));
    return [
      ...names,
      String(both.length),
      `${fixed(ours, digits)} (${fixed(theirs, digits)})`,
      fixed(median(distances), digits),
      `${fixed(largest, digits)} ${both[distances.indexOf(largest)].state}`,
    ];
  });
}

/** @param {Results} results */
function summary(results) {
  const headings = ['table', 'figure', 'states', 'mean', 'median difference', 'largest'];
  const rows = SECTIONS.flatMap((section) => summaryRows(results, section));
  return table('Summary', [headings, ...rows], 2);
}

/**
 * The paper prints only means over all its states, so a mean over fewer has nothing beside it.
 * @param {Results} results
 * @param {'continuous' | 'euler'} baseline
 */
function benchmarks(results, baseline) {
  const allStates = paperStates().length;
  const rows = printedTable('benchmarks').map((printed) => {
    const choose = BENCHMARK_PLANS[`${printed.facilities}, ${printed.budget}`];
    const run = [...results.values()].filter(choose);
    /** @type {(measure: import('./figures.js').Measure, column: string) => string} */
    const cell = (measure, column) => {
      const ours = fixed(mean(run.map((ofState) => Number(measure(ofState)))), 2);
      return run.length === allStates ? `${ours} (${printed[column]})` : ours;
    };
    return [
      printed.facilities,
      printed.budget,
      String(run.length),
      ...OUTCOME_LETTERS.map((letter) =>
        cell(outcome(choose, letter, baseline), `${letter}_change_pct`),
      ),
      cell((ofState) => choose(ofState).equity_loss, 'equity_loss'),
    ];
  });
  const headings = ['facilities', 'budget', 'states', 'A', 'R', 'D', 'equity loss'];
  const name = baseline === 'euler' ? 'Euler' : baseline;
  return table(`Benchmarks, ${name} baseline, mean % change`, [headings, ...rows], 2);
}

/**
 * @param {Results} results
 * @param {boolean} eachState
 */
export function report(results, eachState) {
  return [
    `# Haven beside Luo and Stellato (arXiv 2301.06179)\n`,
    `The paper's figures are in brackets, and ${NOT_RUN} marks a spatial figure that needs ` +
      'adjacency.\nS is susceptible, P prescribed, I illicit use, A opioid use disorder, ' +
      'R in treatment and D deaths.\ndocs/paper.md explains the differences.\n',
    ...(eachState ? SECTIONS.map((section) => byState(results, section)) : []),
    benchmarks(results, 'continuous'),
    benchmarks(results, 'euler'),
    summary(results),
  ].join('\n');
}
