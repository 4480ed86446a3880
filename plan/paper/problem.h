/* A scenario as the paper's problem, which `paper` and `practical` share. */
#ifndef HAVEN_PLAN_PAPER_PROBLEM_H
#define HAVEN_PLAN_PAPER_PROBLEM_H

#include "plan/scenario.h"

/* Goes on from the scenario's counties, series and budget. */
bool paper_build(Scenario *scenario, const PlanInputs *inputs, const Monitor *monitor,
                 Error *error);

#endif
