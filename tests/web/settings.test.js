// The form, the wording and the levers, against the daemon's own catalogue of settings.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { catalogue } from '../../web/src/settings/catalogue.js';
import { namesOf, settingLabel, settingText } from '../../web/src/settings/describe.js';
import { plainly } from '../../web/src/settings/wording.js';
import { planFields } from '../../web/src/views/form/fields.js';
import { fieldErrors, textOf, withTexts } from '../../web/src/views/form/values.js';
import { frontierFields, leversOf } from '../../web/src/views/whatif/levers.js';
import { startDaemon } from '../support/index.js';

const FIELD_NAME = /[a-z]_[a-z]|[a-z]\.[a-z]{2}|\/v1\/|curl/;

test('the catalogue of settings in the workbench', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  Object.assign(catalogue, await haven.read('/v1/settings'));
  const choices = { counties: {}, fips: {}, group: {}, programmes: {}, years: {} };
  const fieldsOf = (preset) => planFields({ preset, choices });
  const paper = fieldsOf('paper');

  await t.test('the form changes what was typed, and nothing else', () => {
    const start = { periods: 4, quarterly_budget: 5, weights: { svi: 0.3 } };
    const texts = {
      'weights.svi': '',
      'what_if.death_rate_cut': '27%',
      annual_budget: '$8 million',
    };
    assert.deepEqual(withTexts(paper, start, texts), {
      request: { periods: 4, what_if: { death_rate_cut: 0.27 }, annual_budget: 8e6 },
      errors: {},
    });
  });

  await t.test('a switch holds its own settings only while it is on', () => {
    const typed = (texts) => withTexts(paper, { robust: { rho: 0.2 } }, texts).request.robust;
    assert.equal(typed({ 'robust.rho': '' }), true);
    assert.equal(typed({ robust: 'false', 'robust.rho': 'junk' }), false);
    assert.deepEqual(typed({ robust: 'true', 'robust.psi': '1' }), { rho: 0.2, psi: 1 });
  });

  await t.test("a mistyped value is refused in the field's own unit", () => {
    const floors = JSON.stringify([{}, { min_share: '140' }]);
    const texts = { periods: '2.5', quarterly_budget: '1k; two', limits: floors };
    assert.deepEqual(withTexts(fieldsOf('lives'), {}, texts).errors, {
      periods: 'It must be a whole number.',
      quarterly_budget: '“1k; two” is not a number.',
      'limits.1.min_share': 'It cannot be more than 100%.',
    });
  });

  await t.test('a complaint goes to the field that was filled in', () => {
    const errors = [
      { pointer: '/quarterly_budget/2', message: 'Too small.' },
      { pointer: '/region', message: 'No field.' },
    ];
    assert.deepEqual(fieldErrors(paper, { errors }), { quarterly_budget: 'Too small.' });
    assert.deepEqual(
      fieldErrors(paper, { errors }, () => false),
      { annual_budget: 'Too small.' },
    );
  });

  await t.test("messages are put in the form's labels and units", () => {
    assert.equal(
      plainly('A plan exists with min_share at 0.681. Raise quarterly_budget to $420,000.'),
      'A plan exists with “Least share of the budget” at 68.1%. Raise “Treatment budget” to $1,680,000 a year.',
    );
    assert.equal(
      plainly('There is no region. Upload one to POST /v1/imports.'),
      'There is no region.',
    );
    const ofAFile = 'The column "annual_budget" is empty, so the gap is 0.5.';
    assert.equal(plainly(ofAFile), ofAFile);
    assert.equal(
      plainly('"holdout_years" leaves no "otp" site. To drop it, set it to null.'),
      '“Last years to keep back as a test” leaves no “Methadone programme” site.',
    );
    const limits = [{ rural: true, programmes: ['otp'], years: [2] }];
    assert.equal(
      settingLabel('limits.0.min_sites', [{ limits }], namesOf([])),
      'Rural counties, Methadone programme, year 2: Fewest new sites',
    );
    assert.equal(settingText('facilities_rule', 'svi'), 'Vulnerability');
  });

  for (const preset of ['lives', 'paper']) {
    const fields = fieldsOf(preset);
    const { id, request } = await haven.run('solves', { region: 'demo', preset });

    await t.test(`under ${preset}, a blank field's grey value is the one that is used`, () => {
      const shown = fields.filter(
        (field) => /^[\d.,]+$/.test(field.blank) && textOf(field, request),
      );
      assert.ok(shown.length >= 5);
      for (const field of shown) {
        assert.equal(field.blank, textOf(field, request), field.path);
      }
      // The form shows the region's allowance of facilities, where the model uses it.
      for (const field of fields.filter(
        ({ blank, path }) => blank === 'No limit' && path !== 'new_facilities',
      )) {
        assert.equal(textOf(field, request), '', field.path);
      }
    });

    await t.test(`under ${preset}, every setting is described without a field's name`, () => {
      for (const { path, label } of fields) {
        assert.doesNotMatch(`${label} ${plainly(`"${path}" is wrong.`)}`, FIELD_NAME);
      }
    });

    await t.test(`under ${preset}, the daemon takes every lever's usual values`, async () => {
      for (const lever of leversOf(request, new Map()).filter(({ values }) => values.length > 0)) {
        const ends = [lever.values[0], lever.values.at(-1)];
        const answer = await haven.post('/v1/frontiers', {
          based_on: id,
          ...frontierFields(lever, ends),
        });
        assert.equal(answer.status, 202, `${lever.path}: ${answer.body.detail}`);
        await haven.delete(`/v1/jobs/${answer.body.id}`);
      }
    });
  }
});
