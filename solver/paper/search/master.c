/* The master as a linear programme, which is built anew for each solve and is kept tiny.
 *
 * Each county has a key column, whose usage comes off the rows' limits, and only its other columns
 * enter, as differences from the key. So a county with one column adds nothing, and a county with
 * two adds no row. */
#include "solver/paper/search/master.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

static const size_t ABSENT = SIZE_MAX;
static const double NEGLIGIBLE_UNITS = 1e-13;

/* A shape's price stands for many periods', and a count's starts from nothing. */
static const double SHAPE_BOX = 8;
static const double COUNT_BOX = 4;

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

static double box_width_of(const Master *master, size_t row) {
    const SharedRows *rows = master->rows;
    double box_width = master->box_width * rows->items[row].high_price;
    if (is_aggregated(master, row)) {
        return SHAPE_BOX * box_width;
    }
    return row >= rows->first_count ? COUNT_BOX * box_width : box_width;
}

static PriceBox price_box(const Master *master, size_t row) {
    const SharedRows *rows = master->rows;
    const SharedRow *limits = &rows->items[row];
    PriceBox box = {-1, 1};
    if (master->prices.objective > 0) {
        double centre = master->states[row].price;
        centre = isinf(limits->upper) ? fmin(centre, 0) : centre;
        centre = isinf(limits->lower) ? fmax(centre, 0) : centre;
        box = (PriceBox){centre - box_width_of(master, row), centre + box_width_of(master, row)};
    }
    if (is_soft_allowance(rows, row)) {
        box.most = fmin(box.most, master->prices.objective * rows->excess_cost);
    }
    return box;
}

static void add_penalty_columns(Master *master, size_t row) {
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

/* Starts from the last basis. */
static void build_lp(Master *master) {
    lp_clear(&master->lp);
    add_rows(master);
    for (size_t r = 0; r < master->rows->total; r++) {
        if (master->states[r].lp_row != ABSENT) {
            add_penalty_columns(master, r);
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
        column->age = column->basic ? 0 : column->age + 1;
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
    master->violation += (is_paid_for ? 0 : fabs(over->value)) + fabs(under->value);
}

static void read_lp(Master *master) {
    master->violation = 0;
    for (size_t r = 0; r < master->rows->total; r++) {
        read_row(master, r);
    }
    for (size_t b = 0; b < master->block_count; b++) {
        read_block(&master->lp, &master->blocks[b]);
    }
}

Master *master_new(const SharedRows *rows, size_t block_count, Arena *arena) {
    Master *master = ARENA_NEW(arena, Master, 1);
    *master = (Master){
        .rows = rows,
        .pool = {arena, rows->first_count, NULL},
        .blocks = ARENA_NEW(arena, Block, block_count),
        .block_count = block_count,
        .states = ARENA_NEW(arena, MasterRow, rows->first_count + MAX_COUNTS),
        .scratch = ARENA_NEW(arena, double, rows->first_count + MAX_COUNTS),
        .prices = row_prices_new(rows, arena),
    };
    return master;
}

bool master_add(Master *master, size_t county, const Proposal *proposal) {
    return block_add(&master->blocks[county], proposal, &master->pool);
}

bool master_restrict(Master *master, size_t county, Span facilities) {
    master->limits_changed = true;
    return block_restrict(&master->blocks[county], facilities);
}

/* The newest shape is the nearest to the last prices, so it takes them all over. */
static void gather_budget_prices(Master *master) {
    double sum = 0;
    for (size_t k = 0; k < master->rows->periods; k++) {
        sum += master->states[k].price;
        master->states[k].price = 0;
    }
    master->states[master->shapes->newest].price = sum;
}

void master_use_shapes(Master *master, const Shapes *shapes) {
    if (shapes == master->shapes) {
        return;
    }
    master->shapes = shapes;
    master->limits_changed = true;
    for (size_t r = 0; r < master->rows->total; r++) {
        double price = master->prices.of_row[r] * master->rows->items[r].unit;
        master->states[r] = (MasterRow){.status = LP_BASIC, .price = price};
    }
    if (shapes != NULL) {
        gather_budget_prices(master);
    }
    for (size_t b = 0; b < master->block_count; b++) {
        block_reset(&master->blocks[b]);
    }
}

LpOutcome master_solve(Master *master, unsigned max_age, Error *error) {
    double key_cost = master->rows->options->health.baseline;
    for (size_t b = 0; b < master->block_count; b++) {
        block_choose_key(&master->blocks[b]);
        assert(master->blocks[b].key != NULL);
        block_drop_aged(&master->blocks[b], max_age, &master->pool);
        key_cost += master->blocks[b].key->proposal.cost;
    }
    build_lp(master);
    LpOutcome outcome = lp_solve(&master->lp, master->limits_changed, error);
    if (outcome == LP_FAILED) {
        return outcome;
    }
    master->limits_changed = master->limits_changed && outcome != LP_SOLVED;
    master->cost = master->prices.objective * key_cost + master->lp.cost;
    read_lp(master);
    if (master->shapes != NULL) {
        shapes_spread(master->shapes, master->prices.of_row);
    }
    rows_settle_prices(master->rows, &master->prices);
    return outcome;
}
