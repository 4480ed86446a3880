/* The optimum by trying every count of facilities, with a linear programme for the budgets. It is
 * written from the model's definition, and uses nothing of the solver. */
#ifndef HAVEN_TESTS_SOLVER_PAPER_BRUTE_FORCE_H
#define HAVEN_TESTS_SOLVER_PAPER_BRUTE_FORCE_H

#include "solver/paper/problem.h"

enum {
    BRUTE_FORCE_MAX_COUNTIES = 6
};

/* INFINITY where there is no plan. */
double brute_force_optimum(const PaperProblem *problem);

/* The same with each county's facilities given. */
double brute_force_budgets(const PaperProblem *problem, const int *facilities);

#endif
