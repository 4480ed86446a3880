// Fails the Nth allocation of a request, whoever makes it. The answer must be the usual one, or none
// at all: a 5xx, a broken connection, or a daemon that ends and is started again.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';

import { workbook } from '../../scripts/lib/workbook.js';
import { readWorkbook } from '../api/exports/workbook.js';
import { HAVEND, parseCsv, startDaemon, temporaryDirectory } from '../support/index.js';
import { drillSize, PLAN, seededRandom, unsanitized } from './drill.js';

const SCARCITY = join(dirname(HAVEND), 'tests/server/service/libscarcity.so');
const FOR_EVER = 2 ** 32 - 1;
const BROKEN_CONNECTION = ['ECONNRESET', 'ECONNREFUSED', 'EPIPE'];
const NO_ANSWER = Symbol('no answer');

/** A daemon with `fail(first, count)`, which also restarts the count that `made()` gives. */
async function startScarce(t) {
  const file = join(temporaryDirectory(t), 'plan');
  writeFileSync(file, new Uint32Array(3));
  const haven = await startDaemon(t, {
    demo: true,
    args: ['--log-level', 'error'],
    wrapper: ['prlimit', '--core=0', 'env', `LD_PRELOAD=${SCARCITY}`, `SCARCITY=${file}`],
    isDocumented: false,
  });
  haven.fail = (first, count) =>
    writeFileSync(file, Uint32Array.of(0, first, count), { flag: 'r+' });
  haven.made = () => readFileSync(file).readUInt32LE(0);
  return haven;
}

function bodyOf({ status, headers, body }) {
  return status >= 500 ? NO_ANSWER : { status, headers: Object.keys(headers), body };
}

async function runJob(haven, collection, fields, view = untimed) {
  const { status, body } = await haven.post(`/v1/${collection}?wait=60`, fields);
  if (status >= 500 || body.error?.status >= 500) {
    return NO_ANSWER;
  }
  assert.ok(body.result, JSON.stringify(body));
  return [body.request, view(body)];
}

async function importFile(haven, file) {
  await haven.delete('/v1/regions/copy');
  const response = await haven.put('/v1/regions/copy/counties', file);
  return response.status === 200
    ? bodyOf(await haven.get('/v1/regions/copy/counties'))
    : bodyOf(response);
}

const untimed = ({ result }) => ({ ...result, seconds: null });

async function requestsTo(haven) {
  const { id, result } = await haven.run('solves', PLAN);
  const [{ fips }] = result.counties;
  const rules = { counties: [{ fips, min_budget: 30000 }] };
  const limits = [{ rural: true, min_share: 0.3 }];
  const commitments = [{ name: 'Van', programme: 'otp', counties: [fips], annual_budget: 410000 }];
  const applications = result.counties.slice(0, 6).map((county, a) => ({
    id: `a${a}`,
    counties: [county.fips],
    programme: 'office',
    annual_budget: 3e5 + a * 1e5,
    score: 90 - a,
  }));
  const csv = (await haven.get('/v1/regions/demo/counties.csv')).text;
  const json = (await haven.get('/v1/regions/demo/counties')).text;
  const rows = parseCsv(csv);
  const grid = [Object.keys(rows[0]), ...rows.map(Object.values)];
  const xlsx = workbook({ counties: grid });
  const html = grid.map((cells) => `<tr><td>${cells.join('</td><td>')}</td></tr>`);
  const download = async (file) => bodyOf(await haven.get(`/v1/jobs/${id}/${file}`));
  return {
    "the paper's plan with rules": () =>
      runJob(haven, 'solves', { region: 'demo', preset: 'paper', rules }),
    'a lives plan with limits and commitments': () =>
      runJob(haven, 'solves', { ...PLAN, limits, commitments }),
    'an amendment': () =>
      runJob(haven, 'solves', { amends: id, from_period: 2, annual_budget: 3e6, commitments }),
    'a selection': () => runJob(haven, 'selections', { ...PLAN, applications }),
    'a siting': () =>
      runJob(haven, 'sitings', { region: 'demo', sites: 3 }, (job) => job.result.sites),
    'a fit': () => runJob(haven, 'fits', { region: 'demo' }, (job) => job.result.parameters),
    'a refusal': async () => bodyOf(await haven.post('/v1/solves', { ...PLAN, rules: { x: 1 } })),
    'a CSV upload': () => importFile(haven, csv),
    'a UTF-16 upload': () => importFile(haven, Buffer.from(`\uFEFF${csv}`, 'utf16le')),
    'a JSON upload': () => importFile(haven, json),
    'an HTML upload': () => importFile(haven, `<html><table>${html.join('')}</table></html>`),
    'an xlsx upload': () => importFile(haven, xlsx),
    'a CSV export': () => download('counties.csv'),
    'an xlsx export': async () => {
      const response = await haven.get(`/v1/jobs/${id}/plan.xlsx`);
      return response.status === 200 ? readWorkbook(response.bytes) : bodyOf(response);
    },
  };
}

async function recover(haven) {
  haven.fail(0, 0);
  haven.disconnect();
  if (!(await haven.get('/healthz').catch(() => null))) {
    await haven.exited();
    await haven.start();
  }
}

async function answerOrNone(haven, request) {
  try {
    return await request();
  } catch (failure) {
    if (!BROKEN_CONNECTION.includes(failure.code)) {
      throw failure;
    }
    return NO_ANSWER;
  } finally {
    await recover(haven);
  }
}

test('a failed allocation changes no answer', unsanitized, async (t) => {
  const haven = await startScarce(t);
  const random = seededRandom(16);
  const tries = drillSize({ quick: 15, full: 1000 });
  for (const [name, request] of Object.entries(await requestsTo(haven))) {
    await t.test(`of ${name}`, async (t) => {
      await request();
      haven.fail(0, 0);
      const usual = await request();
      const allocations = haven.made();
      assert.ok(usual !== NO_ANSWER && allocations > 0);

      let unanswered = 0;
      for (let part = 0; part < tries; part++) {
        const nth = Math.floor(((part + random()) / tries) * allocations);
        haven.fail(nth, 1);
        const answer = await answerOrNone(haven, request);
        if (answer === NO_ANSWER) {
          unanswered += 1;
        } else {
          assert.deepEqual(answer, usual, `allocation ${nth} gave ${JSON.stringify(answer)}`);
        }
      }
      t.diagnostic(`${name}: ${allocations} allocations, ${unanswered} of ${tries} unanswered`);
      assert.ok(unanswered < tries);
    });
  }
});

test(
  'memory that stays short ends the daemon, and stores no part of a request',
  unsanitized,
  async (t) => {
    const haven = await startScarce(t);
    const limits = Array(2000).fill({ svi_top_share: 0.5, min_share: 0 });
    haven.fail(3000, FOR_EVER);
    await assert.rejects(haven.post('/v1/solves', { ...PLAN, limits }));
    assert.equal((await haven.exited()).signal, 'SIGABRT');
    assert.match(haven.log, /out of memory/);
    haven.fail(0, 0);
    await haven.start();
    assert.deepEqual((await haven.read('/v1/jobs')).jobs, []);
  },
);
