#include "solver/lives/search/master.h"

#include "solver/lives/search/rules.h"

#include <math.h>
#include <string.h>

static const double MET = 1e-13;        /* a row's miss that is left alone, in its unit */
static const double NO_WEIGHT = 1e-11;  /* a weight that counts as none */
static const double LEAST_PIVOT = 1e-9; /* as a share of the sizes that it comes from */

enum {
    STEPS_A_ROW = 20,
    SPARE_STEPS = 100,
};

/* A basic variable that is out of bounds. */
typedef struct {
    size_t slot;
    double miss;  /* above 0 if it is too high */
    bool is_key;  /* it is the key of the slot's county, and not the slot's own */
    double score; /* the dual's slope for a step of length 1, squared */
} Leaving;

typedef struct {
    double length;
    Slot slot;
} Entering;

Master lives_master_new(Pool *pool) {
    size_t rows = pool->row_capacity;
    Arena *arena = &pool->arena;
    return (Master){
        .pool = pool,
        .prices = ARENA_NEW(arena, double, rows),
        .ranges = ARENA_NEW(arena, Interval, rows),
        .uses = ARENA_NEW(arena, double, rows),
        .slots = ARENA_NEW(arena, Slot, rows),
        .holds = ARENA_NEW(arena, Hold, rows),
        .direction = ARENA_NEW(arena, double, rows),
        .change = ARENA_NEW(arena, double, rows),
        .gathered = ARENA_NEW(arena, double, 2 * rows),
    };
}

void lives_master_free(Master *master) {
    lives_heap_free(&master->crossings);
}

static void add_uses(const Shelf *shelf, const Column *column, double factor, double *vector) {
    for (size_t place = 0; place < shelf->row_count; place++) {
        vector[shelf->rows[place]] += factor * column->uses[place];
    }
}

static void add_difference(const Shelf *shelf, const Column *column, const Column *less,
                           double *vector) {
    for (size_t place = 0; place < shelf->row_count; place++) {
        vector[shelf->rows[place]] += column->uses[place] - less->uses[place];
    }
}

static Column *cheapest_column(const Shelf *shelf, const double *prices) {
    Column *cheapest = shelf->columns[0];
    for (size_t c = 0; c < shelf->active; c++) {
        Column *column = shelf->columns[c];
        double reduced = column->objective;
        for (size_t place = 0; place < shelf->row_count; place++) {
            reduced += prices[shelf->rows[place]] * column->uses[place];
        }
        column->reduced = reduced;
        column->weight = 0;
        cheapest = reduced < cheapest->reduced ? column : cheapest;
    }
    return cheapest;
}

static void start(Master *master) {
    Pool *pool = master->pool;
    lives_basis_reset(&master->basis, pool->row_count, &pool->arena);
    for (size_t r = 0; r < pool->row_count; r++) {
        master->prices[r] = clamped(master->prices[r], master->ranges[r]);
        master->slots[r] = (Slot){.row = r};
        master->holds[r].is_held = false;
    }
    for (size_t i = 0; i < pool->shelf_count; i++) {
        Shelf *shelf = &pool->shelves[i];
        shelf->key = cheapest_column(shelf, master->prices);
        shelf->ties = 0;
        add_uses(shelf, shelf->key, 1, master->basis.values);
    }
}

/* The uses of a row at which its price has no reason to move. */
static Interval uses_at_rest(const Master *master, size_t r) {
    double price = master->prices[r];
    Interval bounds = master->pool->bounds[r];
    Interval range = master->ranges[r];
    return (Interval){
        price <= range.least ? -INFINITY : (price > 0 ? bounds.most : bounds.least),
        price >= range.most ? INFINITY : (price >= 0 ? bounds.most : bounds.least),
    };
}

/* Copies the ties' weights to their columns, and gives each of their keys the rest. */
static void weigh_ties(Master *master) {
    for (size_t s = 0; s < master->basis.size; s++) {
        if (master->slots[s].shelf != NULL) {
            master->slots[s].shelf->key->weight = 1;
        }
    }
    for (size_t s = 0; s < master->basis.size; s++) {
        const Slot *slot = &master->slots[s];
        if (slot->shelf != NULL) {
            slot->column->weight = master->basis.values[s];
            slot->shelf->key->weight -= master->basis.values[s];
        }
    }
}

static Leaving choose_leaving(Master *master) {
    weigh_ties(master);
    Leaving best = {0};
    for (size_t s = 0; s < master->basis.size; s++) {
        const Slot *slot = &master->slots[s];
        double value = master->basis.values[s];
        Leaving leaving = {.slot = s};
        if (slot->shelf == NULL) {
            double miss = value - clamped(value, uses_at_rest(master, slot->row));
            leaving.miss = fabs(miss) > MET ? miss : 0;
        } else {
            double weight = lesser(value, slot->shelf->key->weight);
            leaving.is_key = weight < value;
            leaving.miss = weight < -NO_WEIGHT ? weight : 0;
        }
        leaving.score = leaving.miss * leaving.miss / master->basis.norms[s];
        best = leaving.score > best.score ? leaving : best;
    }
    return best;
}

/* Makes a slot's column its county's key, and puts the old key in the slot. */
static void swap_key(Master *master, size_t s) {
    Basis *basis = &master->basis;
    Slot *slot = &master->slots[s];
    double *row = basis_row(basis, s);
    for (size_t other = 0; other < basis->size; other++) {
        if (other != s && master->slots[other].shelf == slot->shelf) {
            const double *other_row = basis_row(basis, other);
            for (size_t r = 0; r < basis->size; r++) {
                row[r] += other_row[r];
            }
        }
    }
    for (size_t r = 0; r < basis->size; r++) {
        row[r] = -row[r];
    }
    lives_basis_measure(basis, s);
    Column *key = slot->shelf->key;
    basis->values[s] = key->weight;
    slot->shelf->key = slot->column;
    slot->column = key;
}

static void hold_row(Master *master, size_t r, bool price_rises) {
    double price = master->prices[r];
    Interval range = master->ranges[r];
    Interval bounds = master->pool->bounds[r];
    bool at_most = price_rises ? price >= 0 : price > 0;
    master->holds[r] = (Hold){
        .is_held = true,
        .use = at_most ? bounds.most : bounds.least,
        .prices = at_most ? (Interval){greater(range.least, 0), range.most}
                          : (Interval){range.least, lesser(range.most, 0)},
    };
    master->change[r] += master->holds[r].use;
}

/* Takes the variable out, and sets the direction in which the prices then gain. Returns the
 * direction's largest part. */
static double release(Master *master, const Leaving *leaving) {
    if (leaving->is_key) {
        swap_key(master, leaving->slot);
    }
    const Slot *slot = &master->slots[leaving->slot];
    if (slot->shelf == NULL) {
        hold_row(master, slot->row, leaving->miss > 0);
    } else {
        slot->shelf->ties--;
        slot->column->weight = 0;
        slot->shelf->key->weight = 0;
    }
    const double *row = basis_row(&master->basis, leaving->slot);
    double largest = 0;
    for (size_t r = 0; r < master->basis.size; r++) {
        double part = leaving->miss > 0 ? -row[r] : row[r];
        master->direction[r] = master->holds[r].is_held ? part : 0;
        largest = greater(largest, fabs(master->direction[r]));
    }
    return largest;
}

static Entering first_price_to_stop(const Master *master, double least_pivot) {
    Entering first = {.length = INFINITY};
    for (size_t r = 0; r < master->basis.size; r++) {
        double part = master->direction[r];
        if (fabs(part) > least_pivot) {
            Interval prices = master->holds[r].prices;
            double end = part > 0 ? prices.most : prices.least;
            double length = greater(0, (end - master->prices[r]) / part);
            first = length < first.length ? (Entering){length, {.row = r}} : first;
        }
    }
    return first;
}

/* Sets the columns' costs and slopes along the direction, unless it leaves the county alone. */
static bool measure_columns(const Master *master, const Shelf *shelf) {
    double *prices = master->gathered;
    double *parts = master->gathered + shelf->row_count;
    bool moves = false;
    for (size_t place = 0; place < shelf->row_count; place++) {
        prices[place] = master->prices[shelf->rows[place]];
        parts[place] = master->direction[shelf->rows[place]];
        moves |= parts[place] != 0;
    }
    for (size_t c = 0; moves && c < shelf->active; c++) {
        Column *column = shelf->columns[c];
        double reduced = column->objective;
        double slope = 0;
        for (size_t place = 0; place < shelf->row_count; place++) {
            reduced += prices[place] * column->uses[place];
            slope += parts[place] * column->uses[place];
        }
        column->reduced = reduced;
        column->slope = slope;
    }
    return moves;
}

static bool is_tie(const Master *master, const Column *column, size_t leaving) {
    for (size_t s = 0; s < master->basis.size; s++) {
        if (master->slots[s].column == column && s != leaving) {
            return true;
        }
    }
    return false;
}

/* The first column to become as cheap as the key. */
static Entering next_crossing(const Master *master, Shelf *shelf, double least_pivot,
                              size_t leaving) {
    Entering first = {INFINITY, {.shelf = shelf}};
    const Column *key = shelf->key;
    for (size_t c = 0; c < shelf->active; c++) {
        Column *column = shelf->columns[c];
        double closing = key->slope - column->slope;
        double lead = greater(0, column->reduced - key->reduced);
        if (closing > least_pivot * shelf->size && lead < first.length * closing &&
            (shelf->ties == 0 || !is_tie(master, column, leaving))) {
            first.length = lead / closing;
            first.slot.column = column;
        }
    }
    return first;
}

/* Goes along the direction for as long as the bound rises, changing keys on the way. */
static Entering choose_entering(Master *master, const Leaving *leaving, double least_pivot) {
    Entering stop = first_price_to_stop(master, least_pivot);
    Heap *crossings = &master->crossings;
    crossings->count = 0;
    for (size_t i = 0; i < master->pool->shelf_count; i++) {
        Shelf *shelf = &master->pool->shelves[i];
        if (shelf->active == 1 || !measure_columns(master, shelf)) {
            continue;
        }
        Entering crossing = next_crossing(master, shelf, least_pivot, leaving->slot);
        if (crossing.length < stop.length && shelf->ties > 0) {
            stop = crossing;
        } else if (crossing.length < stop.length) {
            lives_heap_push(crossings, crossing.length, shelf);
        }
    }
    double slope = fabs(leaving->miss);
    while (crossings->count > 0 && crossings->entries[0].key < stop.length) {
        Shelf *shelf = lives_heap_pop(crossings).item;
        Entering crossing = next_crossing(master, shelf, least_pivot, leaving->slot);
        slope -= shelf->key->slope - crossing.slot.column->slope;
        if (slope <= 0) {
            return crossing;
        }
        add_difference(shelf, shelf->key, crossing.slot.column, master->change);
        shelf->key = crossing.slot.column;
        crossing = next_crossing(master, shelf, least_pivot, leaving->slot);
        if (crossing.length < stop.length) {
            lives_heap_push(crossings, crossing.length, shelf);
        }
    }
    return stop;
}

static void enter(Master *master, size_t s, const Entering *entering) {
    for (size_t r = 0; r < master->basis.size; r++) {
        if (master->direction[r] != 0) {
            double price = master->prices[r] + entering->length * master->direction[r];
            master->prices[r] = clamped(price, master->holds[r].prices);
        }
    }
    const Slot *slot = &entering->slot;
    lives_basis_shift(&master->basis, master->change);
    if (slot->shelf != NULL) {
        slot->shelf->ties++;
        add_difference(slot->shelf, slot->column, slot->shelf->key, master->change);
    } else {
        master->change[slot->row] = -1;
    }
    lives_basis_replace(&master->basis, s, master->change);
    if (slot->shelf == NULL) {
        Hold *hold = &master->holds[slot->row];
        hold->is_held = false;
        master->basis.values[s] += hold->use;
        master->prices[slot->row] =
            master->direction[slot->row] > 0 ? hold->prices.most : hold->prices.least;
    }
    master->slots[s] = *slot;
}

/* Clears weights that are only rounding, makes the rest add up to 1, and the heaviest the key. */
static void settle_weights(Shelf *shelf) {
    double sum = 0;
    for (size_t c = 0; c < shelf->active; c++) {
        Column *column = shelf->columns[c];
        column->weight = column->weight > NO_WEIGHT ? column->weight : 0;
        sum += column->weight;
    }
    for (size_t c = 0; c < shelf->active; c++) {
        shelf->columns[c]->weight /= sum;
    }
    for (size_t c = 0; c < shelf->active; c++) {
        if (shelf->columns[c]->weight > shelf->key->weight) {
            shelf->key = shelf->columns[c];
        }
    }
}

static void add_to_mix(Master *master, const Shelf *shelf, Column *column) {
    column->used = master->pool->round;
    add_uses(shelf, column, column->weight, master->uses);
    master->objective += column->weight * column->objective;
}

static void measure_mix(Master *master) {
    Pool *pool = master->pool;
    weigh_ties(master);
    memset(master->uses, 0, pool->row_count * sizeof(double));
    master->objective = pool->model->past_objective;
    for (size_t i = 0; i < pool->shelf_count; i++) {
        Shelf *shelf = &pool->shelves[i];
        if (shelf->ties == 0) {
            shelf->key->weight = 1;
            add_to_mix(master, shelf, shelf->key);
            continue;
        }
        settle_weights(shelf);
        for (size_t c = 0; c < shelf->active; c++) {
            if (shelf->columns[c]->weight > 0) {
                add_to_mix(master, shelf, shelf->columns[c]);
            }
        }
    }
    master->value = master->objective;
    master->is_feasible = isfinite(master->objective);
    for (size_t r = 0; r < pool->row_count; r++) {
        double use = master->uses[r];
        master->value += master->prices[r] * use - bounds_worth(pool->bounds[r], master->prices[r]);
        master->is_feasible &= fabs(use - clamped(use, pool->bounds[r])) <= ROW_SLACK;
    }
}

void lives_master_solve(Master *master) {
    start(master);
    size_t most_steps = STEPS_A_ROW * master->basis.size + SPARE_STEPS;
    for (size_t step = 0; step < most_steps; step++) {
        Leaving leaving = choose_leaving(master);
        if (leaving.miss == 0) {
            break;
        }
        double least_pivot = LEAST_PIVOT * release(master, &leaving);
        Entering entering = choose_entering(master, &leaving, least_pivot);
        if (!isfinite(entering.length)) {
            /* Rounding has ruined the inverse. */
            memset(master->change, 0, master->basis.size * sizeof(double));
            start(master);
            continue;
        }
        enter(master, leaving.slot, &entering);
        master->steps++;
    }
    measure_mix(master);
}
