/* The plan in a result's `counties`, which are in the order of the problem that it was made for. */
#ifndef HAVEN_SERVER_ANALYSES_STORED_PLAN_H
#define HAVEN_SERVER_ANALYSES_STORED_PLAN_H

#include "solver/paper/problem.h"

#include <jansson.h>

/* Release it with plan_free(). */
Plan stored_plan_read(const json_t *result, const Problem *problem);

/* `after` less `before`, but 0 where they differ by less than half a cent, which is rounding. */
double dollars_between(double before, double after);

/* Adds how far the result's plan is from `before`: facilities_change and budget_change for each
 * county, and facilities_moved and budget_moved, the sums of their sizes. Money leaves out the
 * last period, as all totals do. */
void stored_plan_add_moves(json_t *result, const Problem *problem, const Plan *before);

#endif
