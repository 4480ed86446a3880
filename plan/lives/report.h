/* The steps from a solution to a result under `lives`, in their order. */
#ifndef HAVEN_PLAN_LIVES_REPORT_H
#define HAVEN_PLAN_LIVES_REPORT_H

#include "plan/lives/result.h"

void lives_add_totals(LivesResult *result);
void lives_add_course(LivesResult *result);
void lives_add_range(LivesResult *result);
void lives_add_reasons(LivesResult *result);
void lives_add_warnings(LivesResult *result);

/* What a year's budget has left, or below 0 what it lacks. */
double lives_year_balance(const LivesResult *result, size_t year);

/* Whether a county's programme has, in the last quarter, all the patients that it can reach. */
bool lives_reaches_all(const LivesResult *result, size_t county, size_t programme);

#endif
