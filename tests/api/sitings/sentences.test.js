// What the Access view says of a siting, held against what the daemon does.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  fundedName,
  limitsWithSites,
  programmeOf,
  shortfallOf,
} from '../../../web/src/views/access/funding.js';
import { cautionsOf, gapsOf, proofOf, standfirstOf } from '../../../web/src/views/access/story.js';
import { assertProblem, startDaemon } from '../../support/index.js';
import { TRACTS, addRoad, putTable } from './road.js';

test('the sentences of a siting', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  await addRoad(haven);
  const site = (fields) => haven.run('sitings', { region: 'road', sites: 1, ...fields });
  const LIVES = { region: 'demo', preset: 'lives', interval: false, gap: 0.01 };

  await t.test('the lede owns up wherever other places could bring more people', async () => {
    const most = await site({ weight: 'population', objective: 'coverage' });
    assert.equal(
      standfirstOf(most),
      '1 new site, in or near South, would bring 3,000 people within that reach.',
    );
    assert.match(proofOf(most), /no other places bring more people within 17 miles\.$/);
    for (const [weight, objective, aim, measure] of [
      [
        'need',
        'graded',
        'shorten the journeys of people, counted by their county’s need',
        'more of the need for treatment within 8.5, 17 and 34 miles',
      ],
      [
        'no_vehicle',
        'coverage',
        'reach people without a car',
        'more people without a car within 17 miles',
      ],
    ]) {
      const job = await site({ weight, objective });
      assert.ok(job.result.within.after < most.result.within.after);
      assert.ok(standfirstOf(job).endsWith(`to ${aim}, so other places may raise that count.`));
      assert.ok(proofOf(job).includes(measure));
    }
    const kept = await site({ keep: ['98003000300'] });
    assert.doesNotMatch(standfirstOf(kept) + proofOf(kept), /other places/);
  });

  await t.test('a long list of towns counts towns, and not sites', async () => {
    const job = await site({ region: 'demo', sites: 12 });
    const towns = new Set(job.result.sites.map(({ place }) => place)).size;
    assert.ok(standfirstOf(job).includes(`, and ${towns - 5} more towns, would`));
  });

  await t.test("figures that are not the tracts' own are owned up to", async () => {
    const borrowed = await site({});
    assert.match(
      gapsOf(borrowed),
      /^No tract has its own vulnerability.* groups of whole counties/,
    );
    const people = (kind) =>
      borrowed.result.bands.filter(({ group }) => group === kind).map((row) => row.population);
    assert.deepEqual(people('svi_quarter'), people('county'));

    const own = TRACTS.map((tract, i) => ({ ...tract, svi: i / 10, rural: i % 2 }));
    await putTable(haven, 'road', 'tracts', own);
    assert.equal(gapsOf(await site({})), '');
    await putTable(haven, 'road', 'tracts', [{ ...own[0], svi: '' }, ...own.slice(1)]);
    assert.equal(
      gapsOf(await site({})),
      '1 of the 6 tracts lacks its own vulnerability, so the county’s stands in.',
    );
  });

  await t.test('a shortfall is stated exactly when no plan can pay for the sites', async () => {
    const siting = await site({ region: 'demo', sites: 2 });
    const otp = { id: 'otp', setup_cost: 100e3, running_cost: 800e3, paid_by_others: 0.5, lead: 2 };
    const programmes = [otp, { id: 'remote' }];
    // The sites cost $600,000 in the first year, and $800,000 in the second.
    for (const [fields, sentence] of [
      [
        { annual_budget: 1.5e6 },
        'Setting up 2 sites costs $2 million in the first year; this plan has $1.5 million.',
      ],
      [{ annual_budget: 1999999 }, 'costs $2,000,000 in the first year; this plan has $1,999,999.'],
      [{ annual_budget: 2e6 }, null],
      [
        { programmes, annual_budget: 500e3 },
        'Setting up and running 2 sites costs $600,000 in the first year',
      ],
      [
        { programmes, annual_budget: 750e3 },
        'Running 2 sites costs $800,000 in year 2; this plan has $750,000.',
      ],
      [{ programmes, annual_budget: 750e3, carry_forward: true }, null],
      [
        { programmes, annual_budget: 650e3, carry_forward: true },
        '$1.4 million by the end of year 2; this plan has $1.3 million.',
      ],
    ]) {
      const plan = await haven.run('solves', { ...LIVES, ...fields });
      const funded = { based_on: plan.id, limits: limitsWithSites(null, siting) };
      const said = shortfallOf(plan, siting);
      if (sentence) {
        assert.ok(said.includes(sentence), said);
        assertProblem(await haven.post('/v1/solves', funded), 422, { code: 'infeasible' });
      } else {
        assert.equal(said, '');
        await haven.run('solves', funded);
      }
    }
    const remote = await haven.run('solves', { ...LIVES, programmes: [{ id: 'remote' }] });
    assert.equal(programmeOf(remote, siting), undefined);
  });

  await t.test("a funded plan keeps its base's name, once, and short enough to save", async () => {
    const siting = await site({});
    const plan = await haven.run('solves', LIVES);
    const nameFrom = (name) => fundedName({ name }, plan, siting);
    assert.equal(nameFrom('Rural first'), 'Rural first, with 1 site chosen for access');
    assert.equal(
      nameFrom('Rural first, with 5 sites chosen for access 2'),
      nameFrom('Rural first'),
    );
    await haven.run('solves', { ...LIVES, name: nameFrom('é'.repeat(200)) });
  });

  await t.test(
    "a plan's count of today's sites is set beside the list's, where they differ",
    async () => {
      const plan = await haven.run('solves', LIVES);
      const cautions = async () =>
        cautionsOf(await haven.run('sitings', { plan: plan.id, programme: 'office' }), plan);
      assert.deepEqual(await cautions(), []);
      const { sites } = await haven.read('/v1/regions/demo/sites');
      const clinics = sites.filter(({ kind, fips }) => kind === 'office' && fips?.startsWith('99'));
      const rest = sites.filter((one) => one !== clinics[0]);
      await haven.put('/v1/regions/demo/sites', { sites: rest });
      const [{ message }] = await cautions();
      assert.match(
        message,
        new RegExp(
          `counts ${clinics.length} buprenorphine clinics .* has ${clinics.length - 1}\\.$`,
        ),
      );
    },
  );
});
