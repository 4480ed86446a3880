/* The best mix of the pool's columns, with each row's price held inside a range.
 *
 * This is the dual simplex method with long steps. The cheapest column of a block is its *key*, and
 * so is the cheapest option of a county. Only the few others that *tie* with a key enter the basis,
 * which so has one slot for each shared row however many counties there are. One step can change
 * the keys of all of them.
 *
 * Nothing is proven here: bounds come from pricing the counties, and a mix is measured afresh. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_MASTER_H
#define HAVEN_SOLVER_LIVES_SEARCH_MASTER_H

#include "solver/lives/search/simplex.h"

typedef struct {
    Simplex simplex;  /* its prices are where to start, and then the answer */
    Interval *ranges; /* of the prices */

    double *uses;     /* of each row, by the mix */
    double objective; /* of the mix */
    double value;     /* the bound that the prices would give if there were no other columns */
    bool is_feasible; /* the mix meets every row */
} Master;

Master lives_master_new(Pool *pool);

/* Every county must have an active option. Sets the weights of the options and of their columns,
 * and makes each county's heaviest option its key. */
void lives_master_solve(Master *master);

/* What a row's bounds are worth at a price, which must have a sign that they allow. */
static inline double bounds_worth(Interval bounds, double price) {
    return price > 0 ? price * bounds.most : price < 0 ? price * bounds.least : 0;
}

void lives_master_free(Master *master);

#endif
