// Regions for the browser's tests. Their numbers are made up.
export const MARKUP = '<img src=x onerror=alert(1)>';

/** A region with no outlines and no coordinates. */
export async function addShapeless(haven, id, countyCount, quarterlyBudget) {
  const counties = Array.from({ length: countyCount }, (_, i) => ({
    fips: String(90_001 + i),
    county: i === 0 ? MARKUP : `County ${i}`,
    population: 20_000 + ((i * 7919) % 400_000),
    svi: 0.05 + ((i * 37) % 90) / 100,
    prescribing_rate: 20 + (i % 60),
    facilities: (i * 5) % 9,
  }));
  await haven.put(`/v1/regions/${id}/counties`, { counties });
  await haven.put(`/v1/regions/${id}/series`, await haven.read('/v1/regions/demo/series'));
  const budget = { quarterly_budget: quarterlyBudget, new_facilities: countyCount };
  await haven.put(`/v1/regions/${id}/budget`, budget);
}

/** Adds a region, and gives the fields of a solve of it that runs for minutes. */
export async function addSlow(haven) {
  await addShapeless(haven, 'large', 1500, 60_000_000);
  const initial = { susceptible: 3e8, oud: 3e6, in_treatment: 3e5 };
  return { region: 'large', preset: 'paper', gap: 0, periods: 40, initial_state: initial };
}

/** Rhode Island's five counties, which the built-in map knows. */
export async function addRhodeIsland(haven, { kentFacilities = 3 } = {}) {
  const counties = [
    ['44001', 'Bristol', 248_000, 0.11, 0, 'East Bay'],
    ['44003', 'Kent', 864_000, 0.28, kentFacilities, 'West Bay'],
    ['44005', 'Newport', 382_000, 0.24, 1, 'East Bay'],
    ['44007', 'Providence', 1_935_000, 0.79, 9, 'North'],
    ['44009', 'Washington', 426_000, 0.09, 1, 'West Bay'],
  ].map(([fips, county, population, svi, facilities, group]) => {
    return { fips, county, population, svi, facilities, group, prescribing_rate: 40 };
  });
  await haven.put('/v1/regions/RI/counties', { counties });
  await haven.put('/v1/regions/RI/series', await haven.read('/v1/regions/demo/series'));
  await haven.put('/v1/regions/RI/budget', { quarterly_budget: 1_000_000, new_facilities: 6 });
}
