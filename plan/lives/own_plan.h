/* A user's own plan under `lives`: a ceiling on each county's money, and any sites that they fix.
 */
#ifndef HAVEN_PLAN_LIVES_OWN_PLAN_H
#define HAVEN_PLAN_LIVES_OWN_PLAN_H

#include "plan/own_plan.h"
#include "plan/result.h"

bool lives_settle_own_plan(OwnPlan *own, Scenario *scenario, const ExportedCounty *exported,
                           Error *error);

bool lives_score_own_plan(const OwnPlan *own, Scenario *scenario, const Monitor *monitor,
                          PlanResult *result, Error *error);

#endif
