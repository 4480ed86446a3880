/* The steps of siting_study_build(), in their order. Each fills its part of the problem. */
#ifndef HAVEN_PLAN_SITING_STEPS_H
#define HAVEN_PLAN_SITING_STEPS_H

#include "plan/siting/study.h"

bool study_read_tracts(SitingStudy *study, Error *error);
bool study_weigh_tracts(SitingStudy *study, Error *error);
void study_find_existing(SitingStudy *study, const SitingInputs *inputs);
bool study_list_candidates(SitingStudy *study, const SitingInputs *inputs, Error *error);

typedef struct {
    Place *items; /* in order of tract; no two have one id */
    size_t count;
} Places;

/* The inhabited tracts, or the region's sites of the kind that the settings name. */
Places places_of_study(SitingStudy *study);

/* Writes a place for each of the plan's funded sites. */
void places_of_funded(SitingStudy *study, const SitingInputs *inputs, Place *places);

Location site_location(const RegionSite *site);

/* By its county, or else its state. One with neither is taken to be where its list is. */
bool site_is_in(const RegionSite *site, const Region *region);

/* "a, b": the kinds in the region's list of sites, or "none". */
const char *study_site_kinds(SitingStudy *study);

#endif
