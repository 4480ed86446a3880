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
  const request = JSON.parse(/-d '(.*)'/.exec(page)[1]);
  const haven = await startDaemon(t, { demo: true });
  const { result } = await haven.run('solves', request);
  const { outcomes, start, programmes } = result;
  const { low, high } = outcomes.deaths_averted_interval;
  const county = countyOf(result, 'Kingsmere');
  const figures = [
    [outcomes.in_treatment_added, outcomes.new_facilities, outcomes.deaths_averted, low, high],
    [outcomes.patient_years, (100 * outcomes.deaths_averted) / outcomes.patient_years / 0.53],
    [outcomes.deaths_averted, 100 * outcomes.death_rate, start.observed_deaths],
    [start.compartments.oud.people, start.compartments.in_treatment.people],
    programmes.flatMap((row) => [row.dollars / 1e6, row.patients, row.new_sites].filter(Boolean)),
    [100 * county.need_share, county.total_budget, county.award.by_need, county.award.for_risk],
    [100 * county.death_rate, county.award.for_vulnerability, county.award.for_costs_and_limits],
    [outcomes.deaths_averted_if_uneven],
  ].flat();

  const printed = [...page.matchAll(/\*\*\$?([\d,.]+)%?\*\*/g)].map(([, text]) => text);
  assert.equal(printed.length, figures.length);
  printed.forEach((text, f) => {
    const off = Math.abs(text.replaceAll(',', '') / figures[f] - 1);
    assert.ok(off < TOLERANCE, `the page has ${text} for ${figures[f]}`);
  });
  assert.deepEqual([result.warnings, county.new_facilities], [[], 2]);

  // A rule of thumb is compared with the plan, so its access must be measured the same way.
  const { benchmarks } = (await haven.run('benchmarks', request)).result;
  assert.equal(benchmarks[0].access.basis, 'tracts');
  assert.equal(
    benchmarks[0].access.overall.within_distance.before,
    result.access.overall.within_distance.before,
  );

  const uneven = await haven.run('solves', { ...request, rules: { evenness: 0, svi_priority: 0 } });
  assert.ok(uneven.result.counties.filter(({ total_budget }) => total_budget === 0).length > 10);
});
