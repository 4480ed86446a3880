#include "base/text.h"
#include "solver/lives/check/parts.h"
#include "solver/lives/usage.h"

#include <math.h>

/* Whole dollars, unless the miss is one of cents. */
static Figure shown(double dollars, double miss) {
    return figure_dollars(miss > 1 ? round(dollars) : dollars);
}

static void check_budget(const LivesAudit *audit, size_t year) {
    LivesUsage usage = lives_budget_usage(audit->problem, audit->plan, year);
    double excess = usage.used - usage.allowed;
    if (excess <= lives_dollar_tolerance(audit->problem, usage.allowed)) {
        return;
    }
    Note *note = notes_add(audit->violations, "over_budget", NULL,
                           "%s year %zu the plan spends %s, which is %s over the budget of %s.",
                           audit->problem->carry_forward ? "By the end of" : "In", year + 1,
                           shown(usage.used, excess).text, shown(excess, excess).text,
                           shown(usage.allowed, excess).text);
    lives_set_breach(note, excess, (int)(year * LIVES_YEAR_QUARTERS));
}

static void check_site_cap(const LivesAudit *audit) {
    const LivesProblem *problem = audit->problem;
    double sites = 0;
    for (size_t cell = 0; cell < lives_cell(problem, problem->county_count, 0, 0); cell++) {
        sites += audit->plan->ordered[cell];
    }
    if (sites > problem->max_new_sites) {
        Note *note = notes_add(audit->violations, "over_site_cap", NULL,
                               "The plan's new sites come to %s, and the cap on them is %s.",
                               figure_count(sites).text, figure_count(problem->max_new_sites).text);
        lives_set_breach(note, sites - problem->max_new_sites, NOTE_NO_PERIOD);
    }
}

static void check_bound(const LivesAudit *audit, const LivesLimit *limit, LivesBound bound,
                        size_t year) {
    const LivesProblem *problem = audit->problem;
    LivesUsage usage = lives_limit_usage(problem, audit->plan, limit, bound, year);
    bool is_minimum = lives_is_minimum(bound);
    double miss = is_minimum ? usage.allowed - usage.used : usage.used - usage.allowed;
    if (miss <= (lives_counts_sites(bound) ? 0 : lives_dollar_tolerance(problem, usage.allowed))) {
        return;
    }
    const LivesCounty *only =
        limit->county_count == 1 ? &problem->counties[limit->counties[0]] : NULL;
    const char *fips = only != NULL ? only->fips : NULL;
    const char *place = only != NULL ? only->name : "the counties";
    bool is_partial = (~limit->programmes & ((1U << problem->programme_count) - 1)) != 0;
    const char *scope = is_partial ? " for its programmes" : "";
    const char *verb = only != NULL ? "gets" : "get";
    const char *demand = is_minimum ? "asks for at least" : "allows at most";
    if (lives_counts_sites(bound)) {
        Note *note =
            notes_add(audit->violations, is_minimum ? "sites_below_minimum" : "sites_above_maximum",
                      fips, "In %s, %s %s %s new site%s%s, and it %s %s.", limit->label, place,
                      verb, figure_count(usage.used).text, usage.used == 1 ? "" : "s", scope,
                      demand, figure_count(usage.allowed).text);
        lives_set_breach(note, miss, NOTE_NO_PERIOD);
        return;
    }
    Note *note = notes_add(
        audit->violations, is_minimum ? "budget_below_floor" : "budget_above_ceiling", fips,
        "In %s, %s %s %s%s in year %zu, and it %s %s.", limit->label, place, verb,
        shown(usage.used, miss).text, scope, year + 1, demand, shown(usage.allowed, miss).text);
    lives_set_breach(note, miss, (int)(year * LIVES_YEAR_QUARTERS));
}

static void check_limit(const LivesAudit *audit, const LivesLimit *limit) {
    unsigned years = lives_years_in_force(audit->problem, limit);
    for (LivesBound bound = 0; bound < LIVES_BOUND_COUNT && years != 0; bound++) {
        if (limit->bounds[bound] == lives_no_bound(bound)) {
            continue;
        }
        if (lives_counts_sites(bound)) {
            check_bound(audit, limit, bound, 0);
            continue;
        }
        for (size_t year = 0; year < LIVES_MAX_YEARS; year++) {
            if (lives_picks(years, year)) {
                check_bound(audit, limit, bound, year);
            }
        }
    }
}

void lives_check_shared_rules(const LivesAudit *audit) {
    const LivesProblem *problem = audit->problem;
    for (size_t year = lives_first_quarter(problem) / LIVES_YEAR_QUARTERS;
         year < lives_years(problem); year++) {
        check_budget(audit, year);
    }
    check_site_cap(audit);
    for (size_t index = 0; index < problem->limit_count; index++) {
        check_limit(audit, &problem->limits[index]);
    }
}
