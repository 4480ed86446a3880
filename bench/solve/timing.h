/* One timed solve, from the problem to the checked plan. */
#ifndef HAVEN_BENCH_SOLVE_TIMING_H
#define HAVEN_BENCH_SOLVE_TIMING_H

#include "solver/paper/solver.h"

typedef struct {
    double milliseconds;
    double objective; /* NAN where the problem has no plan */
    bool is_proven;
} Timing;

/* The median of `rounds` runs. Ends the program if the solver fails. */
Timing time_solve(const PaperProblem *problem, PaperSolveSettings settings, int rounds);

void sort_numbers(double *numbers, size_t count);

#endif
