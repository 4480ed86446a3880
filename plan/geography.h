/* Where counties stand: how far from a facility, and how high in vulnerability. */
#ifndef HAVEN_PLAN_GEOGRAPHY_H
#define HAVEN_PLAN_GEOGRAPHY_H

#include "base/arena.h"

#include <stdbool.h>
#include <stddef.h>

/* A county as both models see it, with its gaps filled. */
typedef struct {
    const char *fips;
    const char *name;
    double population;
    double svi;
    double prescribing_rate; /* or NAN */
    int facilities;          /* today */
    double need;             /* its share of the region's */
    double latitude;         /* of its centre, or NAN */
    double longitude;
} PlanCounty;

bool counties_have_centres(const PlanCounty *counties, size_t count);

/* For each county, the great-circle miles from its centre to the nearest centre of a county with
 * a facility, or INFINITY. `added` has each county's change in facilities, or is NULL for today's.
 * Release it with free(). */
double *miles_between_centres(const PlanCounty *counties, size_t count, const int *added);

/* For each county, the share of counties with a higher SVI. So ties have one rank, and the most
 * vulnerable quarter is the counties below 0.25. Release it with free(). */
double *vulnerability_ranks(const PlanCounty *counties, size_t count);

/* access.c: how many people have a facility near them, today and under a plan. */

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
    double measured; /* the people whose distance is known */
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

/* Of one county's people, those within reach. */
typedef struct {
    double people;
    BeforeAndAfter within;
} Nearness;

/* `added` has each county's new facilities. Where `by_tracts` is NULL, everyone in a county is
 * taken to live at its centre. */
Access access_of(const PlanCounty *counties, size_t count, const int *added, double miles,
                 const Nearness *by_tracts, Arena *arena);

#endif
