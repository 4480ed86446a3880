/* The master problem: the cheapest mix of each block's known columns that meets the rows.
 *
 * A block is a county, or for a rough start a set of them. The LP is built anew for each solve and
 * is kept tiny. Each block has a key column, whose usage comes off the rows' limits, and only the
 * other columns enter, as differences from the key. So a block with one column adds nothing, and a
 * block with two adds no row. A row may be broken at a penalty, so the LP always has an optimum. */
#ifndef HAVEN_SOLVER_SEARCH_MASTER_H
#define HAVEN_SOLVER_SEARCH_MASTER_H

#include "solver/search/lp.h"
#include "solver/search/pricing.h"

typedef struct Column Column;
struct Column {
    Proposal proposal;
    double weight; /* in its block's mix */
    bool basic;
    bool allowed;  /* by the node's limits on facilities */
    unsigned idle; /* solves since it was last basic */
    size_t origin; /* for the caller */
    Column *next;
};

typedef struct {
    Column *columns;
    Column *key; /* after a solve, one that is allowed and has weight */
    size_t lp_row;
    size_t first_lp_column;
} Block;

typedef struct {
    LpStatus status;
    bool over_basic;  /* the variable that breaks its upper limit */
    bool under_basic; /* and its lower limit */
    size_t lp_row;
    size_t first_lp_column;
} MasterRow;

typedef struct {
    const Rows *rows;
    Arena *arena;
    Block *blocks;
    size_t block_count;
    MasterRow *states;
    Column *spare_columns;
    Lp lp;
    bool limits_changed; /* since the last solve */
    double penalty;      /* times a row's worth, for each unit by which it is broken */
    size_t solves;

    /* The last solution. `prices.objective` is an input. */
    RowPrices prices;
    double cost;   /* with the penalties */
    double broken; /* units by which the rows are */
} Master;

Master *master_new(const Rows *rows, size_t block_count, Arena *arena);
void master_free(Master *master);

/* The block's column for this proposal, copied in unless it is there already. */
Column *master_add(Master *master, size_t block, const Proposal *proposal, bool *is_new);

/* Allows only the columns within `facilities`. False if the block then has none. */
bool master_restrict(Master *master, size_t block, Span facilities);

/* Every block must have a column that is allowed. Forgets those idle for more than `patience`. */
LpOutcome master_solve(Master *master, unsigned patience, Error *error);

#endif
