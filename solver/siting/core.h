/* What is left of a cover once the columns that no better choice needs are gone.
 *
 * Invariant: the optimum of the core is that of the whole cover, and the best choice known is
 * among its columns. */
#ifndef HAVEN_SOLVER_SITING_CORE_H
#define HAVEN_SOLVER_SITING_CORE_H

#include "solver/siting/cover.h"

typedef struct {
    Cover cover;
    double *prices; /* of each demand, from 0 to its weight */
    bool *is_best;  /* of each column: whether it is in the best choice known */
    double best;    /* that choice's weight */
    double bound;   /* no choice has more */
    Arena arena;
} Core;

/* `start` marks the columns of a first choice, or is NULL. Its weight counts once it is offered. */
void core_init(Core *core, const Cover *cover, const bool *start);

/* Drops the columns marked in `is_useless`, which may be NULL, and those that cover no more than
 * another of their group. Then makes one demand of all that the same columns cover. */
void core_shrink(Core *core, const bool *is_useless);

/* Takes a choice as the best if it is better, and says whether it was. */
bool core_offer(Core *core, const bool *is_open, double weight);

void core_free(Core *core);

#endif
