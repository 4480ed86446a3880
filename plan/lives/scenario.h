/* What a scenario has under `lives`, and the plan that it may amend. */
#ifndef HAVEN_PLAN_LIVES_SCENARIO_H
#define HAVEN_PLAN_LIVES_SCENARIO_H

#include "plan/lives/settings.h"
#include "plan/scenario.h"
#include "solver/lives/problem.h"
#include "solver/termination.h"

#include <stdint.h>

typedef struct {
    int offices;
    int otps;
} TodaysSites;

/* Each list has an item for each of the earlier plan's quarters. */
typedef struct {
    const char *id;
    const double *patients;
    const double *dollars;
    const double *ordered; /* new sites */
    const double *opened;
} EarlierProgramme;

typedef struct {
    const char *fips;
    const char *name;
    TodaysSites sites;
    const EarlierProgramme *programmes;
    size_t programme_count;
} EarlierCounty;

typedef struct {
    const EarlierCounty *counties;
    size_t county_count;
    size_t horizon;
    size_t from_period;                       /* 0 unless it is an amendment itself */
    double spent_above_plan[LIVES_MAX_YEARS]; /* as earlier amendments were told */
    uint64_t fingerprint;
    Termination termination;
    double lower_bound;
    double deaths_averted_if_uneven;
} EarlierPlan;

typedef struct {
    Scenario base;
    LivesSettings settings;
    LivesProblem problem;
    const Programme *programmes; /* the settings', at their whole cost */
    TodaysSites *sites;          /* for each county */
    double death_rate;           /* of an untreated person in the region as a whole, a year */

    /* The same for the same problem, whatever it amends. */
    uint64_t fingerprint;

    const EarlierPlan *amended; /* or NULL */
    double spent_above_plan[LIVES_MAX_YEARS];
} LivesScenario;

/* mu spreads all deaths over the untreated, though some are of people in treatment. */
double untreated_death_rate(const Rates *rates, const Compartments *people);

/* What amendments were told was spent, beyond the plan's own dollars, over all years. */
double lives_spent_above_plan(const LivesScenario *lives);

/* `scenario` starts zeroed, but for any plan that is `amended`. Free its `base` whatever the
 * outcome. */
bool lives_build(const LivesSettings *settings, const PlanInputs *inputs, const Monitor *monitor,
                 LivesScenario *scenario, Error *error);

/* Divides each year's budget by `shares`, which add up to 1, and leaves the sites free. In an
 * amendment each county first gets what it has spent and what its ordered sites will cost, and the
 * shares divide the rest. */
LivesGrant *grants_by_shares(const LivesScenario *scenario, const double *shares, Arena *arena);

/* Each county's dollars of each year, and its new sites, in a plan with the problem's counties,
 * programmes and quarters. */
LivesGrant *grants_of_plan(const LivesProblem *problem, const EarlierPlan *plan, Arena *arena);

#endif
