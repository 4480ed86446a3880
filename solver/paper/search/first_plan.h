/* Gives a search its first plan, its first bound and the master's first columns. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_FIRST_PLAN_H
#define HAVEN_SOLVER_PAPER_SEARCH_FIRST_PLAN_H

#include "solver/paper/search/state.h"

/* False if some county has no option. */
bool start_search(Search *search);

#endif
