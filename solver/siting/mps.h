/* A siting as one MILP, with every candidate and no reduction. */
#ifndef HAVEN_SOLVER_SITING_MPS_H
#define HAVEN_SOLVER_SITING_MPS_H

#include "solver/search/mps.h"
#include "solver/siting/problem.h"

/* Its optimum is minus the objective, within the quotas; a target share plays no part. `names` has
 * a word without spaces for each candidate, or is NULL to number them. NULL if the problem is
 * invalid or too large. */
Mps *siting_mps_open(const SitingProblem *problem, const char *const *names, Error *error);

#endif
