/* Chooses how to split a node whose relaxation mixes options. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_BRANCHING_H
#define HAVEN_SOLVER_PAPER_SEARCH_BRANCHING_H

#include "solver/paper/search/mix.h"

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

enum {
    MAX_SPLITS = 6
};

typedef struct {
    Split items[MAX_SPLITS];
    size_t count;
} Splits;

Split choose_split(Search *search, const Mix *widest);

/* Adds splits to that of choose_split(), while there is room: on the facilities in all,
 * on the widest mix's county itself, and for each county that mixes its options. */
void add_other_splits(Search *search, const Mix *widest, Splits *splits);

/* Adds a restriction to the node in hand. */
void restrict_node(Search *search, Restriction restriction);

#endif
