/* Branches until the gap is proven. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_TREE_H
#define HAVEN_SOLVER_PAPER_SEARCH_TREE_H

#include "solver/paper/search/state.h"

/* The node in hand must be the root, with its relaxation solved. Leaves the best plan and the bound
 * in the search's result. */
void explore_tree(Search *search);

#endif
