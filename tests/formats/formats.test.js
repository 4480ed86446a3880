// N.sql and N-NAME.sql are databases of format N, each beside what its release answered. None changes.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { parseCsv } from '../support/csv.js';
import {
  assertNear,
  assertProblem,
  ROOT,
  startDaemon,
  temporaryDirectory,
} from '../support/index.js';
import { assertSound, sqlite } from '../support/rigged.js';

const FOLDER = join(ROOT, 'tests/formats');
const FORMATS = readdirSync(FOLDER).flatMap((name) => /^\d+(?:-\w+)?(?=\.sql$)/.exec(name) ?? []);

/** A table may have gained columns, its money is now to the cent, and no award is empty. */
function sameCells(actual, rows) {
  const recorded = rows.filter((row) => row.sites_opened !== '0' || row.dollars !== '0');
  const same = (cell, was) => cell === was || Math.abs(cell - was) < 0.0101;
  return (
    actual.length === recorded.length &&
    recorded.every((row, r) => Object.keys(row).every((name) => same(actual[r][name], row[name])))
  );
}

/** `actual` without the fields that have been added since `recorded`. */
function asRecorded(actual, recorded) {
  if (Array.isArray(actual) && Array.isArray(recorded)) {
    return actual.map((item, index) => asRecorded(item, recorded[index]));
  }
  if (typeof recorded === 'string' && recorded.endsWith('\n')) {
    return sameCells(parseCsv(actual), parseCsv(recorded)) ? recorded : actual;
  }
  if (actual?.constructor !== Object || recorded?.constructor !== Object) {
    return actual;
  }
  const kept = Object.keys(recorded).map((key) => [key, asRecorded(actual[key], recorded[key])]);
  return Object.fromEntries(kept);
}

/** From format 3, a region lists the paper's needs apart, and its requests lack the rules it never used. */
function asUpgraded(_, value) {
  if (value?.has && value.lacks) {
    const { can_solve, lacks, would_help, lives, ...rest } = value;
    const inputsOf = (list) => list.map(({ input, message }) => ({ input, message }));
    const needsOf = (own) => ({ lacks: inputsOf(own.lacks), would_help: inputsOf(own.would_help) });
    return {
      ...rest,
      ...(lives && needsOf(lives)),
      can_solve_paper: can_solve,
      paper: needsOf({ lacks, would_help }),
    };
  }
  if (value?.cost_per_patient && value.paid_by_others === 0) {
    return { ...value, paid_by_others: null };
  }
  if (value?.preset !== 'paper' || !value.rules) {
    return value;
  }
  const { hard_cap, cover_every_county, counties } = value.rules;
  return { ...value, rules: { hard_cap, cover_every_county, counties } };
}

async function assertQueueRuns(haven, queued) {
  assert.ok(queued.length > 0);
  for (const id of queued) {
    const { status, request, result, error } = await haven.wait(id);
    const plan = request.solve ? (await haven.read(`/v1/jobs/${request.solve}`)).request : request;
    if (plan.preset === 'practical') {
      const codes = result?.rows.map((row) => row.error.code) ?? [error.code];
      assert.deepEqual(new Set(codes), new Set(['preset_removed']));
      continue;
    }
    assert.equal(status, 'succeeded', JSON.stringify(error));
    (result.rows ?? []).forEach((row) => assert.equal(row.error ?? null, null));
  }
}

/** The plan of a solve or an evaluation, and of each row of an analysis. */
async function assertExports(haven, { id, kind, result }) {
  const isPlan = kind === 'solve' || kind === 'evaluation';
  for (const plan of isPlan ? [result] : (result.rows ?? result.benchmarks ?? [])) {
    const query = isPlan ? {} : { row: plan.id };
    await haven.read(`/v1/jobs/${id}/plan.xlsx`, { query });
    const lines = (await haven.read(`/v1/jobs/${id}/plan.csv`, { query })).trim().split('\n');
    assert.equal(lines.length, 1 + (plan.resolved ?? plan).counties.length);
  }
}

async function assertRunsAgain(haven, { id, request, submitted, result }) {
  for (const fields of [{ based_on: id }, { preset: request.preset, ...submitted }]) {
    if (request.preset === 'practical') {
      assertProblem(await haven.post('/v1/solves', fields), 422, { code: 'preset_removed' });
    } else if (request.preset === 'paper') {
      const again = await haven.run('solves', fields);
      assertNear(again.result.objective, result.objective, 2e-6 * result.objective);
    }
  }
}

for (const format of FORMATS) {
  test(`a database of format ${format} opens whole, and its queue runs`, async (t) => {
    const db = join(temporaryDirectory(t), 'released.db');
    sqlite(db, readFileSync(join(FOLDER, `${format}.sql`)));
    const queued = sqlite(db, "SELECT id FROM jobs WHERE status = 'queued'").split('\n');
    const answers = JSON.parse(
      readFileSync(join(FOLDER, `${format}.json`), 'utf8'),
      parseInt(format, 10) < 3 ? asUpgraded : undefined,
    );

    const haven = await startDaemon(t, { db });
    for (const [path, recorded] of Object.entries(answers)) {
      assert.deepEqual(asRecorded(await haven.read(path), recorded), recorded, path);
    }
    await assertQueueRuns(haven, queued);

    for (const job of Object.values(answers).filter(({ result }) => result)) {
      await assertExports(haven, job);
      if (job.kind === 'solve') {
        await assertRunsAgain(haven, job);
      }
    }
    await haven.upload('fips,facilities\n10001,2\n');
    const { versions } = await haven.read('/v1/regions/DE/versions');
    await haven.post(`/v1/regions/DE/versions/${versions.at(-2).version}/restore`);
    for (const path of ['/v1/regions/DE/counties', '/v1/regions/DE/sources']) {
      assert.deepEqual(
        asRecorded(await haven.read(path), answers[path]),
        answers[path],
        `${path}, restored`,
      );
    }
    await haven.stop();
    assertSound(db);
  });
}

test("this build's own format has been recorded", async (t) => {
  const haven = await startDaemon(t);
  await haven.stop();
  assert.ok(FORMATS.includes(sqlite(haven.db, 'PRAGMA user_version')), 'run record.js');
});
