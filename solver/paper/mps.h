/* The exact problem as one MILP. */
#ifndef HAVEN_SOLVER_PAPER_MPS_H
#define HAVEN_SOLVER_PAPER_MPS_H

#include "solver/paper/problem.h"
#include "solver/search/mps.h"

/* `problem` must outlast the file. NULL if it is invalid, plainly infeasible, or too large. */
Mps *paper_mps_open(const Problem *problem, Error *error);

#endif
