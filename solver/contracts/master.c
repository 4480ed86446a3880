/* The master's pivots, and the mix that they end at: see simplex.h. */
#include "solver/contracts/simplex.h"

#include <math.h>
#include <string.h>

static const double NO_WEIGHT = 1e-12;
static const double ROW_ROUNDING = 1e-13; /* of a row's use */
static const double IGNORED_MISS = 0.1;   /* as a share of what is allowed */

enum {
    STEPS_A_ROW = 30,
    SPARE_STEPS = 100,
};

/* A basic variable that is out of bounds. */
typedef struct {
    size_t slot;
    double miss; /* above 0 if it is too high */
    bool is_key; /* it is the key that the slot's variable ties with */
} Leaving;

DualSimplex *contracts_master_new(ContractRelaxation *relaxation) {
    Arena *arena = relaxation->arena;
    DualSimplex *simplex = ARENA_NEW(arena, DualSimplex, 1);
    simplex->relaxation = relaxation;
    simplex->slots = ARENA_NEW(arena, BasicVariable, relaxation->row_count);
    simplex->held = ARENA_NEW(arena, HeldRow, relaxation->row_count);
    simplex->direction = ARENA_NEW(arena, double, relaxation->row_count);
    simplex->change = ARENA_NEW(arena, double, relaxation->row_count);
    return simplex;
}

void contracts_master_free(DualSimplex *simplex) {
    heap_free(&simplex->column_crossings);
    heap_free(&simplex->pattern_crossings);
}

/* Moves the zones' uses into `by_row`. */
static void gather_uses(const ContractRelaxation *relaxation, double *by_row) {
    const Scope *scope = &relaxation->scope;
    for (size_t r = 0; r < scope->row_count; r++) {
        const LinkingRow *row = &scope->rows[r]->row;
        for (size_t z = 0; z < row->zone_count; z++) {
            const Zone *zone = &relaxation->zones[row->zones[z]];
            for (size_t n = 0; zone->is_touched && n < row->cell_count; n++) {
                by_row[r] += zone->uses[row->cells[n]];
            }
        }
    }
    for (size_t z = 0; z < scope->zone_count; z++) {
        if (scope->zones[z]->is_touched) {
            scope->zones[z]->is_touched = false;
            memset(scope->zones[z]->uses, 0, relaxation->model->cells * sizeof(double));
        }
    }
}

static void find_key_column(PlaceBlock *block, const double *prices) {
    block->key = block->columns[0];
    block->basics = 0;
    for (size_t c = 0; c < block->count; c++) {
        PlaceColumn *column = block->columns[c];
        column->entry.reduced = column->objective + charge_for(block, column, prices);
        column->entry.is_basic = false;
        block->key = column->entry.reduced < block->key->entry.reduced ? column : block->key;
    }
}

static void find_key_pattern(Subproblem *subproblem, size_t cells) {
    const double *prices = subproblem->zone->prices;
    subproblem->key = subproblem->patterns[0];
    subproblem->basics = 0;
    for (size_t n = 0; n < subproblem->active; n++) {
        SitePattern *pattern = subproblem->patterns[n];
        MixEntry entry = {.last_used = pattern->entry.last_used};
        for (size_t cell = 0; cell < cells; cell++) {
            entry.reduced += pattern->uses[cell] * prices[cell];
            entry.size += pattern->uses[cell];
        }
        for (size_t b = 0; b < subproblem->block_count; b++) {
            find_key_column(&pattern->blocks[b], prices);
            entry.reduced += pattern->blocks[b].key->entry.reduced;
            entry.size += pattern->blocks[b].key->entry.size;
        }
        pattern->entry = entry;
        pattern->basic_columns = 0;
        subproblem->key =
            entry.reduced < subproblem->key->entry.reduced ? pattern : subproblem->key;
    }
    add_pattern_uses(subproblem->key, cells, 1);
}

static double least_price(const PricedRow *priced) {
    return allowed_price(&priced->row, priced->centre - priced->width);
}

static double most_price(const PricedRow *priced) {
    return allowed_price(&priced->row, priced->centre + priced->width);
}

/* Every row is basic, at the price that it has. */
static void start(DualSimplex *simplex) {
    const ContractRelaxation *relaxation = simplex->relaxation;
    const Scope *scope = &relaxation->scope;
    contracts_basis_reset(&simplex->basis, scope->row_count, relaxation->arena);
    for (size_t r = 0; r < scope->row_count; r++) {
        PricedRow *priced = scope->rows[r];
        priced->price = within(priced->price, least_price(priced), most_price(priced));
        simplex->slots[r] = (BasicVariable){.row = r};
        simplex->held[r].is_held = false;
        simplex->change[r] = 0;
    }
    contracts_spread_prices(relaxation);
    for (size_t z = 0; z < scope->zone_count; z++) {
        for (size_t n = 0; n < scope->zones[z]->count; n++) {
            find_key_pattern(&scope->zones[z]->subproblems[n], relaxation->model->cells);
        }
    }
    gather_uses(relaxation, simplex->basis.values);
}

static double allowed_miss(double use) {
    return ROW_TOLERANCE + ROW_ROUNDING * fabs(use);
}

/* How far a row's use is from those at which its price has no reason to move. */
static double row_miss(const PricedRow *priced, double use) {
    double price = priced->price;
    double least = price > 0 ? priced->row.upper : priced->row.lower;
    double most = price >= 0 ? priced->row.upper : priced->row.lower;
    double miss = use - within(use, price <= least_price(priced) ? -INFINITY : least,
                               price >= most_price(priced) ? INFINITY : most);
    return fabs(miss) > IGNORED_MISS * allowed_miss(use) ? miss : 0;
}

/* Copies the basic weights from the basis, and gives each of their keys the rest. */
static void weigh_basics(const DualSimplex *simplex) {
    const BasicVariable *slots = simplex->slots;
    const double *values = simplex->basis.values;
    for (size_t s = 0; s < simplex->basis.size; s++) {
        const SitePattern *pattern = slots[s].column ? slots[s].block->pattern : slots[s].pattern;
        if (pattern != NULL) {
            pattern->subproblem->key->entry.weight = 1;
        }
    }
    for (size_t s = 0; s < simplex->basis.size; s++) {
        if (slots[s].pattern != NULL) {
            slots[s].pattern->entry.weight = values[s];
            slots[s].pattern->subproblem->key->entry.weight -= values[s];
        }
    }
    for (size_t s = 0; s < simplex->basis.size; s++) {
        if (slots[s].column != NULL) {
            slots[s].block->key->entry.weight = slots[s].block->pattern->entry.weight;
        }
    }
    for (size_t s = 0; s < simplex->basis.size; s++) {
        if (slots[s].column != NULL) {
            slots[s].column->entry.weight = values[s];
            slots[s].block->key->entry.weight -= values[s];
        }
    }
}

/* A pattern with basic columns stays: if its weight is below 0, so is one of theirs. */
static double weight_to_leave(const SitePattern *pattern) {
    return pattern->basic_columns > 0 ? 0 : pattern->entry.weight;
}

static Leaving miss_of(const DualSimplex *simplex, size_t s) {
    const BasicVariable *slot = &simplex->slots[s];
    double value = simplex->basis.values[s];
    if (slot->column == NULL && slot->pattern == NULL) {
        return (Leaving){s, .miss = row_miss(simplex->relaxation->scope.rows[slot->row], value)};
    }
    double own = slot->column != NULL ? value : weight_to_leave(slot->pattern);
    double keys = slot->column != NULL ? slot->block->key->entry.weight
                                       : weight_to_leave(slot->pattern->subproblem->key);
    double least = smaller(own, keys);
    return (Leaving){s, .miss = least < -NO_WEIGHT ? least : 0, .is_key = keys < own};
}

/* By the steepest edge. */
static Leaving choose_leaving(const DualSimplex *simplex) {
    weigh_basics(simplex);
    Leaving best = {0};
    double steepest = 0;
    for (size_t s = 0; s < simplex->basis.size; s++) {
        Leaving leaving = miss_of(simplex, s);
        if (leaving.miss * leaving.miss > steepest * simplex->basis.norms[s]) {
            steepest = leaving.miss * leaving.miss / simplex->basis.norms[s];
            best = leaving;
        }
    }
    return best;
}

/* How the weight of the key that `basic` ties with depends on a slot's value. */
static double share_in_key(const BasicVariable *basic, const BasicVariable *slot) {
    if (basic->column != NULL && slot->column != NULL) {
        return slot->block == basic->block ? -1 : 0;
    }
    if (slot->pattern == NULL) {
        return 0;
    }
    const SitePattern *holder =
        basic->column != NULL ? basic->block->pattern : basic->pattern->subproblem->key;
    return slot->pattern == holder ? 1 : holder == slot->pattern->subproblem->key ? -1 : 0;
}

/* Makes a slot's variable the key, and puts the old key in the slot. */
static void swap_with_key(DualSimplex *simplex, size_t s) {
    BasicVariable *slot = &simplex->slots[s];
    double *shares = simplex->direction; /* free until the direction is set */
    for (size_t other = 0; other < simplex->basis.size; other++) {
        shares[other] = share_in_key(slot, &simplex->slots[other]);
    }
    contracts_basis_combine(&simplex->basis, s, shares);
    if (slot->column != NULL) {
        PlaceColumn *key = slot->block->key;
        simplex->basis.values[s] = key->entry.weight;
        slot->column->entry.is_basic = false;
        slot->block->key = slot->column;
        slot->column = key;
    } else {
        SitePattern *key = slot->pattern->subproblem->key;
        simplex->basis.values[s] = key->entry.weight;
        slot->pattern->entry.is_basic = false;
        key->subproblem->key = slot->pattern;
        slot->pattern = key;
    }
}

static void hold_row(DualSimplex *simplex, size_t r, bool price_rises) {
    const PricedRow *priced = simplex->relaxation->scope.rows[r];
    bool is_at_upper = price_rises ? priced->price >= 0 : priced->price > 0;
    simplex->held[r] = (HeldRow){
        .is_held = true,
        .use = is_at_upper ? priced->row.upper : priced->row.lower,
        .least_price = is_at_upper ? larger(least_price(priced), 0) : least_price(priced),
        .most_price = is_at_upper ? most_price(priced) : smaller(most_price(priced), 0),
    };
    simplex->change[r] += simplex->held[r].use;
}

/* Takes the variable out, and sets the direction in which the prices then gain. */
static void leave(DualSimplex *simplex, const Leaving *leaving) {
    if (leaving->is_key) {
        swap_with_key(simplex, leaving->slot);
    }
    const BasicVariable *slot = &simplex->slots[leaving->slot];
    if (slot->column != NULL) {
        slot->column->entry.is_basic = false;
        slot->block->basics--;
        slot->block->pattern->basic_columns--;
    } else if (slot->pattern != NULL) {
        slot->pattern->entry.is_basic = false;
        slot->pattern->subproblem->basics--;
    } else {
        hold_row(simplex, slot->row, leaving->miss > 0);
    }
    const double *row = simplex->basis.inverse + leaving->slot * simplex->basis.size;
    for (size_t r = 0; r < simplex->basis.size; r++) {
        double part = leaving->miss > 0 ? -row[r] : row[r];
        simplex->direction[r] = simplex->held[r].is_held ? part : 0;
    }
}

static void enter(DualSimplex *simplex, size_t s, BasicVariable entering) {
    const ContractRelaxation *relaxation = simplex->relaxation;
    gather_uses(relaxation, simplex->change);
    contracts_basis_shift(&simplex->basis, simplex->change);
    simplex->slots[s] = entering;
    double use = 0;
    if (entering.column != NULL) {
        entering.column->entry.is_basic = true;
        entering.block->basics++;
        entering.block->pattern->basic_columns++;
        add_column_uses(entering.block, entering.column, 1);
        add_column_uses(entering.block, entering.block->key, -1);
        gather_uses(relaxation, simplex->change);
    } else if (entering.pattern != NULL) {
        entering.pattern->entry.is_basic = true;
        entering.pattern->subproblem->basics++;
        add_pattern_uses(entering.pattern, relaxation->model->cells, 1);
        add_pattern_uses(entering.pattern->subproblem->key, relaxation->model->cells, -1);
        gather_uses(relaxation, simplex->change);
    } else {
        HeldRow *held = &simplex->held[entering.row];
        held->is_held = false;
        use = held->use;
        relaxation->scope.rows[entering.row]->price =
            simplex->direction[entering.row] > 0 ? held->most_price : held->least_price;
        simplex->change[entering.row] = -1;
    }
    contracts_basis_replace(&simplex->basis, s, simplex->change);
    simplex->basis.values[s] += use;
}

/* These two clear weights that are only rounding, and make the rest add up. */
static void settle_patterns(Subproblem *subproblem) {
    SitePattern *key = subproblem->key;
    key->entry.weight = subproblem->basics > 0 ? key->entry.weight : 1;
    double sum = 0;
    for (size_t n = 0; n < subproblem->active; n++) {
        SitePattern *pattern = subproblem->patterns[n];
        MixEntry *entry = &pattern->entry;
        bool counts = (entry->is_basic || pattern == key) && entry->weight > NO_WEIGHT;
        entry->weight = counts ? entry->weight : 0;
        subproblem->key = entry->weight > subproblem->key->entry.weight ? pattern : subproblem->key;
        sum += entry->weight;
    }
    for (size_t n = 0; subproblem->basics > 0 && n < subproblem->active; n++) {
        subproblem->patterns[n]->entry.weight /= sum;
    }
}

static double settle_columns(PlaceBlock *block, size_t round) {
    double sum = 0;
    for (size_t c = 0; c < block->count; c++) {
        MixEntry *entry = &block->columns[c]->entry;
        bool counts = block->basics > 0 && (entry->is_basic || block->columns[c] == block->key);
        entry->weight = counts ? larger(entry->weight, 0) : 0;
        sum += entry->weight;
    }
    if (sum == 0) {
        block->key->entry.weight = sum = 1;
    }
    double objective = 0;
    for (size_t c = 0; c < block->count; c++) {
        PlaceColumn *column = block->columns[c];
        if (column->entry.weight > 0) {
            column->entry.weight *= block->pattern->entry.weight / sum;
            column->entry.last_used = round;
            add_column_uses(block, column, column->entry.weight);
            objective += column->entry.weight * column->objective;
        }
    }
    return objective;
}

static double mix_county(const ContractRelaxation *relaxation, Subproblem *subproblem) {
    settle_patterns(subproblem);
    double objective = 0;
    for (size_t n = 0; n < subproblem->active; n++) {
        SitePattern *pattern = subproblem->patterns[n];
        if (pattern->entry.weight > 0) {
            pattern->entry.last_used = relaxation->round;
            add_site_uses(pattern, relaxation->model->cells, pattern->entry.weight);
            for (size_t b = 0; b < subproblem->block_count; b++) {
                objective += settle_columns(&pattern->blocks[b], relaxation->round);
            }
        }
    }
    return objective;
}

/* Measures the mix afresh, so that no rounding in the basis can pass for a plan. */
static double measure_mix(DualSimplex *simplex) {
    ContractRelaxation *relaxation = simplex->relaxation;
    const Scope *scope = &relaxation->scope;
    weigh_basics(simplex);
    relaxation->objective = 0;
    for (size_t z = 0; z < scope->zone_count; z++) {
        Zone *zone = scope->zones[z];
        for (size_t n = 0; n < zone->count; n++) {
            relaxation->objective += mix_county(relaxation, &zone->subproblems[n]);
        }
        relaxation->objective += dot(zone->uses, zone->fixed_prices, relaxation->model->cells);
    }
    gather_uses(relaxation, simplex->change);
    double value = relaxation->objective;
    relaxation->is_feasible = isfinite(value);
    for (size_t r = 0; r < scope->row_count; r++) {
        PricedRow *priced = scope->rows[r];
        double use = simplex->change[r];
        value += priced->price * use - credit_of(&priced->row, priced->price);
        relaxation->is_feasible &=
            fabs(use - within(use, priced->row.lower, priced->row.upper)) <= allowed_miss(use);
    }
    return value;
}

double contracts_master_solve(DualSimplex *simplex) {
    start(simplex);
    size_t most_steps = STEPS_A_ROW * simplex->basis.size + SPARE_STEPS;
    for (size_t step = 0; step < most_steps; step++) {
        Leaving leaving = choose_leaving(simplex);
        if (leaving.miss == 0) {
            break;
        }
        leave(simplex, &leaving);
        BasicVariable entering;
        if (contracts_ratio_test(simplex, fabs(leaving.miss), &entering)) {
            enter(simplex, leaving.slot, entering);
        } else {
            start(simplex); /* rounding has ruined the inverse */
        }
    }
    return measure_mix(simplex);
}
