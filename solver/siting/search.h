/* The best choice of a cover's columns, with a bound on every other. */
#ifndef HAVEN_SOLVER_SITING_SEARCH_H
#define HAVEN_SOLVER_SITING_SEARCH_H

#include "solver/siting/cover.h"
#include "solver/siting/watch.h"

typedef struct {
    bool *is_open; /* of each column */
    double weight;
    double bound;   /* under a goal, only whether it is below the goal means anything */
    bool is_proven; /* the watch's question is settled */
} Found;

/* Always finds a choice, however little time there is. `start` is one to improve on, or NULL. */
bool cover_search(const Cover *cover, const bool *start, Watch *watch, Arena *arena, Found *found,
                  Error *error);

/* The best choice of the fewest columns that have the weight `needed`, or all that can be had.
 * Lowers the quota of the cover's one group to that many, unless the quota itself falls short. */
bool cover_search_fewest(Cover *cover, double needed, Watch *watch, Arena *arena, Found *found,
                         Error *error);

#endif
