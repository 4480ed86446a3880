/* What the search's multipliers tell an analyst: prices, and each county's margins. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_SHADOW_PRICES_H
#define HAVEN_SOLVER_PAPER_SEARCH_SHADOW_PRICES_H

#include "solver/paper/search/state.h"

/* Gives the plan the best budgets for its facilities, and sets the result's prices and margins.
 * `root_prices` are those of the root's bound. */
void find_prices(Search *search, const RowPrices *root_prices);

#endif
