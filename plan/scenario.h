/* A region and a plan's settings, made into a problem and all that a report of it needs besides. */
#ifndef HAVEN_PLAN_SCENARIO_H
#define HAVEN_PLAN_SCENARIO_H

#include "model/fit.h"
#include "model/start.h"
#include "plan/access.h"
#include "plan/calendar.h"
#include "plan/need.h"
#include "plan/settings/settings.h"
#include "plan/siting/study.h"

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

typedef struct EarlierPlan EarlierPlan;
typedef struct LivesScenario LivesScenario;

/* What a plan is made from. All of it must outlast the scenario. */
typedef struct {
    const Region *region;
    const Fit *fit;             /* NULL to fit the region's series afresh */
    const EarlierPlan *amended; /* where the settings amend a plan */
    const SitingInputs *places; /* tracts and sites to measure access by, or NULL */
    bool draft;                 /* to be quick, typical rates stand in for any yet to be fitted */
} PlanInputs;

/* To vary a scenario, copy it by value and change the copy. Free only the original. */
typedef struct {
    PlanSettings settings; /* with every default filled in, the region's too */
    const Region *region;
    const SitingInputs *places;

    PlanCounty *counties; /* in the order of the region's, as every list by county is */
    size_t county_count;
    NeedBasis need_basis;
    Imputed *imputed;
    size_t imputed_count;

    Series *series;
    const Fit *fit; /* NULL where none is needed or, under `lives`, none can be made */
    Start start;
    Month first_month; /* of period 0 */
    Rates status_quo;
    Rates rates; /* the same under any `what_if` */
    RateOrigin rate_origins[RATE_COUNT];
    size_t horizon; /* K */

    Problem paper;        /* under `paper` and `practical` */
    LivesScenario *lives; /* under `lives`, else NULL */

    Notes warnings; /* about the inputs */
    Arena arena;
} Scenario;

/* Fails at `pointer` for a code that the region does not have. */
bool scenario_find_county(const Scenario *scenario, const char *fips, const char *pointer,
                          size_t *county, Error *error);

Rates what_if_rates(const WhatIf *what_if, const Rates *status_quo);

#endif
