/* The problem as one MILP. Above an evenness of 0 each curve is replaced by its tangents, so the
 * optimum is a little below the true one, and the file's first lines say so. */
#ifndef HAVEN_SOLVER_CONTRACTS_MPS_H
#define HAVEN_SOLVER_CONTRACTS_MPS_H

#include "solver/contracts/problem.h"
#include "solver/search/mps.h"

/* `county_names` has a short word without spaces for each county, or is NULL to number them. It
 * and `problem` must outlast the stream. NULL if the problem is invalid. */
Mps *contracts_mps_open(const ContractProblem *problem, const char *const *county_names,
                        Error *error);

#endif
