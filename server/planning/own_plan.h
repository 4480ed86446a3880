/* A user's own plan: the `counties` of an evaluation. */
#ifndef HAVEN_SERVER_PLANNING_OWN_PLAN_H
#define HAVEN_SERVER_PLANNING_OWN_PLAN_H

#include "server/planning/scenario.h"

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
 * up, this unsets the one that is as in `base`, the result of the `based_on` job, and fails if both
 * were edited. Where the plan is `inherited` from that job, `base` has settled them already. */
bool own_plan_keep_edits(OwnPlan *own, const Scenario *scenario, const json_t *base, bool inherited,
                         Error *error);

#endif
