/* The Lagrangian bound, from a price on each demand.
 *
 * With prices p between 0 and the weights w, no choice covers more than the sum of w - p, plus the
 * prices under the dearest columns that the quotas allow: a covered demand's price is counted at
 * least once there. Any prices give a true bound, and the best give that of the linear programme.
 * The same sum with one column forced in bounds every choice that has that column.
 *
 * Barahona and Anbil's volume algorithm: a subgradient method that steps from the best prices so
 * far along a running mean of subgradients. The same mean of the dearest columns approaches the
 * linear programme's solution. */
#include "solver/siting/steps.h"

#include <math.h>
#include <string.h>

enum {
    FAILURES_BEFORE_SLOWING = 6,
    STEPS_BETWEEN_REPORTS = 8,
};

static const double FIRST_STEP = 0.5;
static const double LONGEST_STEP = 2;
static const double SHORTEST_STEP = 1e-4;
static const double SPEEDING = 1.2;
static const double SLOWING = 0.7;
static const double NEWEST_SHARE = 0.1; /* of the running means */

typedef struct {
    Core *core;
    Verdicts verdicts;
    double *trial;      /* prices */
    double *totals;     /* running, of those */
    double *sums;       /* of those, under each column */
    double *last_place; /* in each group: the least sum among its dearest, or 0 if it has room */
    size_t *dearest;    /* columns */
    size_t dearest_count;
    int32_t *changes;  /* in how many of the dearest cover a demand, from the one before */
    double *shortfall; /* for each demand, the running mean of 1 less that number */
    double *usage;     /* for each column, the running mean of being among the dearest */
} Pricing;

/* Puts `column` at the top of a heap of the least, and lets it sink. */
static void sink(size_t *heap, size_t count, size_t column, const double *values) {
    size_t place = 0;
    for (size_t child = 1; child < count; child = 2 * place + 1) {
        child += child + 1 < count && values[heap[child + 1]] < values[heap[child]];
        if (values[heap[child]] >= values[column]) {
            break;
        }
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = column;
}

static void rise(size_t *heap, size_t place, size_t column, const double *values) {
    for (; place > 0 && values[heap[(place - 1) / 2]] > values[column]; place = (place - 1) / 2) {
        heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = column;
}

/* Fills each group's quota with its columns of the highest values. */
static void pick_dearest(Pricing *pricing, const double *values) {
    const Cover *cover = &pricing->core->cover;
    pricing->dearest_count = 0;
    for (size_t j = 0; j < cover->column_count;) {
        size_t group = cover->columns[j].group;
        size_t *heap = pricing->dearest + pricing->dearest_count;
        size_t count = 0;
        for (; j < cover->column_count && cover->columns[j].group == group; j++) {
            if (count < cover->quotas[group]) {
                rise(heap, count++, j, values);
            } else if (values[j] > values[heap[0]]) {
                sink(heap, count, j, values);
            }
        }
        pricing->last_place[group] = count == cover->quotas[group] ? values[heap[0]] : 0;
        pricing->dearest_count += count;
    }
}

static double bound_at(Pricing *pricing, const double *prices) {
    const Cover *cover = &pricing->core->cover;
    double bound = 0;
    for (size_t i = 0; i < cover->demand_count; i++) {
        bound += cover->weights[i] - prices[i];
    }
    running_totals(prices, cover->demand_count, pricing->totals);
    for (size_t j = 0; j < cover->column_count; j++) {
        pricing->sums[j] = column_sum(&cover->columns[j], pricing->totals);
    }
    pick_dearest(pricing, pricing->sums);
    for (size_t d = 0; d < pricing->dearest_count; d++) {
        bound += pricing->sums[pricing->dearest[d]];
    }
    return bound;
}

static void note_bound(Pricing *pricing, double bound, const Watch *watch) {
    Core *core = pricing->core;
    const Cover *cover = &core->cover;
    /* Not the watch's cutoff: within a wide gap, the core would lose the optimum and its bound. */
    double cutoff = core->best - cover->tolerance;
    cutoff = isnan(watch->goal) ? cutoff : watch->goal - cover->tolerance;
    core->bound = fmin(core->bound, bound);
    for (size_t j = 0; j < cover->column_count; j++) {
        double forced = bound - pricing->last_place[cover->columns[j].group] + pricing->sums[j];
        pricing->verdicts.is_useless[j] |= forced < cutoff;
    }
}

/* Mixes the dearest columns into the running means. */
static void blend(Pricing *pricing, double share) {
    const Cover *cover = &pricing->core->cover;
    for (size_t j = 0; j < cover->column_count; j++) {
        pricing->usage[j] *= 1 - share;
    }
    memset(pricing->changes, 0, cover->demand_count * sizeof *pricing->changes);
    for (size_t d = 0; d < pricing->dearest_count; d++) {
        const CoverColumn *column = &cover->columns[pricing->dearest[d]];
        pricing->usage[pricing->dearest[d]] += share;
        for (size_t r = 0; r < column->run_count; r++) {
            pricing->changes[column->runs[r].from]++;
            pricing->changes[column->runs[r].to]--;
        }
    }
    int32_t times = 0;
    for (size_t i = 0; i < cover->demand_count; i++) {
        times += pricing->changes[i];
        pricing->shortfall[i] += share * (1 - times - pricing->shortfall[i]);
    }
}

/* Each price moves in proportion to its weight, by what would take `fall` off the bound. */
static void take_step(Pricing *pricing, double fall) {
    const Cover *cover = &pricing->core->cover;
    const double *prices = pricing->core->prices;
    double slope = cover->tolerance;
    for (size_t i = 0; i < cover->demand_count; i++) {
        double shortfall = pricing->shortfall[i];
        bool can_move = ((shortfall > 0) & (prices[i] < cover->weights[i])) |
                        ((shortfall < 0) & (prices[i] > 0));
        slope += can_move * cover->weights[i] * shortfall * shortfall;
    }
    double length = fall / slope;
    for (size_t i = 0; i < cover->demand_count; i++) {
        double price = prices[i] + length * cover->weights[i] * pricing->shortfall[i];
        price = price > 0 ? price : 0;
        pricing->trial[i] = price < cover->weights[i] ? price : cover->weights[i];
    }
}

static Pricing pricing_new(Core *core, Arena *arena) {
    const Cover *cover = &core->cover;
    return (Pricing){
        .core = core,
        .verdicts = {ARENA_NEW(arena, bool, cover->column_count),
                     ARENA_NEW(arena, bool, cover->column_count)},
        .trial = ARENA_NEW(arena, double, cover->demand_count),
        .totals = ARENA_NEW(arena, double, cover->demand_count + 1),
        .sums = ARENA_NEW(arena, double, cover->column_count),
        .last_place = ARENA_NEW(arena, double, cover->group_count),
        .dearest = ARENA_NEW(arena, size_t, cover->column_count),
        .changes = ARENA_NEW(arena, int32_t, cover->demand_count + 1),
        .shortfall = ARENA_NEW(arena, double, cover->demand_count),
        .usage = ARENA_NEW(arena, double, cover->column_count),
    };
}

void lagrangian_start(Core *core) {
    Arena arena = {0};
    Choice best = choice_new(&core->cover, core->is_best, &arena);
    for (size_t i = 0; i < core->cover.demand_count; i++) {
        core->prices[i] = core->cover.weights[i] / (1 + best.times[i] * best.times[i]);
    }
    arena_free(&arena);
}

Verdicts lagrangian_improve(Core *core, size_t steps, double *step_size, Watch *watch,
                            Arena *arena) {
    Pricing pricing = pricing_new(core, arena);
    double lowest = bound_at(&pricing, core->prices);
    note_bound(&pricing, lowest, watch);
    blend(&pricing, 1);
    *step_size = *step_size > 0 ? *step_size : FIRST_STEP;
    size_t failures = 0;
    for (size_t step = 0; step < steps && !watch_is_settled(watch, core->best, core->bound);
         step++) {
        if (step % STEPS_BETWEEN_REPORTS == 0 && !watch_report(watch, core->best, core->bound)) {
            break;
        }
        take_step(&pricing, *step_size * (lowest - core->best));
        double bound = bound_at(&pricing, pricing.trial);
        blend(&pricing, NEWEST_SHARE);
        if (bound < lowest) {
            lowest = bound;
            memcpy(core->prices, pricing.trial, core->cover.demand_count * sizeof(double));
            note_bound(&pricing, bound, watch);
            *step_size = fmin(*step_size * SPEEDING, LONGEST_STEP);
            failures = 0;
        } else if (++failures % FAILURES_BEFORE_SLOWING == 0) {
            *step_size = fmax(*step_size * SLOWING, SHORTEST_STEP);
        }
    }
    pick_dearest(&pricing, pricing.usage);
    for (size_t d = 0; d < pricing.dearest_count; d++) {
        pricing.verdicts.is_favoured[pricing.dearest[d]] = true;
    }
    return pricing.verdicts;
}
