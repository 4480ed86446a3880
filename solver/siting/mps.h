/* A siting as one MILP in free MPS format, with every candidate and no reduction, written a piece
 * at a time. */
#ifndef HAVEN_SOLVER_SITING_MPS_H
#define HAVEN_SOLVER_SITING_MPS_H

#include "solver/siting/problem.h"

typedef struct SitingMps SitingMps;

/* Its optimum is minus the objective, within the quotas; a target share plays no part. `names` has
 * a word without spaces for each candidate, or is NULL to number them. NULL if the problem is
 * invalid or too large. */
SitingMps *siting_mps_open(const SitingProblem *problem, const char *const *names, Error *error);

/* Fills up to `size` bytes, and returns how many. 0 is the end. */
size_t siting_mps_read(SitingMps *stream, char *buffer, size_t size);

void siting_mps_close(SitingMps *stream);

#endif
