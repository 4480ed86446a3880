/* Planning, from a Region and typed settings to a typed result. docs/architecture.md has a whole
 * program. Any number of threads may each plan at once. */
#ifndef HAVEN_PLAN_PLAN_H
#define HAVEN_PLAN_PLAN_H

#include "plan/own_plan.h"
#include "plan/result.h"

/* Settles the settings, fills the region's gaps, chooses the start and the rates, and validates the
 * problem. One error lists all that the region lacks ("region_incomplete").
 *
 * `scenario` starts zeroed, but for its arena, which may hold the settings and the inputs. It is to
 * be freed whatever the outcome. `monitor` may be NULL, here and below. */
bool scenario_build(const PlanSettings *settings, const PlanInputs *inputs, const Monitor *monitor,
                    Scenario *scenario, Error *error);

/* The quick tests of scenario_solve() for limits that conflict and for too little money. */
bool scenario_precheck(const Scenario *scenario, Error *error);

/* Finds the best plan, and checks it. Fails with "infeasible", "no_plan_in_time", or
 * ERROR_CANCELLED if it is stopped before any plan. `result` is to be freed whatever the outcome.
 */
bool scenario_solve(const Scenario *scenario, const Monitor *monitor, PlanResult *result,
                    Error *error);

/* Refuses a user's own plan that cannot be scored. Where a downloaded plan says one thing twice and
 * only one was edited, it keeps that one. `exported` has an item for each of the region's counties.
 */
bool own_plan_settle(OwnPlan *own, Scenario *scenario, const ExportedCounty *exported,
                     Error *error);

/* Scores a settled plan. `result` starts zeroed, and is to be freed whatever the outcome. */
bool own_plan_score(const OwnPlan *own, Scenario *scenario, const Monitor *monitor,
                    PlanResult *result, Error *error);

void plan_result_free(PlanResult *result);
void scenario_free(Scenario *scenario);

#endif
