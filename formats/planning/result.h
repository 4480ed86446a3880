/* A plan as JSON. */
#ifndef HAVEN_FORMATS_PLANNING_RESULT_H
#define HAVEN_FORMATS_PLANNING_RESULT_H

#include "plan/result.h"

#include <jansson.h>

/* Every result has its objective and outcomes; a solved one has its proof, and any other its
 * violations. These add to them. */
typedef enum {
    RESULT_WARNINGS = 1 << 0,     /* warnings */
    RESULT_ACCESS = 1 << 1,       /* access */
    RESULT_INPUTS = 1 << 2,       /* parameters, parameter_sources, start, need_basis, imputed */
    RESULT_TRAJECTORIES = 1 << 3, /* trajectory, baseline, quarters */
    RESULT_COUNTIES = 1 << 4,     /* counties */
    RESULT_REASONS = 1 << 5,      /* in each of `counties`: its limits, margins and sentence */
    RESULT_ALL = (1 << 6) - 1,
} ResultPart;

/* `parts` is a set of ResultPart. */
json_t *plan_result_to_json(const PlanResult *result, unsigned parts);

#endif
