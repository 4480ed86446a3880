/* The optimum of a small problem, from every count of sites in turn. Each count's patients are a
 * linear programme in GLPK, quarter by quarter, with tangents added until they meet the objective.
 * It shares no code with the search. */
#ifndef HAVEN_TESTS_SOLVER_LIVES_BRUTE_FORCE_H
#define HAVEN_TESTS_SOLVER_LIVES_BRUTE_FORCE_H

#include "solver/lives/problem.h"

/* INFINITY where there is no plan. */
double lives_brute_force(const LivesProblem *problem);

#endif
