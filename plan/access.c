#include "plan/geography.h"

#include <math.h>
#include <stdlib.h>

/* 1 where a county's people have access, and 0 where they do not. */
typedef struct {
    BeforeAndAfter in_county;
    BeforeAndAfter within_distance;
} Reach;

static void add_county(AccessGroup *group, const PlanCounty *county, const Reach *reach) {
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

static BeforeAndAfter *measure_miles(const PlanCounty *counties, size_t count, const int *added,
                                     Arena *arena) {
    bool has_centres = counties_have_centres(counties, count);
    double *before = has_centres ? miles_between_centres(counties, count, NULL) : NULL;
    double *after = has_centres ? miles_between_centres(counties, count, added) : NULL;
    BeforeAndAfter *miles = ARENA_NEW(arena, BeforeAndAfter, count);
    for (size_t i = 0; i < count; i++) {
        miles[i] = has_centres ? (BeforeAndAfter){before[i], after[i]} : (BeforeAndAfter){NAN, NAN};
    }
    free(before);
    free(after);
    return miles;
}

Access access_by_centres(const PlanCounty *counties, size_t count, const int *added, double miles,
                         Arena *arena) {
    const AccessGroup empty = {.svi_from = NAN, .svi_to = NAN};
    Access access = {
        empty, {empty, empty, empty, empty}, measure_miles(counties, count, added, arena), false};
    double *ranks = vulnerability_ranks(counties, count);
    for (size_t i = 0; i < count; i++) {
        const PlanCounty *county = &counties[i];
        BeforeAndAfter away = access.miles[i];
        Reach reach = {{county->facilities > 0, county->facilities + added[i] > 0}, {NAN, NAN}};
        if (!isnan(away.before)) {
            reach.within_distance = (BeforeAndAfter){away.before <= miles, away.after <= miles};
        }
        size_t quarter = SVI_QUARTERS - 1 - (size_t)(ranks[i] * SVI_QUARTERS);
        add_county(&access.overall, county, &reach);
        add_county(&access.by_svi_quarter[quarter], county, &reach);
    }
    free(ranks);

    turn_people_into_shares(&access.overall);
    for (size_t quarter = 0; quarter < SVI_QUARTERS; quarter++) {
        turn_people_into_shares(&access.by_svi_quarter[quarter]);
    }
    return access;
}
