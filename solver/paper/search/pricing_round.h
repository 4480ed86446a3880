/* One round of pricing: every county chooses at trial prices, which gives a bound and columns. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_PRICING_ROUND_H
#define HAVEN_SOLVER_PAPER_SEARCH_PRICING_ROUND_H

#include "solver/paper/search/state.h"

/* The trial prices lie between the master's (`smoothing` 0) and those of the best bound (1). Keeps
 * the bound if it is the best, and returns for how many counties the master gained a column.
 * `with_pieces` also offers the parts of each new path one by one, which makes for a larger master
 * and far fewer rounds. */
size_t price_round(Search *search, double smoothing, bool with_pieces);

#endif
