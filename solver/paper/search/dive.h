/* Rounds the master's mix to a plan, one county at a time. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_DIVE_H
#define HAVEN_SOLVER_PAPER_SEARCH_DIVE_H

#include "solver/paper/search/state.h"

/* Keeps the plan if it is the best so far. The node in hand is lost. */
void dive(Search *search);

#endif
