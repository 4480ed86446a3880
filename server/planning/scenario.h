/* A job's request and its snapshot, as plan/ takes them. */
#ifndef HAVEN_SERVER_PLANNING_SCENARIO_H
#define HAVEN_SERVER_PLANNING_SCENARIO_H

#include "formats/planning/request.h"
#include "plan/plan.h"
#include "server/jobs/snapshot.h"

/* Reads what the settings need from the snapshot into `arena`: tables of their region, any fit,
 * and any plan that they amend and, `with_places`, the tracts and sites that access is measured by.
 */
bool plan_inputs_read(const PlanSettings *settings, bool with_places, Snapshot *snapshot,
                      Arena *arena, PlanInputs *inputs, Error *error);

/* scenario_build() for a stored request of any kind. `region` takes the place of the request's,
 * unless it is NULL. The scenario borrows nothing from the request or the snapshot. */
bool scenario_of_request(const json_t *request, const char *region, Snapshot *snapshot,
                         const Monitor *monitor, Scenario *scenario, Error *error);

#endif
