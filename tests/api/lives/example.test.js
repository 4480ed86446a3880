import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { startDaemon } from '../../support/index.js';
import { ROOT } from '../../support/paths.js';
import { countyOf } from '../planning/valley.js';

// A figure is rounded to two or three digits, and plans within the gap differ a little.
const TOLERANCE = 0.04;

test("the figures in bold in the manual's example are the plan's", async (t) => {
  const page = readFileSync(join(ROOT, 'docs/example.md'), 'utf8');
  const request = JSON.parse(/-d '(.*?)'/s.exec(page)[1]);
  const haven = await startDaemon(t, { demo: true });
  const { result } = await haven.run('solves', request);
  const { outcomes, programmes, measures, next_dollars } = result;
  const { low, high } = outcomes.deaths_averted_by_care_interval;
  const byCare = outcomes.deaths_averted_by_care;
  const county = countyOf(result, 'Kingsmere');
  const { award } = county;
  const figures = [
    [outcomes.in_treatment_added, outcomes.new_facilities, byCare, low, high],
    [measures[0].deaths_averted, measures[0].deaths_averted_interval.high],
    [outcomes.patient_years, (100 * byCare) / outcomes.patient_years / 0.53 / 0.8, byCare],
    programmes.flatMap((row) => [row.dollars / 1e6, row.places]),
    [outcomes.undrawn / 1e6, ...next_dollars.map((next) => next.dollars_per_death_averted)],
    [100 * county.need_share, county.total_budget - county.measures[0].budget],
    [award.by_need, award.for_risk, 100 * county.death_rate],
    [award.for_vulnerability, award.for_costs_and_limits],
  ].flat();

  const printed = [...page.matchAll(/\*\*\$?([\d,.]+)%?\*\*/g)].map(([, text]) => text);
  assert.equal(printed.length, figures.length);
  const wrong = printed.flatMap((text, f) =>
    Math.abs(text.replaceAll(',', '') / figures[f] - 1) < TOLERANCE
      ? []
      : [`${text} for ${figures[f]}`],
  );
  assert.deepEqual(wrong, []);
  assert.deepEqual([result.warnings, county.new_facilities], [[], 3]);

  // A rule of thumb is compared with the plan, so its access must be measured the same way.
  const { benchmarks } = (await haven.run('benchmarks', request)).result;
  assert.equal(benchmarks[0].access.basis, 'tracts');
  assert.equal(
    benchmarks[0].access.overall.within_distance.before,
    result.access.overall.within_distance.before,
  );
});
