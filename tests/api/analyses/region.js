// A made-up region small enough to work out by hand, and the epidemic written out again.

export const RATES = {
  ...{ phi: 0.01, epsilon: 2, beta: 0.001, zeta: 0.1, mu: 0.01 },
  ...{ alpha: 0.15, gamma: 0.00744, delta: 0.1, sigma: 0.9 },
};

const county = (fips, name, population, svi, facilities) => ({
  fips,
  county: name,
  population,
  svi,
  prescribing_rate: 80,
  facilities,
});

export const COUNTIES = [
  county('99001', 'Alder', 500_000, 0.2, 2),
  county('99003', 'Birch', 300_000, 0.4, 1),
  county('99005', 'Cedar', 100_000, 0.8, 0),
  county('99007', 'Dogwood', 100_000, 0.6, 0),
];

/** The same counties with groups and deaths, and a request under which they open sites. */
export const LIVES_COUNTIES = COUNTIES.map((own, i) => ({
  ...own,
  group: i < 2 ? 'North' : 'South',
  overdose_deaths: [30, 35, 20, 10][i],
}));
export const LIVES = { region: 'r', annual_budget: 5e6, start_date: '2025-01' };

export const BUDGET = { quarterly_budget: 200_000, new_facilities: 7 };

/** Cedar's only neighbour has a facility, so it is served. Dogwood has no neighbour. */
const BORDERS = [
  ['99001', '99003'],
  ['99003', '99005'],
];

const SERIES = [0, 1, 2, 3, 4, 5].map((age) => ({
  year: 2014 + age,
  population: 1_000_000,
  prescribed: 70_000 - 500 * age,
  illicit: 3000 + 40 * age,
  oud: 9000 + 200 * age,
  in_treatment: 1000 + 20 * age,
  cumulative_deaths: 500 + 95 * age,
}));

/** Stores the region. A table in `changes` takes the place of the usual one; null leaves it out. */
export async function addRegion(haven, id, changes = {}) {
  const tables = {
    counties: COUNTIES,
    series: SERIES,
    budget: BUDGET,
    adjacency: BORDERS.flatMap(([a, b]) => [
      { fips: a, neighbour_fips: b },
      { fips: b, neighbour_fips: a },
    ]),
    ...changes,
  };
  for (const [name, table] of Object.entries(tables).filter(([, table]) => table !== null)) {
    const body = Array.isArray(table) ? { [name]: table } : table;
    const { status, text } = await haven.put(`/v1/regions/${id}/${name}`, body);
    if (status >= 300) {
      throw new Error(`the ${name} of ${id} were refused: ${text}`);
    }
  }
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const facilitiesOf = (result) => result.counties.map((county) => county.total_facilities);

function finalState(start, rates, treatedByPeriod) {
  let { susceptible: S, prescribed: P, illicit: I, oud: A, in_treatment: R } = start;
  let D = start.cumulative_deaths;
  const { phi, epsilon, beta, zeta, mu, alpha, gamma, delta, sigma } = rates;
  for (const treated of treatedByPeriod) {
    [S, P, I, A, R, D] = [
      S + (epsilon * P + delta * R - alpha * S) / 4,
      P + (alpha * S - (epsilon + gamma + beta) * P) / 4,
      I + (beta * P - phi * I) / 4,
      A + (gamma * P + phi * I + sigma * R - (zeta + mu) * A - treated) / 4,
      R + (zeta * A - (sigma + delta) * R + treated) / 4,
      D + (mu * A) / 4,
    ];
  }
  return { oud: A, in_treatment: R, cumulative_deaths: D };
}

/** The `change_pct` of a plan of eight quarters under the paper's funding. */
export function changesOf(counties, start, rates) {
  const funded = counties.filter((county) => county.total_facilities > 0);
  const treatedIn = (k) =>
    sum(funded.map((c) => ((1 - c.existing_facilities / c.total_facilities) * c.budget[k]) / 448));
  const treated = Array.from({ length: 8 }, (_, k) => treatedIn(k));
  const planned = finalState(start, rates, treated);
  const baseline = finalState(start, rates, Array(8).fill(0));
  const names = Object.keys(planned);
  return Object.fromEntries(
    names.map((name) => [name, (planned[name] / baseline[name] - 1) * 100]),
  );
}
