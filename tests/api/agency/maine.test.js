// From the agencies' files, unedited, to a plan.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertStatus, needsShared, sharedFile, sharedRows } from '../../support/index.js';
import { postNamed } from '../regions/files.js';
import { deleteRegions, readTable, sharedDaemon } from './region.js';

const FILES = [
  'svi_2020_county.csv',
  'cdc_dispensing_county_2019_2023.csv',
  'co-est2023-pop.xlsx',
  'wonder_opioid_state_year_1999_2020_resaved.csv',
  'co-est2019-alldata.csv',
  'svi_2018_county.csv',
  'wonder_overdose_county_year_2018_2023.csv',
  'NSDUHsaeTotalsTab21-2019.csv',
  'NSDUHsaeTotalsTab09-2019.csv',
  'county_adjacency_2010.txt',
  'CenPop2010_Mean_CO.txt',
];
const DROPPED_BY_THE_PAPER = ['AK', 'ID', 'MS', 'MT', 'ND', 'SD', 'WV', 'WY'];

test('Maine', needsShared, async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const send = async (name, query) =>
    assertStatus(await postNamed(haven, name, sharedFile(`agency/${name}`), query), 200);
  const lacks = async () => (await haven.read('/v1/regions/ME')).paper.lacks;
  const inputs = async () => (await lacks()).map(({ input }) => input).join(' ');

  await check('says at each step what it lacks, and then gets a plan', async () => {
    const seen = [];
    for (const name of FILES) {
      await send(name, { region: 'ME' });
      seen.push(await inputs());
    }
    const typed = 'facilities quarterly_budget new_facilities';
    assert.deepEqual(seen.slice(0, 2), [
      `deaths population prescribing_rate ${typed}`,
      `deaths population ${typed}`,
    ]);
    assert.equal(seen.at(-1), typed);
    assert.match((await lacks())[0].url, /findtreatment/);

    const counties = sharedRows('study/counties.csv').filter(({ state }) => state === 'ME');
    const column = counties.map(({ county, facilities }) => `${county},${facilities}\n`).join('');
    await haven.upload(`county,facilities\n${column}`, { region: 'ME' });
    await haven.put('/v1/regions/ME/budget', { annual_budget: 4e6, new_facilities: 10 });
    assert.equal(await inputs(), '');

    const fit = await haven.run('fits', { region: 'ME' });
    assert.equal(fit.result.first_year, 1999);
    const { result } = await haven.run('solves', { region: 'ME' });
    assert.equal(result.termination, 'optimal');
    assert.equal(result.counties.length, 16);
    assert.ok(result.outcomes.deaths_averted > 0);
  });

  await check('has the same tables whatever the order of its files', async () => {
    const outcomes = [];
    for (const stride of [1, 10, 3, 7]) {
      await deleteRegions(haven);
      for (let i = 0; i < FILES.length; i++) {
        await send(FILES[(stride * (i + 1)) % FILES.length], { region: 'ME' });
      }
      const tables = ['counties', 'series', 'adjacency'];
      outcomes.push(await Promise.all(tables.map((table) => readTable(haven, 'ME', table))));
      assert.deepEqual(outcomes.at(-1), outcomes[0]);
    }
  });

  await check('and the eight states that the paper dropped can be fitted', async () => {
    for (const name of FILES.filter((file) => /^NSDUH|state_year/.test(file))) {
      await send(name);
    }
    for (const region of DROPPED_BY_THE_PAPER) {
      const { result } = await haven.run('fits', { region, bootstrap: false });
      assert.ok(result.parameters.mu > 0, region);
    }
  });
});
