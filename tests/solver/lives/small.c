#include "tests/solver/lives/small.h"

#include "solver/lives/solver.h"

#include <math.h>

static const double MOST_COUNTS = 100; /* of sites in all the counties, roughly */

static LivesProgramme small_programme(Random *random, bool has_sites) {
    LivesProgramme programme = {
        .name = "A programme",
        .cost_per_patient = round(random_between(random, 4000, has_sites ? 7000 : 12000)),
        .rate_ratio = chance(random, 0.5) ? 0.47 : random_between(random, 0.2, 0.8),
        .reach = random_between(random, 0.05, 0.3),
        .lead = chance(random, 0.5) ? 0 : random_index(random, 6),
    };
    if (has_sites) {
        programme.capacity = round(random_between(random, 15, 60));
        programme.setup_cost = chance(random, 0.1) ? 0 : round(random_between(random, 0, 8e4));
        programme.running_cost = chance(random, 0.3) ? 0 : round(random_between(random, 0, 5e4));
        programme.room = round(random_between(random, 0, 12));
    }
    return programme;
}

static double site_counts(const LivesProblem *problem) {
    double counts = 1;
    for (size_t i = 0; i < problem->county_count; i++) {
        for (size_t t = 0; t < problem->programme_count; t++) {
            const LivesProgramme *of = &problem->programmes[t];
            double pool = of->reach * problem->untreated * problem->counties[i].need;
            double unserved = fmax(0, pool - of->room * problem->counties[i].existing[t]);
            counts *= of->capacity > 0 ? 1 + ceil(unserved / of->capacity) : 1;
        }
    }
    return counts;
}

static Instance small_region(size_t count, size_t sited, Random *random, Arena *arena) {
    Instance instance = random_region(count, random, arena);
    LivesProblem *problem = &instance.problem;
    LivesCounty *counties = (LivesCounty *)problem->counties;
    problem->programme_count = sited + (sited == 0 || chance(random, 0.8));
    for (size_t t = 0; t < problem->programme_count; t++) {
        problem->programmes[t] = small_programme(random, t < sited);
    }
    for (size_t i = 0; i < count; i++) {
        counties[i].need = (counties[i].need + 1) / ((double)count + 1);
        counties[i].death_rate *= chance(random, 0.03) ? 0 : 1;
        counties[i].existing[0] = (int)random_index(random, 3);
        counties[i].existing[1] = (int)random_index(random, 2);
        instance.population_shares[i] = counties[i].need;
    }
    for (problem->untreated = 2000; site_counts(problem) > MOST_COUNTS;) {
        problem->untreated *= 0.8;
        problem->programmes[0].room += 0.2;
    }
    return instance;
}

static void set_small_budgets(LivesProblem *problem, Random *random) {
    double annual =
        problem->untreated * random_between(random, 200, chance(random, 0.1) ? 9000 : 1800);
    problem->horizon = 1 + random_index(random, chance(random, 0.8) ? 8 : 12);
    problem->carry_forward = chance(random, 0.3);
    bool has_no_first_year = chance(random, 0.04);
    for (size_t k = 0; k < problem->horizon; k++) {
        problem->budgets[k] = has_no_first_year && k < LIVES_YEAR_QUARTERS
                                  ? 0
                                  : round(annual * PERIOD_YEARS * random_between(random, 0.6, 1.4));
    }
}

static void add_small_limits(Instance *instance, size_t count, Random *random, Arena *arena) {
    LivesProblem *problem = &instance->problem;
    if (chance(random, 0.2)) {
        problem->max_new_sites = (double)random_index(random, 4);
    }
    for (; count > 0; count--) {
        LivesLimit *limit = add_random_limit(instance, random, arena);
        if (limit->bounds[LIVES_MIN_NEW_SITES] > 0) {
            bool has_room = limit->county_count * problem->programme_count <= 3;
            limit->bounds[LIVES_MIN_NEW_SITES] = has_room && chance(random, 0.5) ? 2 : 1;
        }
        if (isfinite(limit->bounds[LIVES_MAX_NEW_SITES])) {
            limit->bounds[LIVES_MAX_NEW_SITES] = (double)random_index(random, 3);
        }
        if (chance(random, 0.2) && limit->bounds[LIVES_MIN_SHARE] > 0) {
            limit->bounds[LIVES_MAX_SHARE] = limit->bounds[LIVES_MIN_SHARE];
        }
    }
}

static LivesPlan copy_plan(const LivesProblem *problem, const LivesPlan *plan, Arena *arena) {
    size_t cells = lives_cell(problem, problem->county_count, 0, 0);
    return (LivesPlan){arena_copy(arena, plan->patients, cells, sizeof(double)),
                       arena_copy(arena, plan->dollars, cells, sizeof(double)),
                       arena_copy(arena, plan->ordered, cells, sizeof(int)),
                       arena_copy(arena, plan->opened, cells, sizeof(int))};
}

/* If the problem has a plan, makes it an amendment of that, with other costs and lead times. */
static void amend(LivesProblem *problem, Random *random, Arena *arena) {
    LivesSearchSettings settings = lives_default_search();
    LivesSolution solution;
    Error error = {0};
    if (lives_solve(problem, &settings, NULL, &solution, NULL, &error)) {
        amend_request(problem, copy_plan(problem, &solution.plan, arena), random, arena);
        problem->programmes[0].cost_per_patient *= chance(random, 0.3) ? 0.6 : 1;
        problem->programmes[0].lead += chance(random, 0.2);
        lives_solution_free(&solution);
    }
}

static void evaluate(Instance *instance, Random *random, Arena *arena) {
    LivesProblem *problem = &instance->problem;
    evaluate_request(instance, random, arena);
    LivesGrant *grants = (LivesGrant *)problem->grants;
    for (size_t i = 0; i < problem->county_count; i++) {
        bool fixes = problem->programmes[0].capacity > 0 && chance(random, 0.3);
        grants[i].sites[0] = fixes ? (int)random_index(random, 3) : LIVES_FREE_SITES;
        if (chance(random, 0.2)) {
            grants[i].total = round(lives_year_budget(problem, 0) * random_between(random, 0, 0.6));
        }
    }
}

LivesProblem lives_small_problem(uint64_t seed, SmallKind kind, Arena *arena) {
    const size_t groups = 3;
    Random random = {seed * SMALL_KINDS + kind};
    size_t counties = kind == SMALL_GROUPS ? 2 * groups : 1 + random_index(&random, 4);
    size_t sited = kind == SMALL_GROUPS ? 1 : random_index(&random, counties > 2 ? 3 : 4);
    Instance instance = small_region(counties, sited, &random, arena);
    LivesProblem *problem = &instance.problem;
    set_small_budgets(problem, &random);
    problem->evenness = chance(&random, 0.4) ? 0 : pow(random_between(&random, 0, sqrt(10)), 2);
    if (kind == SMALL_GROUPS) {
        add_group_shares(&instance, groups, (Shares)random_index(&random, SHARES_KINDS), arena);
    }
    if (kind != SMALL_PLAIN) {
        size_t limits = kind == SMALL_LIMITS ? 1 + random_index(&random, 4) : chance(&random, 0.4);
        add_small_limits(&instance, limits, &random, arena);
    }
    if (kind == SMALL_AMENDED || (kind == SMALL_EVALUATED && chance(&random, 0.25))) {
        for (size_t times = 1 + chance(&random, 0.3); times > 0; times--) {
            amend(problem, &random, arena);
        }
    }
    if (kind == SMALL_EVALUATED) {
        evaluate(&instance, &random, arena);
    }
    return *problem;
}
