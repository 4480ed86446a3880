/* The counties of a result under `paper` or `practical`. */
#ifndef HAVEN_FORMATS_PLANNING_PAPER_COUNTIES_H
#define HAVEN_FORMATS_PLANNING_PAPER_COUNTIES_H

#include "plan/result.h"

#include <jansson.h>

json_t *paper_counties_to_json(const PlanResult *result, bool with_reasons);

#endif
