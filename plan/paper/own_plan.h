/* A user's own plan: the `counties` of an evaluation. */
#ifndef HAVEN_PLAN_PAPER_OWN_PLAN_H
#define HAVEN_PLAN_PAPER_OWN_PLAN_H

#include "plan/scenario.h"

typedef struct {
    const char *fips;
    int total_facilities;
    int new_facilities;
    SettingList budget; /* of dollars */
} OwnCounty;

typedef struct {
    SettingList counties; /* of OwnCounty */
} OwnPlan;

extern const Setting OWN_PLAN_FIELDS[];

/* Fills `plan`, which is from plan_new(). A county that is left out keeps today's facilities and
 * gets no money, with a warning. */
bool own_plan_lay_out(const OwnPlan *own, Scenario *scenario, Plan *plan, Error *error);

/* An exported plan has both counts of facilities, and people edit one. Where the two no longer add
 * up, this unsets the one that is as exported, and fails if both were edited. `exported` has each
 * county's total in that plan, or SETTING_UNSET. Where the plan is `inherited` from that job, those
 * totals have settled them already. */
bool own_plan_keep_edits(OwnPlan *own, const Scenario *scenario, const int *exported,
                         bool inherited, Error *error);

#endif
