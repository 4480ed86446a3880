#include "solver/lives/search/master.h"

#include "solver/lives/search/rules.h"
#include "solver/lives/search/step.h"

#include <math.h>
#include <string.h>

static const double MET = 1e-13;       /* a row's miss that is left alone, in its unit */
static const double NO_WEIGHT = 1e-11; /* a weight that counts as none */

enum {
    STEPS_A_ROW = 30,
    SPARE_STEPS = 100,
};

/* A basic variable that is out of bounds. */
typedef struct {
    size_t slot;
    double miss;  /* above 0 if it is too high */
    bool is_key;  /* it is the key that the slot ties with, and not the slot's own */
    double score; /* the bound's slope for a step of length 1, squared */
} Leaving;

Master lives_master_new(Pool *pool) {
    size_t rows = pool->row_capacity;
    Arena *arena = &pool->arena;
    return (Master){
        .simplex = {.pool = pool,
                    .prices = ARENA_NEW(arena, double, rows),
                    .slots = ARENA_NEW(arena, Slot, rows),
                    .holds = ARENA_NEW(arena, Hold, rows),
                    .direction = ARENA_NEW(arena, double, rows),
                    .change = ARENA_NEW(arena, double, rows),
                    .moving = ARENA_NEW(arena, Shelf *, pool->shelf_count)},
        .ranges = ARENA_NEW(arena, Interval, rows),
        .uses = ARENA_NEW(arena, double, rows),
    };
}

void lives_master_free(Master *master) {
    lives_heap_free(&master->simplex.column_crossings);
    lives_heap_free(&master->simplex.option_crossings);
}

static void start_block(Block *block, const double *prices) {
    block->key = block->columns[0];
    block->ties = 0;
    for (size_t c = 0; c < block->count; c++) {
        Column *column = block->columns[c];
        column->reduced = column->objective + times_uses(block->lane, column, prices);
        column->is_tie = false;
        block->key = column->reduced < block->key->reduced ? column : block->key;
    }
}

static void start_shelf(Shelf *shelf, const double *prices) {
    shelf->key = shelf->options[0];
    shelf->ties = 0;
    for (size_t n = 0; n < shelf->active; n++) {
        Option *option = shelf->options[n];
        option->reduced = 0;
        option->is_tie = false;
        option->ties = 0;
        for (size_t lane = 0; lane < shelf->lane_count; lane++) {
            start_block(&option->blocks[lane], prices);
            option->reduced += option->blocks[lane].key->reduced;
        }
        shelf->key = option->reduced < shelf->key->reduced ? option : shelf->key;
    }
}

static void start(Master *master) {
    Simplex *simplex = &master->simplex;
    Pool *pool = simplex->pool;
    lives_basis_reset(&simplex->basis, pool->row_count, &pool->arena);
    for (size_t r = 0; r < pool->row_count; r++) {
        simplex->prices[r] = clamped(simplex->prices[r], master->ranges[r]);
        simplex->slots[r] = (Slot){.row = r};
        simplex->holds[r].is_held = false;
        simplex->change[r] = 0;
    }
    for (size_t i = 0; i < pool->shelf_count; i++) {
        start_shelf(&pool->shelves[i], simplex->prices);
        add_option_uses(pool->shelves[i].key, 1, simplex->basis.values);
    }
}

/* The uses of a row at which its price has no reason to move. */
static Interval uses_at_rest(const Master *master, size_t r) {
    double price = master->simplex.prices[r];
    Interval bounds = master->simplex.pool->bounds[r];
    Interval range = master->ranges[r];
    return (Interval){
        price <= range.least ? -INFINITY : (price > 0 ? bounds.most : bounds.least),
        price >= range.most ? INFINITY : (price >= 0 ? bounds.most : bounds.least),
    };
}

/* Copies the ties' weights from the basis, and gives each of their keys the rest. */
static void weigh_ties(const Simplex *simplex) {
    const Slot *end = simplex->slots + simplex->basis.size;
    const double *values = simplex->basis.values;
    for (const Slot *slot = simplex->slots; slot < end; slot++) {
        const Option *option = slot->column != NULL ? slot->block->option : slot->option;
        if (option != NULL) {
            option->shelf->key->weight = 1;
        }
    }
    for (const Slot *slot = simplex->slots; slot < end; slot++) {
        if (slot->option != NULL) {
            slot->option->weight = values[slot - simplex->slots];
            slot->option->shelf->key->weight -= slot->option->weight;
        }
    }
    for (const Slot *slot = simplex->slots; slot < end; slot++) {
        if (slot->column != NULL) {
            slot->block->key->weight = slot->block->option->weight;
        }
    }
    for (const Slot *slot = simplex->slots; slot < end; slot++) {
        if (slot->column != NULL) {
            slot->column->weight = values[slot - simplex->slots];
            slot->block->key->weight -= slot->column->weight;
        }
    }
}

/* An option whose columns tie stays: if its weight is below 0, so is one of theirs. */
static double weight_to_leave(const Option *option) {
    return option->ties > 0 ? 0 : option->weight;
}

static Leaving miss_of(const Master *master, size_t s) {
    const Slot *slot = &master->simplex.slots[s];
    double value = master->simplex.basis.values[s];
    if (slot->column == NULL && slot->option == NULL) {
        double miss = value - clamped(value, uses_at_rest(master, slot->row));
        return (Leaving){.slot = s, .miss = fabs(miss) > MET ? miss : 0};
    }
    double own = slot->column != NULL ? value : weight_to_leave(slot->option);
    double keys =
        slot->column != NULL ? slot->block->key->weight : weight_to_leave(slot->option->shelf->key);
    double least = lesser(own, keys);
    return (Leaving){.slot = s, .miss = least < -NO_WEIGHT ? least : 0, .is_key = keys < own};
}

static Leaving choose_leaving(const Master *master) {
    const Basis *basis = &master->simplex.basis;
    weigh_ties(&master->simplex);
    Leaving best = {0};
    for (size_t s = 0; s < basis->size; s++) {
        Leaving leaving = miss_of(master, s);
        if (leaving.miss != 0) {
            leaving.score = leaving.miss * leaving.miss / basis->norms[s];
            best = leaving.score > best.score ? leaving : best;
        }
    }
    return best;
}

/* How the weight of the key that `tie` ties with depends on a slot's value. */
static double share_in_key(const Slot *tie, const Slot *slot) {
    if (tie->column != NULL && slot->column != NULL) {
        return slot->block == tie->block ? -1 : 0;
    }
    if (slot->option == NULL) {
        return 0;
    }
    const Option *holder = tie->column != NULL ? tie->block->option : tie->option->shelf->key;
    return slot->option == holder ? 1 : holder == slot->option->shelf->key ? -1 : 0;
}

/* Makes a slot's tie the key, and puts the old key in the slot. */
static void swap_key(Simplex *simplex, size_t s) {
    Basis *basis = &simplex->basis;
    Slot *slot = &simplex->slots[s];
    double *row = basis_row(basis, s);
    for (size_t r = 0; r < basis->size; r++) {
        row[r] = -row[r];
    }
    for (size_t other = 0; other < basis->size; other++) {
        double share = other == s ? 0 : share_in_key(slot, &simplex->slots[other]);
        for (size_t r = 0; share != 0 && r < basis->size; r++) {
            row[r] += share * basis_row(basis, other)[r];
        }
    }
    lives_basis_measure(basis, s);
    if (slot->column != NULL) {
        Column *key = slot->block->key;
        basis->values[s] = key->weight;
        slot->column->is_tie = false;
        slot->block->key = slot->column;
        slot->column = key;
    } else {
        Option *key = slot->option->shelf->key;
        basis->values[s] = key->weight;
        slot->option->is_tie = false;
        key->shelf->key = slot->option;
        slot->option = key;
    }
}

static void hold_row(Master *master, size_t r, bool price_rises) {
    Simplex *simplex = &master->simplex;
    double price = simplex->prices[r];
    Interval range = master->ranges[r];
    Interval bounds = simplex->pool->bounds[r];
    bool at_most = price_rises ? price >= 0 : price > 0;
    simplex->holds[r] = (Hold){
        .is_held = true,
        .use = at_most ? bounds.most : bounds.least,
        .prices = at_most ? (Interval){greater(range.least, 0), range.most}
                          : (Interval){range.least, lesser(range.most, 0)},
    };
    simplex->change[r] += simplex->holds[r].use;
}

/* Takes the variable out, and sets the direction in which the prices then gain. */
static void release(Master *master, const Leaving *leaving) {
    Simplex *simplex = &master->simplex;
    if (leaving->is_key) {
        swap_key(simplex, leaving->slot);
    }
    const Slot *slot = &simplex->slots[leaving->slot];
    if (slot->column != NULL) {
        slot->column->is_tie = false;
        slot->block->ties--;
        slot->block->option->ties--;
    } else if (slot->option != NULL) {
        slot->option->is_tie = false;
        slot->option->shelf->ties--;
    } else {
        hold_row(master, slot->row, leaving->miss > 0);
    }
    const double *row = basis_row(&simplex->basis, leaving->slot);
    for (size_t r = 0; r < simplex->basis.size; r++) {
        double part = leaving->miss > 0 ? -row[r] : row[r];
        simplex->direction[r] = simplex->holds[r].is_held ? part : 0;
    }
}

static void enter(Simplex *simplex, size_t s, Slot slot) {
    lives_basis_shift(&simplex->basis, simplex->change);
    simplex->slots[s] = slot;
    double use = 0;
    if (slot.column != NULL) {
        slot.column->is_tie = true;
        slot.block->ties++;
        slot.block->option->ties++;
        add_uses(slot.block->lane, slot.column, 1, simplex->change);
        add_uses(slot.block->lane, slot.block->key, -1, simplex->change);
    } else if (slot.option != NULL) {
        slot.option->is_tie = true;
        slot.option->shelf->ties++;
        add_option_uses(slot.option, 1, simplex->change);
        add_option_uses(slot.option->shelf->key, -1, simplex->change);
    } else {
        Hold *hold = &simplex->holds[slot.row];
        hold->is_held = false;
        use = hold->use;
        simplex->prices[slot.row] =
            simplex->direction[slot.row] > 0 ? hold->prices.most : hold->prices.least;
        simplex->change[slot.row] = -1;
    }
    lives_basis_replace(&simplex->basis, s, simplex->change);
    simplex->basis.values[s] += use;
}

/* These two clear weights that are only rounding, and make the rest add up. */
static void settle_options(Shelf *shelf) {
    double sum = 0;
    Option *heaviest = shelf->key;
    shelf->key->weight = shelf->ties > 0 ? shelf->key->weight : 1;
    for (size_t n = 0; n < shelf->active; n++) {
        Option *option = shelf->options[n];
        bool counts = (option->is_tie || option == shelf->key) && option->weight > NO_WEIGHT;
        option->weight = counts ? option->weight : 0;
        heaviest = option->weight > heaviest->weight ? option : heaviest;
        sum += option->weight;
    }
    for (size_t n = 0; shelf->ties > 0 && n < shelf->active; n++) {
        shelf->options[n]->weight /= sum;
    }
    shelf->key = heaviest;
}

static void settle_columns(Block *block) {
    double sum = 0;
    for (size_t c = 0; c < block->count; c++) {
        Column *column = block->columns[c];
        column->weight = column->is_tie || column == block->key ? greater(column->weight, 0) : 0;
        sum += column->weight;
    }
    for (size_t c = 0; c < block->count; c++) {
        Column *column = block->columns[c];
        double share = sum > 0 ? column->weight / sum : column == block->key;
        column->weight = share * block->option->weight;
    }
}

static void add_column(Master *master, const Block *block, Column *column, double weight) {
    column->used = master->simplex.pool->round;
    add_uses(block->lane, column, weight, master->uses);
    master->objective += weight * column->objective;
}

static void add_option(Master *master, Option *option) {
    option->used = master->simplex.pool->round;
    for (size_t n = 0; n < option->shelf->lane_count; n++) {
        Block *block = &option->blocks[n];
        if (block->ties == 0) {
            add_column(master, block, block->key, option->weight);
            continue;
        }
        settle_columns(block);
        for (size_t c = 0; c < block->count; c++) {
            if (block->columns[c]->weight > 0) {
                add_column(master, block, block->columns[c], block->columns[c]->weight);
            }
        }
    }
}

static void measure_mix(Master *master) {
    Pool *pool = master->simplex.pool;
    weigh_ties(&master->simplex);
    memset(master->uses, 0, pool->row_count * sizeof(double));
    master->objective = pool->model->past_objective;
    for (size_t i = 0; i < pool->shelf_count; i++) {
        Shelf *shelf = &pool->shelves[i];
        settle_options(shelf);
        for (size_t n = 0; n < shelf->active; n++) {
            if (shelf->options[n]->weight > 0) {
                add_option(master, shelf->options[n]);
            }
        }
    }
    master->value = master->objective;
    master->is_feasible = isfinite(master->objective);
    for (size_t r = 0; r < pool->row_count; r++) {
        double use = master->uses[r];
        double price = master->simplex.prices[r];
        master->value += price * use - bounds_worth(pool->bounds[r], price);
        master->is_feasible &= fabs(use - clamped(use, pool->bounds[r])) <= ROW_SLACK;
    }
}

void lives_master_solve(Master *master) {
    start(master);
    size_t most_steps = STEPS_A_ROW * master->simplex.basis.size + SPARE_STEPS;
    for (size_t step = 0; step < most_steps; step++) {
        Leaving leaving = choose_leaving(master);
        if (leaving.miss == 0) {
            break;
        }
        release(master, &leaving);
        Slot entering;
        if (lives_take_step(&master->simplex, fabs(leaving.miss), &entering)) {
            enter(&master->simplex, leaving.slot, entering);
        } else {
            start(master); /* rounding has ruined the inverse */
        }
    }
    measure_mix(master);
}
