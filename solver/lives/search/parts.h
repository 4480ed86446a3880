/* Groups of counties that have rows of their own, and overlap no other such group.
 *
 * Once the remaining rows are priced, each part is a small problem in its own right. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_PARTS_H
#define HAVEN_SOLVER_LIVES_SEARCH_PARTS_H

#include "solver/lives/search/pool.h"

typedef struct {
    const size_t *counties;
    size_t county_count;
    size_t *rows; /* of the model: those whose counties are all in the part */
    size_t row_count;
    size_t row_capacity;
} Part;

typedef struct {
    Part *items;
    size_t count;
} Parts;

Parts lives_find_parts(const Model *model, Arena *arena);

/* The part alone, with every other row of the pool as a toll at its price. `boxes` has one for
 * each county of the whole. Free it with lives_model_free(). */
Model lives_part_model(const Pool *pool, const Part *part, const SiteBox *boxes,
                       const double *prices);

#endif
