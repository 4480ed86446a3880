/* The members of a result that only `paper` and `practical` have. */
#ifndef HAVEN_FORMATS_PLANNING_PAPER_RESULT_H
#define HAVEN_FORMATS_PLANNING_PAPER_RESULT_H

#include "formats/planning/result.h"

void paper_result_write(json_t *object, const PlanResult *result, unsigned parts);

#endif
