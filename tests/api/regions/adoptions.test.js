import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus, startDaemon } from '../../support/index.js';

const DEMO = '/v1/regions/demo';
const PLAN = { region: 'demo', preset: 'lives', annual_budget: 2_000_000 };

test('adoptions', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const plan = (fields) => haven.run('solves', { ...PLAN, ...fields });
  const change = ({ id }, from_period) => ({ amends: id, from_period });
  const amend = (job, period, name) => haven.run('solves', { ...change(job, period), name });
  const adopt = ({ id }) => haven.put(`${DEMO}/adopted`, { job: id });
  const adopted = async () => (await haven.read(`${DEMO}/adopted`)).id;
  const assertReplacedBy = (answer, { id }) =>
    assertProblem(answer, 409, { code: 'plan_replaced', detail: new RegExp(id) });

  await t.test('a plan that an adopted amendment replaced is not amended or adopted', async () => {
    const first = await plan();
    await adopt(first);
    const [cut, rival] = [await amend(first, 2, 'Cut'), await amend(first, 3)];
    assertStatus(await adopt(cut), 200);
    for (const stale of [first, rival]) {
      assertReplacedBy(await adopt(stale), cut);
      assertReplacedBy(await haven.post('/v1/solves', change(stale, 4)), cut);
    }
    assert.match((await adopt(first)).body.detail, /"Cut"/);
    assert.equal(await adopted(), cut.id);

    // The amendment itself can still be worked on, and a plan from nothing adopted.
    assertStatus(await adopt(cut), 200);
    await haven.run('benchmarks', { based_on: cut.id });
    await amend(cut, 4);
    assertStatus(await adopt(await plan()), 200);
    assertReplacedBy(await adopt(first), cut);
  });

  await t.test('nor through a chain whose links have been deleted', async () => {
    const chain = [await plan()];
    for (const period of [2, 3, 4]) {
      chain.push(await amend(chain.at(-1), period));
    }
    for (const { id } of [chain[2], chain[1]]) {
      assertStatus(await haven.delete(`/v1/jobs/${id}`), 204);
    }
    await haven.restart();
    assertStatus(await adopt(chain[3]), 200);
    assertReplacedBy(await adopt(chain[0]), chain[3]);
    assertReplacedBy(await haven.post('/v1/solves', change(chain[0], 5)), chain[3]);
    await amend(chain[3], 5);
  });

  await t.test('an amendment needs only its plan, and not that plan’s fit', async () => {
    const fit = await haven.run('fits', { region: 'demo', bootstrap: false });
    let latest = await plan({ fit: fit.id });
    let gone = fit;
    for (const period of [2, 3]) {
      assertStatus(await haven.delete(`/v1/jobs/${gone.id}`), 204);
      [gone, latest] = [latest, await amend(latest, period)];
      assert.equal(latest.request.fit, fit.id);
    }
    assertProblem(await haven.post('/v1/solves', { ...PLAN, fit: fit.id }), 422, {
      pointer: '/fit',
    });
  });

  await t.test(
    'each fund has a plan of its own, which the others count until it is withdrawn',
    async () => {
      const [grant, court] = ['State Opioid Response', 'Settlement & "A"'];
      const ofFund = (fund) => haven.get(`${DEMO}/adopted`, { query: { fund } });
      const current = async () => {
        const { adoptions } = await haven.read(`${DEMO}/adoptions`);
        return adoptions.filter((one) => one.current).map((one) => [one.fund, one.job]);
      };
      await adopt(await plan({ fund: grant }));
      const unnamed = await plan();
      await adopt(unnamed);
      const [first, second] = [
        await plan({ fund: ' state opioid  RESPONSE' }),
        await plan({ fund: court }),
      ];
      await adopt(first);
      await adopt(second);
      assert.equal((await adopt(first)).body.id, first.id);
      assert.equal(await adopted(), second.id);
      const cut = await amend(first, 2);
      await adopt(cut);
      const expected = [
        [grant, cut.id],
        [court, second.id],
        [null, unnamed.id],
      ];
      assert.deepEqual(await current(), expected);
      for (const [fund, id] of expected) {
        assert.equal((await ofFund(fund?.toLowerCase() ?? '')).body.id, id);
      }
      assert.deepEqual((await plan({ fund: court })).request.alongside, [cut.id]);

      assertStatus(await haven.delete(`${DEMO}/adopted`, { query: { fund: grant } }), 204);
      assertProblem(await ofFund(grant), 404, { code: 'no_adoption', detail: new RegExp(grant) });
      assert.deepEqual(await current(), expected.slice(1));
      assert.deepEqual((await plan({ fund: court })).request.alongside, []);
      assertStatus(await haven.delete(`${DEMO}/adopted`, { query: { fund: court } }), 204);
      assert.equal(await adopted(), unnamed.id);
    },
  );

  await t.test('a withdrawn plan stays on record, and replaces nothing', async () => {
    const first = await plan();
    const mistake = await amend(first, 2);
    await adopt(first);
    await adopt(mistake);
    assertStatus(await haven.delete(`${DEMO}/adopted`), 204);
    for (const answer of [haven.get(`${DEMO}/adopted`), haven.delete(`${DEMO}/adopted`)]) {
      assertProblem(await answer, 404, { code: 'no_adoption' });
    }
    assertProblem(await haven.delete(`/v1/jobs/${mistake.id}`), 409, { code: 'job_adopted' });

    assertStatus(await adopt(first), 200);
    const { adoptions } = await haven.read(`${DEMO}/adoptions`);
    assert.deepEqual(
      adoptions.slice(0, 3).map((one) => [one.job, one.current, one.withdrawn_at !== null]),
      [
        [first.id, true, false],
        [mistake.id, false, true],
        [first.id, false, false],
      ],
    );
  });
});
