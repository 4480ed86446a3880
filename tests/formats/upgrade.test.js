// What the recordings lack: each test alters a released database as its release could have.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import {
  assertNear,
  assertProblem,
  ROOT,
  startDaemon,
  temporaryDirectory,
} from '../support/index.js';
import { assertSound, sqlite } from '../support/rigged.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

/** Its queue is emptied unless `sql` keeps some of it, by naming those jobs. */
function released(t, format, sql = '') {
  const db = join(temporaryDirectory(t), 'released.db');
  const dropQueue = "DELETE FROM jobs WHERE status = 'queued' AND name IS NULL;";
  const dump = readFileSync(join(ROOT, `tests/formats/${format}.sql`), 'utf8');
  sqlite(db, `${dump} PRAGMA foreign_keys = ON; ${sql} ${dropQueue}`);
  const id = (serial) => sqlite(db, `SELECT id FROM jobs WHERE serial = ${serial}`);
  return { db, id };
}

const [LIVES, AMENDMENT, PAPER, PAPERS_SENSITIVITY] = [3, 4, 6, 10];

test('a request that named no preset stays the paper’s, for what is based on it', async (t) => {
  const { db, id } = released(t, '2-plans');
  const haven = await startDaemon(t, { db });
  const job = await haven.read(`/v1/jobs/${id(PAPER)}`);
  assert.deepEqual(job.specified, { region: 'DE', periods: 2, preset: 'paper' });
  assert.deepEqual(job.submitted, { region: 'DE', periods: 2, name: 'No preset' });
  assert.equal((await haven.run('solves', { based_on: job.id })).request.preset, 'paper');
});

test('a request that used a removed rule is a practical one, and keeps the rule', async (t) => {
  const set = (column) => `${column} = json_set(${column}, '$.rules.base_share', 0.25)`;
  const { db, id } = released(
    t,
    '2-plans',
    `UPDATE jobs SET ${set('request')}, ${set('specified')} WHERE serial = ${PAPER};`,
  );
  const haven = await startDaemon(t, { db });
  const { request, specified } = await haven.read(`/v1/jobs/${id(PAPER)}`);
  for (const { preset, rules } of [request, specified]) {
    assert.deepEqual([preset, rules.base_share], ['practical', 0.25]);
  }
});

test('the copy of a deleted job is upgraded too, and stored under its new digest', async (t) => {
  const { db, id } = released(t, '2-plans', `DELETE FROM jobs WHERE serial = ${PAPER};`);
  const haven = await startDaemon(t, { db });
  const old = await haven.read(`/v1/jobs/${id(PAPERS_SENSITIVITY)}`);
  const again = await haven.run('sensitivities', { based_on: old.id });
  assert.deepEqual(again.result.unchanged, old.result.unchanged);
  await haven.stop();
  assertSound(db);
  const documents = sqlite(db, 'SELECT json_group_object(digest, body) FROM documents');
  for (const [digest, body] of Object.entries(JSON.parse(documents))) {
    assert.equal(sha256(body), digest);
  }
});

test('a sensitivity’s rows gain the labels that the first release lacked', async (t) => {
  const { db, id } = released(
    t,
    '2-plans',
    `UPDATE results SET body = json_remove(body, '$.rows[0].label') WHERE job = ${PAPERS_SENSITIVITY};`,
  );
  const haven = await startDaemon(t, { db });
  const { result } = await haven.read(`/v1/jobs/${id(PAPERS_SENSITIVITY)}`);
  assert.equal(result.rows[0].label, 'Dying of an overdose');
});

test('a zero character in a shape of the first format becomes a space', async (t) => {
  const ring = JSON.parse('[[-75, 39], [-74, 39], [-74, 40], [-75, 39]]');
  const geometry = { type: 'Polygon', coordinates: [ring] };
  const feature = { type: 'Feature', properties: { fips: '10001', note: 'a\0\\u0000' }, geometry };
  const text = JSON.stringify({ type: 'FeatureCollection', features: [feature] });
  const { db } = released(
    t,
    '1',
    `INSERT INTO documents VALUES ('${sha256(text)}', '${text}');
     INSERT INTO region_tables VALUES ('DE', 'shapes', '${sha256(text)}');`,
  );
  const haven = await startDaemon(t, { db });
  const { features } = await haven.read('/v1/regions/DE/shapes');
  assert.deepEqual(features, [{ ...feature, properties: { fips: '10001', note: 'a \\u0000' } }]);
});

test('a site whose name was typed with a line break is not doubled by its download', async (t) => {
  const { db } = released(
    t,
    '2',
    "UPDATE documents SET body = replace(body, 'Wilmington Clinic', ' =A\\nClinic');",
  );
  const haven = await startDaemon(t, { db });
  await haven.upload(await haven.read('/v1/regions/DE/sites.csv'), { region: 'DE' });
  const { sites } = await haven.read('/v1/regions/DE/sites');
  assert.deepEqual(
    sites.map(({ name }) => name),
    ['=A Clinic'],
  );
});

test('an amendment and a version that a release stored are known for what they are', async (t) => {
  const { db, id } = released(t, '2-plans');
  const haven = await startDaemon(t, { db });
  assertProblem(await haven.put('/v1/regions/DE/adopted', { job: id(LIVES) }), 409, {
    code: 'plan_replaced',
    detail: new RegExp(id(AMENDMENT)),
  });
  const { versions } = await haven.read('/v1/regions/DE/versions');
  const restsOn = sqlite(db, `SELECT version FROM job_versions WHERE job = ${LIVES}`);
  assert.equal(Number(restsOn), versions.at(-1).version);
});

test("a release's adopted amendment can be amended, twice, and its past stands", async (t) => {
  const { db, id } = released(t, '2-plans');
  const haven = await startDaemon(t, { db });
  const recorded = JSON.parse(readFileSync(join(ROOT, 'tests/formats/2-plans.json'), 'utf8'));
  const old = recorded[`/v1/jobs/${id(AMENDMENT)}`].result;
  const pastOf = ({ counties }) =>
    counties.flatMap(({ programmes }) =>
      programmes.slice(0, 3).flatMap((own) => own.patients.slice(0, 4)),
    );
  const first = await haven.run('solves', { amends: id(AMENDMENT), from_period: 4 });
  const second = await haven.run('solves', {
    amends: first.id,
    from_period: 6,
    periods: 12,
    annual_budget: 7e6,
  });
  for (const { result } of [first, second]) {
    pastOf(old).forEach((patients, n) => assertNear(pastOf(result)[n], patients, 1e-9));
    const spent = ({ quarters }) =>
      quarters.slice(0, 4).reduce((total, own) => total + own.spent, 0);
    assertNear(spent(result), spent(old) + old.amendment.spent_above_plan[0], 0.01);
    assert.ok(result.outcomes.undrawn >= 0 && !result.before_contracts);
    assert.ok(result.outcomes.total_cost <= result.outcomes.budget_available + 0.01);
  }
});

test('an old siting is funded once it has been made again', async (t) => {
  const haven = await startDaemon(t, { db: released(t, '2-plans').db });
  const { jobs } = await haven.read('/v1/jobs?kind=siting&status=succeeded');
  const funding = (siting) => ({ region: 'DE', annual_budget: 5e6, siting: siting.id });
  assertProblem(await haven.post('/v1/solves', funding(jobs[0])), 422, { detail: /Make it again/ });
  const again = await haven.run('sitings', { based_on: jobs[0].id });
  const { result } = await haven.run('solves', funding(again));
  assert.equal(result.commitments[0].place.tract, again.result.sites[0].tract);
});
