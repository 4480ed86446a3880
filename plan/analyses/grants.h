/* Counties' grants under `lives`, for a rule of thumb or a plan that is held fixed. */
#ifndef HAVEN_PLAN_ANALYSES_GRANTS_H
#define HAVEN_PLAN_ANALYSES_GRANTS_H

#include "plan/lives/scenario.h"

/* Divides each year's budget by `shares`, which add up to 1, and leaves the sites free. In an
 * amendment each county first gets what it has spent and what its ordered sites will cost, and the
 * shares divide the rest. */
LivesGrant *grants_by_shares(const LivesScenario *scenario, const double *shares, Arena *arena);

/* Each county's dollars of each year, and its new sites, in a plan with the problem's counties,
 * programmes and quarters. */
LivesGrant *grants_of_plan(const LivesProblem *problem, const EarlierPlan *plan, Arena *arena);

#endif
