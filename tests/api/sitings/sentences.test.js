// What the Access view says of a siting, held against what the daemon does.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { reachOf } from '../../../web/src/views/access/basis.js';
import { cautionsOf, gapsOf, proofOf, standfirstOf } from '../../../web/src/views/access/story.js';
import { startDaemon } from '../../support/index.js';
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

  await t.test("a brief's access is for methadone first, and for any site", async () => {
    const siting = await site({ region: 'demo', sites: 3 });
    const plan = await haven.run('solves', { ...LIVES, siting: siting.id });
    const any = (await site({ region: 'demo', sites: 0, kinds: ['office', 'otp'] })).result;
    const { within, population } = siting.result;
    const shown = (people) => `${((100 * people) / population).toFixed(1)}%`;
    const said = reachOf(plan.result.access);
    assert.ok(
      said.startsWith(
        `By census tracts, ${shown(within.before)} of people live within 17 miles of a methadone programme (${shown(within.after)} with the plan), and ${shown(any.within.before)} of people`,
      ),
      said,
    );
    assert.match(
      standfirstOf(await site({ region: 'demo', plan: plan.id })),
      /^4 new sites \(3 funded already\), in/,
    );
    assert.match(
      standfirstOf(await haven.run('sitings', { plan: plan.id })),
      /^The plan’s 3 new sites of this kind, in/,
    );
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
