/* Finds the best sites for a siting problem, with a proof of how good they are. */
#ifndef HAVEN_SOLVER_SITING_SOLVER_H
#define HAVEN_SOLVER_SITING_SOLVER_H

#include "base/arena.h"
#include "base/monitor.h"
#include "solver/search/mps.h"
#include "solver/siting/problem.h"
#include "solver/termination.h"

typedef struct {
    double gap;        /* stop once this relative gap is proven; 0 asks for the optimum */
    double time_limit; /* seconds */
    bool leaves_ties;  /* where only the objective matters: no site is moved to shorten travel */
} SitingLimits;

typedef struct {
    /* With a target share, optimal also means that no fewer sites would do. */
    Termination termination;
    size_t *sites; /* candidates, in order, the kept ones included */
    size_t site_count;
    double objective;
    double upper_bound; /* with a target share, for as many sites */
    double gap;         /* (upper_bound - objective) / upper_bound, or 0 */
    double seconds;
} SitingSolution;

/* Validates, solves and checks. A cancel or the time limit gives the best sites so far. The
 * monitor, which may be NULL, gets their objective as the lower bound. Fails with ERROR_INVALID
 * ("siting_too_large") or ERROR_INTERNAL. Any number of threads may each run one at a time. */
bool siting_solve(const SitingProblem *problem, SitingLimits limits, const Monitor *monitor,
                  Arena *arena, SitingSolution *solution, Error *error);

/* The siting as one MILP, with every candidate and no reduction. Its optimum is minus the
 * objective, within the quotas; a target share plays no part. `names` has a word without spaces for
 * each candidate, or is NULL to number them. NULL if the problem is invalid or too large. */
Mps *siting_mps_open(const SitingProblem *problem, const char *const *names, Error *error);

#endif
