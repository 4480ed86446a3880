/* Drops options. At any prices, a plan costs at least the bound plus, for each county, how much
 * dearer its option is than that county's cheapest. So an option that is dearer by more than
 * (best plan - bound) is in no better plan. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_DOMINATED_OPTIONS_H
#define HAVEN_SOLVER_PAPER_SEARCH_DOMINATED_OPTIONS_H

#include "solver/paper/search/branching.h"

/* Lists in `dropped`, which has room for every county, those of `domain` whose ends can be dropped.
 * `prices` gave `bound`. Returns how many there are. */
size_t find_drops(const Search *search, const Span *domain, const RowPrices *prices, double bound,
                  Restriction *dropped);

#endif
