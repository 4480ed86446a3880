// What a plan's page and brief say of contracts and measures, against other solves and plain sums.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { assertNear, ROOT, startDaemon, temporaryDirectory } from '../support/index.js';
import { sqlite } from '../support/rigged.js';
import { numberIn, openWorkbench, printedPages } from './browser.js';

const NALOXONE = { id: 'naloxone', today: 60_000, annual_budget: 1e6 };
const SCALES = { K: 1e3, M: 1e6, ' million': 1e6, B: 1e9 };

const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

/** The figures where `sentence` has #, each as near to its expected value as its digits allow. */
function assertSays(text, sentence, ...expected) {
  const pattern = sentence
    .replace(/[.()*$]/g, '\\$&')
    .replaceAll(' ', '\\s+')
    .replaceAll('#', '([−+]?\\$?[\\d,]*\\.?\\d+(?:[KMB%]| million)?)');
  const found = text.match(pattern);
  assert.ok(found, `“${sentence}” is not in: ${text}`);
  assert.equal(found.length - 1, expected.length);
  found.slice(1).forEach((figure, index) => {
    const scale = figure.endsWith('%') ? 0.01 : (SCALES[figure.match(/\D*$/)[0]] ?? 1);
    const lastDigit = 10 ** -(figure.match(/\.(\d+)/)?.[1].length ?? 0);
    const ofMoney = figure.includes('$') ? 0.005 * Math.abs(expected[index]) : 0;
    const slack = Math.max(0.501 * lastDigit * scale, ofMoney);
    assert.ok(
      Math.abs(numberIn(figure) * scale - expected[index]) <= slack,
      `“${sentence}” has ${figure} for ${expected[index]}`,
    );
  });
}

const withRange = (value, { low, high }) => [value, low, high];

test('a plan of contracts', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const bench = await openWorkbench(t, haven);
  const { page } = bench;
  const solve = (fields) =>
    haven.run('solves', { region: 'demo', start_date: '2027-01', ...fields });
  const read = async ({ id }, view = 'plan', query = '') => {
    await bench.open(`#/regions/demo/${view}/${id}${query}`);
    await bench.sees(view === 'plan' ? 'Who can reach treatment' : `Plan ${id}`);
    return bench.text();
  };
  const full = await solve({
    paid_by_others: 0.2,
    measures: [NALOXONE, { id: 'jail', today: 500 }],
    commitments: [{ name: 'Housing', annual_budget: 2e6 }],
  });
  const { outcomes, programmes, measures, quarters, counties } = full.result;
  const drawn = sum(quarters.map((quarter) => quarter.expected_spending));

  for (const view of ['brief', 'plan']) {
    await t.test(`every figure at the head of the ${view} is true`, async () => {
      const text = await read(full, view);
      const says = (...claim) => assertSays(text, ...claim);
      const byCare = sum(programmes.map((one) => one.deaths_averted));
      const all = byCare + measures[0].deaths_averted;
      const care = sum(programmes.map((one) => one.dollars));
      const { series } = await haven.read('/v1/regions/demo/series');
      const [before, last] = series.slice(-2);
      says('# over 2 years would put # people in funded care', 48e6, quarters[7].patients);
      says(
        'about # overdose deaths by care (range # to #)',
        ...withRange(byCare, outcomes.deaths_averted_by_care_interval),
      );
      says(
        'less surely, # by naloxone (range # to #)',
        ...withRange(measures[0].deaths_averted, measures[0].deaths_averted_interval),
      );
      says('with care, # (range # to #)', ...withRange(all, outcomes.deaths_averted_interval));
      says(
        'all # counties, and opens # new sites',
        42,
        sum(counties.map((one) => one.new_facilities)),
      );
      says('It sets # aside', 4e6);
      says('awarded # # expected to be drawn', 48e6, drawn);
      says(
        'each death averted, set-asides apart # # with what Medicaid',
        (drawn - 4e6) / all,
        (drawn - 4e6 + sum(quarters.map((one) => one.paid_by_others))) / all,
      );
      says('a year to keep going #', outcomes.to_continue);
      says('While places fill, # is expected to stay undrawn', 48e6 - drawn);
      says('# in the first quarter, # in the last', quarters[0].patients, quarters[7].patients);
      says('# for buprenorphine by telehealth', programmes[2].dollars / care);
      says(
        'no limits, # deaths would be averted in all, against this plan’s #',
        outcomes.deaths_averted_if_by_deaths,
        all,
      );
      says(
        `rests on the # deaths of ${last.year}`,
        last.cumulative_deaths - before.cumulative_deaths,
      );
      await bench.check(`contracts-${view}`);
    });
  }

  await t.test('the next dollar does what solving with it does', async () => {
    const text = await page.locator('.trade-offs .chart').getAttribute('aria-label');
    const more = (changes) =>
      haven.run('solves', { based_on: full.id, annual_budget: 24.24e6, ...changes });
    const gain = ({ result }) => result.outcomes.deaths_averted - outcomes.deaths_averted;
    const kits = gain(await more({ measures: [{ ...NALOXONE, annual_budget: 1.24e6 }] }));
    const [care, naloxone, jail] = full.result.next_dollars;
    assertSays(text, 'by the next #', 480_000);
    assertSays(text, 'Naloxone: # (', kits);
    assertNear(numberIn(text.split('Care:')[1]), gain(await more({})), 0.02);
    for (const row of [care, jail]) {
      assertSays(
        text,
        `${row.name}: # (# to #), at # each (# to #)`,
        ...withRange(row.deaths_averted, row.deaths_averted_interval),
        ...withRange(row.dollars_per_death_averted, row.dollars_per_death_averted_interval),
      );
    }
    assertSays(
      text,
      'to #), at # each',
      care.deaths_averted_interval.high,
      care.expected_spending / care.deaths_averted,
    );
    assert.ok(naloxone.deaths_averted > care.deaths_averted);
    await bench.sees('The effect of naloxone and medication in jail is Haven’s judgement');
  });

  await t.test('every table adds up to the plan, and kits are no patients', async () => {
    await bench.click('button', 'Show all 43');
    for (const [name, column] of [
      ['county', 2],
      ['group', 2],
      ['programme', 1],
    ]) {
      const [, ...rows] = await bench.table(`The plan by ${name}`);
      const parts = rows.filter(([first]) => first !== 'In all');
      assertNear(sum(parts.map((row) => numberIn(row[column]))), 48e6, 25);
    }
    const kits = (await bench.table('The plan by programme')).find(([name]) => name === 'Naloxone');
    assert.deepEqual(kits.slice(3, 6), ['–', '–', '–']);
    assertSays(kits.at(-1), '# kits', 2e6 / 69);
    await bench.click('button', counties[0].county);
    const award = await bench.table(`The award of ${counties[0].county}`);
    assertSays(award.flat().join(' '), 'Its part of them #', counties[0].measures[0].budget);
    const { methadone } = full.result.access;
    const near = page.getByRole('img', { name: /within 17 miles of a methadone/ });
    assertSays(
      await near.getAttribute('aria-label'),
      ': # today',
      methadone.overall.within_distance.before,
    );
  });

  await t.test(
    'a brief marks the defaults that are a judgement, and no figure of the user’s',
    async () => {
      const usual = await read(full, 'brief');
      assert.equal(await printedPages(page, 'contracts-brief'), 2);
      assertSays(usual, 'with rides, #* (others pay #)', 10_000 * 1.03 ** 2, 0.2);
      assertSays(usual, 'Places fill over # quarters*, and #* of patients', 4, 0.8);
      assertSays(usual, 'Naloxone: # kits a year today, and # for each more', 60_000, 69);
      assertSays(usual, 'at most #* of deaths, and has 63% of that effect at #* kits', 0.25, 60);
      assertSays(usual, 'up to # places, takes # quarters* to open', 75, 2);
      assert.match(usual, /in a clinic, \$5,899 \(/);
      const own = await solve({ new_to_care: 0.7, measures: [{ ...NALOXONE, most_averted: 0.3 }] });
      for (const job of [own, await haven.run('solves', { amends: own.id, from_period: 2 })]) {
        const text = await read(job, 'brief');
        assert.match(
          text,
          /4 quarters\*, and 70% of patients[^]*at most 30% of deaths.* at 60\* kits/,
        );
        assert.doesNotMatch(text, /new to care \(Haven|effect of naloxone is Haven/);
      }
    },
  );

  const small = await solve({ annual_budget: 3e6 });

  await t.test(
    'small awards are the money at sites, and the brief says what was not compared',
    async () => {
      const atSites = small.result.counties
        .map((county) => sum(county.programmes.slice(0, 2).flatMap(({ budget }) => budget)))
        .filter((dollars) => dollars > 0 && dollars < 2 * 50_000);
      const text = await read(small, 'brief');
      assertSays(
        text,
        '# counties each get under # a year for care at sites, too little for a contract of its own: #',
        atSites.length,
        50_000,
        sum(atSites),
      );
      assert.match(text, /Care that needs no site \(buprenorphine by telehealth\)/);
      assert.match(text, /Naloxone was not compared/);
      assert.match(text, /Haven chose no new methadone programme/);
    },
  );

  await t.test(
    'a slider moves money from care to a measure that the plan did not list',
    async () => {
      await read(small);
      assert.equal(await page.getByRole('slider', { name: /^From care/ }).count(), 0);
      await bench.fill('Naloxone: kits a year today, by everyone', '60k');
      await bench.click('button', 'Compare naloxone');
      await page.getByRole('slider', { name: 'From care to naloxone' }).fill('1000000');
      await bench.headline(/^\$6 million .* by naloxone/);
      await bench.settled();
      const { result } = await solve({ annual_budget: 3e6, measures: [NALOXONE] });
      const lost = result.outcomes.deaths_averted_by_care - small.result.outcomes.deaths_averted;
      assertSays(
        await bench.text('.effect'),
        'by care # By measures #',
        lost,
        result.measures[0].deaths_averted,
      );
      await bench.click('button', 'Save as a scenario');
      await bench.sees(/· Naloxone at 60,000 kits today, \$1 million a year for naloxone/);
      assert.deepEqual((await haven.wait(page.url().split('/').at(-1))).specified.measures, [
        NALOXONE,
      ]);
    },
  );

  await t.test(
    'a floor for methadone and a cap on telehealth each show their own price',
    async () => {
      const floor = { programmes: ['otp'], min_share: 0.25 };
      const cap = { programmes: ['remote'], max_share: 0.1 };
      const averted = async (limits) =>
        (await solve({ annual_budget: 6e6, limits })).result.outcomes.deaths_averted;
      const [both, floored, capped] = await Promise.all(
        [[floor, cap], [floor], [cap]].map(averted),
      );
      await read(small, 'plan', '?budget=200');
      await page.getByLabel('At least 25% of the budget for methadone').click();
      await page.getByLabel('At most 10% of the budget for telehealth').click();
      await bench.sees(/^Not saved: .*methadone.*telehealth/);
      await page.getByText('without this limit').nth(1).waitFor();
      const [ofFloor, ofCap] = await page.locator('.price').allInnerTexts();
      assertSays(ofFloor, 'without this limit: #', both - capped);
      assertSays(ofCap, 'without this limit: #', both - floored);
      assertSays(await bench.text('.context'), '# for methadone', 0.25);
      await bench.click('button', 'Save as a scenario');
      await bench.table('The plan under each limit');
      await page.getByRole('link', { name: 'Two-page brief' }).waitFor();
      assert.equal(await page.getByRole('checkbox').count(), 0);
    },
  );

  await t.test('a funded methadone programme is not called no new site', async () => {
    const tract = `${counties[0].fips}000100`;
    const place = { tract, town: 'Cinder', latitude: 34, longitude: -70 };
    const site = {
      programme: 'otp',
      counties: [counties[0].fips],
      annual_budget: 5e5,
      own_site: true,
      place,
    };
    const funded = await solve({ annual_budget: 3e6, commitments: [site] });
    const text = await read(funded, 'brief');
    assertSays(text, '# pays for # site chosen for access, in or near Cinder', 1e6, 1);
    assert.match(text, /opens no other new site/);
    assert.doesNotMatch(text, /no new methadone|New sites/);
    assert.match(text, /1 commitment, counting the sites chosen for access[^]*Other new sites/);
    await read(funded, 'plan', `?county=${counties[0].fips}`);
    await bench.sees(/today, 1 chosen for access, 0 other new/);

    await bench.open(`#/regions/demo/compare?jobs=${full.id},${funded.id}`);
    const settings = new Map(
      (await bench.table('Settings that differ')).map(([name, ...cells]) => [name, cells]),
    );
    assert.deepEqual(settings.get('Commitments'), ['1: Housing', '1']);
    assert.deepEqual(settings.get('Naloxone: Provided today, a year'), ['60,000', 'Not set']);
    await bench.sees('New sites leave out those chosen for access');
    await bench.sees('People within 17 miles of a methadone programme');
  });

  await t.test('a dollar that may do nothing has no highest cost', async () => {
    const text = await read(await solve({ measures: [{ id: 'naloxone', today: 300_000 }] }));
    assert.match(text, /Naloxone: [\d.]+ \(near 0 to [^)]+\), at \S+ each \(\S+ to\s*no\s*limit\)/);
  });

  await t.test('a copy with another budget is not named for the old one', async () => {
    const { id } = await solve({ annual_budget: 3e6, name: '$3 million a year, lean' });
    await bench.open(`#/regions/demo/plan?from=${id}`);
    await bench.fill('Treatment budget, dollars a year', '4m');
    await bench.click('button', 'Find the best plan');
    await bench.sees('· $4 million a year, lean ·');
    await bench.click('button', 'Adopt this plan');
    assert.match(await page.getByRole('dialog').innerText(), /\? Dashboards.* It names no fund/);
    await bench.click('button', 'Not yet');
  });

  await t.test('after a cut, the table and a county’s reason say who loses a place', async () => {
    const cut = await haven.run('solves', { amends: full.id, from_period: 4, annual_budget: 9e6 });
    const lost = (county) => county.programmes[1].places[0] - county.programmes[1].places[1];
    const [county] = [...cut.result.counties].sort((a, b) => lost(b) - lost(a));
    const { places, patients } = county.programmes[1];
    await read(cut, 'plan', `?county=${county.fips}`);
    await page.getByText('In words').click();
    const reason = await bench.text('.reason');
    assertSays(reason, 'Methadone programme falls from # places to # in 2028 Q1', ...places);
    assert.doesNotMatch(reason, /before the new sites/);
    await page
      .locator('.section', { hasText: 'Where places fall' })
      .getByText(/^Show all/)
      .click();
    const row = (await bench.table('The contracts that have fewer places than before')).find(
      ([name, programme]) => name === county.county && programme === 'Methadone programme',
    );
    assertSays(
      row.join(' '),
      '2028 Q1 # # # The plan awards less',
      ...places,
      patients[3] - patients[4],
    );
  });

  await t.test(
    'the tornado has the new assumptions, and counts a move once and a tie never',
    async () => {
      const even = await solve({
        annual_budget: 40e6,
        rules: { evenness: 0, svi_priority: 0 },
        measures: [NALOXONE, { id: 'jail', today: 500 }],
      });
      const request = { solve: even.id, changes_pct: [-20, 20] };
      const { result } = await haven.run('sensitivities', request);
      await bench.open(`#/regions/demo/what-if/${even.id}`);
      await page.reload();
      await page.getByText('Would the plan itself change?').click();
      assert.match(
        await bench.text('.chart'),
        /otherwise[^]*insurers pay|insurers pay[^]*otherwise/,
      );
      assert.match(await bench.text('.chart'), /Provided today \(Naloxone\)/);
      await bench.sees(/These change nothing: [^.]*Cost of one \(Medication in jail\)/);
      const rows = new Map(
        (await bench.table('Sensitivity to each assumption')).map(([name, ...cells]) => [
          name,
          cells,
        ]),
      );
      assert.deepEqual(rows.get('Dying of an overdose, +20%').slice(2), ['0', '0', '$0']);
      const { counties: after } = result.rows.find(({ id }) => id === 'paid_by_others:20').resolved;
      const changes = (field) => after.map((one, i) => one[field] - even.result.counties[i][field]);
      const [opened, closed] = [1, -1].map((sign) =>
        sum(changes('new_facilities').map((one) => Math.max(sign * one, 0))),
      );
      const cells = rows.get('Share of care that insurers pay, at 20%').slice(2).join(' ');
      assertSays(
        cells,
        '# # #',
        Math.min(opened, closed),
        opened - closed,
        sum(changes('total_budget').map(Math.abs)) / 2,
      );
    },
  );

  await t.test('a curve varies a measure’s budget', async () => {
    await page.getByLabel('What to vary').selectOption({ label: 'Naloxone: Its budget' });
    await bench.click('button', 'Draw the curves');
    const [, ...rows] = await bench.table('The plans that were tried');
    assert.deepEqual(
      rows.slice(0, 3).map(([value]) => value),
      ['$0', '$1,000,000', '$2,000,000'],
    );
    assert.ok(numberIn(rows[0][3]) < numberIn(rows[2][3]));
  });
});

test('a plan of the last release opens, and says what it lacks', async (t) => {
  const db = join(temporaryDirectory(t), 'released.db');
  const dump = readFileSync(join(ROOT, 'tests/formats/2-plans.sql'), 'utf8');
  sqlite(db, `${dump} PRAGMA foreign_keys = ON; DELETE FROM jobs WHERE status = 'queued';`);
  const serials = [3, 4, 5, 8];
  const ids = serials.map((serial) => sqlite(db, `SELECT id FROM jobs WHERE serial = ${serial}`));
  const haven = await startDaemon(t, { db });
  const bench = await openWorkbench(t, haven);
  const untrue =
    /to keep going|undrawn|the next \$|Places fill|judgement|Try a change|NaN|undefined/;

  for (const id of ids) {
    const { outcomes } = (await haven.wait(id)).result;
    for (const view of ['plan', 'brief']) {
      await bench.open(`#/regions/DE/${view}/${id}`);
      await bench.sees(view === 'plan' ? 'Who can reach treatment' : `Plan ${id}`);
      const text = await bench.text();
      assertSays(text, 'avert about # overdose deaths', outcomes.deaths_averted);
      assert.match(text, /An earlier Haven made it/);
      assert.doesNotMatch(text, untrue);
    }
    const [, ...rows] = await bench.table('The sum behind the deaths averted');
    for (const [years, isNew, risk, share, deaths] of rows
      .slice(0, -1)
      .map((row) => row.slice(2).map(numberIn))) {
      assertNear((years * isNew * risk * share) / 1e6, deaths, 0.05 + 0.01 * deaths);
    }
  }
  await bench.sees('less a supposed cut of 10%');
  assert.equal(await printedPages(bench.page, 'released-brief'), 2);

  await bench.open(`#/regions/DE/what-if/${ids[0]}`);
  await bench.sees('matters most');
  await bench.open(`#/regions/DE/plan?from=${ids[0]}`);
  await bench.click('button', 'Find the best plan');
  await bench.sees('a year to keep going');
});
