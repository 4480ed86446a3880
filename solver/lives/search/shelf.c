#include "solver/lives/search/shelf.h"

#include <math.h>
#include <string.h>

static const double AS_GOOD = 1e-13; /* as a share of a column's terms */

/* Past these, what has gone unused for longest is written over. */
enum {
    KEPT_OPTIONS = 4,
    KEPT_COLUMNS = 3, /* and one for each of the lane's rows */
};

void lives_shelf_charges(const Pool *pool, const Shelf *shelf, const double *prices,
                         Charges *charges) {
    const Model *model = pool->model;
    memset(charges->dollar.of, 0, model->years * sizeof charges->dollar.of[0]);
    memset(charges->site, 0, sizeof charges->site);
    if (shelf->area->tolls != NULL) {
        *charges = *shelf->area->tolls;
    }
    for (size_t place = 0; place < shelf->row_count; place++) {
        const Row *row = &pool->rows[shelf->rows[place]];
        double price = prices[shelf->rows[place]] * row->unit;
        for (size_t t = 0; price != 0 && t < model->programme_count; t++) {
            if (!lives_picks(row->programmes, t)) {
                continue;
            }
            if (row->counts_sites) {
                charges->site[t] += price;
                continue;
            }
            for (size_t year = row->first_year; year <= row->last_year; year++) {
                charges->dollar.of[year][t] += price;
            }
        }
    }
}

static size_t first_cell(const Model *model, size_t year) {
    return model->year_starts[year] * model->programme_count;
}

static size_t cell_count(const Model *model, const Lane *lane) {
    return first_cell(model, lane->end_year) - first_cell(model, lane->first_year);
}

static Option *new_option(Pool *pool, Shelf *shelf) {
    Option *option =
        arena_allocate(&pool->arena, 1, sizeof(Option) + shelf->lane_count * sizeof(Block));
    option->shelf = shelf;
    for (size_t n = 0; n < shelf->lane_count; n++) {
        option->blocks[n] = (Block){.option = option, .lane = &shelf->lanes[n]};
    }
    return option;
}

/* An active option with no columns. */
static Option *free_option(Pool *pool, Shelf *shelf) {
    size_t index = shelf->count;
    size_t oldest = pool->round - 1;
    for (size_t n = 0; shelf->count >= KEPT_OPTIONS && n < shelf->count; n++) {
        if (shelf->options[n]->used < oldest) {
            oldest = shelf->options[n]->used;
            index = n;
        }
    }
    if (index == shelf->count) {
        shelf->options = arena_grow(&pool->arena, shelf->options, &shelf->capacity,
                                    shelf->count + 1, sizeof(Option *));
        shelf->options[shelf->count++] = new_option(pool, shelf);
    }
    Option *option = shelf->options[index];
    if (index >= shelf->active) {
        shelf->options[index] = shelf->options[shelf->active];
        shelf->options[shelf->active++] = option;
    }
    for (size_t n = 0; n < shelf->lane_count; n++) {
        option->blocks[n].count = 0;
    }
    return option;
}

static Option *option_for(Pool *pool, Shelf *shelf, const int *sites) {
    for (size_t n = 0; n < shelf->active; n++) {
        if (memcmp(shelf->options[n]->sites, sites, sizeof shelf->options[n]->sites) == 0) {
            return shelf->options[n];
        }
    }
    Option *option = free_option(pool, shelf);
    memcpy(option->sites, sites, sizeof option->sites);
    return option;
}

/* The column past the block's last, to fill in. */
static Column *spare_column(Pool *pool, Block *block) {
    const Lane *lane = block->lane;
    size_t room = block->count < KEPT_COLUMNS ? KEPT_COLUMNS + 1 : block->count + 1;
    block->columns =
        arena_grow(&pool->arena, block->columns, &block->capacity, room, sizeof(Column *));
    Column **spare = &block->columns[block->count];
    if (*spare == NULL) {
        size_t numbers = lane->row_capacity + cell_count(pool->model, lane);
        *spare = arena_allocate(&pool->arena, 1, sizeof(Column) + numbers * sizeof(double));
        (*spare)->patients = (*spare)->uses + lane->row_capacity;
    }
    return *spare;
}

static void keep_spare(const Pool *pool, Block *block) {
    size_t index = block->count;
    size_t oldest = pool->round - 1;
    bool is_full = block->count >= KEPT_COLUMNS + block->lane->row_count;
    for (size_t c = 0; is_full && c < block->count; c++) {
        if (block->columns[c]->used < oldest) {
            oldest = block->columns[c]->used;
            index = c;
        }
    }
    Column *column = block->columns[block->count];
    column->used = pool->round;
    block->columns[block->count] = block->columns[index];
    block->columns[index] = column;
    block->count += index == block->count;
}

static double use_in_lane(const Model *model, const Row *row, const Lane *lane, const int *sites,
                          const YearTable *dollars) {
    Row within = *row;
    within.first_year = row->first_year > lane->first_year ? row->first_year : lane->first_year;
    within.last_year = row->last_year < lane->end_year ? row->last_year : lane->end_year - 1;
    return row->unit * lives_row_use(model, &within, sites, dollars);
}

static void offer_to_block(Pool *pool, Block *block, const Choice *choice, const YearTable *dollars,
                           const double *prices) {
    const Model *model = pool->model;
    const Lane *lane = block->lane;
    Shelf *shelf = block->option->shelf;
    Column *column = spare_column(pool, block);
    column->objective = lives_years_objective(model, shelf->area, choice, dollars, lane->first_year,
                                              lane->end_year);
    for (size_t place = 0; place < lane->row_count; place++) {
        column->uses[place] =
            use_in_lane(model, &pool->rows[lane->rows[place]], lane, choice->sites, dollars);
        shelf->size = greater(shelf->size, column->uses[place]);
    }
    double charges = times_uses(lane, column, prices);
    double to_match =
        column->objective + charges + AS_GOOD * (fabs(column->objective) + fabs(charges));
    for (size_t c = 0; c < block->count; c++) {
        Column *other = block->columns[c];
        if (other->objective + times_uses(lane, other, prices) <= to_match) {
            other->used = pool->round;
            return;
        }
    }
    memcpy(column->patients, choice->patients + first_cell(model, lane->first_year),
           cell_count(model, lane) * sizeof(double));
    keep_spare(pool, block);
    pool->additions++;
}

void lives_shelf_offer(Pool *pool, Shelf *shelf, const Choice *choice, const double *prices) {
    Option *option = option_for(pool, shelf, choice->sites);
    option->used = pool->round;
    YearTable dollars;
    lives_choice_dollars(pool->model, choice, &dollars);
    for (size_t n = 0; n < shelf->lane_count; n++) {
        offer_to_block(pool, &option->blocks[n], choice, &dollars, prices);
    }
}

void lives_shelf_mix(const Pool *pool, const Shelf *shelf, Choice *choice) {
    memcpy(choice->sites, shelf->key->sites, sizeof choice->sites);
    for (size_t n = 0; n < shelf->lane_count; n++) {
        const Block *block = &shelf->key->blocks[n];
        const double *key = block->key->patients;
        double *patients = choice->patients + first_cell(pool->model, block->lane->first_year);
        size_t cells = cell_count(pool->model, block->lane);
        memcpy(patients, key, cells * sizeof(double));
        for (size_t c = 0; block->ties > 0 && c < block->count; c++) {
            const Column *column = block->columns[c];
            for (size_t cell = 0; cell < cells; cell++) {
                patients[cell] += column->weight * (column->patients[cell] - key[cell]);
            }
        }
    }
}
