/* One county's dealings with the pool. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_SHELF_H
#define HAVEN_SOLVER_LIVES_SEARCH_SHELF_H

#include "solver/lives/search/pool.h"

/* What the county's rows and tolls charge it. */
void lives_shelf_charges(const Pool *pool, const Shelf *shelf, const double *prices,
                         Charges *charges);

/* Keeps a choice inside the county's box, in each lane where no column is as good at the prices. */
void lives_shelf_offer(Pool *pool, Shelf *shelf, const Choice *choice, const double *prices);

/* Whether the mix gives the county more than one count of sites. */
static inline bool shelf_is_split(const Shelf *shelf) {
    return shelf->key->weight < 1;
}

/* The sites and patients of a county that is not split. */
void lives_shelf_mix(const Pool *pool, const Shelf *shelf, Choice *choice);

#endif
