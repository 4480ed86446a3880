/* A user's own plan as JSON. */
#ifndef HAVEN_FORMATS_PLANNING_OWN_PLAN_H
#define HAVEN_FORMATS_PLANNING_OWN_PLAN_H

#include "plan/own_plan.h"

#include <jansson.h>

/* Takes out of the fields' `counties` what a result has and a plan does not decide, so that a
 * result's rows can be posted back as they are. */
void own_plan_drop_derived(json_t *fields);

/* From a stored request, into the scenario's arena. */
bool own_plan_from_json(const json_t *request, Scenario *scenario, OwnPlan *own, Error *error);

/* Each of the scenario's counties as `result` has it, if it does. */
const ExportedCounty *exported_counties_from_json(const json_t *result, Scenario *scenario);

#endif
