#include "solver/lives/problem.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

LivesProblem lives_problem_with_defaults(void) {
    return (LivesProblem){.evenness = 2, .max_new_sites = INFINITY};
}

LivesLimit lives_limit_with_defaults(void) {
    return (LivesLimit){
        .label = "a limit",
        .programmes = LIVES_ALL,
        .years = LIVES_ALL,
        .bounds = {[LIVES_MAX_BUDGET] = INFINITY,
                   [LIVES_MAX_SHARE] = INFINITY,
                   [LIVES_MAX_NEW_SITES] = INFINITY},
    };
}

LivesGrant lives_grant_with_defaults(void) {
    LivesGrant grant = {.total = INFINITY};
    for (size_t year = 0; year < LIVES_MAX_YEARS; year++) {
        grant.yearly[year] = INFINITY;
    }
    for (size_t t = 0; t < LIVES_MAX_PROGRAMMES; t++) {
        grant.sites[t] = LIVES_FREE_SITES;
    }
    return grant;
}

double lives_year_budget(const LivesProblem *problem, size_t year) {
    size_t first = year * LIVES_YEAR_QUARTERS;
    double dollars = 0;
    for (size_t k = first; k < first + LIVES_YEAR_QUARTERS && k < problem->horizon; k++) {
        dollars += problem->budgets[k];
    }
    return dollars;
}

LivesPlan lives_plan_new(const LivesProblem *problem) {
    size_t cells = lives_cell(problem, problem->county_count, 0, 0);
    return (LivesPlan){
        .patients = allocate(cells, sizeof(double)),
        .dollars = allocate(cells, sizeof(double)),
        .ordered = allocate(cells, sizeof(int)),
        .opened = allocate(cells, sizeof(int)),
    };
}

void lives_plan_order(const LivesProblem *problem, LivesPlan *plan, size_t county, size_t programme,
                      size_t quarter, int sites) {
    size_t opening = quarter + problem->programmes[programme].lead;
    plan->ordered[lives_cell(problem, county, programme, quarter)] += sites;
    if (opening < problem->horizon) {
        plan->opened[lives_cell(problem, county, programme, opening)] += sites;
    }
}

int lives_plan_sites(const LivesProblem *problem, const LivesPlan *plan, size_t county,
                     size_t programme) {
    int sites = 0;
    for (size_t k = 0; k < problem->horizon; k++) {
        sites += plan->ordered[lives_cell(problem, county, programme, k)];
    }
    return sites;
}

void lives_plan_free(LivesPlan *plan) {
    free(plan->patients);
    free(plan->dollars);
    free(plan->ordered);
    free(plan->opened);
    *plan = (LivesPlan){0};
}
