#include "tests/solver/paper/small.h"

#include "base/random.h"

#include <math.h>
#include <stdlib.h>

enum {
    SANITIZER_DIVISOR = 4
};

static bool chance(Random *random, double probability) {
    return random_between(random, 0, 1) < probability;
}

static double spread(Random *random, double least, double most) {
    return exp(random_between(random, log(least), log(most)));
}

static void draw_limits(PaperCounty *county, Random *random) {
    if (chance(random, 0.25)) {
        county->min_facilities = county->facilities + (int)random_index(random, 2);
    }
    if (chance(random, 0.25)) {
        county->max_facilities = county->facilities + (int)random_index(random, 3);
    }
    if (chance(random, 0.25)) {
        county->min_budget = round(spread(random, 2000, 20000));
    }
    if (chance(random, 0.25)) {
        county->max_budget = fmax(county->min_budget, round(spread(random, 10000, 60000)));
    }
}

static PaperCounty draw_county(Random *random, unsigned features) {
    PaperCounty county = paper_default_county();
    county.population = round(spread(random, 2e3, 1e6));
    county.svi = chance(random, 0.03) ? 0 : random_between(random, 0.02, 1);
    county.prescribing_rate = chance(random, 0.03) ? 0 : random_between(random, 10, 150);
    county.facilities = (int)random_index(random, 3);
    county.served = features & WITH_SERVED && county.facilities == 0 && chance(random, 0.5);
    if (features & WITH_COUNTY_LIMITS) {
        draw_limits(&county, random);
    }
    return county;
}

static void draw_counties(PaperProblem *problem, Random *random, unsigned features, Arena *arena) {
    size_t count = 1 + random_index(random, 4);
    PaperCounty *counties = ARENA_NEW(arena, PaperCounty, count);
    double population = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_twin = features & WITH_TWINS && i > 0 && chance(random, 0.8);
        counties[i] = is_twin ? counties[i - 1] : draw_county(random, features);
        counties[i].fips = arena_format(arena, "9900%zu", i);
        counties[i].name = counties[i].fips;
        population += counties[i].population;
    }
    for (size_t i = 0; i < count; i++) {
        counties[i].need = counties[i].population / population;
    }
    problem->counties = counties;
    problem->county_count = count;
}

static void draw_epidemic(PaperProblem *problem, Random *random, unsigned features) {
    problem->rates = (Rates){{
        [RATE_PHI] = random_between(random, 0, 0.3),
        [RATE_EPSILON] = random_between(random, 1, 3),
        [RATE_BETA] = random_between(random, 0, 0.003),
        [RATE_ZETA] = random_between(random, 0.02, 0.5),
        [RATE_MU] = random_between(random, 0.002, 0.03),
        [RATE_ALPHA] = 0.15,
        [RATE_GAMMA] = 0.00744,
        [RATE_DELTA] = 0.1,
        [RATE_SIGMA] = 0.9,
    }};
    double oud = features & WITH_FEW_PEOPLE ? spread(random, 5, 80) : spread(random, 500, 5000);
    problem->start = (Compartments){{100 * oud, 6 * oud, oud / 3, oud, oud / 6, oud / 10}};
}

static void draw_money(PaperProblem *problem, Random *random, unsigned features) {
    problem->new_facilities = (int)random_index(random, 4);
    problem->d_min = chance(random, 0.1) ? 0 : round(spread(random, 1000, 8000));
    problem->d_max = round(spread(random, 6000, 40000));
    problem->max_decrease = chance(random, 0.1) ? 0 : round(spread(random, 500, 30000));
    double budget = round((double)problem->county_count * spread(random, 8000, 60000));
    for (size_t k = 0; k <= problem->horizon; k++) {
        double factor = features & WITH_UNEVEN_BUDGETS ? random_between(random, 0.7, 1.5) : 1;
        problem->budgets[k] = round(budget * factor);
    }
    problem->weights.over_allowance = spread(random, 0.05, 10);
    problem->weights.population = spread(random, 1e-4, 0.3);
    problem->weights.svi = spread(random, 1e-3, 0.3);
}

PaperProblem small_problem(uint64_t seed, unsigned features, Arena *arena) {
    Random random = {seed};
    PaperProblem problem = problem_with_defaults();
    problem.horizon = 1 + random_index(&random, 6);
    draw_counties(&problem, &random, features, arena);
    draw_epidemic(&problem, &random, features);
    draw_money(&problem, &random, features);
    problem.rho = features & WITH_ROBUST ? 0.4 : 0;
    problem.d_max = features & WITH_NO_D_MAX ? INFINITY : problem.d_max;
    if (features & WITH_MIXED_RULES) {
        problem.rules.hard_cap = chance(&random, 0.5);
        problem.rules.cover_every_county = chance(&random, 0.3);
    }
    return problem;
}

uint64_t case_count(uint64_t usual) {
    const char *asked = getenv("HAVEN_CASES");
    if (asked != NULL) {
        return strtoull(asked, NULL, 0);
    }
    return getenv("HAVEN_SANITIZER") != NULL ? usual / SANITIZER_DIVISOR : usual;
}
