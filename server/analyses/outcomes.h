/* What the kinds share: a row of their result names its case, and holds a plan or an error. */
#ifndef HAVEN_SERVER_ANALYSES_OUTCOMES_H
#define HAVEN_SERVER_ANALYSES_OUTCOMES_H

#include "formats/analyses/results.h"
#include "server/planning/planning.h"

/* Solves the scenario, and returns its result without the counties' reasons. */
json_t *outcome_of_solve(const Planning *planning, const Monitor *monitor, Error *error);

/* Adds to a row, which names its case, a task's result or {error}, and returns it. */
json_t *with_outcome(json_t *row, const TaskOutcome *outcome);

/* Refuses, at `pointer`, a result too large to store and send. `county_rows` counts each county
 * once for every row that it is in, and `request` is filled in. */
bool check_result_size(size_t county_rows, const json_t *request, const char *pointer,
                       Error *error);

#endif
