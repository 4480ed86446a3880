#include "solver/paper/report/access.h"

#include <math.h>
#include <stdlib.h>

/* 1 where a county's people have access, and 0 where they do not. */
typedef struct {
    BeforeAndAfter in_county;
    BeforeAndAfter within_distance;
} Reach;

static void add_county(AccessGroup *group, const County *county, const Reach *reach) {
    group->counties++;
    group->population += county->population;
    group->svi_from = fmin(group->svi_from, county->svi);
    group->svi_to = fmax(group->svi_to, county->svi);
    group->in_county.before += reach->in_county.before * county->population;
    group->in_county.after += reach->in_county.after * county->population;
    group->within_distance.before += reach->within_distance.before * county->population;
    group->within_distance.after += reach->within_distance.after * county->population;
}

static void turn_people_into_shares(AccessGroup *group) {
    double everyone = group->population > 0 ? group->population : NAN;
    group->in_county.before /= everyone;
    group->in_county.after /= everyone;
    group->within_distance.before /= everyone;
    group->within_distance.after /= everyone;
}

Access plan_access(const Problem *problem, const Plan *plan, const Centre *centres, double miles) {
    const AccessGroup empty = {.svi_from = NAN, .svi_to = NAN};
    Access access = {empty, {empty, empty, empty, empty}};
    double *ranks = svi_ranks(problem);
    double *before = centres != NULL ? miles_to_facility(problem, centres, NULL) : NULL;
    double *after = centres != NULL ? miles_to_facility(problem, centres, plan) : NULL;
    for (size_t i = 0; i < problem->county_count; i++) {
        const County *county = &problem->counties[i];
        Reach reach = {{county->facilities > 0, plan->facilities[i] > 0}, {NAN, NAN}};
        if (centres != NULL) {
            reach.within_distance = (BeforeAndAfter){before[i] <= miles, after[i] <= miles};
        }
        size_t quarter = SVI_QUARTERS - 1 - (size_t)(ranks[i] * SVI_QUARTERS);
        add_county(&access.overall, county, &reach);
        add_county(&access.by_svi_quarter[quarter], county, &reach);
    }
    free(ranks);
    free(before);
    free(after);

    turn_people_into_shares(&access.overall);
    for (size_t quarter = 0; quarter < SVI_QUARTERS; quarter++) {
        turn_people_into_shares(&access.by_svi_quarter[quarter]);
    }
    return access;
}
