#include "solver/lives/search/step.h"

#include <math.h>

static const double LEAST_PIVOT = 1e-9; /* as a share of the sizes that it comes from */

typedef struct {
    Simplex *simplex;
    double least_pivot;
    double slope;  /* of the bound, past the crossings so far */
    double length; /* at which the step must stop at the latest */
    Slot stop;     /* and what stops it there */
} Step;

static void find_first_price_to_stop(Step *step) {
    const Simplex *simplex = step->simplex;
    for (size_t r = 0; r < simplex->basis.size; r++) {
        double part = simplex->direction[r];
        if (fabs(part) > step->least_pivot) {
            Interval prices = simplex->holds[r].prices;
            double end = part > 0 ? prices.most : prices.least;
            double length = greater(0, (end - simplex->prices[r]) / part);
            if (length < step->length) {
                step->length = length;
                step->stop = (Slot){.row = r};
            }
        }
    }
}

static void find_moving_counties(Simplex *simplex) {
    const Pool *pool = simplex->pool;
    simplex->moving_count = 0;
    for (size_t r = 0; r < pool->row_count; r++) {
        const Row *row = &pool->rows[r];
        for (size_t member = 0; simplex->direction[r] != 0 && member < row->county_count;
             member++) {
            Shelf *shelf = &pool->shelves[row->counties[member]];
            if (shelf->moving_years == 0) {
                simplex->moving[simplex->moving_count++] = shelf;
            }
            shelf->moving_years |= row_years(pool->model, row);
        }
    }
}

/* Whether something `lead` dearer than a key, and `closing` on it, reaches it before `*length`. */
static bool crosses_before(const Step *step, const Shelf *shelf, double lead, double closing,
                           double *length) {
    if (closing <= step->least_pivot * shelf->size || greater(lead, 0) >= *length * closing) {
        return false;
    }
    *length = greater(lead, 0) / closing;
    return true;
}

/* Whether a change of key would undo a tie that is in the basis. */
static bool is_tied_down(const Block *block) {
    const Option *option = block->option;
    return block->ties > 0 || option->is_tie ||
           (option == option->shelf->key && option->shelf->ties > 0);
}

static void queue_next_column(Step *step, Block *block) {
    const Column *key = block->key;
    double length = step->length;
    block->next = NULL;
    for (size_t c = 0; c < block->count; c++) {
        Column *column = block->columns[c];
        if (!column->is_tie &&
            crosses_before(step, block->option->shelf, column->reduced - key->reduced,
                           key->slope - column->slope, &length)) {
            block->next = column;
        }
    }
    if (block->next != NULL && is_tied_down(block)) {
        step->length = length;
        step->stop = (Slot){.column = block->next, .block = block};
    } else if (block->next != NULL) {
        lives_heap_push(&step->simplex->column_crossings, length, block);
    }
}

static void queue_next_option(Step *step, Shelf *shelf) {
    const Option *key = shelf->key;
    shelf->next_at = step->length;
    shelf->next = NULL;
    for (size_t n = 0; n < shelf->active; n++) {
        Option *option = shelf->options[n];
        if (!option->is_tie && crosses_before(step, shelf, option->reduced - key->reduced,
                                              key->slope - option->slope, &shelf->next_at)) {
            shelf->next = option;
        }
    }
    if (shelf->next != NULL) {
        lives_heap_push(&step->simplex->option_crossings, shelf->next_at, shelf);
    }
}

static void queue_county(Step *step, Shelf *shelf) {
    for (size_t n = 0; n < shelf->active; n++) {
        Option *option = shelf->options[n];
        option->slope = 0;
        for (Block *block = option->blocks; block < option->blocks + shelf->lane_count; block++) {
            if ((lane_years(block->lane) & shelf->moving_years) == 0) {
                continue;
            }
            for (size_t c = 0; c < block->count; c++) {
                Column *column = block->columns[c];
                column->slope = times_uses(block->lane, column, step->simplex->direction);
            }
            option->slope += block->key->slope;
            queue_next_column(step, block);
        }
    }
    queue_next_option(step, shelf);
}

/* These two pass a crossing, or say that the step ends there. */
static bool pass_column(Step *step, Block *block) {
    Option *option = block->option;
    Column *key = block->key;
    Column *next = block->next;
    if (option == option->shelf->key) {
        step->slope -= key->slope - next->slope;
        if (step->slope <= 0) {
            step->stop = (Slot){.column = next, .block = block};
            return false;
        }
        add_uses(block->lane, key, 1, step->simplex->change);
        add_uses(block->lane, next, -1, step->simplex->change);
    }
    option->reduced += next->reduced - key->reduced;
    option->slope += next->slope - key->slope;
    block->key = next;
    queue_next_column(step, block);
    queue_next_option(step, option->shelf);
    return true;
}

static bool pass_option(Step *step, Shelf *shelf) {
    Option *key = shelf->key;
    step->slope -= key->slope - shelf->next->slope;
    if (step->slope <= 0 || shelf->ties > 0 || key->ties > 0) {
        step->stop = (Slot){.option = shelf->next};
        return false;
    }
    add_option_uses(key, 1, step->simplex->change);
    add_option_uses(shelf->next, -1, step->simplex->change);
    shelf->key = shelf->next;
    queue_next_option(step, shelf);
    return true;
}

/* Only a shelf's latest crossing counts. */
static bool is_stale(HeapEntry crossing) {
    const Shelf *shelf = crossing.item;
    return shelf->next == NULL || shelf->next_at != crossing.key;
}

static double first_key(const Heap *heap) {
    return heap->count > 0 ? heap->entries[0].key : INFINITY;
}

static void pass_crossings(Step *step) {
    Heap *columns = &step->simplex->column_crossings;
    Heap *options = &step->simplex->option_crossings;
    while (lesser(first_key(columns), first_key(options)) < step->length) {
        bool is_column = first_key(columns) <= first_key(options);
        HeapEntry crossing = lives_heap_pop(is_column ? columns : options);
        if (!is_column && is_stale(crossing)) {
            continue;
        }
        if (!(is_column ? pass_column(step, crossing.item) : pass_option(step, crossing.item))) {
            step->length = crossing.key;
            break;
        }
    }
    columns->count = 0;
    options->count = 0;
}

static void move_county(Shelf *shelf, double length) {
    for (size_t n = 0; n < shelf->active; n++) {
        Option *option = shelf->options[n];
        option->reduced += length * option->slope;
        for (Block *block = option->blocks; block < option->blocks + shelf->lane_count; block++) {
            bool moves = (lane_years(block->lane) & shelf->moving_years) != 0;
            for (size_t c = 0; moves && c < block->count; c++) {
                block->columns[c]->reduced += length * block->columns[c]->slope;
            }
        }
    }
    shelf->moving_years = 0;
}

bool lives_take_step(Simplex *simplex, double slope, Slot *entering) {
    Step step = {.simplex = simplex, .slope = slope, .length = INFINITY};
    for (size_t r = 0; r < simplex->basis.size; r++) {
        step.least_pivot = greater(step.least_pivot, LEAST_PIVOT * fabs(simplex->direction[r]));
    }
    find_first_price_to_stop(&step);
    if (!isfinite(step.length)) {
        return false;
    }
    find_moving_counties(simplex);
    for (size_t n = 0; n < simplex->moving_count; n++) {
        queue_county(&step, simplex->moving[n]);
    }
    pass_crossings(&step);
    for (size_t n = 0; n < simplex->moving_count; n++) {
        move_county(simplex->moving[n], step.length);
    }
    for (size_t r = 0; r < simplex->basis.size; r++) {
        if (simplex->direction[r] != 0) {
            double price = simplex->prices[r] + step.length * simplex->direction[r];
            simplex->prices[r] = clamped(price, simplex->holds[r].prices);
        }
    }
    *entering = step.stop;
    return true;
}
