/* The work at one node: bound it, look for a plan near its mix, and close or divide it. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_NODE_H
#define HAVEN_SOLVER_LIVES_SEARCH_NODE_H

#include "solver/lives/search/state.h"

/* For the tree's node at hand, whose bound it raises. Returns its two children, the one nearer to
 * the mix first, or NULL if it is done with. */
Node *lives_visit_node(Tree *tree);

#endif
