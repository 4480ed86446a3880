#include "plan/lives/scenario.h"

#include <assert.h>
#include <math.h>

static LivesGrant nothing_with_free_sites(void) {
    LivesGrant grant = lives_grant_with_defaults();
    for (size_t year = 0; year < LIVES_MAX_YEARS; year++) {
        grant.yearly[year] = 0;
    }
    return grant;
}

static void add_commitments(const LivesProblem *problem, size_t county, size_t t, double *yearly) {
    const LivesProgramme *programme = &problem->programmes[t];
    const LivesPlan *earlier = &problem->amendment->earlier;
    int open = 0;
    for (size_t k = 0; k < problem->horizon; k++) {
        size_t cell = lives_cell(problem, county, t, k);
        open += earlier->opened[cell];
        double for_sites = earlier->ordered[cell] * programme->setup_cost +
                           open * programme->running_cost / QUARTERS_PER_YEAR;
        bool is_past = k < problem->amendment->from_period;
        yearly[k / QUARTERS_PER_YEAR] += is_past ? earlier->dollars[cell] : for_sites;
    }
}

LivesGrant *grants_by_shares(const LivesScenario *scenario, const double *shares, Arena *arena) {
    const LivesProblem *problem = &scenario->problem;
    LivesGrant *grants = ARENA_NEW(arena, LivesGrant, problem->county_count);
    for (size_t i = 0; i < problem->county_count; i++) {
        grants[i] = nothing_with_free_sites();
        for (size_t t = 0; problem->amendment != NULL && t < problem->programme_count; t++) {
            add_commitments(problem, i, t, grants[i].yearly);
        }
    }
    double carried = 0;
    for (size_t year = 0; year < lives_years(problem); year++) {
        double left = carried + lives_year_budget(problem, year) - scenario->spent_above_plan[year];
        for (size_t i = 0; i < problem->county_count; i++) {
            left -= grants[i].yearly[year];
        }
        bool is_over = year < lives_first_quarter(problem) / QUARTERS_PER_YEAR;
        double divided = is_over ? 0 : fmax(left, 0);
        for (size_t i = 0; i < problem->county_count; i++) {
            grants[i].yearly[year] += shares[i] * divided;
        }
        carried = problem->carry_forward ? left - divided : 0;
    }
    return grants;
}

LivesGrant *grants_of_plan(const LivesProblem *problem, const EarlierPlan *plan, Arena *arena) {
    assert(plan->county_count == problem->county_count && plan->horizon == problem->horizon);
    LivesGrant *grants = ARENA_NEW(arena, LivesGrant, problem->county_count);
    for (size_t i = 0; i < problem->county_count; i++) {
        grants[i].total = INFINITY;
        for (size_t t = 0; t < problem->programme_count; t++) {
            const EarlierProgramme *programme = &plan->counties[i].programmes[t];
            for (size_t k = 0; k < problem->horizon; k++) {
                grants[i].yearly[k / QUARTERS_PER_YEAR] += programme->dollars[k];
                grants[i].sites[t] += (int)programme->ordered[k];
            }
        }
    }
    return grants;
}
