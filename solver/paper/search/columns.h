/* The columns that the master knows: for each county, a few ways to run it. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_COLUMNS_H
#define HAVEN_SOLVER_PAPER_SEARCH_COLUMNS_H

#include "solver/paper/search/pricing.h"

typedef struct Column Column;
struct Column {
    Proposal proposal;
    double weight; /* in its county's mix */
    bool basic;
    bool allowed; /* by the node's limits on facilities */
    unsigned age; /* solves since it was last basic */
    Column *next;
};

/* One county's columns. */
typedef struct {
    Column *columns;
    Column *key; /* after a solve, one that is allowed and has weight */
    size_t lp_row;
    size_t first_lp_column;
} Block;

/* Where columns come from, and go back to. */
typedef struct {
    Arena *arena;
    size_t usage_count;
    Column *spare;
} ColumnPool;

/* Copies a proposal in. False if the block has it already. */
bool block_add(Block *block, const Proposal *proposal, ColumnPool *pool);

/* Allows only the columns within `facilities`. False if the block then has none. */
bool block_restrict(Block *block, Span facilities);

/* Of the allowed columns, prefers a basic one, and then the heaviest. */
void block_choose_key(Block *block);

void block_drop_aged(Block *block, unsigned max_age, ColumnPool *pool);

/* Leaves the key as the block's whole mix. */
void block_reset(Block *block);

#endif
