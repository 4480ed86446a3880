/* The best mix of the pool's columns, with each row's price held inside a range.
 *
 * This is the dual simplex method with long steps. Each county's cheapest column is its *key*, and
 * only the few others that *tie* with a key enter the basis, which so has one slot for each shared
 * row however many counties there are. One step can change the keys of all of them.
 *
 * Nothing is proven here: bounds come from pricing the counties, and a mix is measured afresh. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_MASTER_H
#define HAVEN_SOLVER_LIVES_SEARCH_MASTER_H

#include "solver/lives/search/basis.h"
#include "solver/lives/search/heap.h"
#include "solver/lives/search/pool.h"

/* A tie's weight, or with no shelf the use of a row whose price stands still. */
typedef struct {
    Shelf *shelf;
    Column *column;
    size_t row;
} Slot;

/* A row whose use is held at a bound while its price moves. */
typedef struct {
    bool is_held;
    double use;
    Interval prices;
} Hold;

typedef struct {
    Pool *pool;
    double *prices;   /* where to start, and then the answer */
    Interval *ranges; /* of the prices */

    double *uses;     /* of each row, by the mix */
    double objective; /* of the mix */
    double value;     /* the bound that the prices would give if there were no other columns */
    bool is_feasible; /* the mix meets every row */

    Basis basis;
    Slot *slots;
    Hold *holds;
    double *direction;
    double *change;
    double *gathered;
    Heap crossings;
    size_t steps;
} Master;

Master lives_master_new(Pool *pool);

/* Every county must have an active column. Sets each column's weight, and each key to the
 * heaviest. */
void lives_master_solve(Master *master);

/* What a row's bounds are worth at a price, which must have a sign that they allow. */
static inline double bounds_worth(Interval bounds, double price) {
    return price > 0 ? price * bounds.most : price < 0 ? price * bounds.least : 0;
}

void lives_master_free(Master *master);

#endif
