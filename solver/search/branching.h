/* Chooses how to split a node whose relaxation mixes options. */
#ifndef HAVEN_SOLVER_SEARCH_BRANCHING_H
#define HAVEN_SOLVER_SEARCH_BRANCHING_H

#include "solver/search/mix.h"

/* Limits on one county's facilities, or on one count row. */
typedef struct {
    bool on_count;
    size_t index; /* of the county or the row */
    Span within;
} Restriction;

/* Every plan meets one of the two, and the master's mix neither. */
typedef struct {
    Restriction nearer;
    Restriction farther;
} Split;

Split choose_split(Search *search, const Mix *widest);

/* Adds a restriction to the node in hand. */
void restrict_node(Search *search, Restriction restriction);

#endif
