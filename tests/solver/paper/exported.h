/* A problem's export, solved by GLPK's own branch and bound. */
#ifndef HAVEN_TESTS_SOLVER_PAPER_EXPORTED_H
#define HAVEN_TESTS_SOLVER_PAPER_EXPORTED_H

#include "solver/paper/problem.h"

typedef struct {
    double relaxed; /* the optimum with fractions of options; INFINITY if there is none */
    double best;    /* the best plan that it found, or INFINITY */
    bool is_proven;
} Exported;

/* Stops after `most_nodes`. */
Exported solve_export(const PaperProblem *problem, int most_nodes);

#endif
