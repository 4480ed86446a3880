/* A siting's question: a region's people, today's sites and the candidates, as the solver's
 * problem. Everything in it borrows the inputs and the settings' text. */
#ifndef HAVEN_PLAN_SITING_STUDY_H
#define HAVEN_PLAN_SITING_STUDY_H

#include "base/notes.h"
#include "plan/siting/settings.h"
#include "region/region.h"
#include "solver/siting/problem.h"

#define SITING_TABLES (TABLE_BIT(TABLE_COUNTIES) | TABLE_BIT(TABLE_TRACTS) | TABLE_BIT(TABLE_SITES))

/* A county's new sites in a plan. */
typedef struct {
    const char *fips;
    size_t count;
} PlannedSites;

/* A site that a plan pays for, at a place that is already chosen. */
typedef struct {
    const char *tract; /* or its county's code, or empty */
    const char *town;  /* or NULL */
    Location location;
} FundedPlace;

typedef struct {
    const Region *region;            /* its counties, tracts and sites */
    const Region *const *neighbours; /* the sites of other regions */
    size_t neighbour_count;
    const PlannedSites *planned; /* these two where the settings have a plan */
    size_t planned_count;
    const FundedPlace *funded;
    size_t funded_count;
} SitingInputs;

/* Gaps are filled from its county, and what is still unknown is NAN. */
typedef struct {
    const char *code;
    size_t county;
    Location location;
    double population;
    double share_of_county; /* of the people of its county's tracts */
    double svi;
    double without_car; /* people */
    double rural;       /* 0 or 1 */
} Tract;

/* The tracts with people, and how many of them lack each figure of their own. */
typedef struct {
    int inhabited;
    int svi;
    int rural;
    int no_vehicle;
} TractGaps;

typedef struct {
    const RegionSite *site;
    Location location;
    bool is_outside; /* the region */
} ExistingSite;

typedef struct {
    const char *id; /* as `keep` and `exclude` take it: a tract's code, or a site's name */
    size_t tract;   /* of a site, the one in its county whose centre is nearest */
    Location location;
    const RegionSite *site;    /* or NULL */
    const FundedPlace *funded; /* or NULL */
} Place;

typedef struct {
    SitingSettings settings;
    Region *region; /* a copy, with a county for every tract and a population for every county */
    Tract *tracts;  /* in order of code, and as many as the problem has homes */
    size_t tract_count;
    TractGaps gaps;
    ExistingSite *existing; /* these two are in the problem's order too */
    Place *places;
    size_t funded_count; /* of those: they are kept, on top of the number of sites asked for */
    Place *excluded;     /* by their own ids, and not as part of a tract or county */
    size_t excluded_count;
    SitingProblem problem;
    Notes warnings;
    Arena arena;
} SitingStudy;

/* `study` starts zeroed, but for its arena, which may hold the settings and the inputs. It is to be
 * freed whatever the outcome. Fails with ERROR_INVALID: "region_incomplete", or a bad field. */
bool siting_study_build(const SitingSettings *settings, const SitingInputs *inputs,
                        SitingStudy *study, Error *error);

void siting_study_free(SitingStudy *study);

/* Its name, or else its code. */
const char *study_county_name(const SitingStudy *study, size_t county);

/* Its town, or else its county. */
const char *place_name(const SitingStudy *study, const Place *place);

#endif
