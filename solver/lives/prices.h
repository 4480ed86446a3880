/* What binds in a plan, and what each rule costs. */
#ifndef HAVEN_SOLVER_LIVES_PRICES_H
#define HAVEN_SOLVER_LIVES_PRICES_H

#include "solver/lives/search/tree.h"
#include "solver/lives/solver.h"

/* Which rules the plan is at, with every price 0. */
LivesPrices lives_find_binds(const LivesProblem *problem, const LivesPlan *plan);

/* Adds the search's prices to those. */
void lives_add_prices(const Model *model, const Found *found, LivesPrices *prices);

#endif
