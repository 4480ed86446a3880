#include "solver/lives/search/pool.h"

#include <math.h>

static bool has_total(const Area *area) {
    return isfinite(area->total.least) || isfinite(area->total.most);
}

static void join_row(Pool *pool, const Row *row) {
    size_t index = pool->row_count++;
    pool->rows[index] = *row;
    pool->bounds[index] = (Interval){row->bounds.least * row->unit, row->bounds.most * row->unit};
    for (size_t member = 0; member < row->county_count; member++) {
        Shelf *shelf = &pool->shelves[row->counties[member]];
        shelf->rows[shelf->row_count++] = index;
    }
}

static void add_lanes(Pool *pool, Shelf *shelf, size_t spare) {
    const Model *model = pool->model;
    size_t years = model->years - model->first_year;
    shelf->lane_count = has_total(shelf->area) ? 1 : years;
    shelf->lanes = ARENA_NEW(&pool->arena, Lane, shelf->lane_count);
    for (size_t n = 0; n < shelf->lane_count; n++) {
        Lane *lane = &shelf->lanes[n];
        lane->first_year = model->first_year + n;
        lane->end_year = lane->first_year + years / shelf->lane_count;
        lane->rows = ARENA_NEW(&pool->arena, size_t, shelf->row_count + spare);
        for (size_t place = 0; place < shelf->row_count; place++) {
            if ((row_years(model, &pool->rows[shelf->rows[place]]) & lane_years(lane)) != 0) {
                lane->rows[lane->row_count++] = shelf->rows[place];
            }
        }
        lane->row_capacity = lane->row_count + (n == 0 ? spare : 0);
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
            pool.shelves[model->rows[r].counties[member]].row_count++;
        }
    }
    for (size_t i = 0; i < pool.shelf_count; i++) {
        Shelf *shelf = &pool.shelves[i];
        shelf->area = &model->areas[i];
        shelf->box = shelf->area->box;
        shelf->rows = ARENA_NEW(&pool.arena, size_t, shelf->row_count + spare_each);
        shelf->row_count = 0;
    }
    for (size_t r = 0; r < model->row_count; r++) {
        join_row(&pool, &model->rows[r]);
    }
    for (size_t i = 0; i < pool.shelf_count; i++) {
        add_lanes(&pool, &pool.shelves[i], spare_each);
    }
    return pool;
}

size_t lives_pool_add_row(Pool *pool, const Row *row) {
    join_row(pool, row);
    for (size_t member = 0; member < row->county_count; member++) {
        Shelf *shelf = &pool->shelves[row->counties[member]];
        Lane *lane = &shelf->lanes[0];
        for (size_t n = 0; n < shelf->count; n++) {
            const Option *option = shelf->options[n];
            double use = row->unit * lives_row_use(pool->model, row, option->sites, NULL);
            for (size_t c = 0; c < option->blocks[0].count; c++) {
                option->blocks[0].columns[c]->uses[lane->row_count] = use;
            }
        }
        lane->rows[lane->row_count++] = pool->row_count - 1;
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

void lives_pool_sift(Pool *pool) {
    for (size_t i = 0; i < pool->shelf_count; i++) {
        Shelf *shelf = &pool->shelves[i];
        shelf->active = 0;
        for (size_t n = 0; n < shelf->count; n++) {
            Option *option = shelf->options[n];
            if (is_inside(pool->model, &shelf->box, option->sites)) {
                shelf->options[n] = shelf->options[shelf->active];
                shelf->options[shelf->active++] = option;
            }
        }
    }
}

void lives_pool_free(Pool *pool) {
    arena_free(&pool->arena);
}
