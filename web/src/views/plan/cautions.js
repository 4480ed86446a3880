import { counted, listed } from '../../text/words.js';
/** @import { Warning } from '../../api/types.js' */

const COUNTIES_NAMED = 4;

/**
 * One line for each kind of warning, so that many alike do not push out the rest.
 * @param {Warning[]} warnings
 * @param {{fips: string, county: string}[]} counties
 */
export function folded(warnings, counties) {
  const names = new Map(counties.map(({ fips, county }) => [fips, county]));
  return [...new Set(warnings.map(({ code }) => code))].flatMap((code) => {
    const alike = warnings.filter((warning) => warning.code === code);
    const [first, ...rest] = alike;
    if (rest.length === 0 || (rest.length === 1 && !first.fips)) {
      return alike;
    }
    const others = rest.filter(({ fips }) => fips && fips !== first.fips);
    const places = [...new Set(others.map(({ fips = '' }) => names.get(fips) ?? fips))];
    // The daemon may close such a run with one warning for all the counties that it left out.
    const closing = rest.filter(({ fips }) => !fips).map(({ message }) => message);
    const more =
      places.length > 0
        ? [`The like holds for ${listed(places, COUNTIES_NAMED)}.`, ...closing].join(' ')
        : `There ${rest.length === 1 ? 'is' : 'are'} ${counted(rest.length, 'more warning')} like it.`;
    return [{ code, message: `${first.message} ${more}` }];
  });
}

/**
 * As a comparison counts them: a county's limit once, by its worst quarter.
 * @param {{violations?: (Warning & {amount?: number})[]}} plan
 */
export function brokenLimits({ violations = [] }) {
  const worstFirst = [...violations].sort((a, b) => (b.amount ?? 0) - (a.amount ?? 0));
  return violations.filter(
    (one) =>
      !one.fips || one === worstFirst.find((v) => v.code === one.code && v.fips === one.fips),
  );
}
