/* Scores any plan quarter by quarter, and tests it against every constraint.
 *
 * This shares no code with the search, so that each checks the other. */
#ifndef HAVEN_SOLVER_LIVES_CHECK_H
#define HAVEN_SOLVER_LIVES_CHECK_H

#include "base/notes.h"
#include "solver/lives/problem.h"

typedef struct {
    double deaths_averted; /* Δ Σ z */
    double fair_share;     /* Δ Σ f, in deaths averted */
    double patient_years;
    double dollars;
    int new_sites;
} LivesTotals;

typedef struct {
    double objective;
    LivesTotals all;
    LivesTotals *counties;                      /* one for each */
    double quarter_deaths_averted[MAX_HORIZON]; /* in that quarter alone */
    double year_dollars[LIVES_MAX_YEARS];       /* the plan's, whatever was `spent` */

    /* Each message names the limit, the county and the year, as far as they apply. A note's
     * `amount` is the excess or shortfall, and its `period` the quarter, or the year's first.
     * Shared rules: over_budget, over_site_cap, budget_below_floor, budget_above_ceiling,
     * sites_below_minimum, sites_above_maximum. A county's: sites_above_need, budget_cut_too_fast,
     * over_grant, fixed_sites_changed, patients_above_places, dollars_miscounted, sites_mistimed,
     * past_changed. */
    Notes violations;
} LivesScore;

/* The problem must have passed lives_validate(). */
LivesScore lives_check(const LivesProblem *problem, const LivesPlan *plan);

void lives_score_free(LivesScore *score);

#endif
