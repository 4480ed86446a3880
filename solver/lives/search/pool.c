#include "solver/lives/search/pool.h"

#include <math.h>
#include <string.h>

static const double AS_GOOD = 1e-13; /* as a share of the cost */

enum {
    COLUMNS_A_ROW = 3,
    SPARE_COLUMNS = 2,
};

static void join_row(Pool *pool, const Row *row) {
    size_t index = pool->row_count++;
    pool->rows[index] = *row;
    pool->bounds[index] = (Interval){row->bounds.least * row->unit, row->bounds.most * row->unit};
    for (size_t member = 0; member < row->county_count; member++) {
        Shelf *shelf = &pool->shelves[row->counties[member]];
        shelf->rows[shelf->row_count++] = index;
    }
}

Pool lives_pool_new(const Model *model, size_t spare, size_t spare_each) {
    Pool pool = {.model = model, .shelf_count = model->area_count};
    pool.row_capacity = model->row_count + spare;
    pool.shelves = ARENA_NEW(&pool.arena, Shelf, pool.shelf_count);
    pool.rows = ARENA_NEW(&pool.arena, Row, pool.row_capacity);
    pool.bounds = ARENA_NEW(&pool.arena, Interval, pool.row_capacity);
    for (size_t r = 0; r < model->row_count; r++) {
        for (size_t member = 0; member < model->rows[r].county_count; member++) {
            pool.shelves[model->rows[r].counties[member]].row_capacity++;
        }
    }
    for (size_t i = 0; i < pool.shelf_count; i++) {
        Shelf *shelf = &pool.shelves[i];
        shelf->area = &model->areas[i];
        shelf->box = shelf->area->box;
        shelf->row_capacity += spare_each;
        shelf->rows = ARENA_NEW(&pool.arena, size_t, shelf->row_capacity);
    }
    for (size_t r = 0; r < model->row_count; r++) {
        join_row(&pool, &model->rows[r]);
    }
    return pool;
}

size_t lives_pool_add_row(Pool *pool, const Row *row) {
    join_row(pool, row);
    for (size_t member = 0; member < row->county_count; member++) {
        Shelf *shelf = &pool->shelves[row->counties[member]];
        for (size_t c = 0; c < shelf->count; c++) {
            Column *column = shelf->columns[c];
            column->uses[shelf->row_count - 1] =
                row->unit * lives_row_use(pool->model, row, column->choice.sites, NULL);
        }
    }
    return pool->row_count - 1;
}

void lives_pool_reset(Pool *pool) {
    for (size_t i = 0; i < pool->shelf_count; i++) {
        pool->shelves[i].box = pool->shelves[i].area->box;
    }
    for (size_t r = 0; r < pool->row_count; r++) {
        const Row *row = &pool->rows[r];
        pool->bounds[r] = (Interval){row->bounds.least * row->unit, row->bounds.most * row->unit};
    }
}

static bool is_inside(const Model *model, const SiteBox *box, const int *sites) {
    for (size_t t = 0; t < model->programme_count; t++) {
        if (sites[t] < box->least[t] || sites[t] > box->most[t]) {
            return false;
        }
    }
    return true;
}

static void activate(Shelf *shelf, size_t index) {
    Column *column = shelf->columns[index];
    shelf->columns[index] = shelf->columns[shelf->active];
    shelf->columns[shelf->active++] = column;
}

void lives_pool_sift(Pool *pool) {
    for (size_t i = 0; i < pool->shelf_count; i++) {
        Shelf *shelf = &pool->shelves[i];
        shelf->active = 0;
        for (size_t c = 0; c < shelf->count; c++) {
            shelf->columns[c]->weight = 0;
            if (is_inside(pool->model, &shelf->box, shelf->columns[c]->choice.sites)) {
                activate(shelf, c);
            }
        }
    }
}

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

static Column *new_column(Pool *pool, const Shelf *shelf) {
    size_t numbers = shelf->row_capacity + patient_cells(pool->model);
    Column *column = arena_allocate(&pool->arena, 1, sizeof(Column) + numbers * sizeof(double));
    column->choice.patients = column->uses + shelf->row_capacity;
    return column;
}

/* An active column to write over: a new one, or on a full shelf the one unused for longest. */
static Column *free_column(Pool *pool, Shelf *shelf) {
    size_t index = shelf->count;
    if (shelf->count >= COLUMNS_A_ROW * shelf->row_count + SPARE_COLUMNS) {
        size_t oldest = pool->round - 1;
        for (size_t c = 0; c < shelf->count; c++) {
            if (shelf->columns[c]->used < oldest) {
                oldest = shelf->columns[c]->used;
                index = c;
            }
        }
    }
    if (index == shelf->count) {
        shelf->columns = arena_grow(&pool->arena, shelf->columns, &shelf->capacity,
                                    shelf->count + 1, sizeof(Column *));
        shelf->columns[shelf->count++] = new_column(pool, shelf);
    }
    Column *column = shelf->columns[index];
    if (index >= shelf->active) {
        activate(shelf, index);
    }
    return column;
}

static Column *column_as_good(const Shelf *shelf, double cost, const double *prices) {
    for (size_t c = 0; c < shelf->active; c++) {
        Column *column = shelf->columns[c];
        double reduced = column->objective;
        for (size_t place = 0; place < shelf->row_count; place++) {
            reduced += prices[shelf->rows[place]] * column->uses[place];
        }
        if (reduced <= cost + AS_GOOD * fabs(cost)) {
            return column;
        }
    }
    return NULL;
}

void lives_shelf_offer(Pool *pool, Shelf *shelf, const Choice *choice, double cost,
                       const double *prices) {
    const Model *model = pool->model;
    Column *column = column_as_good(shelf, cost, prices);
    if (column != NULL) {
        column->used = pool->round;
        return;
    }
    column = free_column(pool, shelf);
    column->used = pool->round;
    memcpy(column->choice.sites, choice->sites, sizeof choice->sites);
    memcpy(column->choice.patients, choice->patients, patient_cells(model) * sizeof(double));
    column->objective = lives_choice_objective(model, shelf->area, choice);
    YearTable dollars;
    lives_choice_dollars(model, choice, &dollars);
    for (size_t place = 0; place < shelf->row_count; place++) {
        const Row *row = &pool->rows[shelf->rows[place]];
        column->uses[place] = row->unit * lives_row_use(model, row, choice->sites, &dollars);
        shelf->size = greater(shelf->size, column->uses[place]);
    }
}

bool lives_shelf_is_split(const Shelf *shelf) {
    const int *sites = shelf->key->choice.sites;
    for (size_t c = 0; shelf->ties > 0 && c < shelf->active; c++) {
        const Column *column = shelf->columns[c];
        if (column->weight > 0 &&
            memcmp(column->choice.sites, sites, sizeof column->choice.sites) != 0) {
            return true;
        }
    }
    return false;
}

void lives_shelf_mix(const Pool *pool, const Shelf *shelf, Choice *choice) {
    size_t cells = patient_cells(pool->model);
    const Choice *key = &shelf->key->choice;
    memcpy(choice->sites, key->sites, sizeof choice->sites);
    memcpy(choice->patients, key->patients, cells * sizeof(double));
    for (size_t c = 0; shelf->ties > 0 && c < shelf->active; c++) {
        const Column *column = shelf->columns[c];
        for (size_t cell = 0; cell < cells; cell++) {
            choice->patients[cell] +=
                column->weight * (column->choice.patients[cell] - key->patients[cell]);
        }
    }
}

void lives_pool_free(Pool *pool) {
    arena_free(&pool->arena);
}
