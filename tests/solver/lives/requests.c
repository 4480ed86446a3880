#include "tests/solver/lives/requests.h"

#include "base/memory.h"

#include <math.h>

bool chance(Random *random, double probability) {
    return random_between(random, 0, 1) < probability;
}

static double log_between(Random *random, double low, double high) {
    return exp(random_between(random, log(low), log(high)));
}

Instance random_region(size_t counties, Random *random, Arena *arena) {
    Instance instance = {default_lives_problem(), ARENA_NEW(arena, double, counties)};
    LivesCounty *list = ARENA_NEW(arena, LivesCounty, counties);
    double people = 0;
    for (size_t i = 0; i < counties; i++) {
        double untreated = log_between(random, 40, chance(random, 0.1) ? 20000 : 2000);
        instance.population_shares[i] = untreated * random_between(random, 0.7, 1.3);
        list[i] = (LivesCounty){
            .fips = arena_format(arena, "%05zu", i + 1),
            .name = arena_format(arena, "County %zu", i + 1),
            .need = untreated,
            .death_rate = random_between(random, 0.005, 0.015),
            .weight = random_between(random, 0.75, 1.25),
            .existing = {(int)(untreated * random_between(random, 0, 0.002)),
                         (int)(untreated * random_between(random, 0, 0.0008))},
        };
        instance.problem.untreated += untreated;
        people += instance.population_shares[i];
    }
    for (size_t i = 0; i < counties; i++) {
        list[i].need /= instance.problem.untreated;
        instance.population_shares[i] /= people;
    }
    instance.problem.counties = list;
    instance.problem.county_count = counties;
    set_annual_budget(&instance.problem, 500 * instance.problem.untreated);
    return instance;
}

static double share_of_people(const Instance *instance, const LivesLimit *limit) {
    double share = 0;
    for (size_t member = 0; member < limit->county_count; member++) {
        share += instance->population_shares[limit->counties[member]];
    }
    return share;
}

void add_group_shares(Instance *instance, size_t groups, Shares shares, Arena *arena) {
    const double least[] = {[SHARES_FLOORS] = 0.9, [SHARES_BANDS] = 0.8, [SHARES_EXACT] = 0};
    const double most[] = {[SHARES_FLOORS] = INFINITY, [SHARES_BANDS] = 1.2, [SHARES_EXACT] = 1};
    LivesProblem *problem = &instance->problem;
    groups = groups < problem->county_count ? groups : problem->county_count;
    size_t *group_of = ARENA_NEW(arena, size_t, problem->county_count);
    for (size_t i = 0; i < problem->county_count; i++) {
        group_of[i] = i * groups / problem->county_count;
    }
    for (size_t group = 0; group < groups; group++) {
        LivesLimit *limit = add_group_limit(problem, group_of, group, arena);
        limit->bounds[LIVES_MIN_SHARE] = least[shares] * share_of_people(instance, limit);
        limit->bounds[LIVES_MAX_SHARE] = most[shares] * share_of_people(instance, limit);
    }
}

void add_county_caps(Instance *instance, double multiple, Arena *arena) {
    for (size_t i = 0; i < instance->problem.county_count; i++) {
        add_county_limit(&instance->problem, i, arena)->bounds[LIVES_MAX_SHARE] =
            multiple * instance->population_shares[i];
    }
}

static void vary_budgets(LivesProblem *problem, Random *random) {
    const size_t horizons[] = {8, 8, 8, 8, 8, 8, 1, 4, 6, 10, 12, 16, 20, MAX_HORIZON};
    double annual = lives_year_budget(problem, 0) * log_between(random, 0.25, 6);
    annual *= chance(random, 0.05) ? log_between(random, 1e-4, 1e3) : 1;
    double spread = chance(random, 0.3) ? 0.5 : 0;
    problem->horizon = horizons[random_index(random, COUNT_OF(horizons))];
    problem->carry_forward = chance(random, 0.25);
    double level = 0;
    for (size_t k = 0; k < problem->horizon; k++) {
        level =
            k % LIVES_YEAR_QUARTERS == 0 ? random_between(random, 1 - spread, 1 + spread) : level;
        problem->budgets[k] = round(annual * PERIOD_YEARS * level);
    }
}

static LivesProgramme random_programme(Random *random) {
    LivesProgramme programme = {
        .name = "Another programme",
        .cost_per_patient = round(log_between(random, 2000, 12000)),
        .rate_ratio = random_between(random, 0.3, 0.8),
        .reach = random_between(random, 0.01, 0.1),
        .lead = random_index(random, 4),
    };
    if (chance(random, 0.6)) {
        programme.capacity = round(log_between(random, 30, 400));
        programme.setup_cost = round(log_between(random, 5e3, 1e6));
        programme.running_cost = round(random_between(random, 0, 2e5));
    }
    return programme;
}

static void vary_programmes(LivesProblem *problem, Random *random) {
    double ours = chance(random, 0.25) ? random_between(random, 0.05, 1) : 1;
    double spread = chance(random, 0.3) ? 0.3 : 0;
    if (chance(random, 0.3)) {
        problem->programme_count = 1 + random_index(random, LIVES_MAX_PROGRAMMES);
    }
    for (size_t t = 0; t < problem->programme_count; t++) {
        LivesProgramme *programme = &problem->programmes[t];
        *programme = t > REMOTE ? random_programme(random) : *programme;
        programme->cost_per_patient *= ours * random_between(random, 1 - spread, 1 + spread);
        programme->running_cost *= ours;
        programme->rate_ratio *= random_between(random, 1 - spread, 1);
        programme->reach *= random_between(random, 1 - spread, 1 + spread);
        if (chance(random, 0.1)) {
            programme->lead = random_index(random, 7);
            programme->room = (double)random_index(random, 50);
            programme->setup_cost *= random_between(random, 0, 2);
        }
    }
}

static LivesLimit *add_random_members(LivesProblem *problem, Random *random, Arena *arena) {
    if (chance(random, 0.3)) {
        return add_county_limit(problem, random_index(random, problem->county_count), arena);
    }
    double share = chance(random, 0.3) ? 1 : random_between(random, 0.1, 0.6);
    size_t *is_member = ARENA_NEW(arena, size_t, problem->county_count);
    for (size_t i = 0; i < problem->county_count; i++) {
        is_member[i] = chance(random, share);
    }
    return add_group_limit(problem, is_member, 1, arena);
}

LivesLimit *add_random_limit(Instance *instance, Random *random, Arena *arena) {
    LivesProblem *problem = &instance->problem;
    LivesLimit *limit = add_random_members(problem, random, arena);
    double share = share_of_people(instance, limit);
    if (chance(random, 0.4) || limit->county_count == problem->county_count) {
        limit->programmes =
            1 + (unsigned)random_index(random, (1U << problem->programme_count) - 1);
        share *= 0.3;
    }
    if (chance(random, 0.25)) {
        limit->years = 1 + (unsigned)random_index(random, (1U << lives_years(problem)) - 1);
    }
    double least = fmin(1, share * random_between(random, 0.3, 1.5));
    double most = fmin(1, share * random_between(random, 0.4, 1.3));
    double budget = lives_year_budget(problem, 0);
    double sites = fmin(share * budget / 1e6, 500);
    const double values[LIVES_BOUND_COUNT] = {
        round(least * budget),
        round(most * budget),
        least,
        most,
        ceil(sites * random_between(random, 0.1, 2)),
        floor(sites * random_between(random, 0, 2)),
    };
    size_t bound = random_index(random, LIVES_BOUND_COUNT);
    limit->bounds[bound] = values[bound];
    return limit;
}

/* As where only populations are known: every county is as good as every other. */
static void forget_differences(LivesProblem *problem, bool forgets_sites, Arena *arena) {
    LivesCounty *counties =
        arena_copy(arena, problem->counties, problem->county_count, sizeof(LivesCounty));
    for (size_t i = 0; i < problem->county_count; i++) {
        counties[i].death_rate = counties[0].death_rate;
        counties[i].weight = 1;
        counties[i].existing[OFFICE] *= !forgets_sites;
        counties[i].existing[OTP] *= !forgets_sites;
    }
    problem->counties = counties;
}

void vary_request(Instance *instance, Random *random, Arena *arena) {
    LivesProblem *problem = &instance->problem;
    if (chance(random, 0.1)) {
        forget_differences(problem, chance(random, 0.5), arena);
    }
    vary_budgets(problem, random);
    vary_programmes(problem, random);
    if (chance(random, 0.6)) {
        problem->evenness = chance(random, 0.35) ? 0 : random_between(random, 0, 10);
    }
    if (chance(random, 0.15)) {
        problem->max_new_sites =
            floor(lives_year_budget(problem, 0) * random_between(random, 0, 1e-6));
    }
    if (chance(random, 0.15)) {
        size_t groups = 2 + random_index(random, 18);
        add_group_shares(instance, groups, (Shares)random_index(random, SHARES_KINDS), arena);
    }
    if (chance(random, 0.1)) {
        add_county_caps(instance, random_between(random, 1, 2), arena);
    }
    for (size_t count = chance(random, 0.5) ? 1 + random_index(random, 4) : 0; count > 0; count--) {
        add_random_limit(instance, random, arena);
    }
}

void amend_request(LivesProblem *problem, LivesPlan earlier, Random *random, Arena *arena) {
    LivesAmendment *amendment = ARENA_NEW(arena, LivesAmendment, 1);
    size_t first = random_index(random, problem->horizon);
    *amendment = (LivesAmendment){first, earlier, NAN, 1};
    if (chance(random, 0.5)) {
        amendment->max_cut = random_between(random, 0, 0.5);
    }
    if (chance(random, 0.3)) {
        size_t quarters = problem->carry_forward ? first : first % LIVES_YEAR_QUARTERS;
        amendment->spent =
            problem->budgets[0] * (double)quarters * random_between(random, 0.6, 1.1);
    }
    double change = random_between(random, 0.7, 1.6);
    for (size_t k = first; k < problem->horizon; k++) {
        problem->budgets[k] = round(problem->budgets[k] * change);
    }
    problem->amendment = amendment;
}

void evaluate_request(Instance *instance, Random *random, Arena *arena) {
    LivesProblem *problem = &instance->problem;
    LivesGrant *grants = ARENA_NEW(arena, LivesGrant, problem->county_count);
    bool is_yearly = chance(random, 0.5);
    for (size_t i = 0; i < problem->county_count; i++) {
        double share = instance->population_shares[i] * random_between(random, 0.5, 1.5);
        grants[i] = lives_grant_with_defaults();
        double total = 0;
        for (size_t year = 0; year < lives_years(problem); year++) {
            double dollars = round(share * lives_year_budget(problem, year));
            grants[i].yearly[year] = is_yearly ? dollars : INFINITY;
            total += dollars;
        }
        grants[i].total = is_yearly ? INFINITY : total;
        if (chance(random, 0.2)) {
            grants[i].sites[OFFICE] = (int)(share * lives_year_budget(problem, 0) / 4e5);
        }
    }
    problem->grants = grants;
}
