/* Turns budgets, limits, grants and an amendment's terms into counties' bounds and shared rows. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_RULES_H
#define HAVEN_SOLVER_LIVES_SEARCH_RULES_H

#include "solver/lives/search/model.h"

/* By how many dollars a county may miss its own bounds, so that figures in cents can be met. */
#define OWN_SLACK 0.006

/* By how much a row may be missed, in its unit. */
#define ROW_SLACK 1e-10

/* For finding which rules conflict. A zeroed one changes nothing. */
typedef struct {
    bool ignores_budget;

    /* A problem whose minimums raise the counties' caps on sites in place of this one's, so that
     * lifting a minimum takes no plan away. */
    const LivesProblem *sites_as_in;
} LivesLeniency;

/* Fails only where there are too many shared rows. */
bool lives_add_rules(Model *model, LivesLeniency leniency, Error *error);

/* Whether a limit's dollars are held in its one county's own problem. */
bool lives_limit_is_own(const LivesProblem *problem, const LivesLimit *limit);

/* The unit of a row that counts these programmes' sites. */
double lives_site_unit(const Model *model, unsigned programmes);

#endif
