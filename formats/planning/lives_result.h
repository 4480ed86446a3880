/* The members of a result that only `lives` has. */
#ifndef HAVEN_FORMATS_PLANNING_LIVES_RESULT_H
#define HAVEN_FORMATS_PLANNING_LIVES_RESULT_H

#include "formats/planning/result.h"

/* The prices or violations, the objective, the outcomes, and their sums by programme and group. */
void lives_write_outcomes(json_t *object, const PlanResult *result);

/* The trajectories and the counties, as far as `parts` asks. */
void lives_write_tables(json_t *object, const PlanResult *result, unsigned parts);

#endif
