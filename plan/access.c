#include "plan/geography.h"

#include <math.h>
#include <stdlib.h>

static void add_county(AccessGroup *group, const PlanCounty *county, int added, Nearness near) {
    group->counties++;
    group->population += county->population;
    group->measured += near.people;
    group->svi_from = fmin(group->svi_from, county->svi);
    group->svi_to = fmax(group->svi_to, county->svi);
    group->in_county.before += county->facilities > 0 ? county->population : 0;
    group->in_county.after += county->facilities + added > 0 ? county->population : 0;
    group->within_distance.before += near.within.before;
    group->within_distance.after += near.within.after;
}

static BeforeAndAfter shares_of(BeforeAndAfter people, double everyone) {
    everyone = everyone > 0 ? everyone : NAN;
    return (BeforeAndAfter){people.before / everyone, people.after / everyone};
}

static void turn_people_into_shares(AccessGroup *group) {
    group->in_county = shares_of(group->in_county, group->population);
    group->within_distance = shares_of(group->within_distance, group->measured);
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

Access access_of(const PlanCounty *counties, size_t count, const int *added, double miles,
                 const Nearness *by_tracts, Arena *arena) {
    const AccessGroup empty = {.svi_from = NAN, .svi_to = NAN};
    Access access = {empty,
                     {empty, empty, empty, empty},
                     measure_miles(counties, count, added, arena),
                     by_tracts != NULL};
    double *ranks = vulnerability_ranks(counties, count);
    for (size_t i = 0; i < count; i++) {
        BeforeAndAfter away = access.miles[i];
        double people = isnan(away.before) ? 0 : counties[i].population;
        Nearness near = {people, {people * (away.before <= miles), people * (away.after <= miles)}};
        near = by_tracts != NULL ? by_tracts[i] : near;
        size_t quarter = SVI_QUARTERS - 1 - (size_t)(ranks[i] * SVI_QUARTERS);
        add_county(&access.overall, &counties[i], added[i], near);
        add_county(&access.by_svi_quarter[quarter], &counties[i], added[i], near);
    }
    free(ranks);

    turn_people_into_shares(&access.overall);
    for (size_t quarter = 0; quarter < SVI_QUARTERS; quarter++) {
        turn_people_into_shares(&access.by_svi_quarter[quarter]);
    }
    return access;
}
