/* The state of the master's simplex method: see master.h. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_SIMPLEX_H
#define HAVEN_SOLVER_LIVES_SEARCH_SIMPLEX_H

#include "solver/lives/search/basis.h"
#include "solver/lives/search/heap.h"
#include "solver/lives/search/pool.h"

/* A basic variable: the weight of a column or else an option that ties with its key, or with
 * neither the use of a row whose price stands still. */
typedef struct {
    Column *column;
    Block *block; /* the column's */
    Option *option;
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
    double *prices;
    Basis basis;
    Slot *slots;
    Hold *holds;
    double *direction; /* of the prices, in the step at hand */
    double *change;    /* to the right-hand side, that the basis has yet to take in */
    Shelf **moving;    /* the counties that the direction touches */
    size_t moving_count;
    Heap column_crossings;
    Heap option_crossings;
} Simplex;

/* Adds an option's keys' uses. */
static inline void add_option_uses(const Option *option, double factor, double *by_row) {
    for (size_t n = 0; n < option->shelf->lane_count; n++) {
        add_uses(option->blocks[n].lane, option->blocks[n].key, factor, by_row);
    }
}

#endif
