/* The planning model's epidemic under other rates, people or patients than a plan's own. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_PROJECTION_H
#define HAVEN_SOLVER_PAPER_REPORT_PROJECTION_H

#include "solver/paper/problem.h"

/* The deaths within `periods`. `patients` has those started in each period, or is NULL for none;
 * no more are started than there are. */
double projected_deaths(const Rates *rates, const Compartments *start, const double *patients,
                        size_t periods);

/* How far the health term falls for one patient started in period 0. It turns the objective's
 * units into something that can be pictured. */
double worth_of_a_patient(const Problem *problem);

#endif
