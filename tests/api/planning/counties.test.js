import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertNear, assertProblem } from '../../support/index.js';
import {
  COUNTIES,
  FIPS,
  POPULATION,
  changed,
  countyOf,
  putValley,
  startValley,
  sum,
  warningsOf,
} from './valley.js';

const served = (result) => result.counties.filter((row) => row.served).map((row) => row.county);
const without = (...columns) =>
  COUNTIES.map((row) => ({ ...row, ...Object.fromEntries(columns.map((name) => [name, null])) }));

test("a region's counties", async (t) => {
  const { haven, plan, post } = await startValley(t);
  let regions = 0;
  const variant = async (tables) => {
    const region = `variant-${++regions}`;
    await putValley(haven, region, tables);
    return region;
  };

  await t.test('share need by overdose deaths and population, half each', async () => {
    const result = await plan();
    assert.equal(result.need_basis, 'overdose_deaths');
    const smoothed = ({ population, overdose_deaths }) => {
      const expected = (200 * population) / POPULATION;
      return (expected * (overdose_deaths + 5)) / (expected + 5);
    };
    const ofDeaths = smoothed(COUNTIES[1]) / sum(COUNTIES.map(smoothed));
    assertNear(countyOf(result, 'Birch').need_share, (ofDeaths + 120000 / POPULATION) / 2, 1e-15);
    const needs = ({ counties }) => counties.map((county) => county.need_share);
    assert.deepEqual(needs(await plan({ preset: 'lives' })), needs(result));
  });

  await t.test('share need by their own counts of the disorder if they have them', async () => {
    const region = await variant({ counties: COUNTIES.map((row) => ({ ...row, oud: 100 })) });
    const result = await plan({ region });
    assert.equal(result.need_basis, 'oud');
    assertNear(countyOf(result, 'Alder').need_share, 1 / 7, 1e-15);
  });

  await t.test('share need by population as a last resort, and say so', async () => {
    const region = await variant({ counties: without('overdose_deaths') });
    const result = await plan({ region, preset: 'lives' });
    assertNear(countyOf(result, 'Alder').need_share, 0.64, 1e-15);
    assert.equal(warningsOf(result, 'need_from_population').length, 1);
  });

  await t.test('are served by all of their neighbours, or by three', async () => {
    const result = await plan({ spatial: true });
    assert.deepEqual(served(result), ['Dogwood', 'Fir']);
    const fir = countyOf(result, 'Fir');
    assert.deepEqual([fir.total_facilities, fir.total_budget], [0, 0]);
    assert.match(fir.reason, /counts as served/);
    assert.deepEqual(served(await plan()), []);
  });

  await t.test('are served by a facility within a radius', async () => {
    const within = async (radius_miles) => served(await plan({ spatial: { radius_miles } }));
    assert.deepEqual(await within(17), []);
    assert.deepEqual(await within(69), ['Dogwood', 'Fir']);
    assert.deepEqual(await within(69.2), ['Dogwood', 'Elm', 'Fir']);
  });

  await t.test('say what to upload before they can be served', async () => {
    const counties = without('latitude', 'longitude');
    const region = await variant({ adjacency: null, counties });
    assertProblem(await post({ region, spatial: true }), 422, {
      pointer: '/spatial',
      detail: /upload the Census Bureau's county adjacency file/,
    });
    assertProblem(await post({ region, spatial: { radius_miles: 30 } }), 422, {
      pointer: '/spatial/radius_miles',
      detail: /latitude and longitude of Alder/,
    });
    assert.equal((await plan({ region })).access.overall.within_distance, null);
  });

  await t.test('stop a solve with all that they lack', async () => {
    const counties = changed({ Elm: { svi: null }, Gum: { facilities: null } });
    const region = await variant({ counties, budget: null });
    const { errors } = assertProblem(await post({ region }), 422, { code: 'region_incomplete' });
    const lacks = [/vulnerability.*Elm.*"impute"/, /facilities.*Gum/, /budget/, /allowance/];
    assert.equal(errors.length, lacks.length);
    lacks.forEach((pattern, e) => assert.match(errors[e].message, pattern));
  });

  await t.test('have a missing value imputed as the request chooses', async () => {
    const counties = changed({ Elm: { svi: null }, Gum: { prescribing_rate: null } });
    const region = await variant({ counties });
    const expected = {
      median: [0.625, 65, 'median'],
      mean: [3.8 / 6, 70, 'mean'],
      neighbours: [0.9, 65, 'median'],
    };
    for (const [impute, [svi, rate, islandMethod]] of Object.entries(expected)) {
      const result = await plan({ region, impute });
      const [elm, gum] = result.imputed;
      assert.deepEqual([elm.fips, elm.field, elm.method], [FIPS.Elm, 'svi', impute]);
      assert.deepEqual([gum.fips, gum.value, gum.method], [FIPS.Gum, rate, islandMethod]);
      assertNear(elm.value, svi, 1e-15);
      assert.equal(countyOf(result, 'Elm').svi, elm.value);
      assert.equal(warningsOf(result, 'imputed').length, 2);
    }
  });

  await t.test('cannot have a whole column imputed', async () => {
    const region = await variant({ counties: without('svi') });
    assertProblem(await post({ region, impute: 'median' }), 422, {
      detail: /No county.*vulnerability/,
    });
  });

  await t.test('are flagged for a zero that the objective divides by', async () => {
    const counties = changed({ Elm: { svi: 0 }, Fir: { prescribing_rate: 0 } });
    const result = await plan({ region: await variant({ counties }) });
    assert.equal(warningsOf(result, 'zero_svi')[0].fips, FIPS.Elm);
    assert.equal(warningsOf(result, 'zero_prescribing_rate')[0].fips, FIPS.Fir);
    assert.deepEqual(warningsOf(await plan(), 'zero_svi'), []);
  });
});
