/* A request and a snapshot, made into a Problem and what a report of it needs besides. */
#ifndef HAVEN_SERVER_PLANNING_SCENARIO_H
#define HAVEN_SERVER_PLANNING_SCENARIO_H

#include "model/fit.h"
#include "model/start.h"
#include "plan/calendar.h"
#include "region/index.h"
#include "server/jobs/snapshot.h"
#include "server/planning/request.h"
#include "solver/paper/report/geography.h"
#include "solver/paper/report/names.h"

typedef enum {
    NEED_FROM_OUD,
    NEED_FROM_DEATHS, /* and from the population, half each */
    NEED_FROM_POPULATION,
} NeedBasis;

typedef enum {
    FROM_DEFAULT,
    FROM_REQUEST, /* of the solve, or of its fit */
    FROM_ANCHOR,
    FROM_FIT,
    FROM_MEDIAN,
} RateOrigin;

typedef struct {
    size_t county;
    const char *field;
    double value;
    Imputation method;
} Imputed;

/* To vary a scenario, copy it by value and change the copy's `problem`. Free only the original. */
typedef struct {
    PlanRequest request; /* with every default filled in, the region's too */
    Problem problem;
    SolveSettings settings;

    County *counties;      /* the problem's, in the order of the region's table */
    Index county_index;    /* by FIPS code */
    const Centre *centres; /* NULL unless every county has one */
    NameList without_centre;
    NeedBasis need_basis;
    Imputed *imputed;
    size_t imputed_count;

    const Series *series;
    const Fit *fit; /* NULL where the request gives every rate that a fit would */
    Start start;
    Month first_month; /* of period 0 */
    Rates status_quo;  /* the problem's rates before any `what_if` */
    RateOrigin rate_origins[RATE_COUNT];

    Notes warnings; /* about the inputs */
    Arena arena;
} Scenario;

/* Reads `request` as plan_request_read() does, fits the series unless the rates are given, and
 * validates the problem. `region` takes the place of the request's, unless it is NULL.
 *
 * `scenario` starts zeroed, and is to be freed whatever the outcome. It borrows nothing from the
 * request or the snapshot. */
bool scenario_build(const json_t *request, const char *region, Snapshot *snapshot,
                    const Monitor *monitor, Scenario *scenario, Error *error);

/* The same from `scenario->request`, quickly: typical rates stand in for any yet to be fitted. */
bool scenario_draft(Snapshot *snapshot, Scenario *scenario, Error *error);

/* Sets served[i] for each county, as `spatial` would: by the request's radius if it has one, else
 * by adjacency. Fails ("region_incomplete") where the region lacks what that needs. */
bool scenario_find_served(const Scenario *scenario, Snapshot *snapshot, bool *served, Error *error);

/* Fails at `pointer` for a code that the region does not have. */
bool scenario_find_county(const Scenario *scenario, const char *fips, const char *pointer,
                          size_t *county, Error *error);

Rates what_if_rates(const WhatIf *what_if, const Rates *status_quo);

void scenario_free(Scenario *scenario);

#endif
