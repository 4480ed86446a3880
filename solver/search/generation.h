/* Column generation: solves the relaxation in which a county may mix its options. */
#ifndef HAVEN_SOLVER_SEARCH_GENERATION_H
#define HAVEN_SOLVER_SEARCH_GENERATION_H

#include "solver/search/state.h"

typedef enum {
    RELAXED_SOLVED,  /* the master holds a mix that meets the rows */
    RELAXED_CLOSED,  /* the bound reached the cutoff, or is as good as the arithmetic allows */
    RELAXED_STOPPED, /* the search's status says why */
} Relaxed;

typedef struct {
    double cutoff;
    double precision; /* the relative distance between the mix and its bound that will do */
    bool is_root;     /* so that the bound holds for the whole problem */
} Goal;

/* Sets `bound` and `best_prices` for the node in hand. The bound is INFINITY if no mix meets the
 * rows. */
Relaxed generate_columns(Search *search, Goal goal);

/* Solves a master to its end, unless the search must stop. */
bool solve_master(Search *search, Master *master, unsigned patience);

#endif
