import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus } from '../../support/index.js';
import { eventually, metric, release, startRigged, whenRunning } from '../../support/rigged.js';

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

async function putBudget(haven, region, dollars) {
  const budget = { quarterly_budget: dollars, new_facilities: 1 };
  assertStatus(await haven.put(`/v1/regions/${region}/budget`, budget), 200);
}

const budgetOf = (job) => job.result.rows[0].budget.quarterly_budget;

test('a job from its submission to its end', async (t) => {
  const haven = await startRigged(t, { workers: 1 });

  await t.test('it is accepted with its location, and waited for', async () => {
    const sent = { name: 'Doña Ana\'s "plan"', seconds: 0.01, until: null };
    const response = await haven.post('/v1/trials', sent);
    const accepted = assertStatus(response, 202);
    assert.equal(response.headers.location, `/v1/jobs/${accepted.id}`);
    assert.deepEqual([accepted.status, accepted.result, accepted.error], ['queued', null, null]);

    const job = await haven.wait(accepted.id);
    assert.deepEqual([job.status, job.name, job.submitted], ['succeeded', sent.name, sent]);
    assert.deepEqual(job.specified, { seconds: 0.01 });
    const times = [job.created_at, job.started_at, job.finished_at];
    times.forEach((time) => assert.match(time, TIME));
    assert.deepEqual(times, [...times].sort());
  });

  await t.test('a POST that waits answers 200 at the end, and 202 if time is up', async () => {
    const ended = assertStatus(await haven.post('/v1/trials?wait=600', { seconds: 0.02 }), 200);
    assert.equal(ended.status, 'succeeded');

    const response = await haven.post('/v1/trials?wait=0.05', { until: 'a' });
    const { id } = assertStatus(response, 202);
    assert.equal(response.headers.location, `/v1/jobs/${id}`);
    assert.equal((await haven.read(`/v1/jobs/${id}?wait=0.02`)).finished_at, null);

    const waiting = [1, 2, 3].map(() => haven.read(`/v1/jobs/${id}?wait=60`));
    await eventually(async () => (await metric(haven, 'haven_http_waiting')) === 3);
    release(haven, 'a');
    (await Promise.all(waiting)).forEach((job) => assert.equal(job.status, 'succeeded'));
  });

  await t.test('bounds are live, and stored as they improve', async () => {
    const { id } = await haven.submit('trials', { until: 'b' });
    const upperBound = async () => (await haven.read(`/v1/jobs/${id}`)).progress.upper_bound;
    const first = await eventually(upperBound);
    await eventually(async () => (await upperBound()) < first);
    await eventually(async () => (await haven.read(`/v1/jobs/${id}/bounds`)).bounds.length > 0);
    release(haven, 'b');

    const { progress } = await haven.wait(id);
    const { bounds } = await haven.read(`/v1/jobs/${id}/bounds`);
    assert.ok(bounds.length >= 2 && bounds.length <= bounds.at(-1).seconds + 2);
    assert.equal(bounds.at(-1).upper_bound, progress.upper_bound);
    assert.equal(progress.lower_bound, -progress.upper_bound);
  });

  await t.test('a cancel keeps what a running job has, and drops a queued one', async () => {
    const running = await haven.submit('trials', { until: 'never' });
    const queued = await haven.submit('trials', { tasks: 2 });
    await whenRunning(haven, running.id);

    const dropped = assertStatus(await haven.post(`/v1/jobs/${queued.id}/cancel`), 200);
    assert.deepEqual([dropped.status, dropped.started_at], ['cancelled', null]);
    assert.deepEqual(
      dropped.result.rows.map((row) => row.code),
      ['cancelled', 'cancelled'],
    );

    const stopped = assertStatus(await haven.post(`/v1/jobs/${running.id}/cancel?wait=30`), 200);
    assert.equal(stopped.status, 'cancelled');
    assert.deepEqual(stopped.result.rows, [{ index: 0, finished: false }]);
    assert.deepEqual((await haven.post(`/v1/jobs/${running.id}/cancel`)).body, stopped);
  });

  await t.test('deleting a running job frees its worker and those who wait', async () => {
    const { id } = await haven.submit('trials', { until: 'never' });
    await whenRunning(haven, id);
    const waiting = haven.get(`/v1/jobs/${id}?wait=60`);
    await eventually(() => metric(haven, 'haven_http_waiting'));
    assertStatus(await haven.delete(`/v1/jobs/${id}`), 204);
    assertProblem(await waiting, 404, { code: 'job_not_found' });
    assertProblem(await haven.delete(`/v1/jobs/${id}`), 404, { code: 'job_not_found' });
    await haven.run('trials', {});
  });

  await t.test('tasks are gathered in order, failed ones too', async () => {
    const job = await haven.run('trials', { tasks: 5 });
    assert.deepEqual(
      job.result.rows.map((row) => row.index),
      [0, 1, 2, 3, 4],
    );
    assert.deepEqual([job.progress.tasks_done, job.progress.tasks_total], [5, 5]);
    const failing = await haven.run('trials', { tasks: 2, act: 'fail' });
    assert.equal(failing.result.rows[1].code, 'trial_failed');
  });

  await t.test('a refused request stores nothing', async () => {
    const before = await haven.read('/v1/jobs?drafts');
    for (const [fields, pointer] of [
      [{ name: 7 }, '/name'],
      [{ name: 'é'.repeat(201) }, '/name'],
      [{ draft: 'yes' }, '/draft'],
      [{ based_on: 7 }, '/based_on'],
      [{ based_on: 'nothing' }, '/based_on'],
      [{ region: 'nowhere' }, '/region'],
      [{ job: 'nothing' }, '/job'],
    ]) {
      assertProblem(await haven.post('/v1/trials', fields), 422, { pointer });
    }
    assertProblem(await haven.post('/v1/trials', { tasks: 1001 }), 422, { detail: /1000/ });
    assertProblem(await haven.post('/v1/trials?wait=soon', {}), 422, { pointer: '/wait' });
    assertProblem(await haven.post('/v1/trials?wiat=1', {}), 422, { detail: /mean "wait"/ });
    assertProblem(await haven.post('/v1/trials', '{"a":'), 400, { detail: /line 1/ });
    assertProblem(await haven.post('/v1/trials', ''), 400, { code: 'malformed_json' });
    assertProblem(await haven.post('/v1/trials', []), 422, { detail: /object/ });
    assert.deepEqual(await haven.read('/v1/jobs?drafts'), before);
  });
});

test('a job keeps its inputs', async (t) => {
  const haven = await startRigged(t);
  await putBudget(haven, 'north', 100_000);
  const first = await haven.run('trials', { region: 'north', name: 'First', note: { a: 1, b: 2 } });

  await t.test('an upload changes neither a running job nor one based on an older', async () => {
    const running = await haven.submit('trials', { region: 'north', until: 'go' });
    await putBudget(haven, 'north', 200_000);
    release(haven, 'go');
    const based = await haven.run('trials', { based_on: first.id });
    const fresh = await haven.run('trials', { region: 'north' });
    const ran = await haven.wait(running.id);
    assert.deepEqual([ran, based, fresh].map(budgetOf), [100_000, 100_000, 200_000]);
    assert.equal(based.inputs_digest, first.inputs_digest);
    assert.notEqual(fresh.inputs_digest, first.inputs_digest);
  });

  await t.test('based_on merges down a chain, and passes on no name', async () => {
    const second = await haven.run('trials', { based_on: first.id, note: { b: null, c: 3 } });
    const third = await haven.run('trials', { based_on: second.id, seconds: 0 });
    assert.deepEqual(third.submitted, { based_on: second.id, seconds: 0 });
    assert.deepEqual(third.specified, { region: 'north', note: { a: 1, c: 3 }, seconds: 0 });
    assert.deepEqual([third.based_on, third.name], [second.id, null]);
  });

  await t.test('it outlives its region, the job that it used, and a restart', async () => {
    const user = await haven.run('trials', { region: 'north', job: first.id });
    assertStatus(await haven.delete('/v1/regions/north'), 200, 204);
    assertStatus(await haven.delete(`/v1/jobs/${first.id}`), 204);
    await haven.restart();
    assert.deepEqual(await haven.read(`/v1/jobs/${user.id}`), user);
    const again = await haven.run('trials', { based_on: user.id });
    assert.deepEqual(again.result.rows[0].other, first.result);
    assert.deepEqual([budgetOf(again), again.inputs_digest], [200_000, user.inputs_digest]);
  });
});

test('the list of jobs', async (t) => {
  const haven = await startRigged(t, { demo: true });
  const ids = [];
  for (const fields of [{}, { region: 'demo' }, {}, { region: 'demo' }, { region: 'demo' }]) {
    ids.unshift((await haven.run('trials', fields)).id);
  }
  const listed = async (query) => (await haven.read(`/v1/jobs?${query}`)).jobs.map(({ id }) => id);

  await t.test('is newest first, filtered, and without results', async () => {
    const { jobs, next } = await haven.read('/v1/jobs');
    assert.deepEqual([jobs.map(({ id }) => id), next], [ids, null]);
    assert.ok(jobs.every((job) => !('result' in job)));
    assert.deepEqual(await listed('kind=trial&status=succeeded'), ids);
    assert.deepEqual(await listed('kind=fit'), []);
    assert.deepEqual(await listed('status=failed'), []);
    assertProblem(await haven.get('/v1/jobs?status=done'), 422, { pointer: '/status' });
    assertProblem(await haven.get('/v1/jobs?kind=plan'), 422, { detail: /solve/ });
    assertProblem(await haven.get('/v1/jobs?limit=0'), 422, { pointer: '/limit' });
  });

  await t.test('has pages that keep their filter, and that new jobs do not shift', async () => {
    const first = await haven.read('/v1/jobs?region=demo&limit=2');
    await haven.run('trials', { region: 'demo' });
    const second = await haven.read(first.next);
    const seen = [...first.jobs, ...second.jobs].map(({ id }) => id);
    assert.deepEqual([seen, second.next], [[ids[0], ids[1], ids[3]], null]);
  });

  await t.test('leaves out a draft until it is kept', async () => {
    const { id } = await haven.run('trials', { draft: true });
    assert.ok(!(await listed('')).includes(id));
    assert.ok((await listed('drafts=true')).includes(id));
    const kept = await haven.patch(`/v1/jobs/${id}`, { name: 'Kept', draft: false });
    assert.deepEqual([kept.body.name, kept.body.draft], ['Kept', false]);
    assert.ok((await listed('')).includes(id));
    assertProblem(await haven.patch(`/v1/jobs/${id}`, { gap: 1 }), 422, { pointer: '/gap' });
  });
});

test('an Idempotency-Key makes a retried POST safe', async (t) => {
  const haven = await startRigged(t);
  const post = (fields) =>
    haven.post('/v1/trials', fields, { headers: { 'idempotency-key': 'k' } });
  assertProblem(await post({ region: 'nowhere' }), 422);

  const racing = await Promise.all([1, 2, 3, 4, 5, 6].map(() => post({ a: 1, b: 2 })));
  await haven.kill();
  await haven.start();
  const retries = [...racing, await post('{"b": 2.0, "a": 1}')];
  const { jobs } = await haven.read('/v1/jobs');
  assert.equal(jobs.length, 1);
  retries.forEach((retry) => assert.equal(assertStatus(retry, 200, 202).id, jobs[0].id));
  assertProblem(await post({ a: 2 }), 422, { code: 'idempotency_key_reused' });
});

test('a long job of many tasks starves no other', async (t) => {
  const haven = await startRigged(t, { workers: 1 });

  await t.test('a job of one task does not even wait for the task in hand', async () => {
    const study = await haven.submit('trials', { tasks: 3, until: 'study' });
    await whenRunning(haven, study.id);
    await haven.run('trials', {});
    await haven.run('trials', {});
    assert.equal((await haven.read(`/v1/jobs/${study.id}`)).progress.tasks_done, 0);
    release(haven, 'study');
    assert.equal((await haven.wait(study.id)).status, 'succeeded');
  });

  await t.test('a shorter job of several takes turns with it', async () => {
    const study = await haven.submit('trials', { tasks: 1000, seconds: 0.02 });
    await haven.run('trials', { tasks: 3 });
    assert.equal((await haven.read(`/v1/jobs/${study.id}`)).finished_at, null);
  });
});
