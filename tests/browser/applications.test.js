// A round of applications, from a board's sheet to its printout and the plan that follows.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { readWorkbook } from '../api/exports/workbook.js';
import { assertNear, parseCsv, startDaemon } from '../support/index.js';
import { numberIn, openWorkbench, printedPages } from './browser.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const SHEET = [
  ['Spring round'],
  ['Ref', 'Organization', 'Where, exactly', 'Program', 'Ask', 'Score'],
  [1, MARKUP, 'Cinder and Slate', 'Prevention', '$150,000', 90],
  [2, 'Second Door', 'Bayard', 'Housing', '$100,000', 80],
  [3, 'Ember Clinic', 'Ember', 'office', '$90,000', 70],
  ...Array.from({ length: 30 }, (_, n) => [n + 4, `Large ${n}`, 'Yarrow', 'Housing', 9e5, 50]),
];
const asFile = (rows) => ({
  name: 'round.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from(rows.map((row) => row.join(';')).join('\n')),
});

test('a round of applications', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const shown = () => haven.wait(page.url().match(/(?:applications|plan)\/(\w+)/)[1]);
  const choose = (label, option) => page.getByLabel(label, { exact: true }).selectOption(option);
  const names = async (title) =>
    (await bench.table(title)).slice(1).map(([one]) => one.split('\n')[0]);

  await t.test('the demo has one, which claims nothing against prevention', async () => {
    await bench.open('#/regions/demo/applications');
    await bench.click('button', 'Try a made-up round');
    await bench.sees('24 rows read.');
    await bench.fill('Naloxone: kits a year today', '60,000');
    await bench.check('applications-form');
    await bench.click('button', 'Choose applications');
    await bench.headline(/funds \d+ of 24 applications/);
    const { result } = await shown();
    // The demo's data ages.
    assert.deepEqual(
      result.warnings.filter(({ code }) => code !== 'data_outdated'),
      [],
    );
    assert.match(await bench.text('.section'), /^Funded.*says nothing against such work/s);
    const unestimated = (await bench.table('Kinds of work')).filter(
      (row) => row[5] === 'Not estimated',
    );
    assert.deepEqual(
      unestimated.map(([name]) => name),
      ['Housing', 'Prevention', 'Peer support'],
    );
    const unasked = result.counties.filter((county) => county.local_applications === 0);
    await bench.sees(`${unasked.length} counties are named in no application`);
    await bench.click('checkbox', 'Show what would change');
    await bench.sees(/takes it late for that reason alone/);
    await bench.check('applications-demo');
  });

  await t.test('a sheet is read by its own headings, and a bad cell is placed', async () => {
    await bench.open('#/regions/demo/applications');
    await bench.expectingRefusal(422, async () => {
      await page
        .getByLabel('Choose a file')
        .setInputFiles(asFile(SHEET.with(3, SHEET[3].with(4, 'TBD'))));
      await bench.sees('could not tell which column holds the money');
      await choose('Amount asked', 'Ask');
      await bench.sees(/Row 4, column .Ask.: .* not "TBD"/);
      await page.getByLabel('Choose a file').setInputFiles(asFile(SHEET));
      await bench.sees('33 rows read. Columns not read: Where, exactly.');
    });
    await choose('Its counties', 'Where, exactly');
    await bench.sees(/33 rows read\.$/);
    await bench.fill('Budget, dollars a year', '260k');
    await bench.click('button', 'Choose applications');
    await bench.headline('$250,000 a year funds 2 of 33 applications');
    assert.deepEqual(await names('Funded'), [MARKUP, 'Second Door']);
    assert.match(
      (await bench.table('Waiting list'))[1].at(-1),
      /the budget had only \$10,000 left/,
    );
    assert.doesNotMatch(await bench.text('.key-figures'), /deaths/);
  });

  await t.test('the other ranking is set beside it', async () => {
    await bench.click('checkbox', 'Show what would change');
    await bench.sees(
      /would change 2 awards\. .* from 0 to 0\.\d+, .* from \$250,000 to \$150,000\./,
    );
    await bench.click('button', 'Use that ranking');
    await bench.sees('in order of deaths averted for a dollar');
    assert.deepEqual(await names('Funded'), ['Ember Clinic', MARKUP]);
    await bench.click('button', 'Undo');
    await bench.sees('in order of the panel’s score');
  });

  await t.test(
    'a click shows what it displaces, through a reload and in the downloads',
    async () => {
      await bench.click('button', 'Keep: Ember Clinic');
      await bench.sees(
        'Not saved. More for Ember Clinic ($90,000). Less for Second Door ($100,000).',
      );
      await bench.click('button', `Exclude: ${MARKUP}`);
      assert.deepEqual(await names('Declined'), [MARKUP]);
      await page.reload();
      assert.deepEqual((await bench.table('Displaced')).slice(1), [
        ['Ember Clinic', '$0', '$90,000'],
        [MARKUP, '$150,000', '$0'],
      ]);
      await bench.check('applications-ruled');
      const csv = parseCsv(String(await bench.download('Download CSV: All the applications')));
      const xlsx = readWorkbook(await bench.download('Download Excel: All the applications'));
      for (const rows of [csv, xlsx.applications]) {
        assert.deepEqual(
          rows.filter(({ award }) => award > 0).map(({ id }) => id),
          ['3', '2'],
        );
      }
    },
  );

  await t.test('paper has every row, and no button', async () => {
    await page.getByLabel('Find').first().fill('Large 7');
    await page.evaluate(`window.printed = [];
      window.print = () => printed.push(document.querySelectorAll('[aria-label="Waiting list"] th[scope=row]').length);
      addEventListener('beforeprint', print)`);
    assert.ok((await printedPages(page, 'applications')) < 8);
    await bench.click('button', 'Print for the board');
    await page.waitForFunction('printed.length === 2');
    assert.deepEqual(await page.evaluate('printed'), [30, 30]);
    await page.emulateMedia({ media: 'print' });
    assert.doesNotMatch(await bench.text(), /Exclude\b|Undo|Plan the rest/);
    await page.emulateMedia({ media: null });
  });

  await t.test('rulings are saved, and outlast a new limit', async () => {
    await bench.click('button', 'Save as a new round');
    await bench.sees('Round of $260,000 2');
    await bench.click('link', 'Change the settings or the sheet');
    await bench.click('button', 'Add to the limits');
    await choose('Programmes', { label: 'Housing' });
    await bench.fill('Least money, dollars a year', '120,000');
    await bench.click('button', 'Choose applications');
    await bench.sees(/No set of awards .* from \$120,000 to \$100,000/);
    await bench.fill('Least money, dollars a year', '100,000');
    await bench.click('button', 'Choose applications');
    assert.deepEqual(await names('Funded'), ['Ember Clinic', 'Second Door']);
    await bench.click('button', 'Exclude: Second Door');
    await bench.sees('The lists do not show that change');
    await bench.click('button', 'Undo');
  });

  await t.test('a plan spends the rest', async () => {
    const unspent = numberIn((await bench.text()).match(/It spends the (\S+)/)[1]);
    await bench.fill('Further money, dollars a year', '1m');
    await bench.click('button', 'Plan the rest');
    await page.waitForURL(/\/plan\//);
    const { request, result } = await shown();
    assert.deepEqual(
      result.commitments.map(({ name }) => name),
      ['Ember Clinic', 'Second Door'],
    );
    assertNear(request.annual_budget, 190_000 + unspent + 1e6, 0.01);
    await bench.check('applications-plan');
  });
});
