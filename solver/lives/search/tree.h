/* Branch and price over the counties' sites. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_TREE_H
#define HAVEN_SOLVER_LIVES_SEARCH_TREE_H

#include "solver/lives/search/quest.h"

/* What it finds lasts as long as the model. */
Found lives_search(Model *model, const Quest *quest);

#endif
