#include "solver/siting/core.h"

#include "base/random.h"

#include <string.h>

enum {
    /* A column is compared with this many before it. Tracts are numbered by neighbourhood, so
     * these are the ones that are likely to contain it. */
    NEIGHBOURS_COMPARED = 48,
    SKETCH_BITS = 64,
};

/* A column's demands, modulo 64. One that contains another has all its bits. */
static uint64_t sketch_of(const CoverColumn *column) {
    uint64_t sketch = 0;
    for (size_t r = 0; r < column->run_count; r++) {
        uint32_t length = column->runs[r].to - column->runs[r].from;
        uint32_t shift = column->runs[r].from % SKETCH_BITS;
        uint64_t bits = length >= SKETCH_BITS ? UINT64_MAX : (UINT64_C(1) << length) - 1;
        sketch |= bits << shift | bits >> (SKETCH_BITS - shift) % SKETCH_BITS;
    }
    return sketch;
}

/* It may miss a run that spans two runs of `outer` that touch, which costs only time. */
static bool contains(const CoverColumn *outer, const CoverColumn *inner) {
    size_t o = 0;
    for (const Run *run = inner->runs; run < inner->runs + inner->run_count; run++) {
        while (o < outer->run_count && outer->runs[o].to < run->to) {
            o++;
        }
        if (o == outer->run_count || outer->runs[o].from > run->from) {
            return false;
        }
    }
    return true;
}

/* Compares column j with those that are left before it, and marks whichever is contained. */
static void compare_with_neighbours(const Core *core, size_t j, const size_t *left,
                                    size_t left_count, const uint64_t *sketches, bool *is_gone) {
    const CoverColumn *columns = core->cover.columns;
    size_t last = left_count > NEIGHBOURS_COMPARED ? left_count - NEIGHBOURS_COMPARED : 0;
    for (size_t place = left_count; place > last && !is_gone[j]; place--) {
        size_t k = left[place - 1];
        uint64_t both = sketches[j] & sketches[k];
        if ((both != sketches[j] && both != sketches[k]) || is_gone[k] ||
            columns[k].group != columns[j].group) {
            continue;
        }
        if (both == sketches[j] && !core->is_best[j] && contains(&columns[k], &columns[j])) {
            is_gone[j] = true;
        } else if (both == sketches[k] && !core->is_best[k] && contains(&columns[j], &columns[k])) {
            is_gone[k] = true;
        }
    }
}

static void drop_columns(Core *core, const bool *is_useless, Arena *scratch) {
    Cover *cover = &core->cover;
    bool *is_gone = ARENA_NEW(scratch, bool, cover->column_count);
    uint64_t *sketches = ARENA_NEW(scratch, uint64_t, cover->column_count);
    size_t *left = ARENA_NEW(scratch, size_t, cover->column_count);
    size_t left_count = 0;
    for (size_t j = 0; j < cover->column_count; j++) {
        const CoverColumn *column = &cover->columns[j];
        is_gone[j] = column->run_count == 0 || cover->quotas[column->group] == 0 ||
                     (is_useless != NULL && is_useless[j] && !core->is_best[j]);
        if (!is_gone[j]) {
            sketches[j] = sketch_of(column);
            compare_with_neighbours(core, j, left, left_count, sketches, is_gone);
        }
        if (!is_gone[j]) {
            left[left_count++] = j;
        }
    }
    size_t count = 0;
    for (size_t j = 0; j < cover->column_count; j++) {
        if (!is_gone[j]) {
            core->is_best[count] = core->is_best[j];
            cover->columns[count++] = cover->columns[j];
        }
    }
    cover->column_count = count;
}

/* For each demand, the sum of a random 64-bit number for each column that covers it. Demands with
 * equal sums have the same columns, and the check of the answer stands behind that. */
static uint64_t *fingerprints_of(const Cover *cover, Arena *scratch) {
    uint64_t *prints = ARENA_NEW(scratch, uint64_t, cover->demand_count + 1);
    Random random = {0};
    for (size_t j = 0; j < cover->column_count; j++) {
        uint64_t mark = random_next(&random);
        for (size_t r = 0; r < cover->columns[j].run_count; r++) {
            prints[cover->columns[j].runs[r].from] += mark;
            prints[cover->columns[j].runs[r].to] -= mark;
        }
    }
    for (size_t i = 1; i < cover->demand_count; i++) {
        prints[i] += prints[i - 1];
    }
    return prints;
}

/* Returns, for each old position, how many demands are left before it. */
static uint32_t *merge_demands(Core *core, Arena *scratch) {
    Cover *cover = &core->cover;
    uint64_t *prints = fingerprints_of(cover, scratch);
    size_t slot_count = 1;
    while (slot_count <= 2 * cover->demand_count) {
        slot_count *= 2;
    }
    uint32_t *slots = ARENA_NEW(scratch, uint32_t, slot_count); /* a new position, from 1 */
    uint32_t *positions = ARENA_NEW(scratch, uint32_t, cover->demand_count + 1);
    uint32_t count = 0;
    for (size_t i = 0; i < cover->demand_count; i++) {
        size_t slot = prints[i] & (slot_count - 1);
        while (slots[slot] != 0 && prints[slots[slot] - 1] != prints[i]) {
            slot = (slot + 1) & (slot_count - 1);
        }
        if (slots[slot] != 0) {
            cover->weights[slots[slot] - 1] += cover->weights[i];
            core->prices[slots[slot] - 1] += core->prices[i];
        } else if (prints[i] != 0) {
            prints[count] = prints[i];
            cover->weights[count] = cover->weights[i];
            core->prices[count] = core->prices[i];
            slots[slot] = ++count;
        }
        positions[i + 1] = count;
    }
    cover->demand_count = count;
    return positions;
}

static void renumber_runs(CoverColumn *column, const uint32_t *positions, Arena *arena) {
    Run *runs = ARENA_NEW(arena, Run, column->run_count);
    size_t count = 0;
    for (size_t r = 0; r < column->run_count; r++) {
        Run run = {positions[column->runs[r].from], positions[column->runs[r].to]};
        if (count > 0 && runs[count - 1].to == run.from) {
            runs[count - 1].to = run.to;
        } else if (run.from < run.to) {
            runs[count++] = run;
        }
    }
    column->runs = runs;
    column->run_count = count;
}

/* Moves the core to a new arena of just its size. */
static void rehouse(Core *core, const uint32_t *positions) {
    Cover *cover = &core->cover;
    Arena arena = {0};
    cover->weights = arena_copy(&arena, cover->weights, cover->demand_count, sizeof(double));
    core->prices = arena_copy(&arena, core->prices, cover->demand_count, sizeof(double));
    cover->columns = arena_copy(&arena, cover->columns, cover->column_count, sizeof(CoverColumn));
    core->is_best = arena_copy(&arena, core->is_best, cover->column_count, sizeof(bool));
    for (size_t j = 0; j < cover->column_count; j++) {
        renumber_runs(&cover->columns[j], positions, &arena);
    }
    arena_free(&core->arena);
    core->arena = arena;
}

void core_shrink(Core *core, const bool *is_useless) {
    Arena scratch = {0};
    drop_columns(core, is_useless, &scratch);
    rehouse(core, merge_demands(core, &scratch));
    arena_free(&scratch);
}

void core_init(Core *core, const Cover *cover, const bool *start) {
    *core = (Core){.cover = *cover};
    Arena *arena = &core->arena;
    core->cover.weights = arena_copy(arena, cover->weights, cover->demand_count, sizeof(double));
    core->cover.columns =
        arena_copy(arena, cover->columns, cover->column_count, sizeof(CoverColumn));
    core->prices = ARENA_NEW(arena, double, cover->demand_count);
    core->is_best = ARENA_NEW(arena, bool, cover->column_count);
    if (start != NULL) {
        memcpy(core->is_best, start, cover->column_count * sizeof *start);
    }
    core_shrink(core, NULL);
    for (size_t i = 0; i < core->cover.demand_count; i++) {
        core->bound += core->cover.weights[i];
    }
}

bool core_offer(Core *core, const bool *is_open, double weight) {
    if (weight <= core->best + core->cover.tolerance) {
        return false;
    }
    memcpy(core->is_best, is_open, core->cover.column_count * sizeof *is_open);
    core->best = weight;
    return true;
}

void core_free(Core *core) {
    arena_free(&core->arena);
}
