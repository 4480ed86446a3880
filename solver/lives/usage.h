/* What a plan uses of each shared rule, and what the rule allows, read straight from the plan. */
#ifndef HAVEN_SOLVER_LIVES_USAGE_H
#define HAVEN_SOLVER_LIVES_USAGE_H

#include "solver/lives/problem.h"

typedef struct {
    double used;
    double allowed;
} LivesUsage;

static inline bool lives_is_minimum(LivesBound bound) {
    return bound == LIVES_MIN_BUDGET || bound == LIVES_MIN_SHARE || bound == LIVES_MIN_NEW_SITES;
}

static inline bool lives_counts_sites(LivesBound bound) {
    return bound == LIVES_MIN_NEW_SITES || bound == LIVES_MAX_NEW_SITES;
}

/* The value of a bound that is none. */
double lives_no_bound(LivesBound bound);

/* The years that a limit picks and that are not over. With none it has lapsed. */
unsigned lives_years_in_force(const LivesProblem *problem, const LivesLimit *limit);

/* Of the quarters from `first` and before `end`, as far as the plan has them. */
double lives_county_dollars(const LivesProblem *problem, const LivesPlan *plan, size_t county,
                            unsigned programmes, size_t first, size_t end);

/* In dollars, or in sites, for which the year is of no account. */
LivesUsage lives_limit_usage(const LivesProblem *problem, const LivesPlan *plan,
                             const LivesLimit *limit, LivesBound bound, size_t year);

/* Of a year that is not over; with `carry_forward`, of the years up to it. */
LivesUsage lives_budget_usage(const LivesProblem *problem, const LivesPlan *plan, size_t year);

/* The dollars by which a sum may pass its bound through rounding. */
double lives_dollar_tolerance(const LivesProblem *problem, double dollars);

#endif
