/* Names the rules that conflict, and finds the least change that lets a plan through.
 *
 * Every claim is the verdict of a search: rules are named together only if it proved that they
 * have no plan, and a change is given only if it found one. */
#ifndef HAVEN_SOLVER_LIVES_CONFLICT_EXPLAIN_H
#define HAVEN_SOLVER_LIVES_CONFLICT_EXPLAIN_H

#include "base/monitor.h"
#include "solver/lives/conflict.h"

/* For a problem that is proven to have no plan. Sets the error to "infeasible". As its seconds run
 * out the account grows coarser, but stays true. Says whether it found a mend. `conflict` may be
 * NULL. */
bool lives_explain_conflict(const LivesProblem *problem, double seconds, const Monitor *monitor,
                            LivesConflict *conflict, Error *error);

#endif
