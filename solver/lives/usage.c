#include "solver/lives/usage.h"

#include <math.h>

double lives_no_bound(LivesBound bound) {
    return lives_is_minimum(bound) ? 0 : INFINITY;
}

unsigned lives_years_in_force(const LivesProblem *problem, const LivesLimit *limit) {
    unsigned finished = (1U << lives_first_quarter(problem) / LIVES_YEAR_QUARTERS) - 1;
    unsigned planned = (1U << lives_years(problem)) - 1;
    return limit->years & planned & ~finished;
}

double lives_county_dollars(const LivesProblem *problem, const LivesPlan *plan, size_t county,
                            unsigned programmes, size_t first, size_t end) {
    double dollars = 0;
    end = end < problem->horizon ? end : problem->horizon;
    for (size_t t = 0; t < problem->programme_count; t++) {
        for (size_t k = first; k < end && lives_picks(programmes, t); k++) {
            dollars += plan->dollars[lives_cell(problem, county, t, k)];
        }
    }
    return dollars;
}

LivesUsage lives_limit_usage(const LivesProblem *problem, const LivesPlan *plan,
                             const LivesLimit *limit, LivesBound bound, size_t year) {
    LivesUsage usage = {.allowed = limit->bounds[bound]};
    if ((bound == LIVES_MIN_SHARE || bound == LIVES_MAX_SHARE) && isfinite(usage.allowed)) {
        usage.allowed *= lives_year_budget(problem, year);
    }
    size_t first = year * LIVES_YEAR_QUARTERS;
    for (size_t member = 0; member < limit->county_count; member++) {
        size_t county = limit->counties[member];
        if (!lives_counts_sites(bound)) {
            usage.used += lives_county_dollars(problem, plan, county, limit->programmes, first,
                                               first + LIVES_YEAR_QUARTERS);
            continue;
        }
        for (size_t t = 0; t < problem->programme_count; t++) {
            if (lives_picks(limit->programmes, t)) {
                usage.used += lives_plan_sites(problem, plan, county, t);
            }
        }
    }
    return usage;
}

LivesUsage lives_budget_usage(const LivesProblem *problem, const LivesPlan *plan, size_t year) {
    LivesUsage usage = {0};
    size_t first_year = problem->carry_forward ? 0 : year;
    for (size_t counted = first_year; counted <= year; counted++) {
        usage.allowed += lives_year_budget(problem, counted);
    }
    size_t first = first_year * LIVES_YEAR_QUARTERS;
    const LivesAmendment *amendment = problem->amendment;
    if (amendment != NULL && !isnan(amendment->spent) && first <= amendment->from_period) {
        usage.used = amendment->spent;
        first = amendment->from_period;
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        usage.used += lives_county_dollars(problem, plan, i, LIVES_ALL, first,
                                           (year + 1) * LIVES_YEAR_QUARTERS);
    }
    return usage;
}

double lives_dollar_tolerance(const LivesProblem *problem, double dollars) {
    const double cent = 0.01;
    const double share = 2e-10;
    double largest = fabs(dollars);
    for (size_t year = 0; year < lives_years(problem); year++) {
        largest = fmax(largest, lives_year_budget(problem, year));
    }
    /* Each county's grant may have been rounded to the cent. */
    double cents = problem->grants != NULL ? (double)problem->county_count : 1;
    return cents * cent + share * largest;
}
