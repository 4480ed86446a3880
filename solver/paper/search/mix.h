/* Reads the master's solution: which counties mix their options, and the plan if none does. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_MIX_H
#define HAVEN_SOLVER_PAPER_SEARCH_MIX_H

#include "solver/paper/search/state.h"

typedef struct {
    size_t county;
    Span facilities; /* the extremes of its mix; equal if it has one option */
    double mean;
    double variance;
} Mix;

Mix mix_of(const Search *search, size_t county);

/* The mix with the largest variance. False if no county mixes its options. */
bool mix_find_widest(const Search *search, Mix *widest);

/* The value of a count in the master's solution. */
double mix_count(const Search *search, Count count);

/* Makes the master's solution the search's plan, unless that one is cheaper. No county may mix
 * options. Paths within one option may be mixed, since its limits are convex. */
void mix_keep_as_plan(Search *search);

#endif
