/* Column generation: solves the relaxation in which a county may mix its options.
 *
 * It has two stages. The rough one holds the budgets' prices to a few shapes, and is
 * often enough to close a node or to branch on. The full one has a price for each period. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_GENERATION_H
#define HAVEN_SOLVER_PAPER_SEARCH_GENERATION_H

#include "solver/paper/search/state.h"

typedef enum {
    RELAXED_SOLVED,  /* the master holds a mix; if no county mixes options, it meets the rows */
    RELAXED_CLOSED,  /* the bound reached the cutoff, or is as good as the arithmetic allows */
    RELAXED_STOPPED, /* the search's status says why */
} Relaxed;

typedef enum {
    FOR_ROOT,   /* both stages, and the bound holds for the whole problem */
    FOR_NODE,   /* the rough stage will do where the full one is unlikely to close the node */
    FOR_DIVE,   /* the rough stage will do while some county mixes options */
    FOR_PRICES, /* both stages */
    FOR_NEARBY, /* the full stage alone, after a slight change in the rows */
} Purpose;

typedef struct {
    Purpose purpose;
    double cutoff;
    double precision; /* the relative distance between the mix and its bound that will do */
} Goal;

/* Sets `bound` and `best_prices` for the node in hand. The bound is INFINITY if no mix meets the
 * rows. */
Relaxed generate_columns(Search *search, Goal goal);

#endif
