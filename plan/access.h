/* How many people have a facility near them, today and under a plan. */
#ifndef HAVEN_PLAN_ACCESS_H
#define HAVEN_PLAN_ACCESS_H

#include "base/arena.h"
#include "plan/geography.h"

enum {
    SVI_QUARTERS = 4
};

typedef struct {
    double before;
    double after;
} BeforeAndAfter;

/* The shares are of the group's people, and NAN for a group with none. */
typedef struct {
    size_t counties;
    double population;
    double svi_from;
    double svi_to;
    BeforeAndAfter in_county;
    BeforeAndAfter within_distance; /* NAN without centres */
} AccessGroup;

typedef struct {
    AccessGroup overall;
    AccessGroup by_svi_quarter[SVI_QUARTERS]; /* from the least vulnerable counties */
    BeforeAndAfter *miles;                    /* for each county; NAN without centres */
    bool is_by_tracts; /* `within_distance` is measured from tracts, and not from centres */
} Access;

/* Everyone in a county is taken to live at its centre. `added` has each county's new facilities. */
Access access_by_centres(const PlanCounty *counties, size_t count, const int *added, double miles,
                         Arena *arena);

#endif
