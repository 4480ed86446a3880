/* The paper's method: solve the McCormick relaxation for a bound, then mend its plan. */
#ifndef HAVEN_SOLVER_PAPER_MCCORMICK_H
#define HAVEN_SOLVER_PAPER_MCCORMICK_H

#include "solver/paper/search/search.h"

/* Returns the mended plan and its true cost, with the relaxation's bound and status. Fills
 * `relaxation` if it has a plan. */
SearchResult mccormick_search(const Problem *problem, const SearchSettings *settings,
                              Relaxation *relaxation, Error *error);

#endif
