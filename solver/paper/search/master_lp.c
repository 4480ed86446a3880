#include "solver/paper/search/master_lp.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static const size_t ABSENT = SIZE_MAX;
static const double NEGLIGIBLE_UNITS = 1e-13;

/* A shape's price stands for many periods', and a count's starts from nothing. */
static const double SHAPE_REACH = 8;
static const double COUNT_REACH = 4;

/* A column that is no longer allowed stays, fixed at 0, until it has left the basis. */
static bool enters_lp(const Block *block, const Column *column) {
    return column != block->key && (column->allowed || column->basic);
}

static bool is_aggregated(const Master *master, size_t row) {
    return master->shapes != NULL && row < master->rows->periods;
}

/* A count that has lost its limits stays, free, until it has entered the basis. */
static bool row_enters_lp(const Master *master, size_t row) {
    if (is_aggregated(master, row)) {
        return row < master->shapes->count;
    }
    const SharedRow *limits = &master->rows->items[row];
    return !isinf(limits->lower) || !isinf(limits->upper) || master->states[row].status != LP_BASIC;
}

/* Adds `sign` times what the column uses to each row's entry in the scratch. */
static void add_usage(Master *master, size_t block, const Column *column, double sign) {
    const SharedRows *rows = master->rows;
    double *restrict sums = master->scratch;
    const double *restrict usage = column->proposal.usage;
    for (size_t r = 0; r < rows->first_count; r++) {
        sums[r] += sign * usage[r];
    }
    for (size_t i = 0; i < master->count_row_total; i++) {
        size_t row = master->count_rows[i];
        Count count = rows->counts[row - rows->first_count];
        sums[row] += sign * count_usage(rows->options, count, block, column->proposal.facilities);
    }
}

/* The scratch's entry for a row of the LP, in its units. */
static double scratch_units(const Master *master, size_t row) {
    const SharedRows *rows = master->rows;
    double amount = master->scratch[row];
    if (is_aggregated(master, row)) {
        amount = 0;
        for (size_t k = 0; k < rows->periods; k++) {
            amount += master->shapes->weights[row][k] * master->scratch[k];
        }
    }
    return amount / rows->items[row].unit;
}

static void add_rows(Master *master) {
    const SharedRows *rows = master->rows;
    master->count_row_total = 0;
    for (size_t r = 0; r < rows->total; r++) {
        master->scratch[r] = r < rows->first_count ? rows->items[r].upper : 0;
        if (r >= rows->first_count && row_enters_lp(master, r)) {
            master->count_rows[master->count_row_total++] = r;
        }
    }
    for (size_t b = 0; b < master->block_count; b++) {
        add_usage(master, b, master->blocks[b].key, -1);
    }
    for (size_t r = 0; r < rows->total; r++) {
        MasterRow *state = &master->states[r];
        state->lp_row = ABSENT;
        if (row_enters_lp(master, r)) {
            double left = scratch_units(master, r);
            double upper = r < rows->first_count ? left : left + rows->items[r].upper;
            state->lp_row =
                lp_add_row(&master->lp, left + rows->items[r].lower, upper, state->status);
        }
    }
}

static bool is_soft_allowance(const SharedRows *rows, size_t row) {
    return row == rows->facility_row && !isinf(rows->excess_cost);
}

typedef struct {
    double least;
    double most;
} PriceBox;

static double reach_of(const Master *master, size_t row) {
    const SharedRows *rows = master->rows;
    double reach = master->reach * rows->items[row].high_price;
    if (is_aggregated(master, row)) {
        return SHAPE_REACH * reach;
    }
    return row >= rows->first_count ? COUNT_REACH * reach : reach;
}

static PriceBox price_box(const Master *master, size_t row) {
    const SharedRows *rows = master->rows;
    const SharedRow *limits = &rows->items[row];
    PriceBox box = {-1, 1};
    if (master->prices.objective > 0) {
        double centre = master->states[row].price;
        centre = isinf(limits->upper) ? fmin(centre, 0) : centre;
        centre = isinf(limits->lower) ? fmax(centre, 0) : centre;
        box = (PriceBox){centre - reach_of(master, row), centre + reach_of(master, row)};
    }
    if (is_soft_allowance(rows, row)) {
        box.most = fmin(box.most, master->prices.objective * rows->excess_cost);
    }
    return box;
}

static void add_breaking_columns(Master *master, size_t row) {
    MasterRow *state = &master->states[row];
    PriceBox box = price_box(master, row);
    state->first_lp_column =
        lp_add_column(&master->lp, box.most, INFINITY, state->over_basic ? LP_BASIC : LP_AT_LOWER);
    lp_add_entry(&master->lp, state->lp_row, -1);
    lp_add_column(&master->lp, -box.least, INFINITY, state->under_basic ? LP_BASIC : LP_AT_LOWER);
    lp_add_entry(&master->lp, state->lp_row, 1);
}

static void add_difference(Master *master, size_t b, const Column *column) {
    const SharedRows *rows = master->rows;
    const Block *block = &master->blocks[b];
    double cost = master->prices.objective * (column->proposal.cost - block->key->proposal.cost);
    double upper = block->lp_row == ABSENT ? 1 : INFINITY;
    lp_add_column(&master->lp, cost, column->allowed ? upper : 0,
                  column->basic ? LP_BASIC : LP_AT_LOWER);
    memset(master->scratch, 0, rows->total * sizeof(double));
    add_usage(master, b, column, 1);
    add_usage(master, b, block->key, -1);
    for (size_t r = 0; r < rows->total; r++) {
        if (master->states[r].lp_row != ABSENT) {
            double units = scratch_units(master, r);
            if (fabs(units) > NEGLIGIBLE_UNITS) {
                lp_add_entry(&master->lp, master->states[r].lp_row, units);
            }
        }
    }
    if (block->lp_row != ABSENT) {
        lp_add_entry(&master->lp, block->lp_row, 1);
    }
}

static void add_block(Master *master, size_t b) {
    Block *block = &master->blocks[b];
    size_t others = 0;
    for (const Column *column = block->columns; column != NULL; column = column->next) {
        others += enters_lp(block, column);
    }
    /* The row's slack is the key's weight. */
    block->lp_row = ABSENT;
    if (others > 1 || !block->key->basic) {
        LpStatus status = block->key->basic ? LP_BASIC : LP_AT_UPPER;
        block->lp_row = lp_add_row(&master->lp, -INFINITY, 1, status);
    }
    block->first_lp_column = master->lp.column_count;
    for (const Column *column = block->columns; column != NULL; column = column->next) {
        if (enters_lp(block, column)) {
            add_difference(master, b, column);
        }
    }
}

void master_lp_build(Master *master) {
    lp_clear(&master->lp);
    add_rows(master);
    for (size_t r = 0; r < master->rows->total; r++) {
        if (master->states[r].lp_row != ABSENT) {
            add_breaking_columns(master, r);
        }
    }
    for (size_t b = 0; b < master->block_count; b++) {
        add_block(master, b);
    }
}

static void read_block(const Lp *lp, Block *block) {
    Column *key = block->key;
    const LpColumn *solved = &lp->columns[block->first_lp_column];
    key->weight = 1;
    key->basic = block->lp_row == ABSENT || lp->rows[block->lp_row].status == LP_BASIC;
    for (Column *column = block->columns; column != NULL; column = column->next) {
        if (enters_lp(block, column)) {
            column->weight = column->allowed ? fmax(solved->value, 0) : 0;
            column->basic = solved->status != LP_AT_LOWER;
            key->weight -= column->weight;
            key->basic = key->basic && solved->status != LP_AT_UPPER;
            solved++;
        }
    }
    key->weight = key->basic ? fmax(key->weight, 0) : 0;
    for (Column *column = block->columns; column != NULL; column = column->next) {
        column->idle = column->basic ? 0 : column->idle + 1;
    }
    block_choose_key(block);
}

static void read_row(Master *master, size_t row) {
    const SharedRows *rows = master->rows;
    MasterRow *state = &master->states[row];
    master->prices.of_row[row] = 0;
    state->price = 0;
    if (state->lp_row == ABSENT) {
        return;
    }
    const LpRow *solved = &master->lp.rows[state->lp_row];
    const LpColumn *over = &master->lp.columns[state->first_lp_column];
    const LpColumn *under = over + 1;
    state->status = solved->status;
    state->over_basic = over->status == LP_BASIC;
    state->under_basic = under->status == LP_BASIC;
    state->price = solved->price;
    master->prices.of_row[row] = solved->price / rows->items[row].unit;
    bool is_paid_for =
        is_soft_allowance(rows, row) && over->cost == master->prices.objective * rows->excess_cost;
    master->broken += (is_paid_for ? 0 : fabs(over->value)) + fabs(under->value);
}

void master_lp_read(Master *master) {
    master->broken = 0;
    for (size_t r = 0; r < master->rows->total; r++) {
        read_row(master, r);
    }
    for (size_t b = 0; b < master->block_count; b++) {
        read_block(&master->lp, &master->blocks[b]);
    }
}
