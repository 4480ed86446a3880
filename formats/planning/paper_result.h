/* The members of a result that only `paper` and `practical` have. */
#ifndef HAVEN_FORMATS_PLANNING_PAPER_RESULT_H
#define HAVEN_FORMATS_PLANNING_PAPER_RESULT_H

#include "formats/planning/result.h"

/* The prices or violations, the objective and the outcomes. */
void paper_write_outcomes(json_t *object, const PlanResult *result);

/* The trajectories and the counties, as far as `parts` asks. */
void paper_write_tables(json_t *object, const PlanResult *result, unsigned parts);

#endif
