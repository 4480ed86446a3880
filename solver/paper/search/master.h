/* The master problem: the cheapest mix of each county's known columns that meets the rows.
 *
 * This is box-step stabilisation: a row may be broken, at a cost that keeps its price within
 * `box_width` of the last one. So the LP always has an optimum, and prices do not swing from one
 * solve to the next. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_MASTER_H
#define HAVEN_SOLVER_PAPER_SEARCH_MASTER_H

#include "solver/paper/search/columns.h"
#include "solver/paper/search/price_shapes.h"
#include "solver/search/lp.h"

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

Master *master_new(const SharedRows *rows, size_t block_count, Arena *arena);
void master_free(Master *master);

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
