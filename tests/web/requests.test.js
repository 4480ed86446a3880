import assert from 'node:assert/strict';
import { test } from 'node:test';

import { patchBetween } from '../../web/src/api/merge.js';
import { href, parseRoute } from '../../web/src/app/route.js';
import { PLAN_FIELDS } from '../../web/src/views/form/fields.js';
import { fieldErrors, withTexts } from '../../web/src/views/form/values.js';
import { adjustmentsIn, changesFor, pinsText } from '../../web/src/views/plan/adjustments.js';
import { proofOf } from '../../web/src/views/plan/story.js';

test('an address gives back the view that made it', () => {
  const route = {
    region: 'my-region',
    view: 'plan',
    job: 'a/b?c',
    query: { jobs: 'A,B:svi-even&#' },
  };
  assert.deepEqual(parseRoute(href(route)), route);
  assert.equal(parseRoute('').view, 'home');
  assert.equal(parseRoute('#/regions/%E0%A4%A').region, '%E0%A4%A');
});

test('the form changes what was typed, and nothing else', () => {
  const original = { region: 'OH', robust: { rho: 0.2 }, periods: 4, rules: { base_share: 0.3 } };
  const texts = {
    'rules.base_share': '',
    'what_if.death_rate_cut': '27%',
    annual_budget: '$8 million',
  };
  const { request, errors } = withTexts(PLAN_FIELDS, original, texts);
  assert.deepEqual(errors, {});
  assert.deepEqual(patchBetween(original, request), {
    rules: null,
    what_if: { death_rate_cut: 0.27 },
    annual_budget: 8e6,
  });
});

test('a floor for the vulnerable leaves other floors alone', () => {
  const other = { counties: ['39001'], min_budget_share: 0.1 };
  const { request } = withTexts(
    PLAN_FIELDS,
    { rules: { group_floors: [other] } },
    { 'rules.group_floors': '40' },
  );
  assert.deepEqual(request.rules.group_floors, [
    { svi_top_share: 0.25, min_budget_share: 0.4 },
    other,
  ]);
});

test('a complaint goes to the field that it is about', () => {
  const texts = { periods: 'eight', gap: 'tiny', quarterly_budget: '1; two' };
  assert.deepEqual(
    Object.keys(withTexts(PLAN_FIELDS, {}, texts).errors).sort(),
    Object.keys(texts).sort(),
  );
  const errors = [
    { pointer: '/quarterly_budget/2', message: 'Too small.' },
    { pointer: '/region', message: 'No field.' },
  ];
  assert.deepEqual(fieldErrors(PLAN_FIELDS, { errors }), { quarterly_budget: 'Too small.' });
});

test('sliders and pins build on the scenario’s own settings', () => {
  const request = {
    quarterly_budget: [100, 200, 200],
    rules: {
      counties: [
        { fips: '01001', min_facilities: 3, max_facilities: 3, min_budget: null },
        { fips: '01003', min_facilities: null, max_facilities: null, min_budget: 5000 },
      ],
    },
  };
  const pins = pinsText(
    new Map([
      ['01001', null],
      ['01003', 0],
    ]),
  );
  assert.deepEqual(changesFor(request, adjustmentsIn({ budget: '150', priority: '0', pins })), {
    quarterly_budget: [150, 300, 300],
    annual_budget: null,
    rules: {
      svi_priority: 0,
      counties: [{ fips: '01003', min_facilities: 0, max_facilities: 0, min_budget: 5000 }],
    },
  });
  assert.equal(changesFor(request, adjustmentsIn({ county: '01001' })), null);
});

test('a plan is never said to be nearer to the best than was proven', () => {
  const stopped = proofOf({ termination: 'time_limit', gap: 0.00121, benefit_gap: 0.0301 });
  assert.match(stopped, /^The search ran out of time\..* 0\.13% .* 3\.1% /);
  assert.doesNotMatch(stopped, /optimal/);
});
