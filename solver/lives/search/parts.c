#include "solver/lives/search/parts.h"

#include "solver/lives/search/shelf.h"

#include <stdlib.h>

/* Smaller groups first, but single counties last, so that they do not break up a group. */
static int by_precedence(const void *left, const void *right) {
    const Row *a = *(const Row *const *)left;
    const Row *b = *(const Row *const *)right;
    if ((a->county_count == 1) != (b->county_count == 1)) {
        return a->county_count == 1 ? 1 : -1;
    }
    if (a->county_count != b->county_count) {
        return a->county_count < b->county_count ? -1 : 1;
    }
    return a < b ? -1 : 1;
}

/* Whether the row's counties are all in the same part, or all in none. */
static bool is_undivided(const Row *row, Part *const *part_of) {
    for (size_t member = 1; member < row->county_count; member++) {
        if (part_of[row->counties[member]] != part_of[row->counties[0]]) {
            return false;
        }
    }
    return true;
}

Parts lives_find_parts(const Model *model, Arena *arena) {
    const Row **rows = ARENA_NEW(arena, const Row *, model->row_count);
    for (size_t r = 0; r < model->row_count; r++) {
        rows[r] = &model->rows[r];
    }
    qsort(rows, model->row_count, sizeof(const Row *), by_precedence);
    Part **part_of = ARENA_NEW(arena, Part *, model->area_count);
    Parts parts = {.items = ARENA_NEW(arena, Part, model->row_count)};
    for (size_t n = 0; n < model->row_count; n++) {
        const Row *row = rows[n];
        if (row->county_count == model->area_count || !is_undivided(row, part_of)) {
            continue;
        }
        Part *part = part_of[row->counties[0]];
        if (part == NULL) {
            part = &parts.items[parts.count++];
            *part = (Part){.counties = row->counties, .county_count = row->county_count};
            for (size_t member = 0; member < row->county_count; member++) {
                part_of[row->counties[member]] = part;
            }
        }
        part->rows =
            arena_grow(arena, part->rows, &part->row_capacity, part->row_count + 1, sizeof(size_t));
        part->rows[part->row_count++] = (size_t)(row - model->rows);
    }
    return parts;
}

static void add_rows(const Model *whole, const Part *part, Model *model) {
    model->rows = ARENA_NEW(&model->arena, Row, part->row_count);
    model->row_count = part->row_count;
    model->row_capacity = part->row_count;
    for (size_t r = 0; r < part->row_count; r++) {
        Row *row = &model->rows[r];
        *row = whole->rows[part->rows[r]];
        size_t *places = ARENA_NEW(&model->arena, size_t, row->county_count);
        size_t place = 0;
        for (size_t member = 0; member < row->county_count; member++) {
            while (part->counties[place] != row->counties[member]) {
                place++;
            }
            places[member] = place;
        }
        row->counties = places;
    }
}

/* The most that a county can pay in tolls. */
static double highest_toll(const Model *model, const Area *area) {
    double patients[MAX_PATIENT_CELLS];
    Choice full = {.patients = patients};
    for (size_t t = 0; t < model->programme_count; t++) {
        full.sites[t] = area->box.most[t];
    }
    lives_fill_places(model, area, &full);
    YearTable dollars;
    lives_choice_dollars(model, &full, &dollars);
    double toll = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        toll += greater(0, area->tolls->site[t]) * full.sites[t];
        for (size_t year = model->first_year; year < model->years; year++) {
            toll += greater(0, area->tolls->dollar.of[year][t]) * dollars.of[year][t];
        }
    }
    return toll;
}

Model lives_part_model(const Pool *pool, const Part *part, const SiteBox *boxes,
                       const double *prices) {
    const Model *whole = pool->model;
    Model model = *whole;
    model.arena = (Arena){0};
    model.past_objective = 0;
    model.area_count = part->county_count;
    model.areas = ARENA_NEW(&model.arena, Area, part->county_count);
    add_rows(whole, part, &model);

    double *outside = arena_copy(&model.arena, prices, pool->row_count, sizeof(double));
    for (size_t r = 0; r < part->row_count; r++) {
        outside[part->rows[r]] = 0;
    }
    Charges *tolls = ARENA_NEW(&model.arena, Charges, part->county_count);
    for (size_t member = 0; member < part->county_count; member++) {
        size_t i = part->counties[member];
        Area *area = &model.areas[member];
        *area = whole->areas[i];
        area->box = boxes[i];
        area->tolls = &tolls[member];
        lives_shelf_charges(pool, &pool->shelves[i], outside, &tolls[member]);
        model.highest_objective += highest_toll(&model, area);
    }
    return model;
}
