import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertProblem, assertStatus, startDaemon } from '../../support/index.js';
import { sqlite } from '../../support/rigged.js';
import { range } from '../agency/files.js';
import { countyColumn, readTable } from '../agency/region.js';
import { COUNTIES, lines, postNamed, ROWS } from './files.js';

const DE = '/v1/regions/DE';
const ifMatch = (tag) => ({ headers: { 'if-match': tag } });

test('history', async (t) => {
  const haven = await startDaemon(t);
  const check = (name, body) =>
    t.test(name, async () => {
      await haven.delete(DE, { query: { history: true } });
      await haven.upload(lines(ROWS));
      await body();
    });
  const versions = async () => (await haven.read(`${DE}/versions`)).versions;
  const numbers = async () => (await versions()).map(({ version }) => version);
  const restore = (version, options) =>
    haven.post(`${DE}/versions/${version}/restore`, '', options);
  const setKent = (facilities, options) =>
    haven.patch(`${DE}/counties`, { set: [{ fips: '10001', facilities }] }, options);

  await check('each change is a version, with its source and what it changed', async () => {
    const { changes } = (await postNamed(haven, 'new.csv', 'fips,facilities\n10001,4\n')).body;
    assert.deepEqual([changes[0].previous_version, changes[0].version], [1, 2]);
    await setKent(5);
    await haven.put(`${DE}/budget`, { new_facilities: 1 });
    await restore(2);
    await haven.delete(DE);
    const told = (await versions()).map(({ version, source, file, restores, overwritten }) => [
      version,
      source,
      file ?? restores,
      overwritten.map(({ from, to }) => `${from}>${to}`).join(),
    ]);
    assert.deepEqual(told, [
      [1, 'import', null, ''],
      [2, 'import', 'new.csv', '3>4'],
      [3, 'edit', null, '4>5'],
      [4, 'replace', null, ''],
      [5, 'restore', 2, '5>4,1>null'],
      [6, 'delete', null, ''],
    ]);
  });

  await check('what changes nothing is no version', async () => {
    assert.equal((await haven.upload(lines(ROWS))).changes[0].version, null);
    await haven.upload('fips,facilities\n10001,4\n', { dry_run: true });
    await setKent(3);
    await setKent(9, { query: { dry_run: true } });
    assertProblem(await setKent(-1), 422);
    assert.equal((await versions()).length, 1);
  });

  await check('a deleted region comes back whole, by any of its versions', async () => {
    await setKent(5);
    const look = () => Promise.all(['counties', 'sources'].map((at) => haven.read(`${DE}/${at}`)));
    const before = await look();
    await haven.delete(DE);
    const deleted = await haven.read('/v1/regions', { query: { deleted: true } });
    assert.deepEqual(
      deleted.regions.map(({ id }) => id),
      ['DE'],
    );
    assert.equal(assertStatus(await restore(3), 200).created, true);
    assert.deepEqual(await look(), before);
    await restore(1);
    assert.deepEqual(await readTable(haven, 'DE', 'counties'), COUNTIES);
    for (const absent of [9, 0, '01', 'x']) {
      assertProblem(await restore(absent), 404, { code: 'version_not_found' });
    }
  });

  await check('a stale tag stores nothing, and does not bring back a deleted region', async () => {
    const { body, headers } = await haven.get(`${DE}/counties`);
    const { etag: regionTag } = (await haven.get(DE)).headers;
    const fresh = await setKent(5, ifMatch(`"other", W/${headers.etag}`));
    assert.equal(fresh.headers.etag, (await haven.get(`${DE}/counties.csv`)).headers.etag);
    for (const answer of [
      await haven.put(`${DE}/counties`, body, ifMatch(headers.etag)),
      await setKent(6, ifMatch(headers.etag)),
      await restore(1, ifMatch(regionTag)),
      await haven.delete(DE, ifMatch(regionTag)),
    ]) {
      assertProblem(answer, 412, { code: 'stale_write' });
    }
    assert.equal((await countyColumn(haven, 'DE', 'facilities'))[10001], 5);

    const empty = (await haven.get(`${DE}/budget`)).headers.etag;
    assertStatus(await haven.delete(DE, ifMatch('"2"')), 204);
    assertProblem(await haven.put(`${DE}/budget`, { d_max: 9 }, ifMatch(empty)), 412);
    assertProblem(await haven.put(`${DE}/counties`, body, ifMatch('*')), 412);
    assertProblem(await setKent(6), 404);
    assertProblem(await haven.get(DE), 404);
  });

  await check('of clients that write at once with one tag, one wins', async () => {
    const tag = ifMatch((await haven.get(`${DE}/counties`)).headers.etag);
    const answers = await Promise.all(range(20, 27).map((count) => setKent(count, tag)));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [200, ...Array(7).fill(412)]);
  });

  await check('edits push out only edits, and a history can be forgotten', async () => {
    await setKent(4);
    await setKent(5);
    await haven.upload('fips,facilities\n10003,1\n');
    for (const count of range(6, 107)) {
      await setKent(count);
    }
    // Each file stays, with the version that undoes it.
    assert.deepEqual(await numbers(), [1, 3, 4, ...range(7, 106)]);
    await restore(3);
    assert.equal((await countyColumn(haven, 'DE', 'facilities'))[10001], 5);
    assertStatus(await haven.delete(DE, { query: { history: true } }), 204);
    assertProblem(await haven.get(`${DE}/versions`), 404);
    assert.equal(sqlite(haven.db, 'SELECT count(*) FROM documents'), '0');
  });

  await check('a version stays for as long as a kept job rests on it', async () => {
    await haven.upload('state,year,population,deaths\nDE,2022,1990000,400\nDE,2023,1990000,420\n');
    const fit = (fields) => haven.submit('fits', { region: 'DE', bootstrap: false, ...fields });
    const jobs = [];
    for (const fields of [
      { name: 'Kept', draft: true },
      { draft: true },
      {},
      {},
      { draft: true },
    ]) {
      await setKent(10 + jobs.length);
      jobs.push(await fit(fields));
    }
    // This rests on the draft's version, which is no longer the latest.
    await setKent(15);
    await fit({ based_on: jobs[4].id });
    await haven.delete(`/v1/jobs/${jobs[3].id}`);
    for (const count of range(20, 119)) {
      await setKent(count);
    }
    assert.deepEqual(await numbers(), [1, 2, 3, 5, 7, ...range(9, 108)]);
  });

  await check('an adopted plan has one address, and stays on record', async () => {
    await haven.upload('state,year,population,deaths\nDE,2022,1990000,400\nDE,2023,1990000,420\n');
    await haven.put(`${DE}/budget`, { quarterly_budget: 90_000, new_facilities: 2 });
    const adopt = (job, region = DE) => haven.put(`${region}/adopted`, { job });
    assertProblem(await haven.get(`${DE}/adopted`), 404, { code: 'no_adoption' });
    const first = await haven.run('solves', { region: 'DE', periods: 2, draft: true });
    const second = await haven.run('solves', { based_on: first.id, name: 'Second' });
    for (const { id } of [first, second, second]) {
      assert.equal(assertStatus(await adopt(id), 200).draft, false);
    }
    assert.deepEqual(await haven.read(`${DE}/adopted`), await haven.read(`/v1/jobs/${second.id}`));
    const { adoptions } = await haven.read(`${DE}/adoptions`);
    assert.deepEqual(
      adoptions.map(({ job }) => job),
      [second.id, first.id],
    );
    assertProblem(await haven.delete(`/v1/jobs/${first.id}`), 409, { code: 'job_adopted' });
    assertProblem(await haven.patch(`/v1/jobs/${first.id}`, { draft: true }), 409);

    await haven.upload('fips,svi\n44001,0.5\n');
    const fit = await haven.run('fits', { region: 'DE', bootstrap: false });
    for (const answer of [
      adopt(fit.id),
      adopt('nothing'),
      adopt(7),
      adopt(first.id, '/v1/regions/RI'),
    ]) {
      assertProblem(await answer, 422, { pointer: '/job' });
    }
  });
});
