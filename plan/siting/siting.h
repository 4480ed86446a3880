/* Siting, from a study to its chosen sites and who gains by them. Any number of threads may each
 * run one at once. */
#ifndef HAVEN_PLAN_SITING_SITING_H
#define HAVEN_PLAN_SITING_SITING_H

#include "plan/siting/bands.h"
#include "solver/siting/solver.h"

typedef struct {
    const Place *place;
    const char *town;
    bool is_kept;
    double people_added;  /* who would be out of reach without it */
    double people_nearer; /* who would be in a farther band without it */
} NewSite;

/* A site's catchment is the tracts within reach to which it would be the nearest site. This is the
 * part of one that lies in one county. */
typedef struct {
    size_t site;
    size_t county;
    double people;
    double share_of_county;
} Catchment;

/* The best that a number of sites can do. */
typedef struct {
    size_t sites; /* allowed */
    Termination termination;
    double objective;
    double people_within;
    double weight_within;
} CurvePoint;

/* It borrows its study. */
typedef struct {
    const SitingStudy *study;
    SitingSolution solution;
    NewSite *sites;        /* as many as the solution has */
    Catchment *catchments; /* in order of county */
    size_t catchment_count;
    Journey *journeys;
    Bands bands;
    double weight; /* of all the tracts */
    BeforeAndAfter weight_within;
    bool *is_near; /* for each existing site: it is inside, or the nearest to some tract */
    CurvePoint *curve;
    size_t curve_count;
    Notes warnings; /* about the answer; the study has those about its inputs */
    Arena arena;
} SitingResult;

/* A cancel or the time limit gives the best sites so far. `monitor` may be NULL. `result` is to be
 * freed whatever the outcome. */
bool siting_run(const SitingStudy *study, const Monitor *monitor, SitingResult *result,
                Error *error);

void siting_result_free(SitingResult *result);

#endif
