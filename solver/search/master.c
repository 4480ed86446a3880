#include "solver/search/master.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static const size_t ABSENT = SIZE_MAX;
static const double NEGLIGIBLE_UNITS = 1e-13;

Master *master_new(const Rows *rows, size_t block_count, Arena *arena) {
    Master *master = ARENA_NEW(arena, Master, 1);
    *master = (Master){
        .rows = rows,
        .arena = arena,
        .blocks = ARENA_NEW(arena, Block, block_count),
        .block_count = block_count,
        .states = ARENA_NEW(arena, MasterRow, rows->first_count + MAX_COUNTS),
        .penalty = 1,
        .prices = row_prices_new(rows, arena),
    };
    return master;
}

void master_free(Master *master) {
    lp_free(&master->lp);
}

static Column *new_column(Master *master) {
    Column *column = master->spare_columns;
    if (column != NULL) {
        master->spare_columns = column->next;
        return column;
    }
    column = ARENA_NEW(master->arena, Column, 1);
    column->proposal.usage = ARENA_NEW(master->arena, double, master->rows->first_count);
    return column;
}

Column *master_add(Master *master, size_t block, const Proposal *proposal, bool *is_new) {
    Block *owner = &master->blocks[block];
    size_t size = master->rows->first_count * sizeof(double);
    for (Column *column = owner->columns; column != NULL; column = column->next) {
        if (column->proposal.cost == proposal->cost &&
            memcmp(column->proposal.usage, proposal->usage, size) == 0) {
            *is_new = false;
            return column;
        }
    }
    Column *column = new_column(master);
    double *usage = memcpy(column->proposal.usage, proposal->usage, size);
    *column = (Column){
        .proposal = {proposal->facilities, proposal->cost, usage},
        .basic = owner->columns == NULL,
        .allowed = true,
        .next = owner->columns,
    };
    owner->columns = column;
    owner->key = owner->key == NULL ? column : owner->key;
    *is_new = true;
    return column;
}

bool master_restrict(Master *master, size_t block, Span facilities) {
    bool any = false;
    for (Column *column = master->blocks[block].columns; column != NULL; column = column->next) {
        int count = column->proposal.facilities;
        column->allowed = count >= facilities.least && count <= facilities.most;
        any = any || column->allowed;
    }
    master->limits_changed = true;
    return any;
}

/* A column that is no longer allowed stays, fixed at 0, until it has left the basis. */
static bool enters_lp(const Block *block, const Column *column) {
    return column != block->key && (column->allowed || column->basic);
}

static void choose_key(Block *block) {
    block->key = NULL;
    for (Column *column = block->columns; column != NULL; column = column->next) {
        const Column *key = block->key;
        if (column->allowed && (key == NULL || column->basic > key->basic ||
                                (column->basic == key->basic && column->weight > key->weight))) {
            block->key = column;
        }
    }
}

static void forget_idle_columns(Master *master, Block *block, unsigned patience) {
    Column **link = &block->columns;
    while (*link != NULL) {
        Column *column = *link;
        if (column->idle > patience && column != block->key) {
            *link = column->next;
            column->next = master->spare_columns;
            master->spare_columns = column;
        } else {
            link = &column->next;
        }
    }
}

static bool is_counted(const Rows *rows, size_t row, size_t county, const Column *column) {
    Count count = rows->counts[row - rows->first_count];
    return column->proposal.facilities > count_threshold(rows->options, count, county);
}

static double usage_of(const Rows *rows, size_t row, size_t block, const Column *column) {
    return row < rows->first_count ? column->proposal.usage[row]
                                   : is_counted(rows, row, block, column);
}

/* A row that has lost its limits stays, free, until it has entered the basis. */
static bool row_enters_lp(const Master *master, size_t row) {
    const Row *limits = &master->rows->items[row];
    return !isinf(limits->lower) || !isinf(limits->upper) || master->states[row].status != LP_BASIC;
}

static void add_rows(Master *master) {
    const Rows *rows = master->rows;
    for (size_t r = 0; r < rows->total; r++) {
        MasterRow *state = &master->states[r];
        state->lp_row = ABSENT;
        if (!row_enters_lp(master, r)) {
            continue;
        }
        long double used = 0;
        for (size_t b = 0; b < master->block_count; b++) {
            used += usage_of(rows, r, b, master->blocks[b].key);
        }
        const Row *row = &rows->items[r];
        double lower = isinf(row->lower) ? row->lower : (double)(row->lower - used) / row->unit;
        double upper = isinf(row->upper) ? row->upper : (double)(row->upper - used) / row->unit;
        state->lp_row = lp_add_row(&master->lp, lower, upper, state->status);
    }
}

static bool is_soft_allowance(const Rows *rows, size_t row) {
    return row == rows->facility_row && !isinf(rows->excess_cost);
}

static double breaking_cost(const Master *master, size_t row) {
    const Rows *rows = master->rows;
    if (is_soft_allowance(rows, row)) {
        return master->prices.objective * rows->excess_cost;
    }
    return master->prices.objective > 0 ? master->penalty * rows->items[row].worth : 1;
}

static void add_breaking_columns(Master *master, size_t row) {
    MasterRow *state = &master->states[row];
    double cost = breaking_cost(master, row);
    state->first_lp_column =
        lp_add_column(&master->lp, cost, INFINITY, state->over_basic ? LP_BASIC : LP_AT_LOWER);
    lp_add_entry(&master->lp, state->lp_row, -1);
    if (row >= master->rows->first_count) {
        lp_add_column(&master->lp, cost, INFINITY, state->under_basic ? LP_BASIC : LP_AT_LOWER);
        lp_add_entry(&master->lp, state->lp_row, 1);
    }
}

static void add_difference(Master *master, size_t b, const Column *column) {
    const Rows *rows = master->rows;
    const Block *block = &master->blocks[b];
    double cost = master->prices.objective * (column->proposal.cost - block->key->proposal.cost);
    double upper = block->lp_row == ABSENT ? 1 : INFINITY;
    lp_add_column(&master->lp, cost, column->allowed ? upper : 0,
                  column->basic ? LP_BASIC : LP_AT_LOWER);
    for (size_t r = 0; r < rows->total; r++) {
        if (master->states[r].lp_row != ABSENT) {
            double difference = usage_of(rows, r, b, column) - usage_of(rows, r, b, block->key);
            double units = difference / rows->items[r].unit;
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
    choose_key(block);
}

static void read_row(Master *master, size_t row) {
    MasterRow *state = &master->states[row];
    master->prices.of_row[row] = 0;
    if (state->lp_row == ABSENT) {
        return;
    }
    const LpRow *solved = &master->lp.rows[state->lp_row];
    const LpColumn *breaking = &master->lp.columns[state->first_lp_column];
    bool has_lower = row >= master->rows->first_count;
    state->status = solved->status;
    state->over_basic = breaking[0].status == LP_BASIC;
    state->under_basic = has_lower && breaking[1].status == LP_BASIC;
    master->prices.of_row[row] = solved->price / master->rows->items[row].unit;
    if (!is_soft_allowance(master->rows, row)) {
        master->broken += fabs(breaking[0].value) + (has_lower ? fabs(breaking[1].value) : 0);
    }
}

static void build(Master *master) {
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

LpOutcome master_solve(Master *master, unsigned patience, Error *error) {
    double key_cost = master->rows->options->health.baseline;
    for (size_t b = 0; b < master->block_count; b++) {
        choose_key(&master->blocks[b]);
        forget_idle_columns(master, &master->blocks[b], patience);
        key_cost += master->blocks[b].key->proposal.cost;
    }
    build(master);
    LpOutcome outcome = lp_solve(&master->lp, master->limits_changed, error);
    if (outcome == LP_FAILED) {
        return outcome;
    }
    master->solves++;
    master->limits_changed = master->limits_changed && outcome != LP_SOLVED;
    master->cost = master->prices.objective * key_cost + master->lp.cost;
    master->broken = 0;
    for (size_t r = 0; r < master->rows->total; r++) {
        read_row(master, r);
    }
    for (size_t b = 0; b < master->block_count; b++) {
        read_block(&master->lp, &master->blocks[b]);
    }
    rows_settle_prices(master->rows, &master->prices);
    return outcome;
}
