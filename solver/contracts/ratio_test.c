/* The master's long step. As the prices move, keys are overtaken one after another, and each such
 * crossing lessens the bound's slope. The step ends where the slope is gone, where a price reaches
 * the end of its range, or where a change of key would undo a tie that is in the basis. */
#include "solver/contracts/simplex.h"

#include <math.h>
#include <string.h>

static const double LEAST_PIVOT = 1e-10; /* as a share of the sizes that it comes from */
static const double ROUNDING = 1e-3;     /* of the least pivot */

typedef struct {
    DualSimplex *simplex;
    size_t cells;
    double least_pivot;
    double slope;       /* of the bound, past the crossings so far */
    double length;      /* at which the step must end at the latest */
    BasicVariable stop; /* and what ends it there */
} LongStep;

static void aim(LongStep *step) {
    const DualSimplex *simplex = step->simplex;
    const ContractRelaxation *relaxation = simplex->relaxation;
    for (size_t r = 0; r < simplex->basis.size; r++) {
        double part = simplex->direction[r];
        const PricedRow *priced = relaxation->scope.rows[r];
        for (size_t z = 0; part != 0 && z < priced->row.zone_count; z++) {
            for (size_t n = 0; n < priced->row.cell_count; n++) {
                relaxation->zones[priced->row.zones[z]].direction[priced->row.cells[n]] += part;
            }
        }
        if (fabs(part) > step->least_pivot) {
            double end = part > 0 ? simplex->held[r].most_price : simplex->held[r].least_price;
            double length = larger(0, (end - priced->price) / part);
            if (length < step->length) {
                step->length = length;
                step->stop = (BasicVariable){.row = r};
            }
        }
    }
}

static bool is_zero(const double *values, size_t count) {
    for (size_t n = 0; n < count; n++) {
        if (values[n] != 0) {
            return false;
        }
    }
    return true;
}

/* Where a budget's move and a group's cancel, that group's counties need no visit. */
static void clear_rounding(const LongStep *step, double *direction) {
    for (size_t cell = 0; cell < step->cells; cell++) {
        direction[cell] =
            fabs(direction[cell]) > ROUNDING * step->least_pivot ? direction[cell] : 0;
    }
}

/* Whether an entry overtakes a key before `*length`, which it then shortens. */
static bool overtakes(const LongStep *step, const MixEntry *entry, const MixEntry *key,
                      double *length) {
    double closing = key->slope - entry->slope;
    double lag = larger(entry->reduced - key->reduced, 0);
    if (closing <= step->least_pivot * (key->size + entry->size) || lag >= *length * closing ||
        entry->is_basic) {
        return false;
    }
    *length = lag / closing;
    return true;
}

static bool key_is_tied(const PlaceBlock *block) {
    const SitePattern *pattern = block->pattern;
    return block->basics > 0 || pattern->entry.is_basic ||
           (pattern == pattern->subproblem->key && pattern->subproblem->basics > 0);
}

static void queue_next_column(LongStep *step, PlaceBlock *block) {
    double length = step->length;
    block->next = NULL;
    for (size_t c = 0; c < block->count; c++) {
        if (overtakes(step, &block->columns[c]->entry, &block->key->entry, &length)) {
            block->next = block->columns[c];
        }
    }
    if (block->next != NULL && key_is_tied(block)) {
        step->length = length;
        step->stop = (BasicVariable){.column = block->next, .block = block};
    } else if (block->next != NULL) {
        heap_push(&step->simplex->column_crossings, length, block);
    }
}

static void queue_next_pattern(LongStep *step, Subproblem *subproblem) {
    subproblem->next_at = step->length;
    subproblem->next = NULL;
    for (size_t n = 0; subproblem->active > 1 && n < subproblem->active; n++) {
        SitePattern *pattern = subproblem->patterns[n];
        if (overtakes(step, &pattern->entry, &subproblem->key->entry, &subproblem->next_at)) {
            subproblem->next = pattern;
        }
    }
    if (subproblem->next != NULL) {
        heap_push(&step->simplex->pattern_crossings, subproblem->next_at, subproblem);
    }
}

static void queue_county(LongStep *step, Subproblem *subproblem) {
    const double *direction = subproblem->zone->direction;
    for (size_t n = 0; n < subproblem->active; n++) {
        SitePattern *pattern = subproblem->patterns[n];
        pattern->entry.slope = dot(pattern->uses, direction, step->cells);
        for (size_t b = 0; b < subproblem->block_count; b++) {
            PlaceBlock *block = &pattern->blocks[b];
            if (is_zero(direction + block->first_cell, block->cell_count)) {
                continue;
            }
            for (size_t c = 0; c < block->count; c++) {
                block->columns[c]->entry.slope = charge_for(block, block->columns[c], direction);
            }
            pattern->entry.slope += block->key->entry.slope;
            queue_next_column(step, block);
        }
    }
    queue_next_pattern(step, subproblem);
}

/* These two pass a crossing, or say that the step ends there. */
static bool pass_column(LongStep *step, PlaceBlock *block) {
    SitePattern *pattern = block->pattern;
    const MixEntry *key = &block->key->entry;
    const MixEntry *next = &block->next->entry;
    if (pattern == pattern->subproblem->key) {
        step->slope -= key->slope - next->slope;
        if (step->slope <= 0) {
            step->stop = (BasicVariable){.column = block->next, .block = block};
            return false;
        }
        add_column_uses(block, block->key, 1);
        add_column_uses(block, block->next, -1);
    }
    pattern->entry.reduced += next->reduced - key->reduced;
    pattern->entry.slope += next->slope - key->slope;
    pattern->entry.size += next->size - key->size;
    block->key = block->next;
    queue_next_column(step, block);
    queue_next_pattern(step, pattern->subproblem);
    return true;
}

static bool pass_pattern(LongStep *step, Subproblem *subproblem) {
    SitePattern *key = subproblem->key;
    step->slope -= key->entry.slope - subproblem->next->entry.slope;
    if (step->slope <= 0 || subproblem->basics > 0 || key->basic_columns > 0) {
        step->stop = (BasicVariable){.pattern = subproblem->next};
        return false;
    }
    add_pattern_uses(key, step->cells, 1);
    add_pattern_uses(subproblem->next, step->cells, -1);
    subproblem->key = subproblem->next;
    queue_next_pattern(step, subproblem);
    return true;
}

static void pass_crossings(LongStep *step) {
    Heap *columns = &step->simplex->column_crossings;
    Heap *patterns = &step->simplex->pattern_crossings;
    for (;;) {
        double column_at = heap_least_key(columns);
        double at = smaller(column_at, heap_least_key(patterns));
        if (at >= step->length) {
            break;
        }
        bool goes_on;
        if (at == column_at) {
            goes_on = pass_column(step, heap_pop(columns));
        } else {
            Subproblem *subproblem = heap_pop(patterns);
            bool is_stale = subproblem->next == NULL || subproblem->next_at != at;
            goes_on = is_stale || pass_pattern(step, subproblem);
        }
        step->length = goes_on ? step->length : at;
    }
    columns->count = 0;
    patterns->count = 0;
}

static void move_county(const Subproblem *subproblem, double length) {
    for (size_t n = 0; n < subproblem->active; n++) {
        SitePattern *pattern = subproblem->patterns[n];
        pattern->entry.reduced += length * pattern->entry.slope;
        for (size_t b = 0; b < subproblem->block_count; b++) {
            const PlaceBlock *block = &pattern->blocks[b];
            bool moves =
                !is_zero(subproblem->zone->direction + block->first_cell, block->cell_count);
            for (size_t c = 0; moves && c < block->count; c++) {
                block->columns[c]->entry.reduced += length * block->columns[c]->entry.slope;
            }
        }
    }
}

static void move(const LongStep *step) {
    const DualSimplex *simplex = step->simplex;
    const Scope *scope = &simplex->relaxation->scope;
    for (size_t z = 0; z < scope->zone_count; z++) {
        Zone *zone = scope->zones[z];
        if (!is_zero(zone->direction, step->cells)) {
            for (size_t n = 0; step->length > 0 && n < zone->count; n++) {
                move_county(&zone->subproblems[n], step->length);
            }
            memset(zone->direction, 0, step->cells * sizeof(double));
        }
    }
    for (size_t r = 0; r < scope->row_count; r++) {
        if (simplex->direction[r] != 0) {
            scope->rows[r]->price =
                within(scope->rows[r]->price + step->length * simplex->direction[r],
                       simplex->held[r].least_price, simplex->held[r].most_price);
        }
    }
}

bool contracts_ratio_test(DualSimplex *simplex, double slope, BasicVariable *entering) {
    const Scope *scope = &simplex->relaxation->scope;
    LongStep step = {simplex, simplex->relaxation->model->cells, .slope = slope,
                     .length = INFINITY};
    for (size_t r = 0; r < scope->row_count; r++) {
        step.least_pivot = larger(step.least_pivot, LEAST_PIVOT * fabs(simplex->direction[r]));
    }
    aim(&step);
    bool ends = isfinite(step.length);
    step.length = ends ? step.length : 0;
    for (size_t z = 0; ends && z < scope->zone_count; z++) {
        Zone *zone = scope->zones[z];
        clear_rounding(&step, zone->direction);
        size_t count = is_zero(zone->direction, step.cells) ? 0 : zone->count;
        for (size_t n = 0; n < count; n++) {
            queue_county(&step, &zone->subproblems[n]);
        }
    }
    pass_crossings(&step);
    move(&step);
    *entering = step.stop;
    return ends;
}
