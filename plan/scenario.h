/* What both models make of a region: its counties, its start and its rates. Each model's own
 * scenario begins with a Scenario, and its build takes the steps below, in their order. */
#ifndef HAVEN_PLAN_SCENARIO_H
#define HAVEN_PLAN_SCENARIO_H

#include "model/fit.h"
#include "model/start.h"
#include "plan/calendar.h"
#include "plan/geography.h"
#include "plan/need.h"
#include "plan/settings/settings.h"
#include "plan/siting/study.h"
#include "region/lacks.h"
#include "solver/names.h"

typedef enum {
    FROM_DEFAULT,
    FROM_REQUEST, /* of the solve, or of its fit */
    FROM_ANCHOR,
    FROM_FIT,
    FROM_MEDIAN,
} RateOrigin;

/* What a plan is made from. All of it must outlast the scenario. */
typedef struct {
    const Region *region;
    const Fit *fit;             /* NULL to fit the region's series afresh */
    const SitingInputs *places; /* tracts and sites to measure access by, or NULL */
    bool draft;                 /* to be quick, typical rates stand in for any yet to be fitted */
} PlanInputs;

/* It starts zeroed, and is to be freed whatever the outcome. */
typedef struct {
    PlanSettings *settings; /* the model's own, with every default filled in, the region's too */
    const Region *region;
    const SitingInputs *places;
    bool draft;

    PlanCounty *counties; /* in the order of the region's, as every list by county is */
    size_t county_count;
    Shares shares;
    Series *series;
    size_t horizon; /* K, in quarters */

    Start start;
    Month first_month; /* of period 0 */
    const Fit *fit;    /* NULL where none was needed or made */
    Rates rates;
    RateOrigin rate_origins[RATE_COUNT];

    Notes warnings; /* about the inputs */
    Arena arena;
} Scenario;

/* Before the first step, for a model that plans by dates: gives settings that have a `start_date`
 * and no budget the region's budgets by calendar year, if it has such. A plan year gets its share
 * of each calendar year that it overlaps. Fails ("region_incomplete") for a year that has none. */
bool scenario_read_schedule(Scenario *scenario, PlanSettings *settings, const Region *region,
                            Error *error);

/* The setting to blame for something that the region lacks, or NULL if the plan can do without. */
typedef const char *LackBlame(const Scenario *scenario, const Lack *lack);

/* Reads the counties, their need, the series and any budget that `settings` leave to the region.
 * One error lists all that the region lacks for `purpose` ("region_incomplete"). */
bool scenario_begin(Scenario *scenario, PlanSettings *settings, const PlanInputs *inputs,
                    Purpose purpose, LackBlame *blame, Error *error);

/* The year and the people that the settings ask for. A model changes the rest as it needs. */
StartSettings scenario_start_settings(const Scenario *scenario);
bool scenario_choose_start(Scenario *scenario, const StartSettings *choice, Error *error);

/* Whether some rate must come from fitting the series afresh. */
bool scenario_needs_a_fit(const Scenario *scenario);

/* Fitted, then anchored, then as given. Where the series is too thin to fit, it fails if
 * `must_fit`, and else takes typical rates. */
bool scenario_choose_rates(Scenario *scenario, bool must_fit, const Monitor *monitor, Error *error);

void scenario_free(Scenario *scenario);

/* Adds to `error` something that the region must be given before a plan can be made. */
__attribute__((format(printf, 3, 4))) void scenario_lacks(Error *error, const char *pointer,
                                                          const char *format, ...);

NameList scenario_counties_without(const Scenario *scenario, CountyField field);

/* Fails at `pointer` for a code that the region does not have. */
bool scenario_find_county(const Scenario *scenario, const char *fips, const char *pointer,
                          size_t *county, Error *error);

/* Whether none is NAN. */
bool all_given(const double *values, size_t count);

/* A region's yearly table, as the epidemic model takes it. */
bool series_of_region(const Region *region, Series *series, Error *error);

#endif
