#include "solver/paper/search/master.h"

#include <assert.h>

#include "solver/paper/search/master_lp.h"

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

void master_free(Master *master) {
    lp_free(&master->lp);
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

LpOutcome master_solve(Master *master, unsigned patience, Error *error) {
    double key_cost = master->rows->options->health.baseline;
    for (size_t b = 0; b < master->block_count; b++) {
        block_choose_key(&master->blocks[b]);
        assert(master->blocks[b].key != NULL);
        block_forget_idle(&master->blocks[b], patience, &master->pool);
        key_cost += master->blocks[b].key->proposal.cost;
    }
    master_lp_build(master);
    LpOutcome outcome = lp_solve(&master->lp, master->limits_changed, error);
    if (outcome == LP_FAILED) {
        return outcome;
    }
    master->limits_changed = master->limits_changed && outcome != LP_SOLVED;
    master->cost = master->prices.objective * key_cost + master->lp.cost;
    master_lp_read(master);
    if (master->shapes != NULL) {
        shapes_spread(master->shapes, master->prices.of_row);
    }
    rows_settle_prices(master->rows, &master->prices);
    return outcome;
}
