/* A user's own plan under `paper` or `practical`: each county's facilities and quarters. */
#ifndef HAVEN_PLAN_PAPER_OWN_PLAN_H
#define HAVEN_PLAN_PAPER_OWN_PLAN_H

#include "plan/own_plan.h"
#include "plan/result.h"

bool paper_settle_own_plan(OwnPlan *own, Scenario *scenario, const ExportedCounty *exported,
                           Error *error);

bool paper_score_own_plan(const OwnPlan *own, Scenario *scenario, const Monitor *monitor,
                          PlanResult *result, Error *error);

#endif
