/* The master as a linear programme, which is built anew for each solve and is kept tiny.
 *
 * Each county has a key column, whose usage comes off the rows' limits, and only its other columns
 * enter, as differences from the key. So a county with one column adds nothing, and a county with
 * two adds no row. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_MASTER_LP_H
#define HAVEN_SOLVER_PAPER_SEARCH_MASTER_LP_H

#include "solver/paper/search/master.h"

/* Fills `master->lp`, starting from the last basis. */
void master_lp_build(Master *master);

/* Sets the basis, the columns' weights, the rows' prices and `broken` from its solution. */
void master_lp_read(Master *master);

#endif
