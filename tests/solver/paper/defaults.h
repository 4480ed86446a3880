/* The settings that the expected results were computed under. */
#ifndef HAVEN_TESTS_SOLVER_PAPER_DEFAULTS_H
#define HAVEN_TESTS_SOLVER_PAPER_DEFAULTS_H

#include "solver/paper/problem.h"

/* The paper's settings, with no counties, rates, start or money. */
PaperProblem problem_with_defaults(void);

/* The paper's weights, which depend on the series' last count of cumulative deaths. */
PaperWeights default_weights(double cumulative_deaths);

#endif
