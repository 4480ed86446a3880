/* The places at which a site could open, before any is kept or excluded. */
#ifndef HAVEN_PLAN_SITING_PLACES_H
#define HAVEN_PLAN_SITING_PLACES_H

#include "plan/siting/study.h"

typedef struct {
    Place *items; /* in order of tract; no two have one id */
    size_t count;
} Places;

/* The inhabited tracts, or the region's sites of the kind that the settings name. */
Places places_of_study(SitingStudy *study);

/* Its town, or else its county. */
const char *place_name(const SitingStudy *study, const Place *place);

#endif
