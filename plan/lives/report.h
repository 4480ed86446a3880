/* The steps from a solution to a result under `lives`, in their order. */
#ifndef HAVEN_PLAN_LIVES_REPORT_H
#define HAVEN_PLAN_LIVES_REPORT_H

#include "plan/lives/result.h"

void lives_add_totals(PlanResult *result);
void lives_add_course(PlanResult *result);
void lives_add_range(PlanResult *result);
void lives_add_reasons(PlanResult *result);
void lives_add_warnings(PlanResult *result);

/* What a year's budget has left, or below 0 what it lacks. */
double lives_year_balance(const PlanResult *result, size_t year);

/* Whether a county's programme has, in the last quarter, all the patients that it can reach. */
bool lives_reaches_all(const PlanResult *result, size_t county, size_t programme);

#endif
