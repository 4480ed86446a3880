// Requests generated from the reference. None may meet an internal error or end the daemon, and
// the harness holds every answer against the reference.
// HAVEN_GENERATED_ROUNDS and HAVEN_SEED make the run longer, or another.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { follow, operations } from '../../support/contract/reference.js';
import { startDaemon } from '../../support/index.js';
import { Generator } from './generator.js';

const ENOUGH_FOR_EVERY_ROUTE = 12;
const USUAL_ROUNDS = process.env.HAVEN_SANITIZER ? 6 : ENOUGH_FOR_EVERY_ROUTE;
const ROUNDS = Number(process.env.HAVEN_GENERATED_ROUNDS ?? USUAL_ROUNDS);
const SEED = Number(process.env.HAVEN_SEED ?? 1);
const TABLES = ['counties', 'series', 'budget', 'adjacency', 'shapes'];
// Generated uploads go to this copy of the demo, so that jobs meet both odd data and sound data.
const SCRATCH = 'scratch';
const JOB_SECONDS = 0.3;
const JOBS_PER_ROUND = 3;
const HTTP_SERVER_ERROR = 500;

const isJobSubmission = ({ method, responses }) => method === 'POST' && responses[202];

async function knownValues(haven) {
  const { counties } = await haven.read('/v1/regions/demo/counties');
  const fit = await haven.run('fits', { region: 'demo' });
  const solve = await haven.run('solves', { region: 'demo' });
  const other = await haven.run('solves', { region: 'demo', preset: 'paper' });
  const lives = await haven.run('solves', { region: 'demo', preset: 'lives' });
  const siting = await haven.run('sitings', { region: 'demo', sites: 2 });
  const round = { region: 'demo', annual_budget: 1e5, applications: [{ annual_budget: 1e4 }] };
  const selection = await haven.run('selections', round);
  await haven.put('/v1/regions/demo/adopted', { job: lives.id });
  await copyDemo(haven);
  const adoptable = await haven.run('solves', { region: SCRATCH, preset: 'lives' });
  const { settings } = await haven.read('/v1/settings');
  const { assetName } = /\/assets\/(?<assetName>[^"]+)/.exec(await haven.read('/'))?.groups ?? {};
  const years = [1999, 2005, 2012, 2017, 2019, 2023];
  return {
    RegionId: ['demo', 'demo', 'demo', SCRATCH],
    JobId: [solve.id, other.id, fit.id, lives.id],
    job: [adoptable.id],
    siting: [siting.id],
    selection: [selection.id],
    amends: [lives.id],
    settings,
    Fips: counties.map(({ fips }) => fips),
    fit: [fit.id],
    solve: [solve.id, other.id, lives.id],
    jobs: [`${solve.id},${other.id}`],
    file: [assetName ?? 'none'],
    row: ['0', 'svi-even', 'mu:20'],
    wait: [0, 0.001],
    time_limit: [JOB_SECONDS, 1e-9],
    start_year: [...years, 'latest'],
    first_year: years,
    last_year: years,
    year: years,
  };
}

async function copyDemo(haven) {
  for (const table of TABLES) {
    await haven.put(
      `/v1/regions/${SCRATCH}/${table}`,
      await haven.read(`/v1/regions/demo/${table}`),
    );
  }
}

/** Most requests would otherwise be refused for mixing the presets' settings. */
function keepToPreset(fields, settings) {
  for (const { path, presets } of settings) {
    const [outer, inner] = path.split('.');
    if (!presets.includes(fields.preset ?? 'lives')) {
      delete (inner ? (fields[outer] ?? {}) : fields)[inner ?? outer];
    }
  }
  return fields;
}

function generateBody(generator, operation) {
  const { content } = follow(operation.requestBody ?? {});
  const media = content?.['application/json'];
  if (!media) {
    const csv = content?.['text/csv'];
    return csv && (csv.example ?? `a,b\n1,${generator.value({ type: 'string' })}\n`);
  }
  const generated = generator.value(media.schema);
  if (!isJobSubmission(operation) || generated?.constructor !== Object) {
    return JSON.stringify(generator.chance(0.4) ? media.example : generated);
  }
  // The example holds what a job cannot do without.
  const { solve, ...needed } = media.example;
  const base = solve ? { solve: generator.pick(generator.known.solve) } : needed;
  // With many odd fields at once, nearly every request would be refused for one of them.
  const kept = Object.entries(generated).slice(0, generator.chance(0.4) ? 1 : Infinity);
  const fields = { ...base, ...Object.fromEntries(kept) };
  const isPlan = !solve && !/fits|sitings|selections/.test(operation.template);
  return isPlan && generator.chance(0.9) ? keepToPreset(fields, generator.known.settings) : fields;
}

const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

function generateRequest(generator, operation, victim) {
  let path = operation.template;
  const query = {};
  const isUpload = operation.tags.includes('Data') && operation.method !== 'GET';
  // A file is refused for any one of its many options.
  const optional = isUpload && generator.chance(0.5) ? 0 : 0.15;
  for (const { name, in: place, required, schema } of operation.parameters) {
    let value = asText(generator.value(schema, name));
    if (isUpload && value === 'demo') {
      value = SCRATCH;
    } else if (operation.method === 'DELETE' && generator.known.JobId.includes(value)) {
      value = victim;
    } else if (/jobs.*(tracts|sites)/.test(path) && name === 'id' && generator.chance(0.5)) {
      [value] = generator.known.siting;
    } else if (/jobs.*applications/.test(path) && generator.chance(0.7)) {
      [value] = generator.known.selection;
    }
    if (place === 'path') {
      path = path.replace(`{${name}}`, encodeURIComponent(value));
    } else if (place === 'query' && (required || generator.chance(optional))) {
      query[name] = value;
    }
  }
  return { method: operation.method, path, query, body: generateBody(generator, operation) };
}

/** A problem may stand in a job, or in any row of its result. */
function internalProblems(value) {
  if (value === null || typeof value !== 'object') {
    return [];
  }
  const own = value.status >= HTTP_SERVER_ERROR && value.code ? [value] : [];
  return [...own, ...Object.values(value).flatMap(internalProblems)];
}

async function endJob(haven, id) {
  await haven.get(`/v1/jobs/${id}?wait=${JOB_SECONDS}`);
  await haven.post(`/v1/jobs/${id}/cancel`);
  return haven.wait(id);
}

/** Returns whether the daemon accepted the request. */
async function send(haven, generator, operation, { method, path, ...options }) {
  const response = await haven.request(method, path, options);
  assert.ok(response.status < HTTP_SERVER_ERROR, response.text);
  const isAccepted = response.status < 300;
  if (isAccepted && isJobSubmission(operation)) {
    const job = await endJob(haven, response.body.id);
    assert.deepEqual(internalProblems(job), []);
    generator.known.JobId.splice(generator.chance(0.5) ? 4 : 5, 1, job.id);
  }
  return isAccepted;
}

test('generated requests meet no internal error', async (t) => {
  const haven = await startDaemon(t, { demo: true });
  const generator = new Generator(SEED, await knownValues(haven));
  const round = operations.flatMap((one) =>
    Array(isJobSubmission(one) ? JOBS_PER_ROUND : 1).fill(one),
  );
  // Deletions come last, so that the others find something.
  round.sort((one, other) => (one.method === 'DELETE') - (other.method === 'DELETE'));
  const neverAccepted = new Set(operations.filter(({ tags }) => !tags.includes('Service')));
  let accepted = 0;

  for (let count = 0; count < ROUNDS; count += 1) {
    await copyDemo(haven);
    const victim = await haven.submit('fits', { region: 'demo', bootstrap: false });
    for (const operation of round) {
      const request = generateRequest(generator, operation, victim.id);
      const isAccepted = await send(haven, generator, operation, request).catch((cause) => {
        assert.fail(`${JSON.stringify(request)}\n${cause.message}`);
      });
      if (isAccepted) {
        accepted += 1;
        neverAccepted.delete(operation);
      }
    }
  }

  t.diagnostic(`${ROUNDS * round.length} requests, of which ${accepted} were accepted`);
  if (ROUNDS >= ENOUGH_FOR_EVERY_ROUTE) {
    const tooWeak = [...neverAccepted].map(({ operationId }) => operationId);
    assert.deepEqual(tooWeak, [], 'every request to these was refused, which tests little');
  }
});
