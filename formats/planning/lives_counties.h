/* The counties of a result under `lives`: written, and read back for an amendment. */
#ifndef HAVEN_FORMATS_PLANNING_LIVES_COUNTIES_H
#define HAVEN_FORMATS_PLANNING_LIVES_COUNTIES_H

#include "plan/lives/result.h"

#include <jansson.h>

json_t *lives_counties_to_json(const PlanResult *result, bool with_reasons);

/* null unless the plan amends another. */
json_t *lives_amendment_to_json(const PlanResult *result);

/* From a solve's result. It borrows nothing from that. */
const EarlierPlan *earlier_plan_from_json(const json_t *result, Arena *arena);

#endif
