#include "tests/solver/paper/seeded.h"

#include "base/memory.h"
#include "model/epidemic.h"

#include <math.h>

static bool chance(Random *random, double probability) {
    return random_between(random, 0, 1) < probability;
}

static double log_between(Random *random, double least, double most) {
    return exp(random_between(random, log(least), log(most)));
}

#define ONE_OF(random, ...)                                                                        \
    ((const double[]){__VA_ARGS__}[random_index(random, COUNT_OF(((const double[]){__VA_ARGS__})))])

static PaperCounty seeded_county(size_t i, Random *random, Arena *arena) {
    PaperCounty county = paper_default_county();
    county.fips = arena_format(arena, "99%03zu", 2 * i + 1);
    county.name = arena_format(arena, "County %zu", i + 1);
    bool is_city = chance(random, 0.1);
    county.population =
        round(is_city ? log_between(random, 2e5, 1.5e6) : log_between(random, 8e3, 1.5e5));
    county.svi = random_between(random, 0.02, 1);
    county.prescribing_rate = random_between(random, 15, 110);
    county.facilities = (int)(county.population / 40000 * random_between(random, 0.3, 1.7));
    return county;
}

StateCase seeded_state(size_t county_count, Random *random, Arena *arena) {
    PaperCounty *counties = ARENA_NEW(arena, PaperCounty, county_count);
    bool *served = ARENA_NEW(arena, bool, county_count);
    double population = 0;
    double floors = 0;
    PaperProblem problem = problem_with_defaults();
    for (size_t i = 0; i < county_count; i++) {
        counties[i] = seeded_county(i, random, arena);
        served[i] = counties[i].facilities == 0 && chance(random, 0.6);
        population += counties[i].population;
        floors += problem.d_min * fmax(counties[i].facilities, 1);
    }
    for (size_t i = 0; i < county_count; i++) {
        counties[i].need = counties[i].population / population;
    }
    problem.counties = counties;
    problem.county_count = county_count;
    problem.rates = MEDIAN_RATES;
    problem.start = compartments_scaled(&MEDIAN_SHARES, population);
    problem.start.of[SUSCEPTIBLE] = population - compartments_counted(&problem.start);
    problem.new_facilities = (int)((double)county_count * random_between(random, 0.3, 1));
    problem.weights = default_weights(population * random_between(random, 0.001, 0.002));
    set_budget(&problem, round(floors * random_between(random, 1.5, 4)));
    return (StateCase){.id = "99", .problem = problem, .served = served};
}

static void draw_money(PaperProblem *problem, Random *random) {
    double budget = problem->budgets[0];
    bool by_year = chance(random, 0.15);
    double dollars = chance(random, 0.6) ? round(budget * log_between(random, 0.5, 4)) : budget;
    for (size_t k = 0; k < MAX_PERIODS; k++) {
        if (by_year && k % 4 == 0 && k < problem->horizon) {
            dollars = round(budget * log_between(random, 0.7, 3));
        }
        problem->budgets[k] = dollars;
    }
    if (chance(random, 0.4)) {
        problem->new_facilities =
            (int)lround(problem->new_facilities * log_between(random, 0.1, 3));
    }
    problem->d_min = chance(random, 0.15) ? ONE_OF(random, 0, 1000, 10000) : problem->d_min;
    problem->d_max = chance(random, 0.1) ? ONE_OF(random, 10000, 20000, 1e5) : problem->d_max;
    if (chance(random, 0.15)) {
        problem->max_decrease = ONE_OF(random, 0, 1000, 50000, 1e6);
    }
    if (chance(random, 0.1)) {
        problem->treatment_cost = ONE_OF(random, 200, 900, 1600);
    }
}

static void draw_weights(PaperWeights *weights, Random *random) {
    double *varied[] = {&weights->deaths, &weights->oud,        &weights->prescribing,
                        &weights->svi,    &weights->population, &weights->over_allowance};
    for (size_t i = 0; i < COUNT_OF(varied); i++) {
        *varied[i] *= log_between(random, 0.25, 4);
    }
}

static void draw_county_limits(PaperProblem *problem, Random *random, Arena *arena) {
    PaperCounty *counties =
        arena_copy(arena, problem->counties, problem->county_count, sizeof(PaperCounty));
    problem->counties = counties;
    for (size_t left = 1 + random_index(random, 3); left > 0; left--) {
        PaperCounty *county = &counties[random_index(random, problem->county_count)];
        double fair_share = round(problem->budgets[0] * county->need);
        if (chance(random, 0.3)) {
            county->min_facilities = county->facilities + 1 + (int)random_index(random, 2);
        } else if (chance(random, 0.3)) {
            county->max_facilities = county->facilities + (int)random_index(random, 3);
        } else if (chance(random, 0.5)) {
            county->min_budget = fair_share;
        } else {
            county->max_budget = fair_share;
        }
    }
}

PaperProblem seeded_request(const StateCase *state, Random *random, Arena *arena) {
    Variant variant = (Variant)random_index(random, VARIANT_COUNT);
    PaperProblem problem = case_problem(state, variant, arena);
    if (problem.rho == 0 && chance(random, 0.4)) {
        problem.horizon = (size_t)ONE_OF(random, 1, 4, 12, 20, MAX_HORIZON);
    }
    draw_money(&problem, random);
    problem.rules.hard_cap = chance(random, 0.25);
    problem.rules.cover_every_county = !chance(random, 0.25);
    if (chance(random, 0.2)) {
        draw_weights(&problem.weights, random);
    }
    if (chance(random, 0.15)) {
        draw_county_limits(&problem, random, arena);
    }
    return problem;
}
