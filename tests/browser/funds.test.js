// What is already decided: commitments, other funds, a year's reports, and a file of one's own.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, parseCsv, startDaemon, toCsv } from '../support/index.js';
import { numberIn, openWorkbench } from './browser.js';
import { MARKUP, addRhodeIsland } from './regions.js';

const SHEET = `Awards of the board
Grantee,Paid yearly,Program,Counties
"${MARKUP}","$150,000",Methadone programme,Kent and Newport
Housing,"$400,000",,Statewide
`;

test('the workbench on top of what is already decided', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  await addRhodeIsland(haven);
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const shown = () => haven.read(`/v1/jobs/${page.url().match(/\/(j\w+)/)[1]}`);
  const drop = (name, text) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  const solve = (fields) => haven.run('solves', { region: 'RI', start_date: '2030-01', ...fields });
  const adopt = ({ id }) => haven.put('/v1/regions/RI/adopted', { job: id });
  async function confirm(label) {
    await bench.click('button', label);
    await page.getByRole('dialog').getByRole('button', { name: label }).click();
  }
  const rowsOf = async (name) => (await bench.table(name)).slice(1);

  await t.test('commitments are typed or dropped, and shown in the plan', async () => {
    await bench.open('#/regions/RI/plan');
    await page.getByText('Fund and commitments').click();
    await bench.fill('Fund', 'Settlement');
    await bench.click('button', 'Add a commitment');
    await bench.fill('Commitment 1: Name', 'Audit');
    await bench.expectingRefusal(422, async () => {
      await drop('awards.csv', SHEET.replace('Kent', 'Kant'));
      await page.getByLabel('Money, dollars a year', { exact: true }).selectOption('Paid yearly');
      await bench.sees('Row 3, column "Counties": RI has no county "Kant');
    });
    for (const text of [`${SHEET}Wrong,5000\n`, SHEET]) {
      await drop('awards.csv', text);
      await bench.sees(`${text === SHEET ? 2 : 3} rows read`);
    }
    await bench.fill('Commitment 1: Money, dollars a year', '50');
    await bench.click('button', 'Find the best plan');
    await page.locator('.commitments [aria-invalid]').fill('50k');
    await bench.fill('Commitment 3: Money, dollars a year', '9m');
    await bench.expectingRefusal(422, async () => {
      await bench.click('button', 'Find the best plan');
      await page.locator('.submit-bar .problem').waitFor();
      await bench.check('funds-form');
    });
    assert.equal(await bench.valueOf('Commitment 3: Money, dollars a year'), '9m');
    await bench.fill('Commitment 3: Money, dollars a year', '400k');
    await bench.click('button', 'Find the best plan');
    await bench.sees('$1.2 million of the $8 million awarded goes to 3 commitments');
    assert.deepEqual(
      (await rowsOf('Commitments')).map((row) => row.slice(0, 4)),
      [
        ['Audit', 'Set aside', 'The whole region', '$100,000'],
        [MARKUP, 'Methadone programme', 'Kent and Newport', '$300,000'],
        ['Housing', 'Set aside', 'The whole region', '$800,000'],
      ],
    );
    assert.equal((await shown()).request.fund, 'Settlement');
    await bench.check('funds-plan');
  });

  const site = {
    name: 'Unit',
    annual_budget: 123456.5,
    programme: 'otp',
    counties: ['44003', '44001'],
    shares: [0.625, 0.375],
    own_site: true,
    place: { tract: '44003020101', town: 'Warwick', latitude: 41.7, longitude: -71.42 },
    source: 'j1',
  };
  const first = await solve({ annual_budget: 2e6 });
  const settlement = await solve({ fund: 'Settlement', name: 'Board', commitments: [site] });

  await t.test(
    'an amendment keeps a funded site whole, and sends one budget as typed',
    async () => {
      await bench.open(`#/regions/RI/amend/${settlement.id}`);
      await page.getByLabel('First quarter to change').selectOption('4');
      await page.getByText('Commitments', { exact: true }).click();
      await bench.fill('Commitment 1: Money, dollars a year', '200k');
      await bench.fill('Treatment budget, dollars a year', '3m');
      await bench.check('funds-amend');
      await bench.click('button', 'See what would change');
      await bench.table('What the amendment changes');
      const { request, result } = await shown();
      assert.deepEqual(request.commitments, [
        { ...settlement.request.commitments[0], annual_budget: 2e5 },
      ]);
      assert.deepEqual([request.annual_budget, result.outcomes.budget_available], [3e6, 7e6]);
      await bench.click('link', 'Two-page brief');
      await bench.sees('$4 million in year 1 and $3 million in year 2');
    },
  );

  await t.test('funds that were drafted apart are warned of, until one is amended', async () => {
    const grant = await solve({
      fund: 'Federal',
      name: 'Grant',
      annual_budget: 2e6,
      start_date: '2030-09',
      periods: 4,
    });
    await adopt(settlement);
    await adopt(grant);
    await bench.open('#/regions/RI/funds');
    await bench.sees('“Board” and “Grant” were drafted without counting each other');
    await bench.sees('2 adopted plans award $10 million');
    const rows = await rowsOf('Adopted plans');
    [settlement, grant].forEach(({ request, result }, index) => {
      assert.equal(rows[index][0], request.fund);
      assertNear(numberIn(rows[index][4]), result.quarters.at(-1).patients, 0.5);
    });
    assert.equal(rows[1][2], 'Sep 2030 to Aug 2031');
    await bench.check('funds');
    const awards = parseCsv(await bench.download(/Every award/));
    assert.deepEqual(new Set(awards.map((row) => row.fund)), new Set(['Settlement', 'Federal']));
    await page.getByRole('radio', { name: 'Federal' }).check({ force: true });
    await bench.sees('Federal: $2 million');

    await page.getByRole('link', { name: 'Amend' }).last().click();
    await bench.click('button', 'See what would change');
    await bench.sees('fills in round the places of “Settlement”');
    await bench.sees('the counties are awarded $2 million, as before');
    await bench.click('link', 'Two-page brief');
    await bench.sees('and less where commitments or other funds pay for care already');
    assert.match(await bench.text('.sheet'), /· Federal ·[^]*round the places of “Settlement”/i);
    await bench.click('link', 'Back to the plan');
    await bench.click('button', 'Adopt this plan');
    await bench.sees('for the fund “Federal”? It replaces the one that is adopted now.');
    await bench.click('button', 'Not yet');
    await confirm('Adopt this plan');
    await bench.sees(/· Adopted$/);
    await bench.click('link', 'See the region’s funds');
    await bench.sees('Grant, amended');
    assert.doesNotMatch(await bench.text(), /counted twice/);
  });

  await t.test("a year's reports go from the sheet to an adopted amendment", async () => {
    await bench.click('link', 'Enter reports');
    const sheet = parseCsv(await bench.download('Download the sheet'));
    assertNear(
      sheet.reduce((total, row) => total + Number(row.Awarded), 0),
      4e6,
      sheet.length,
    );
    const [counted, uncounted] = sheet;
    counted['Spent since the start'] = counted['Spending planned'];
    counted['Patients counted'] = counted['Patients planned'];
    uncounted['Spent since the start'] = 0;
    await drop('reports.csv', toCsv(sheet));
    await page.getByLabel('Carry unspent money into later years').click();
    await bench.click('button', 'See what would change');
    await bench.sees('1 has no count of patients');
    const [first, second] = await rowsOf('Planned and reported');
    assert.deepEqual(
      [first[0], first[1], first[3], first.at(-1)],
      [counted.County, counted.For, first[4], ''],
    );
    assert.deepEqual(
      [second[4], second[6], second[8], second[9]],
      ['$0', '0', '0.00', 'Unverified'],
    );
    await bench.check('funds-reports');
    await confirm('Adopt this plan');
    await bench.sees('It is adopted');
    const { request } = await haven.read('/v1/regions/RI/adopted', {
      query: { fund: 'Settlement' },
    });
    assert.deepEqual(
      [request.amends, request.from_period, request.carry_forward],
      [settlement.id, 4, true],
    );
  });

  await t.test('a fund adopted since is not taken for what a limit does', async () => {
    await bench.open(`#/regions/RI/plan/${first.id}?floor=1`);
    await bench.sees('Other funds have been adopted or withdrawn since');
    await bench.sees('without this limit');
    const limits = [{ programmes: ['otp'], min_share: 0.25 }];
    const again = (fields) => haven.run('solves', { based_on: first.id, ...fields });
    const [saved, free, held] = [first, await again({}), await again({ limits })].map(
      ({ result }) => result.outcomes,
    );
    assert.ok(Math.abs(saved.deaths_averted - free.deaths_averted) > 0.05);
    assertNear(
      numberIn(await bench.text('.price')),
      held.deaths_averted - free.deaths_averted,
      0.006,
    );
    const patients = (await bench.text('.effect')).split('at the end')[1];
    assertNear(numberIn(patients), held.in_treatment_added - free.in_treatment_added, 0.51);
  });

  await t.test('an amendment drops a site that fell through', async () => {
    const limits = [{ counties: ['44001'], programmes: ['office'], min_sites: 1 }];
    const plan = await solve({ alongside: [], limits });
    await bench.open(`#/regions/RI/amend/${plan.id}`);
    await page.getByLabel('First quarter to change').selectOption('4');
    await bench.click('button', 'Add to the sites that fell through');
    const site = page.getByRole('group', { name: 'Sites that fell through' });
    await site.getByLabel('County').selectOption('Bristol');
    await site.getByLabel('Programme').selectOption('Buprenorphine in a clinic');
    await page.getByText('Limits', { exact: true }).click();
    await page
      .getByRole('group', { name: 'Limits' })
      .getByRole('button', { name: 'Remove', exact: true })
      .click();
    await bench.check('funds-cancel');
    await bench.click('button', 'See what would change');
    const rows = await rowsOf('What the amendment changes');
    assert.deepEqual(rows.find(([county]) => county === 'Bristol').slice(4), ['1', '0']);
  });

  await t.test("a fund's plan is withdrawn, and the other's stays", async () => {
    await bench.click('link', 'Funds');
    await confirm('Withdraw');
    await bench.sees('1 adopted plan awards');
    assert.deepEqual(
      (await rowsOf('Adopted plans')).map(([fund]) => fund),
      ['Settlement'],
    );
  });

  await t.test('a scored file stands beside its plan, with the digits that differ', async () => {
    const others = [];
    for (const annual_budget of [1e6, 2e6, 3e6, 5e6]) {
      others.push((await solve({ annual_budget, name: `${annual_budget}` })).id);
    }
    const rows = parseCsv(await haven.read(`/v1/jobs/${settlement.id}/plan.csv`));
    rows[3].total_budget -= 5000;
    await bench.open(`#/regions/RI/compare?jobs=${others}`);
    await drop('mine.csv', toCsv(rows));
    await page.getByRole('rowheader', { name: 'mine.csv' }).first().waitFor();
    const [own, scored] = await rowsOf('Outcomes of each scenario');
    assert.deepEqual([own[0], scored[0]], ['Board', 'mine.csv']);
    assert.ok(numberIn(scored[1]) < numberIn(own[1]));

    await bench.open(`#/regions/RI/plan/${decodeURIComponent(page.url()).split(',')[1]}`);
    await bench.sees(/averts about ([\d.]+) deaths, against (?!\1 )[\d.]+ for “Board”/);
    await bench.click('link', 'Two-page brief');
    await page.locator('.sheet').getByText('for “Board”, which it was scored by').waitFor();
    await bench.click('link', 'Back to the plan');
    await bench.click('link', 'See them side by side');
    await bench.sees(/“Board” averts about ([\d.]+) deaths, against (?!\1 )[\d.]+ for “mine.csv”/);
    await page.getByLabel('Board', { exact: true }).click();
    await bench.sees('Choose at least two to compare');
  });
});
