#ifndef HAVEN_SOLVER_PAPER_CHECK_CONSTRAINTS_H
#define HAVEN_SOLVER_PAPER_CHECK_CONSTRAINTS_H

#include "solver/paper/check.h"

/* Adds each constraint that the plan breaks to a scored evaluation. */
void list_violations(const Problem *problem, const Plan *plan, Evaluation *evaluation);

#endif
