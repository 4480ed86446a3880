/* What the results of both models have. */
#ifndef HAVEN_PLAN_RESULT_H
#define HAVEN_PLAN_RESULT_H

#include "plan/scenario.h"
#include "solver/termination.h"

typedef struct {
    Termination termination;
    double lower_bound;
    double gap;
    double benefit_gap; /* NAN where the plan has no benefit */
    double seconds;
} Proof;

/* Adds a warning unless the plan is proven the best. */
void warn_of_early_stop(const Proof *proof, Notes *warnings);

/* The sites of some kinds, today and under a plan. */
typedef struct {
    SettingList kinds;
    const PlanCounty *counties; /* the scenario's, with today's `facilities` of these kinds */
    const int *added;           /* each county's new sites that have no place yet */
    const FundedPlace *funded;
    size_t funded_count;
} Facilities;

/* By tracts where the scenario has them, else by centres. */
Access scenario_access(const Scenario *scenario, const Facilities *facilities, Arena *arena);

#endif
