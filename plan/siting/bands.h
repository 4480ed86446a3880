/* Who is how far from a site, before and after, for each kind of people. */
#ifndef HAVEN_PLAN_SITING_BANDS_H
#define HAVEN_PLAN_SITING_BANDS_H

#include "plan/siting/journeys.h"

/* Each of the first three includes those before it. */
typedef enum {
    BAND_WITHIN_HALF,
    BAND_WITHIN,
    BAND_WITHIN_DOUBLE,
    BAND_BEYOND,
    BAND_COUNT
} Band;

typedef enum {
    PEOPLE_OF_REGION,
    PEOPLE_RURAL,
    PEOPLE_URBAN,
    PEOPLE_WITHOUT_CAR,
    PEOPLE_OF_SVI_QUARTER,
    PEOPLE_OF_COUNTY,
} PeopleKind;

typedef struct {
    PeopleKind kind;
    size_t index; /* the county, or the quarter from 0 for the least vulnerable */
    double population;
    BeforeAndAfter in[BAND_COUNT];
} BandRow;

typedef struct {
    BandRow *rows; /* the region first; a group with nobody in it is left out */
    size_t count;
} Bands;

/* The nearest band that holds these miles. */
Band band_of(const SitingStudy *study, double miles);

Bands bands_of(const SitingStudy *study, const Journey *journeys, Arena *arena);

#endif
