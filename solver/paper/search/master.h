/* The master problem: the cheapest mix of each county's known columns that meets the rows.
 *
 * This is box-step stabilisation: a row may be broken, at a cost that keeps its price within
 * `box_width` of the last one. So the LP always has an optimum, and prices do not swing from one
 * solve to the next. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_MASTER_H
#define HAVEN_SOLVER_PAPER_SEARCH_MASTER_H

#include "solver/paper/search/pricing.h"
#include "solver/search/lp.h"

/* columns.c: the columns that the master knows: for each county, a few ways to run it. */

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

/* price_shapes.c: price shapes. The periods' prices of the budget move together, yet with a
 * row for each the master needs many rounds to find out how. Holding them to a mix of a few shapes
 * gives nearly the same bound in a few rounds, and any prices give a valid one. */

enum {
    GUESSED_SHAPES = 2,
    LEARNT_SHAPES = 2,
    MAX_SHAPES = GUESSED_SHAPES + LEARNT_SHAPES,
};

typedef struct {
    double weights[MAX_SHAPES][MAX_PERIODS]; /* each set adds up to 1 */
    size_t count;                            /* at most the number of periods */
    size_t newest;
    size_t periods;
    size_t lessons;
} Shapes;

/* From the worth of a treating dollar. There are none where it has no worth. */
Shapes shapes_guess(const Response *health, size_t periods);

/* Takes the shape of these prices in place of the oldest that was learnt. */
void shapes_learn(Shapes *shapes, const double *prices);

/* Turns a price for each shape, at the start of `prices`, into a price for each period. */
void shapes_spread(const Shapes *shapes, double *prices);

typedef struct {
    LpStatus status;
    bool over_basic;  /* the variable that breaks its upper limit */
    bool under_basic; /* and its lower limit */
    double price;     /* per unit, in the last solve */
    size_t lp_row;
    size_t first_lp_column;
} MasterRow;

typedef struct {
    const SharedRows *rows;
    ColumnPool pool;
    Block *blocks; /* one for each county */
    size_t block_count;
    MasterRow *states;
    const Shapes *shapes; /* that stand in for the budgets' rows, or NULL */
    double box_width;     /* as a share of each row's high price */
    bool limits_changed;  /* since the last solve */

    Lp lp;
    double *scratch;               /* a number for each row */
    size_t count_rows[MAX_COUNTS]; /* those in the LP */
    size_t count_row_total;

    /* The last solution. `prices.objective` is an input. */
    RowPrices prices;
    double cost;      /* with that of breaking rows */
    double violation; /* of the rows, in their units */
} Master;

/* Its `lp` is to be freed. */
Master *master_new(const SharedRows *rows, size_t block_count, Arena *arena);

/* False if the county has that column already. */
bool master_add(Master *master, size_t county, const Proposal *proposal);

/* As block_restrict(). */
bool master_restrict(Master *master, size_t county, Span facilities);

/* Replaces the budgets' rows by one weighted sum of them for each shape, or with NULL goes back to
 * them. The budgets' prices are then mixes of the shapes. */
void master_use_shapes(Master *master, const Shapes *shapes);

/* Every county must have a column that is allowed. Drops those older than `max_age`. */
LpOutcome master_solve(Master *master, unsigned max_age, Error *error);

#endif
