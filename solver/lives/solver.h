/* Finds the plan that averts the most deaths, with a proof of how good it is. */
#ifndef HAVEN_SOLVER_LIVES_SOLVER_H
#define HAVEN_SOLVER_LIVES_SOLVER_H

#include "base/monitor.h"
#include "solver/lives/check.h"
#include "solver/lives/conflict.h"
#include "solver/termination.h"

typedef struct {
    double gap;        /* stop once this relative gap is proven */
    double time_limit; /* seconds; a first plan may take 5 and a refusal 10 more, whatever it is */
} LivesSearchSettings;

/* Prices are how far the objective would fall for one more dollar or site under a rule: above 0
 * at a maximum, below 0 at a minimum. A dollar's is taken with the plan's sites, and a site's
 * from the root's bound. */
typedef struct {
    double dollar[LIVES_MAX_YEARS];
    double site; /* 0 for a limit on one county */

    /* The years in which the plan is at each bound. A bound on sites has all the limit's years. */
    unsigned binds[LIVES_BOUND_COUNT];
} LivesLimitPrices;

typedef struct {
    double dollar[LIVES_MAX_YEARS]; /* added to that year's budget, with f as it is */
    double site;                    /* added to max_new_sites */
    unsigned budget_binds;          /* the years whose money, carried or not, is all spent */
    bool site_cap_binds;
    LivesLimitPrices *limits; /* one for each limit */
    bool *cut_binds;          /* for each county: max_cut holds its dollars up */
} LivesPrices;

typedef struct {
    Termination termination;
    LivesPlan plan;
    LivesScore score; /* of `plan`; only an evaluation's can have violations */
    double lower_bound;
    double root_bound; /* before any branching */
    double gap;
    double seconds;
    size_t nodes;
    LivesPrices prices; /* all 0 in an evaluation */
} LivesSolution;

/* A gap of 1e-4, within 60 s. */
LivesSearchSettings lives_default_search(void);

/* Validates, solves and checks. It fails with ERROR_INVALID ("infeasible", "no_plan_in_time",
 * "too_many_limits", or what lives_validate() gives), ERROR_CANCELLED if stopped before any plan,
 * or ERROR_INTERNAL. For "infeasible" it fills `conflict`, and the error's detail tells the cause
 * and the mend; the error has no places. `monitor` and `conflict` may be NULL. Any number of
 * threads may each run one solve at a time. */
bool lives_solve(const LivesProblem *problem, const LivesSearchSettings *settings,
                 const Monitor *monitor, LivesSolution *solution, LivesConflict *conflict,
                 Error *error);

/* Fails as lives_solve() would, if a fraction of a second can prove it, so that a request can be
 * refused before it is queued. */
bool lives_precheck(const LivesProblem *problem, LivesConflict *conflict, Error *error);

/* A solution around a plan that was not searched for, which it takes over: its score and what
 * binds, with every price 0. The termination, bounds and gap are the caller's to fill. */
LivesSolution lives_solution_of(const LivesProblem *problem, LivesPlan plan);

void lives_solution_free(LivesSolution *solution);

#endif
