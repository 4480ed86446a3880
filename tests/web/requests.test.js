import assert from 'node:assert/strict';
import { test } from 'node:test';

import { href, parseRoute } from '../../web/src/app/route.js';
import { freeName } from '../../web/src/jobs/names.js';
import { PAPER } from '../../web/src/views/paper/model.js';
import { adjusted, adjustmentsIn, pinsText } from '../../web/src/views/plan/adjustments.js';
import { folded } from '../../web/src/views/plan/cautions.js';
import { proofOf } from '../../web/src/views/plan/story.js';

const changesFor = (request, query) =>
  adjusted(PAPER, { id: 'saved', request }, adjustmentsIn(PAPER.dials({ request }), query));

test('a suggested name is never too long to save, and keeps both its ends', () => {
  let name = 'Board';
  for (let year = 2030; year < 2050; year++) {
    const wanted = `${name}, with reports to ${year} Q4`;
    name = freeName(wanted, [{ name: freeName(wanted, []) }]);
    assert.ok(name.length <= 200 && name.startsWith('Board') && name.endsWith(`${year} Q4 2`));
  }
});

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
  assert.deepEqual(changesFor(request, { budget: '150', allowance: '0', pins }), {
    based_on: 'saved',
    new_facilities: 0,
    quarterly_budget: [150, 300, 300],
    annual_budget: null,
    rules: {
      counties: [{ fips: '01003', min_facilities: 0, max_facilities: 0, min_budget: 5000 }],
    },
  });
  assert.equal(changesFor(request, { county: '01001' }), null);
});

test('the budget’s slider leaves the years that an amendment finds over', () => {
  const halved = (budget) =>
    changesFor({ periods: 10, from_period: 5, ...budget }, { budget: '50' });
  assert.deepEqual(halved({ annual_budget: 800 }).annual_budget, 400);
  assert.deepEqual(halved({ annual_budget: [800, 600, 200] }).annual_budget, [800, 300, 100]);
  assert.deepEqual(
    halved({ quarterly_budget: Array(10).fill(20) }).quarterly_budget,
    [20, 20, 20, 20, 10, 10, 10, 10, 10, 10],
  );
});

test('a plan is never said to be nearer to the best than was proven', () => {
  const stopped = proofOf({ termination: 'time_limit', gap: 0.00121, benefit_gap: 0.0301 });
  assert.match(stopped, /^The search ran out of time\..* 0\.13% .* 3\.1% /);
  assert.doesNotMatch(stopped, /optimal/);
});

test('only a finished search is called optimal', () => {
  for (const termination of ['precision_limit', 'cancelled', 'a_later_ending']) {
    assert.doesNotMatch(proofOf({ termination, gap: 0.01, benefit_gap: null }), /optimal/);
  }
  assert.match(proofOf({ termination: 'optimal', gap: 0 }), /^Proven optimal/);
});

test('like warnings become one line that leaves out no county', () => {
  const counties = ['A', 'B', 'C'].map((county) => ({ fips: county, county }));
  const warnings = [
    ...counties.map(({ fips }) => ({ code: 'idle', fips, message: `${fips} is idle.` })),
    { code: 'idle', message: 'So are 9 more.' },
    { code: 'old', message: 'The data are old.' },
  ];
  assert.deepEqual(
    folded(warnings, counties).map(({ message }) => message),
    ['A is idle. The like holds for B and C. So are 9 more.', 'The data are old.'],
  );
});
