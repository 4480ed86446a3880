/* The steps of paper_build() that have a file of their own. */
#ifndef HAVEN_PLAN_PAPER_STEPS_H
#define HAVEN_PLAN_PAPER_STEPS_H

#include "plan/steps.h"

bool paper_impute(Scenario *scenario, Error *error);
void paper_share_need(Scenario *scenario);
bool paper_apply_rules(Scenario *scenario, County *counties, Error *error);

#endif
